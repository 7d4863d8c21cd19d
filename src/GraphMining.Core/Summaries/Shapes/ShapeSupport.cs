using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// The support of a structure with no repeats, from the set of shapes that it is rooted at. In a forest each image of
/// the root has descendants of its own, so the root is the vertex with the fewest images.
/// </summary>
internal sealed class ShapeSupport(ShapeIndex index)
{
    private readonly Lazy<Holdings[]> _holdings = new(() => FindHoldings(index));
    private readonly WeightPlanes?[] _vertexWeights = new WeightPlanes?[index.LabelCount];
    private readonly WeightPlanes?[] _documentWeights = new WeightPlanes?[index.LabelCount];

    public static bool Determines(SupportMeasure measure) =>
        measure is SupportMeasure.Document or SupportMeasure.MinimumImage;

    /// <summary>Counting may stop once it has <paramref name="enough"/>.</summary>
    public long Of(SupportMeasure measure, int label, ulong[] roots, long enough = long.MaxValue) =>
        measure == SupportMeasure.Document ? Documents(label, roots, enough) : Vertices(label, roots, enough);

    public Tally TallyOf(SupportMeasure measure, int label, ulong[] roots)
    {
        long documents = Documents(label, roots, long.MaxValue);
        long support = measure == SupportMeasure.Document ? documents : Vertices(label, roots, long.MaxValue);
        return new(support, documents);
    }

    /// <summary>The set of the document shapes that hold any of these shapes.</summary>
    [MethodImpl(Jit.Hot)]
    public ulong[] DocumentShapesWith(int label, ulong[] roots)
    {
        ulong[] holders = Bits.Empty(index.Shapes.DocumentShapeCount);
        ReadOnlySpan<int> pairs = _holdings.Value[label].Pairs.Span;
        for (int i = 0; i < pairs.Length; i += 2)
        {
            if (Bits.Has(roots, pairs[i + 1]))
            {
                Bits.Add(holders, pairs[i]);
            }
        }

        return holders;
    }

    /// <summary>Whether every shape of the label adds support of its own, so that a smaller set has less.</summary>
    public bool IsAdditive(SupportMeasure measure, int label) =>
        measure != SupportMeasure.Document || _holdings.Value[label].DocumentsByPlace is not null;

    [MethodImpl(Jit.Hot)]
    private static Holdings[] FindHoldings(ShapeIndex index)
    {
        ShapeSet shapes = index.Shapes;
        Holdings[] holdings = [.. Enumerable.Range(0, index.LabelCount)
            .Select(label => new Holdings(index.ShapesWith(label).Length))];

        // A shape enters the stack at most once for each document.
        var (seenIn, open) = (new int[shapes.Count], new int[shapes.Count]);
        for (int document = 0; document < shapes.DocumentShapeCount; document++)
        {
            shapes.RootsOf(document).CopyTo(open);
            long weight = shapes.DocumentsOf(document);
            for (int count = shapes.RootsOf(document).Length; count > 0;)
            {
                int shape = open[--count];
                holdings[shapes.LabelOf(shape)].Add(document, index.PlaceOf(shape), weight);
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

        return holdings;
    }

    private long Vertices(int label, ulong[] roots, long enough) =>
        (_vertexWeights[label] ??= new(Array.ConvertAll(index.ShapesWith(label), index.Shapes.WeightOf)))
        .Weigh(roots, enough);

    [MethodImpl(Jit.Hot)]
    private long Documents(int label, ulong[] roots, long enough)
    {
        (Holdings holdings, long sum) = (_holdings.Value[label], 0);
        if (holdings.DocumentsByPlace is { } weights)
        {
            return (_documentWeights[label] ??= new(weights)).Weigh(roots, enough);
        }

        ReadOnlySpan<int> pairs = holdings.Pairs.Span;
        for (int i = 0, counted = -1; i < pairs.Length && sum < enough; i += 2)
        {
            if (pairs[i] != counted && Bits.Has(roots, pairs[i + 1]))
            {
                sum += index.Shapes.DocumentsOf(counted = pairs[i]);
            }
        }

        return sum;
    }

    /// <summary>Which document shapes hold which shapes of one label.</summary>
    private sealed class Holdings(int shapeCount)
    {
        /// <summary>Document shape and place, in turn, by document shape.</summary>
        public IntList Pairs { get; } = new(capacity: 2);

        /// <summary>The documents that hold each shape; null if one holds two, which makes sums wrong.</summary>
        public long[]? DocumentsByPlace { get; private set; } = new long[shapeCount];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int document, int place, long weight)
        {
            if (Pairs.Count > 0 && Pairs[Pairs.Count - 2] == document)
            {
                DocumentsByPlace = null;
            }

            DocumentsByPlace?[place] += weight;
            Pairs.Add(document);
            Pairs.Add(place);
        }
    }
}
