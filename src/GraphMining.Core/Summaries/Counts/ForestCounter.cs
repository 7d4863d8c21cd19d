using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// Counts every level of a forest in one pass over enter and leave events. When a vertex is left, its types are
/// computed from its children's. Level 0 is derived from the level 1 types when a document ends, so it costs nothing
/// per vertex and needs no undoing when a document is broken.
/// </summary>
internal sealed class ForestCounter
{
    private readonly int _level;
    private readonly CountsBuilder _counts;
    private readonly TypeCounter[] _levels;
    private readonly ArcMultisets[] _children;
    private (int Label, int EdgeLabel, int Height)[] _open = [];
    private (int Height, int[]? EdgeIds)[] _firstLevel = [];
    private int _depth;

    public ForestCounter(int level)
    {
        _level = level;
        _counts = new CountsBuilder(Math.Max(1, level), isDirected: true);
        _levels = _counts.Levels;
        _children = Array.ConvertAll(_levels, _ => new ArcMultisets());
    }

    /// <summary>Counts a graph that <see cref="ShapesOfGraph"/> has found to be a forest.</summary>
    public static SummaryCounts Count(GraphArrays forest, int level, RunContext context)
    {
        var (counter, nextEdges) = (new ForestCounter(level), new IntList());
        ulong[] hasParent = Bits.Empty(forest.VertexLabel.Length);
        Array.ForEach(forest.EdgeTarget, target => Bits.Add(hasParent, target));
        for (int document = 0; document < forest.Documents.Length; document++)
        {
            for (int vertex = forest.DocumentStart[document]; vertex < forest.DocumentStart[document + 1]; vertex++)
            {
                if (!Bits.Has(hasParent, vertex))
                {
                    counter.Walk(forest, vertex, nextEdges, context.Cancellation);
                }
            }

            counter.EndDocument();
        }

        return counter.Build(id => forest.VertexLabels[id], id => forest.EdgeLabels[id], context);
    }

    [MethodImpl(Jit.Hot)]
    public void Enter(int label, int edgeLabel)
    {
        GrowingArray.Reach(ref _open, _depth);
        _open[_depth++] = (label, edgeLabel, 0);
        foreach (ArcMultisets children in _children)
        {
            children.Open();
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Leave()
    {
        (int label, int edgeLabel, int height) = _open[--_depth];
        for (int i = 0, lowerType = label; i < _levels.Length; i++)
        {
            int type = _levels[i].AddVertex(label, _children[i].Close());
            if (i == 0)
            {
                GrowingArray.Reach(ref _firstLevel, type);
                _firstLevel[type].Height = Math.Max(_firstLevel[type].Height, height);
            }

            if (_depth > 0)
            {
                _children[i].Add(edgeLabel, lowerType);
            }

            lowerType = type;
        }

        RaiseParentHeight(height);
    }

    /// <summary>Has the same effect as <see cref="Enter"/> followed by <see cref="Leave"/>, but is faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLeaf(int label, int edgeLabel)
    {
        for (int i = 0, lowerType = label; i < _levels.Length; i++)
        {
            if (_depth > 0)
            {
                _children[i].Add(edgeLabel, lowerType);
            }

            lowerType = _levels[i].AddLeaf(label);
        }

        RaiseParentHeight(height: 0);
    }

    [MethodImpl(Jit.Hot)]
    public void EndDocument()
    {
        TypeCounter types = _levels[0];
        GrowingArray.Reach(ref _firstLevel, types.Count);
        foreach (int type in types.InDocument)
        {
            _counts.AddVertices(types.LabelOf(type), types.CountInDocument(type), _firstLevel[type].Height);
            foreach (int edgeId in _firstLevel[type].EdgeIds ??= EdgeIdsOf(type))
            {
                _counts.NoteInDocument(edgeId);
            }
        }

        _counts.EndDocument();
        foreach (TypeCounter level in _levels)
        {
            level.EndDocument();
        }
    }

    public void AbandonDocument()
    {
        GrowingArray.Reach(ref _firstLevel, _levels[0].Count);
        foreach (int type in _levels[0].InDocument)
        {
            _firstLevel[type].Height = 0;
        }

        Array.ForEach(_levels, level => level.AbandonDocument());
        Array.ForEach(_children, children => children.Clear());
        _depth = 0;
    }

    /// <summary>Returns the counts. Call it only once, after the last document has ended.</summary>
    public SummaryCounts Build(Func<int, string> vertexLabelText, Func<int, string> edgeLabelText, RunContext context)
    {
        for (int type = 0; type < _firstLevel.Length; type++)
        {
            for (int i = 0; i < _firstLevel[type].EdgeIds?.Length; i++)
            {
                (long count, int repeats) = (_levels[0].CountOf(type), _levels[0].ArcsOf(type)[i].Repeats);
                _counts.AddEdges(_firstLevel[type].EdgeIds![i], new(count * repeats, Documents: 0, count, repeats, 1));
            }
        }

        return _counts.Build(vertexLabelText, edgeLabelText, _level, context);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RaiseParentHeight(int height)
    {
        if (_depth > 0)
        {
            _open[_depth - 1].Height = Math.Max(_open[_depth - 1].Height, height + 1);
        }
    }

    private int[] EdgeIdsOf(int type) => Array.ConvertAll(
        _levels[0].ArcsOf(type).ToArray(),
        arc => _counts.EdgeIdOf(new Link(_levels[0].LabelOf(type), arc.Type, arc.EdgeLabel)));

    // Walks one tree depth first. For each open vertex, the stack holds the end of its edges and the next edge to
    // follow.
    [MethodImpl(Jit.Hot)]
    private void Walk(GraphArrays forest, int root, IntList stack, CancellationToken cancellation)
    {
        Descend(root, ShapeSet.NoEdge);
        while (stack.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            int edge = stack[stack.Count - 1]++;
            if (edge < stack[stack.Count - 2])
            {
                Descend(forest.EdgeTarget[edge], forest.EdgeLabel[edge]);
            }
            else
            {
                stack.Count -= 2;
                Leave();
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Descend(int vertex, int edgeLabel)
        {
            Enter(forest.VertexLabel[vertex], edgeLabel);
            stack.Add(forest.EdgeStart[vertex + 1]);
            stack.Add(forest.EdgeStart[vertex]);
        }
    }
}
