using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>The data vertex of each of a structure's vertices, and the data edge of each of its edges.</summary>
internal readonly record struct Embedding(int[] Vertices, int[] Edges);

/// <summary>
/// Backtracks through a <see cref="SearchPlan"/> from one data vertex, with no recursion. A dead end jumps straight
/// back to the last step that had a part in it (Prosser's conflict-directed backjumping), so one branch's failure
/// never reshuffles another branch.
/// </summary>
internal sealed class EmbeddingSearch
{
    private const int StepsBetweenChecks = 1 << 14;

    private readonly Candidates _candidates;
    private readonly Adjacency _adjacency;
    private readonly SearchStep[] _steps;
    private readonly Level[] _levels;
    private int _depth = -1;

    public EmbeddingSearch(Candidates candidates, SearchGoal goal, int pin = HangingTrees.NoPin)
    {
        (_candidates, _adjacency) = (candidates, candidates.Matcher.Index.Adjacency);
        Plan = new SearchPlan(candidates, goal, pin);
        _steps = Plan.Steps;
        _levels = new Level[_steps.Length];
        Current = new(new int[candidates.Structure.VertexCount], new int[candidates.Structure.EdgeCount]);
        Block(vertices: null, edges: null);
    }

    public SearchPlan Plan { get; }

    /// <summary>What has been placed. Its arrays are used again.</summary>
    public Embedding Current { get; }

    /// <summary>The work that may still be done. Once it is negative, a search that fails has proved nothing.</summary>
    public long StepsLeft { get; set; } = long.MaxValue;

    private bool[]? BlockedVertices { get; set; }

    private bool[]? BlockedEdges { get; set; }

    /// <summary>
    /// Keeps a listing off some of the data. Marks may be added later; after removing one, call this again.
    /// </summary>
    public void Block(bool[]? vertices, bool[]? edges)
    {
        (BlockedVertices, BlockedEdges) = (vertices, edges);
        _levels.AsSpan().Fill(new Level { SkipsFor = -1 });
    }

    /// <summary>Begins with the plan's root at a data vertex of its label.</summary>
    public void Start(int image)
    {
        _levels[0] = new Level { Image = image, End = 1 };
        _depth = 0;
    }

    /// <summary>Finds the next placing of all the plan's steps.</summary>
    public bool MoveNext() => Advance(_steps.Length, ulong.MaxValue);

    /// <summary>Finds the next placing of all but the leaves.</summary>
    public bool MoveNextInner() => Advance(Plan.InnerCount, ulong.MaxValue);

    /// <summary>
    /// Whether an embedding has the root there. If so, <see cref="Current"/> holds its inner vertices.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool ExistsAt(int image)
    {
        Start(image);
        for (ulong blame = 0; Advance(Plan.InnerCount, blame);)
        {
            if (Plan.InnerCount == _steps.Length || LeavesFit(out blame))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The data arcs that a step may take, once its anchor is placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> ArcsFor(SearchStep step) =>
        _adjacency.Of(_levels[step.Anchor.Depth].Image, step.Anchor.Kind, step.Label);

    /// <summary>The depth, below <paramref name="placed"/>, that already has this data vertex, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HolderOf(int image, SearchStep step, int placed)
    {
        int depth = step.Rival;
        while (depth >= placed || (depth >= 0 && _levels[depth].Image != image))
        {
            depth = _steps[depth].Rival;
        }

        return depth;
    }

    // The blame is for the last placing, if there was one: the depths that must change for a better one.
    [MethodImpl(Jit.Hot)]
    private bool Advance(int depthWanted, ulong blame)
    {
        if (_depth == depthWanted)
        {
            JumpBack(blame);
        }

        while (_depth >= 0 && _depth < depthWanted)
        {
            if ((--StepsLeft & (StepsBetweenChecks - 1)) == 0)
            {
                _candidates.Matcher.Cancellation.ThrowIfCancellationRequested();
            }

            if (StepsLeft < 0)
            {
                _depth = -1;
            }
            else if (!(_depth == 0 ? PlaceRoot() : PlaceNext()))
            {
                JumpBack(_levels[_depth].Blame);
            }
            else if (++_depth < depthWanted)
            {
                Open();
            }
        }

        return _depth >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void JumpBack(ulong blame)
    {
        do
        {
            _depth--;
        }
        while (_depth >= 0 && (blame & SearchPlan.Bit(_depth)) == 0);

        if (_depth >= 0)
        {
            _levels[_depth].Blame |= blame;
        }
    }

    private bool PlaceRoot()
    {
        ref Level level = ref _levels[0];
        int image = Current.Vertices[_steps[0].Vertex] = level.Image;
        return level.Next++ == 0 && _candidates[_steps[0].Vertex].Has(image) && BlockedVertices?[image] != true
            && PassesChecks(_steps[0], image);
    }

    // Narrows the step's arcs to those that keep twins in order and leave room for the higher ones.
    [MethodImpl(Jit.Hot)]
    private void Open()
    {
        SearchStep step = _steps[_depth];
        ref Level level = ref _levels[_depth];
        (Domain domain, int anchor) = (_candidates[step.Vertex], _levels[step.Anchor.Depth].Image);
        ReadOnlySpan<Arc> arcs = ArcsFor(step);
        (level.Skips, level.SkipsFor) = (level.SkipsFor == anchor ? level.Skips : 0, anchor);
        while (level.Skips < arcs.Length && !IsFree(arcs[level.Skips], domain))
        {
            level.Skips++;
        }

        (level.Next, level.End, level.Blame) = (level.Skips, arcs.Length, step.DependsOn);
        foreach (int depth in step.Above)
        {
            level.Next = Math.Max(level.Next, CountBelow(arcs, _levels[depth].Image + 1));
        }

        for (int room = step.HigherTwins; room > 0 && level.End > level.Next;)
        {
            room -= IsFree(arcs[--level.End], domain) ? 1 : 0;
        }

        foreach (int depth in step.Below)
        {
            level.End = Math.Min(level.End, CountBelow(arcs, _levels[depth].Image));
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool PlaceNext()
    {
        SearchStep step = _steps[_depth];
        ref Level level = ref _levels[_depth];
        Domain domain = _candidates[step.Vertex];
        ReadOnlySpan<Arc> arcs = level.Next < level.End ? ArcsFor(step) : default;
        while (level.Next < level.End)
        {
            Arc arc = arcs[level.Next++];
            if (!IsFree(arc, domain))
            {
                continue;
            }

            level.Image = arc.Neighbor;
            if (HolderOf(arc.Neighbor, step, _depth) is >= 0 and int holder)
            {
                level.Blame |= SearchPlan.Bit(holder);
            }
            else if (step.Checks.Length == 0 || PassesChecks(step, arc.Neighbor))
            {
                (Current.Vertices[step.Vertex], Current.Edges[step.Anchor.Edge]) = (arc.Neighbor, arc.Edge);
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFree(Arc arc, Domain domain) =>
        domain.Has(arc.Neighbor) && BlockedVertices?[arc.Neighbor] != true && BlockedEdges?[arc.Edge] != true;

    [MethodImpl(Jit.Hot)]
    private bool PassesChecks(SearchStep step, int image)
    {
        foreach (Tie tie in step.Checks)
        {
            int edge = _adjacency.FindEdge(_levels[tie.Depth].Image, tie.Kind, step.Label, image);
            Current.Edges[tie.Edge] = edge;
            if (edge < 0 || BlockedEdges?[edge] == true)
            {
                return false;
            }
        }

        return true;
    }

    // Leaves depend on each other only by wanting the same vertices, so one bipartite matching decides them all.
    [MethodImpl(Jit.Hot)]
    private bool LeavesFit(out ulong blame)
    {
        blame = 0;
        _candidates.Matcher.Cancellation.ThrowIfCancellationRequested();
        BipartiteMatching matching = _candidates.Matcher.Matching;
        matching.Begin(_steps.Length - _depth);
        foreach (SearchStep leaf in _steps.AsSpan(_depth))
        {
            Domain domain = _candidates[leaf.Vertex];
            ulong limitedBy = SearchPlan.Bit(leaf.Anchor.Depth);
            foreach (ref readonly Arc arc in ArcsFor(leaf))
            {
                if (!IsFree(arc, domain))
                {
                    continue;
                }

                if (HolderOf(arc.Neighbor, leaf, _depth) is >= 0 and int holder)
                {
                    limitedBy |= SearchPlan.Bit(holder);
                }
                else if (!matching.Offer(arc.Neighbor))
                {
                    break;
                }
            }

            blame |= matching.EndRow() ? limitedBy : 0;
        }

        return blame == 0 || matching.Exists();
    }

    private static int CountBelow(ReadOnlySpan<Arc> arcs, int neighbor)
    {
        int at = arcs.IsEmpty ? 0 : arcs.BinarySearch(arcs[0] with { Neighbor = neighbor });
        return at < 0 ? ~at : at;
    }

    private struct Level
    {
        public int Image;
        public int Next;
        public int End;

        /// <summary>The earlier depths that have ruled out a choice here.</summary>
        public ulong Blame;

        /// <summary>How many arcs of the anchor <see cref="SkipsFor"/> are known to be of no use.</summary>
        public int Skips;
        public int SkipsFor;
    }
}
