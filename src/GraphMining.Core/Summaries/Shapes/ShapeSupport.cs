using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// Computes the support of a structure without repeats from the set of shapes that its root matches. In a forest, each
/// image of the root has descendants of its own, so no vertex has fewer images than the root. The <c>MinimumImage</c>
/// support is therefore the total weight of the set.
/// </summary>
internal sealed class ShapeSupport(ShapeIndex index)
{
    private readonly Lazy<Containment[]> _containment = new(() => FindContainment(index));
    private readonly WeightPlanes?[] _vertexWeights = new WeightPlanes?[index.LabelCount];
    private readonly WeightPlanes?[] _documentWeights = new WeightPlanes?[index.LabelCount];

    /// <summary>Returns whether shapes are enough to compute the measure, for a structure without repeats.</summary>
    public static bool Determines(SupportMeasure measure) =>
        measure is SupportMeasure.Document or SupportMeasure.MinimumImage;

    /// <summary>
    /// Returns the support of a structure whose root has this label and matches these shapes. Counting may stop early
    /// once it reaches <paramref name="enough"/>.
    /// </summary>
    public long Of(SupportMeasure measure, int label, ulong[] roots, long enough = long.MaxValue) =>
        measure == SupportMeasure.Document ? Documents(label, roots, enough) : Vertices(label, roots, enough);

    public Tally TallyOf(SupportMeasure measure, int label, ulong[] roots)
    {
        long documents = Documents(label, roots, long.MaxValue);
        long support = measure == SupportMeasure.Document ? documents : Vertices(label, roots, long.MaxValue);
        return new(support, documents);
    }

    /// <summary>Returns the set of document shapes that contain any of these shapes.</summary>
    [MethodImpl(Jit.Hot)]
    public ulong[] DocumentShapesWith(int label, ulong[] roots)
    {
        ulong[] documentShapes = Bits.Empty(index.Shapes.DocumentShapeCount);
        ReadOnlySpan<int> pairs = _containment.Value[label].Pairs.Span;
        for (int i = 0; i < pairs.Length; i += 2)
        {
            if (Bits.Has(roots, pairs[i + 1]))
            {
                Bits.Add(documentShapes, pairs[i]);
            }
        }

        return documentShapes;
    }

    /// <summary>
    /// Returns whether every shape of the label adds support of its own, so that a proper subset always has less
    /// support. That fails under <c>Document</c> support if one document contains two shapes of the label.
    /// </summary>
    public bool IsAdditive(SupportMeasure measure, int label) =>
        measure != SupportMeasure.Document || _containment.Value[label].DocumentsByBit is not null;

    [MethodImpl(Jit.Hot)]
    private static Containment[] FindContainment(ShapeIndex index)
    {
        ShapeSet shapes = index.Shapes;
        Containment[] containment = [.. Enumerable.Range(0, index.LabelCount)
            .Select(label => new Containment(index.ShapesWith(label).Length))];

        // A shape enters the stack at most once for each document shape, so the stack cannot overflow.
        var (seenIn, open) = (new int[shapes.Count], new int[shapes.Count]);
        for (int document = 0; document < shapes.DocumentShapeCount; document++)
        {
            shapes.RootsOf(document).CopyTo(open);
            long weight = shapes.DocumentsOf(document);
            for (int count = shapes.RootsOf(document).Length; count > 0;)
            {
                int shape = open[--count];
                containment[shapes.LabelOf(shape)].Add(document, index.BitOf(shape), weight);
                foreach (int child in shapes.ChildrenOf(shape))
                {
                    if (seenIn[child] != document + 1)
                    {
                        seenIn[child] = document + 1;
                        open[count++] = child;
                    }
                }
            }
        }

        return containment;
    }

    private long Vertices(int label, ulong[] roots, long enough) =>
        (_vertexWeights[label] ??= new(Array.ConvertAll(index.ShapesWith(label), index.Shapes.WeightOf)))
        .Weigh(roots, enough);

    [MethodImpl(Jit.Hot)]
    private long Documents(int label, ulong[] roots, long enough)
    {
        (Containment containment, long sum) = (_containment.Value[label], 0);
        if (containment.DocumentsByBit is { } weights)
        {
            return (_documentWeights[label] ??= new(weights)).Weigh(roots, enough);
        }

        ReadOnlySpan<int> pairs = containment.Pairs.Span;
        for (int i = 0, counted = -1; i < pairs.Length && sum < enough; i += 2)
        {
            if (pairs[i] != counted && Bits.Has(roots, pairs[i + 1]))
            {
                sum += index.Shapes.DocumentsOf(counted = pairs[i]);
            }
        }

        return sum;
    }

    /// <summary>Records which document shapes contain which shapes of one label.</summary>
    private sealed class Containment(int shapeCount)
    {
        /// <summary>A flat list of (document shape, bit of a shape) pairs, sorted by document shape.</summary>
        public IntList Pairs { get; } = new(capacity: 2);

        /// <summary>
        /// For each shape's bit, the number of documents that contain it. This is null if a document contains two
        /// shapes of the label, because a sum would then count that document twice.
        /// </summary>
        public long[]? DocumentsByBit { get; private set; } = new long[shapeCount];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int document, int bit, long weight)
        {
            if (Pairs.Count > 0 && Pairs[Pairs.Count - 2] == document)
            {
                DocumentsByBit = null;
            }

            DocumentsByBit?[bit] += weight;
            Pairs.Add(document);
            Pairs.Add(bit);
        }
    }
}
