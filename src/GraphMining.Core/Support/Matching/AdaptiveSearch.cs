using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// Looks for one embedding that maps a given vertex to a given image. Unlike <see cref="EmbeddingSearch"/> it has no
/// plan. Each placement narrows the <i>options</i> of the neighbouring vertices (forward checking), and the vertex with
/// the fewest options is placed next. So if one arm of a long path has no room, that is found before the other arm is
/// tried in every way. At a dead end it jumps back to the latest placement that helped to cause it. DAF (Han and
/// others, SIGMOD 2019) and Minting search in this way. All images here are <see cref="GraphIndex.Rank"/>s.
/// </summary>
internal sealed class AdaptiveSearch
{
    private const int StepsBetweenChecks = 1 << 14;
    private const int Unreached = -1;

    private readonly Candidates _candidates;
    private readonly VertexState[] _states;
    private readonly Frame[] _frames;

    // The placed vertices in order of depth, and after them the unplaced ones that have a placed neighbour.
    private readonly int[] _order;
    private readonly (int Vertex, Options Before)[] _trail;
    private int[] _pool = new int[256];
    private Marks _marks;
    private bool _prefersNew;

    // Twins are looked for once dead ends have cost about as much as that will.
    private long _deadEndsUntilTwins;
    private int _depth;

    /// <summary>Prepares searches of one structure.</summary>
    /// <param name="candidates">The structure's candidates.</param>
    /// <param name="confirmed">For each vertex, the bit set of the images that are known to be in an embedding.</param>
    public AdaptiveSearch(Candidates candidates, ulong[][] confirmed)
    {
        (_candidates, int[] labels) = (candidates, candidates.Structure.Labels);
        _states = new VertexState[labels.Length];
        (_frames, _order) = (new Frame[labels.Length], new int[labels.Length]);
        _trail = new (int, Options)[candidates.Structure.EdgeCount];
        Dictionary<int, int[]> users = [];
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            int label = labels[vertex];
            if (!users.TryGetValue(label, out int[]? own))
            {
                users[label] = own = new int[candidates.Matcher.Index.Adjacency.VerticesWith(label).Length];
                _deadEndsUntilTwins += own.Length;
            }

            _states[vertex] = new VertexState(own, confirmed[vertex]);
        }
    }

    /// <inheritdoc cref="EmbeddingSearch.StepsLeft"/>
    public long StepsLeft { get; set; }

    /// <summary>The vertices that the last successful search placed. The others are sure to fit.</summary>
    public ReadOnlySpan<int> Placed => _order.AsSpan(0, _depth);

    public int ImageAt(int depth) => _frames[depth].Image;

    /// <summary>
    /// Chooses the vertex that the next searches start from, and reads the candidates anew. Trying unconfirmed images
    /// first confirms more with each embedding, and trying confirmed ones first finds a hard embedding sooner.
    /// </summary>
    public void Begin(int pin, bool[] isDetached, bool prefersNew)
    {
        Unwind();
        (_order[0], _prefersNew) = (pin, prefersNew);
        for (int vertex = 0; vertex < _states.Length; vertex++)
        {
            List<Adjacent> edges = [];
            foreach (ArcGroup group in isDetached[vertex] ? [] : _candidates.ArcGroups[vertex])
            {
                foreach (Arc arc in group.Arcs)
                {
                    if (!isDetached[arc.Neighbor])
                    {
                        edges.Add(new(arc.Neighbor, group.Neighbors));
                    }
                }
            }

            VertexState state = _states[vertex];
            (state.Edges, state.Domain, state.Options.Start) = ([.. edges], _candidates[vertex].Ranks, Unreached);
        }
    }

    /// <summary>Whether some embedding maps the pinned vertex to this image, which must be a candidate.</summary>
    [MethodImpl(Jit.Hot)]
    public bool ExistsAt(int image)
    {
        Unwind();
        if (_deadEndsUntilTwins < 0)
        {
            FindTwins();
        }

        (_pool[0], _states[_order[0]].Options, _marks) = (image, new(0, 1, 0), new(Trail: 0, Pool: 1, Reached: 1));
        for (Open(); StepsLeft >= 0;)
        {
            if (PlaceNext())
            {
                if (++_depth == _marks.Reached)
                {
                    return true;
                }

                Open();
            }
            else if (!JumpBack())
            {
                return false;
            }
        }

        Close();
        return false;
    }

    private void FindTwins()
    {
        _deadEndsUntilTwins = long.MaxValue;
        int[] labels = _candidates.Structure.Labels;
        foreach (IGrouping<int, int> alike in Enumerable.Range(0, labels.Length).GroupBy(vertex => labels[vertex]))
        {
            var tables = alike.SelectMany(vertex => _candidates.ArcGroups[vertex]).Select(group => group.Neighbors);
            var twins = new DataTwins(_states[alike.First()].Users.Length, tables.Distinct());
            foreach (int vertex in alike)
            {
                _states[vertex].Twins = twins;
            }
        }
    }

    // Begins the next depth with the vertex that has the fewest options. A leaf with a choice can wait until the end,
    // since no other vertex depends on it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open()
    {
        (int best, int fewest) = (_depth, int.MaxValue);
        for (int position = _depth; position < _marks.Reached; position++)
        {
            VertexState state = _states[_order[position]];
            int count = state.Options.Count + (state.Edges.Length == 1 && state.Options.Count > 1 ? 1 << 30 : 0);
            (best, fewest) = count < fewest ? (position, count) : (best, fewest);
        }

        (_order[_depth], _order[best]) = (_order[best], _order[_depth]);
        ref Frame frame = ref _frames[_depth];
        VertexState chosen = _states[_order[_depth]];
        (frame.TakenFrom, frame.Tried, frame.Marks, frame.Conflicts) = (best, 0, _marks, chosen.Options.Causes);
        (frame.First, chosen.IsPlaced) = (-1, true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close()
    {
        int from = _frames[_depth].TakenFrom;
        _states[_order[_depth]].IsPlaced = false;
        (_order[_depth], _order[from]) = (_order[from], _order[_depth]);
    }

    // Goes through the options twice: first for the preferred ones, and then for the rest.
    [MethodImpl(Jit.Hot)]
    private bool PlaceNext()
    {
        ref Frame frame = ref _frames[_depth];
        VertexState state = _states[_order[_depth]];
        (int start, int count, _) = state.Options;
        while (frame.Tried < 2 * count)
        {
            bool isFirstPass = frame.Tried < count;
            int image = _pool[start + frame.Tried++ - (isFirstPass ? 0 : count)];
            if ((Bits.Has(state.Confirmed, image) != _prefersNew) != isFirstPass)
            {
                continue;
            }

            if (state.Users[image] != 0)
            {
                frame.Conflicts |= SearchPlan.Bit(state.Users[image] - 1);
                continue;
            }

            if (frame.First < 0)
            {
                frame.First = image;
            }
            else if (state.Twins?.IsRedundant(image, frame.First, state.Users) == true)
            {
                continue;
            }

            if ((--StepsLeft & (StepsBetweenChecks - 1)) == 0)
            {
                _candidates.Matcher.Cancellation.ThrowIfCancellationRequested();
            }

            (frame.Image, state.Users[image]) = (image, _depth + 1);
            if (NarrowNeighbors(state, image, ref frame.Conflicts))
            {
                return true;
            }

            Lift();
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NarrowNeighbors(VertexState state, int image, ref ulong conflicts)
    {
        foreach ((int vertex, NeighborTable table) in state.Edges)
        {
            VertexState neighbor = _states[vertex];
            if (neighbor == state && table.Of(image).BinarySearch(image) < 0)
            {
                return false;
            }

            if (!neighbor.IsPlaced && !Narrow(vertex, table.Of(image)))
            {
                conflicts |= neighbor.Options.Causes;
                return false;
            }
        }

        return true;
    }

    // Limits a vertex's options to these neighbours of the latest image, and returns whether any is left.
    [MethodImpl(Jit.Hot)]
    private bool Narrow(int vertex, ReadOnlySpan<int> neighbors)
    {
        VertexState state = _states[vertex];
        Options before = state.Options;
        (int start, int end, ulong causes) = (_marks.Pool, _marks.Pool, SearchPlan.Bit(_depth));
        GrowingArray.Reach(ref _pool, start + neighbors.Length);
        (int[] pool, int[] users, ulong[] domain) = (_pool, state.Users, state.Domain);
        if (before.Start == Unreached)
        {
            _order[_marks.Reached++] = vertex;
            foreach (int image in neighbors)
            {
                if (Bits.Has(domain, image))
                {
                    Offer(image);
                }
            }
        }
        else
        {
            causes |= before.Causes;
            for (int own = before.Start, other = 0; own < before.Start + before.Count && other < neighbors.Length;)
            {
                int order = pool[own] - neighbors[other];
                if (order == 0)
                {
                    Offer(pool[own]);
                }

                (own, other) = (own + (order <= 0 ? 1 : 0), other + (order >= 0 ? 1 : 0));
            }
        }

        (_trail[_marks.Trail++], _marks.Pool, state.Options) = ((vertex, before), end, new(start, end - start, causes));
        return end > start;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Offer(int image)
        {
            if (users[image] == 0)
            {
                pool[end++] = image;
            }
            else
            {
                causes |= SearchPlan.Bit(users[image] - 1);
            }
        }
    }

    // Takes back the image at the current depth, and all that it narrowed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lift()
    {
        ref Frame frame = ref _frames[_depth];
        _states[_order[_depth]].Users[frame.Image] = 0;
        for (int i = _marks.Trail - 1; i >= frame.Marks.Trail; i--)
        {
            _states[_trail[i].Vertex].Options = _trail[i].Before;
        }

        _marks = frame.Marks;
    }

    // Leaves a depth that has no options left. Returns false if no other choice at an earlier depth could help.
    [MethodImpl(Jit.Hot)]
    private bool JumpBack()
    {
        ulong conflicts = _frames[_depth].Conflicts;
        _deadEndsUntilTwins--;
        for (Close(); _depth > 0; Close())
        {
            _depth--;
            Lift();
            if ((conflicts & SearchPlan.Bit(_depth)) != 0)
            {
                _frames[_depth].Conflicts |= conflicts;
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    private void Unwind()
    {
        while (_depth > 0)
        {
            _depth--;
            Lift();
            Close();
        }
    }

    /// <summary>An edge of the structure as one end sees it: the other end, and the data's arcs of its type.</summary>
    private readonly record struct Adjacent(int Vertex, NeighborTable Table);

    /// <summary>A sorted range of the pool, and one bit for each depth that has ruled out other images.</summary>
    private record struct Options(int Start, int Count, ulong Causes);

    /// <summary>How much of the trail, the pool and the order is in use.</summary>
    private record struct Marks(int Trail, int Pool, int Reached);

    private struct Frame
    {
        public int Image;
        public int Tried;

        /// <summary>The image that was placed first, or -1.</summary>
        public int First;

        /// <summary>The position in the order that this depth's vertex was swapped from.</summary>
        public int TakenFrom;
        public Marks Marks;
        public ulong Conflicts;
    }

    /// <summary>The state of one vertex of the structure.</summary>
    private sealed class VertexState(int[] users, ulong[] confirmed)
    {
        /// <summary>For each data vertex of this label, the depth that uses it plus one, or 0.</summary>
        public readonly int[] Users = users;
        public readonly ulong[] Confirmed = confirmed;
        public ulong[] Domain = [];
        public Adjacent[] Edges = [];
        public DataTwins? Twins;
        public Options Options;
        public bool IsPlaced;
    }
}
