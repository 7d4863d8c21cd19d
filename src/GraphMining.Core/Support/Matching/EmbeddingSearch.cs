using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// One occurrence of a structure: the data vertex for each of its vertices and the data edge for each of its edges.
/// </summary>
internal readonly record struct Embedding(int[] Vertices, int[] Edges);

/// <summary>
/// Finds embeddings by backtracking through a <see cref="SearchPlan"/>, without recursion. At a dead end it jumps
/// straight back to the latest step that helped to cause it (Prosser's conflict-directed backjumping). So a failure in
/// one branch of the structure does not retry all the choices in an unrelated branch.
/// </summary>
internal sealed class EmbeddingSearch
{
    private const int StepsBetweenChecks = 1 << 14;

    private readonly Candidates _candidates;
    private readonly Adjacency _adjacency;
    private readonly SearchStep[] _steps;
    private readonly Frame[] _frames;
    private int _depth = -1;

    public EmbeddingSearch(Candidates candidates, SearchGoal goal, int pin = HangingTrees.NoPin)
    {
        (_candidates, _adjacency) = (candidates, candidates.Matcher.Index.Adjacency);
        Plan = new SearchPlan(candidates, goal, pin);
        _steps = Plan.Steps;
        _frames = new Frame[_steps.Length];
        Current = new(new int[candidates.Structure.VertexCount], new int[candidates.Structure.EdgeCount]);
        Block(vertices: null, edges: null);
    }

    public SearchPlan Plan { get; }

    /// <summary>The embedding as far as it is placed. The search overwrites its arrays as it goes on.</summary>
    public Embedding Current { get; }

    /// <summary>
    /// The remaining work budget. Once it is negative, a failed search does not prove that no embedding exists.
    /// </summary>
    public long StepsLeft { get; set; } = long.MaxValue;

    private bool[]? BlockedVertices { get; set; }

    private bool[]? BlockedEdges { get; set; }

    /// <summary>
    /// Forbids the marked data vertices and edges. The caller may set more marks in the arrays at any time, but must
    /// call this again after clearing one.
    /// </summary>
    public void Block(bool[]? vertices, bool[]? edges)
    {
        (BlockedVertices, BlockedEdges) = (vertices, edges);
        _frames.AsSpan().Fill(new Frame { UnusableFor = -1 });
    }

    /// <summary>
    /// Starts a search in which the plan's root maps to this data vertex, which must have the root's label.
    /// </summary>
    public void Start(int image)
    {
        _frames[0] = new Frame { Image = image, End = 1 };
        _depth = 0;
    }

    /// <summary>Finds the next way to place all the steps of the plan.</summary>
    public bool MoveNext() => Advance(_steps.Length, ulong.MaxValue);

    /// <summary>Finds the next way to place the inner vertices, and leaves the leaves unplaced.</summary>
    public bool MoveNextInner() => Advance(Plan.InnerCount, ulong.MaxValue);

    /// <summary>
    /// Whether some embedding maps the root to this data vertex. If so, <see cref="Current"/> holds its inner vertices.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool ExistsAt(int image)
    {
        Start(image);
        for (ulong conflicts = 0; Advance(Plan.InnerCount, conflicts);)
        {
            if (Plan.InnerCount == _steps.Length || LeavesFit(out conflicts))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The data arcs that a step can choose from. The other end of its anchor edge must be placed already.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Arc> ArcsFor(SearchStep step) =>
        _adjacency.Of(_frames[step.Anchor.Depth].Image, step.Anchor.Kind, step.Label);

    /// <summary>
    /// Finds which of the first <paramref name="placed"/> steps uses this data vertex. Returns its depth, or -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DepthUsing(int image, SearchStep step, int placed)
    {
        int depth = step.PreviousWithLabel;
        while (depth >= placed || (depth >= 0 && _frames[depth].Image != image))
        {
            depth = _steps[depth].PreviousWithLabel;
        }

        return depth;
    }

    // Searches until that many steps are placed. If they already are, it first rejects the current placement, and the
    // conflicts say which depths must change to get a different outcome.
    [MethodImpl(Jit.Hot)]
    private bool Advance(int depthWanted, ulong conflicts)
    {
        if (_depth == depthWanted)
        {
            JumpBack(conflicts);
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
                JumpBack(_frames[_depth].Conflicts);
            }
            else if (++_depth < depthWanted)
            {
                Open();
            }
        }

        return _depth >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void JumpBack(ulong conflicts)
    {
        do
        {
            _depth--;
        }
        while (_depth >= 0 && (conflicts & SearchPlan.Bit(_depth)) == 0);

        if (_depth >= 0)
        {
            _frames[_depth].Conflicts |= conflicts;
        }
    }

    private bool PlaceRoot()
    {
        ref Frame frame = ref _frames[0];
        int image = Current.Vertices[_steps[0].Vertex] = frame.Image;
        return frame.Next++ == 0 && _candidates[_steps[0].Vertex].Has(image) && BlockedVertices?[image] != true
            && PassesChecks(_steps[0], image);
    }

    // Begins a step. It narrows the range of arcs to those that meet the symmetry-breaking conditions and leave enough
    // higher data vertices for the step's later twins.
    [MethodImpl(Jit.Hot)]
    private void Open()
    {
        SearchStep step = _steps[_depth];
        ref Frame frame = ref _frames[_depth];
        (Domain domain, int anchor) = (_candidates[step.Vertex], _frames[step.Anchor.Depth].Image);
        ReadOnlySpan<Arc> arcs = ArcsFor(step);
        (frame.Unusable, frame.UnusableFor) = (frame.UnusableFor == anchor ? frame.Unusable : 0, anchor);
        while (frame.Unusable < arcs.Length && !IsFree(arcs[frame.Unusable], domain))
        {
            frame.Unusable++;
        }

        (frame.Next, frame.End, frame.Conflicts) = (frame.Unusable, arcs.Length, step.DependsOn);
        foreach (int depth in step.LowerDepths)
        {
            frame.Next = Math.Max(frame.Next, CountBelow(arcs, _frames[depth].Image + 1));
        }

        for (int room = step.HigherTwins; room > 0 && frame.End > frame.Next;)
        {
            room -= IsFree(arcs[--frame.End], domain) ? 1 : 0;
        }

        foreach (int depth in step.HigherDepths)
        {
            frame.End = Math.Min(frame.End, CountBelow(arcs, _frames[depth].Image));
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool PlaceNext()
    {
        SearchStep step = _steps[_depth];
        ref Frame frame = ref _frames[_depth];
        Domain domain = _candidates[step.Vertex];
        ReadOnlySpan<Arc> arcs = frame.Next < frame.End ? ArcsFor(step) : default;
        while (frame.Next < frame.End)
        {
            Arc arc = arcs[frame.Next++];
            if (!IsFree(arc, domain))
            {
                continue;
            }

            frame.Image = arc.Neighbor;
            if (DepthUsing(arc.Neighbor, step, _depth) is >= 0 and int user)
            {
                frame.Conflicts |= SearchPlan.Bit(user);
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
        foreach (BackEdge backEdge in step.Checks)
        {
            int edge = _adjacency.FindEdge(_frames[backEdge.Depth].Image, backEdge.Kind, step.Label, image);
            Current.Edges[backEdge.Edge] = edge;
            if (edge < 0 || BlockedEdges?[edge] == true)
            {
                return false;
            }
        }

        return true;
    }

    // Leaves affect each other only by competing for data vertices, so one bipartite matching decides them all.
    [MethodImpl(Jit.Hot)]
    private bool LeavesFit(out ulong conflicts)
    {
        conflicts = 0;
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

                if (DepthUsing(arc.Neighbor, leaf, _depth) is >= 0 and int user)
                {
                    limitedBy |= SearchPlan.Bit(user);
                }
                else if (!matching.Offer(arc.Neighbor))
                {
                    break;
                }
            }

            conflicts |= matching.EndRow() ? limitedBy : 0;
        }

        return conflicts == 0 || matching.Exists();
    }

    private static int CountBelow(ReadOnlySpan<Arc> arcs, int neighbor)
    {
        int at = arcs.IsEmpty ? 0 : arcs.BinarySearch(arcs[0] with { Neighbor = neighbor });
        return at < 0 ? ~at : at;
    }

    // The state of one step: its current image, and the range of its arcs that are still to be tried.
    private struct Frame
    {
        public int Image;
        public int Next;
        public int End;

        /// <summary>The conflict set: one bit for each earlier depth that has ruled out a choice here.</summary>
        public ulong Conflicts;

        /// <summary>
        /// How many of the first arcs are known to be unusable while the anchor's image is <see cref="UnusableFor"/>.
        /// </summary>
        public int Unusable;
        public int UnusableFor;
    }
}
