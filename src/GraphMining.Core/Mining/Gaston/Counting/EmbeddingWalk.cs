using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Lists the embeddings of the current structure by backtracking from one root, the image of vertex 0. It finds the
/// same ones that an embedding list would hold, so it takes <see cref="Twins"/> in order. Edges are placed breadth
/// first, and a closing as soon as both its ends are placed, because a mismatch then shows early.
/// </summary>
internal sealed class EmbeddingWalk(TypedGraph graph, StructureCode code, CancellationToken cancellation)
{
    private readonly TypedArc[] _arcs = graph.Arcs;
    private readonly int[] _firstArc = graph.FirstArc;

    // For each data vertex, 1 plus the structure vertex that is placed on it, or 0 if it is free.
    private readonly int[] _placed = new int[graph.Data.VertexCount];
    private Step[] _steps = [];
    private int[] _images = [];
    private int _depth;

    /// <summary>How many more arcs the walk may examine. A negative value means that it gave up early.</summary>
    public long WorkLeft { get; set; }

    public int ImageOf(int vertex) => _images[vertex];

    /// <summary>Returns the structure vertex placed on this data vertex, or <see cref="Leg.NoVertex"/>.</summary>
    public int VertexAt(int dataVertex) => _placed[dataVertex] - 1;

    /// <summary>Chooses the order in which edges are placed. Call it whenever the structure has changed.</summary>
    [MethodImpl(Jit.Hot)]
    public void Plan()
    {
        GrowingArray.Reach(ref _steps, code.EdgeCount);
        GrowingArray.Reach(ref _images, code.VertexCount - 1);
        ReadOnlySpan<HalfEdge> halves = code.Halves;
        (var isPlanned, var isReached, int count) = (new bool[code.EdgeCount], new bool[code.VertexCount], 0);
        var queue = new IntList(code.VertexCount);
        Reach(0);
        for (int next = 0; next < queue.Count; next++)
        {
            for (int half = code.FirstHalf(queue[next]); half >= 0; half = halves[half].Next)
            {
                if (!isReached[halves[half].Neighbor])
                {
                    Add(queue[next], half, isClosing: false);
                    Reach(halves[half].Neighbor);
                }
            }
        }

        void Reach(int vertex)
        {
            isReached[vertex] = true;
            queue.Add(vertex);
            for (int half = code.FirstHalf(vertex); half >= 0; half = code.Halves[half].Next)
            {
                // The graph stores only the outgoing arc of a directed loop, which matches the even half.
                bool isLoopsBack = code.Halves[half].Neighbor == vertex && (half & 1) == 1;
                if (!isPlanned[half >> 1] && isReached[code.Halves[half].Neighbor] && !isLoopsBack)
                {
                    Add(vertex, half, isClosing: true);
                }
            }
        }

        void Add(int from, int half, bool isClosing)
        {
            isPlanned[half >> 1] = true;
            _steps[count++] = new(from, code.Halves[half].Neighbor, code.Halves[half].Type, isClosing);
        }
    }

    /// <summary>
    /// Prefetches the data around the next roots. The addresses are only hints and are never dereferenced, so they need
    /// no pinning and may lie outside the arrays.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void LookAhead(int[] roots, int current)
    {
        const int RootsAhead = 4;
        const int ArcsAround = 16;
        const int ArcsInCacheLine = 4;
        if (current + (2 * RootsAhead) < roots.Length)
        {
            (int near, int far) = (roots[current + RootsAhead], roots[current + (2 * RootsAhead)]);
            Prefetch.At(Unsafe.AsPointer(ref _firstArc[far]));
            Prefetch.At(Unsafe.AsPointer(ref _placed[far]));
            var first = (TypedArc*)Unsafe.AsPointer(ref _arcs[_firstArc[near]]);
            for (int offset = -ArcsAround; offset <= ArcsAround; offset += ArcsInCacheLine)
            {
                Prefetch.At(first + offset);
            }
        }
    }

    /// <summary>Whether the document has an embedding. A no counts only if <see cref="WorkLeft"/> lasted.</summary>
    [MethodImpl(Jit.Hot)]
    public bool FindsAny(int document)
    {
        (int[] starts, int[] labels) = (graph.Data.Arrays.DocumentStart, graph.Data.Arrays.VertexLabel);
        for (int root = starts[document]; root < starts[document + 1] && WorkLeft >= 0; root++)
        {
            if (labels[root] == code.Label(0) && graph.IsRoot(root))
            {
                Start(root);
                if (MoveNext())
                {
                    foreach (int image in _images.AsSpan(0, code.VertexCount))
                    {
                        _placed[image] = 0;
                    }

                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Places vertex 0 on a data vertex. Then call <see cref="MoveNext"/> until it returns false.</summary>
    public void Start(int root) => (_images[0], _placed[root], _depth) = (root, 1, -1);

    [MethodImpl(Jit.Hot)]
    public bool MoveNext()
    {
        (TypedArc[] arcs, int[] placed, int[] images, Step[] steps) = (_arcs, _placed, _images, _steps);
        (int last, long work) = (code.EdgeCount - 1, WorkLeft);
        bool isForward = _depth < 0;
        int depth = isForward ? 0 : _depth - 1;
        while (depth >= 0 && depth <= last)
        {
            ref Step step = ref steps[depth];
            int arc = step.NextArc;
            if (isForward)
            {
                (arc, step.EndArc) = (_firstArc[images[step.From]], _firstArc[images[step.From] + 1]);
                work -= step.EndArc - arc;
                cancellation.ThrowIfCancellationRequested();
            }
            else if (!step.IsClosing)
            {
                placed[images[step.To]] = 0;
            }

            (int end, int wanted) = (work < 0 ? arc : step.EndArc, step.IsClosing ? step.To + 1 : 0);
            while (arc < end && (arcs[arc].Type != step.Type || placed[arcs[arc].Neighbor] != wanted
                || (arcs[arc].IsLaterTwin && placed[arcs[arc - 1].Neighbor] == 0)))
            {
                arc++;
            }

            isForward = arc < end;
            if (isForward)
            {
                (images[step.To], step.NextArc) = (arcs[arc].Neighbor, arc + 1);
                placed[arcs[arc].Neighbor] = step.To + 1;
            }

            depth += isForward ? 1 : -1;
        }

        (_depth, WorkLeft, placed[images[0]]) = (depth, work, depth < 0 ? 0 : 1);
        return depth >= 0;
    }

    private record struct Step(int From, int To, int Type, bool IsClosing)
    {
        public int NextArc;
        public int EndArc;
    }
}
