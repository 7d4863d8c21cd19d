using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>What a search is for, which decides how much of the structure it must place.</summary>
internal enum SearchGoal
{
    /// <summary>Decide whether an embedding exists. Detached trees need not be placed.</summary>
    Decide,

    /// <summary>Count the instances. Detached trees need not be placed, and every symmetry is broken.</summary>
    Count,

    /// <summary>List one complete embedding of each instance.</summary>
    List,
}

/// <summary>
/// An edge from a step's vertex to the vertex placed at an earlier depth, or a loop. The arc kind is as seen from that
/// earlier vertex.
/// </summary>
internal readonly record struct BackEdge(int Depth, int Kind, int Edge);

/// <summary>
/// The step of a search that places one vertex. A step's depth is its index in <see cref="SearchPlan.Steps"/>.
/// </summary>
internal sealed class SearchStep(int vertex, int label)
{
    public int Vertex => vertex;

    public int Label => label;

    /// <summary>The edge along which the search finds images for this vertex. The first step has none.</summary>
    public BackEdge Anchor { get; set; }

    /// <summary>The other edges to placed vertices. Each must exist in the data for an image to be accepted.</summary>
    public BackEdge[] Checks { get; set; } = [];

    /// <summary>The depths whose images must be lower than this one.</summary>
    public int[] LowerDepths { get; set; } = [];

    /// <summary>The depths whose images must be higher than this one.</summary>
    public int[] HigherDepths { get; set; } = [];

    /// <summary>The number of this vertex's twins that must get a higher image than it does.</summary>
    public int HigherTwins { get; set; }

    public bool HasLowerTwin { get; set; }

    /// <summary>
    /// The nearest earlier depth with the same label, or -1. Only such steps can compete for an image.
    /// </summary>
    public int PreviousWithLabel { get; set; }

    /// <summary>The depths that limit this step's choices, as <see cref="SearchPlan.Bit"/>s.</summary>
    public ulong DependsOn { get; set; }
}

/// <summary>
/// The order in which a search places the vertices of a structure. After the root it always takes the vertex with the
/// most edges to placed vertices, and among those the one with the fewest candidates. Leaves come last.
/// </summary>
internal sealed class SearchPlan
{
    // A search that only decides existence breaks the core's symmetries only from this many independent cycles up. A
    // sparser core has too few symmetries to repay the cost of finding them.
    private const int CyclesOfDenseCore = 6;

    private readonly Candidates _candidates;
    private readonly List<SearchStep> _steps = [];
    private readonly Dictionary<int, int> _lastOfLabel = [];
    private readonly int[] _depths;

    public SearchPlan(Candidates candidates, SearchGoal goal, int pin = HangingTrees.NoPin)
    {
        _candidates = candidates;
        Trees = new HangingTrees(candidates, pin);
        _depths = new int[candidates.Structure.VertexCount];
        _depths.AsSpan().Fill(-1);
        bool IsSearched(int vertex) => goal == SearchGoal.List || !Trees.IsDetached[vertex];

        bool[] isInner = Array.ConvertAll(Trees.Parent, parent => parent < 0);
        int[] hanging = Array.FindAll(Trees.LeavesFirst.ToArray(), IsSearched);
        Array.ForEach(hanging, vertex => isInner[Trees.Parent[vertex]] = true);
        PlaceInner(isInner);
        InnerCount = _steps.Count;
        foreach (int leaf in hanging.Where(vertex => !isInner[vertex]).OrderBy(leaf => (candidates[leaf].Count, leaf)))
        {
            Place(leaf);
        }

        Steps = [.. _steps];
        OrderTwins();
        if (Trees.Core.Length > 1
            && (goal != SearchGoal.Decide || candidates.Structure.EdgeCount - _depths.Length + 1 >= CyclesOfDenseCore))
        {
            foreach ((int lower, int higher) in Trees.CoreConditions())
            {
                Require(lower, higher);
            }
        }
    }

    public HangingTrees Trees { get; }

    public SearchStep[] Steps { get; }

    /// <summary>The number of steps that place inner vertices. The remaining steps place leaves.</summary>
    public int InnerCount { get; }

    public int Root => Steps[0].Vertex;

    /// <summary>The bit for a depth in a set of depths. All depths from 63 up share the last bit.</summary>
    public static ulong Bit(int depth) => 1UL << Math.Min(depth, 63);

    private void PlaceInner(bool[] isInner)
    {
        var placedNeighbors = new int[isInner.Length];
        List<int> frontier =
            [Trees.Pin >= 0 ? Trees.Pin : Trees.Core.OrderBy(vertex => _candidates[vertex].Count).First()];
        while (frontier.Count > 0)
        {
            int best = frontier[0];
            foreach (int vertex in frontier)
            {
                int order = placedNeighbors[vertex] != placedNeighbors[best]
                    ? placedNeighbors[best] - placedNeighbors[vertex]
                    : _candidates[vertex].Count - _candidates[best].Count;
                best = order < 0 ? vertex : best;
            }

            frontier.Remove(best);
            Place(best);
            foreach (ArcGroup group in _candidates.ArcGroups[best])
            {
                foreach (Arc arc in group.Arcs)
                {
                    if (isInner[arc.Neighbor] && _depths[arc.Neighbor] < 0 && placedNeighbors[arc.Neighbor]++ == 0)
                    {
                        frontier.Add(arc.Neighbor);
                    }
                }
            }
        }
    }

    private void Place(int vertex)
    {
        int depth = _depths[vertex] = _steps.Count;
        var step = new SearchStep(vertex, _candidates.Structure.Labels[vertex]);
        step.PreviousWithLabel = _lastOfLabel.TryGetValue(step.Label, out int previous) ? previous : -1;
        _lastOfLabel[step.Label] = depth;
        _steps.Add(step);
        bool isAnchored = false;
        foreach (ArcGroup group in _candidates.ArcGroups[vertex])
        {
            foreach (Arc arc in group.Arcs)
            {
                var backEdge = new BackEdge(_depths[arc.Neighbor], _candidates.Reverse(arc.Kind), arc.Edge);
                if (backEdge.Depth < 0)
                {
                    continue;
                }

                step.DependsOn |= Bit(backEdge.Depth);
                if (isAnchored || backEdge.Depth == depth)
                {
                    step.Checks = [.. step.Checks, backEdge];
                }
                else
                {
                    (step.Anchor, isAnchored) = (backEdge, true);
                }
            }
        }
    }

    private void OrderTwins()
    {
        int[] next = Trees.NextTwins();
        for (int vertex = next.Length - 1; vertex >= 0; vertex--)
        {
            if (next[vertex] >= 0 && _depths[vertex] >= 0)
            {
                Require(vertex, next[vertex]);
                Steps[_depths[vertex]].HigherTwins = Steps[_depths[next[vertex]]].HigherTwins + 1;
                Steps[_depths[next[vertex]]].HasLowerTwin = true;
            }
        }
    }

    private void Require(int lowerVertex, int higherVertex)
    {
        (int lower, int higher) = (_depths[lowerVertex], _depths[higherVertex]);
        if (lower < higher)
        {
            Steps[higher].LowerDepths = [.. Steps[higher].LowerDepths, lower];
        }
        else
        {
            Steps[lower].HigherDepths = [.. Steps[lower].HigherDepths, higher];
        }

        Steps[Math.Max(lower, higher)].DependsOn |= Bit(Math.Min(lower, higher));
    }
}
