using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>What a search is for, which decides how much of the structure it must place.</summary>
internal enum SearchGoal
{
    /// <summary>Whether there is an embedding. Detached trees are left out.</summary>
    Decide,

    /// <summary>How many instances there are. Detached trees are left out, and every symmetry is broken.</summary>
    Count,

    /// <summary>One whole embedding of each instance.</summary>
    List,
}

/// <summary>An edge to a vertex that is placed earlier, or a loop. The kind is as that vertex sees it.</summary>
internal readonly record struct Tie(int Depth, int Kind, int Edge);

/// <summary>Places one vertex. Depths are places in <see cref="SearchPlan.Steps"/>.</summary>
internal sealed class SearchStep(int vertex, int label)
{
    public int Vertex => vertex;

    public int Label => label;

    /// <summary>The edge whose data arcs are tried; the first step has none.</summary>
    public Tie Anchor { get; set; }

    /// <summary>The other edges that this step completes.</summary>
    public Tie[] Checks { get; set; } = [];

    /// <summary>The depths whose images must be lower than this one.</summary>
    public int[] Above { get; set; } = [];

    /// <summary>The depths whose images must be higher than this one.</summary>
    public int[] Below { get; set; } = [];

    /// <summary>How many twins need a higher image than this one.</summary>
    public int HigherTwins { get; set; }

    public bool HasLowerTwin { get; set; }

    /// <summary>The last earlier depth with the same label, or -1.</summary>
    public int Rival { get; set; }

    /// <summary>The depths that limit this step's choices, as <see cref="SearchPlan.Bit"/>s.</summary>
    public ulong DependsOn { get; set; }
}

/// <summary>
/// The order that a search places a structure's vertices in: from a root, always the vertex with the most edges to
/// those placed and then the fewest candidates, and the leaves last.
/// </summary>
internal sealed class SearchPlan
{
    // With fewer independent cycles, a core has too few symmetries to be worth finding just to decide.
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

    /// <summary>The steps past these place leaves.</summary>
    public int InnerCount { get; }

    public int Root => Steps[0].Vertex;

    /// <summary>A depth as a member of a set of depths. The last bit stands for all the deep ones.</summary>
    public static ulong Bit(int depth) => 1UL << Math.Min(depth, 63);

    private void PlaceInner(bool[] isInner)
    {
        var ties = new int[isInner.Length];
        List<int> frontier =
            [Trees.Pin >= 0 ? Trees.Pin : Trees.Core.OrderBy(vertex => _candidates[vertex].Count).First()];
        while (frontier.Count > 0)
        {
            int best = frontier[0];
            foreach (int vertex in frontier)
            {
                int order = ties[vertex] != ties[best]
                    ? ties[best] - ties[vertex]
                    : _candidates[vertex].Count - _candidates[best].Count;
                best = order < 0 ? vertex : best;
            }

            frontier.Remove(best);
            Place(best);
            foreach (ArcGroup group in _candidates.ArcGroups[best])
            {
                foreach (Arc arc in group.Arcs)
                {
                    if (isInner[arc.Neighbor] && _depths[arc.Neighbor] < 0 && ties[arc.Neighbor]++ == 0)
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
        step.Rival = _lastOfLabel.TryGetValue(step.Label, out int rival) ? rival : -1;
        _lastOfLabel[step.Label] = depth;
        _steps.Add(step);
        bool isAnchored = false;
        foreach (ArcGroup group in _candidates.ArcGroups[vertex])
        {
            foreach (Arc arc in group.Arcs)
            {
                var tie = new Tie(_depths[arc.Neighbor], _candidates.Reverse(arc.Kind), arc.Edge);
                if (tie.Depth < 0)
                {
                    continue;
                }

                step.DependsOn |= Bit(tie.Depth);
                if (isAnchored || tie.Depth == depth)
                {
                    step.Checks = [.. step.Checks, tie];
                }
                else
                {
                    (step.Anchor, isAnchored) = (tie, true);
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
            Steps[higher].Above = [.. Steps[higher].Above, lower];
        }
        else
        {
            Steps[lower].Below = [.. Steps[lower].Below, higher];
        }

        Steps[Math.Max(lower, higher)].DependsOn |= Bit(Math.Min(lower, higher));
    }
}
