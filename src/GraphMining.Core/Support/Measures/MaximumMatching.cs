namespace GraphMining.Support;

/// <summary>
/// Finds the size of a maximum matching in a general graph, whose edges are given as sets of two members. This is
/// Edmonds's blossom algorithm (1965). It grows a tree of alternating paths from each unmatched member and shrinks odd
/// cycles, until a path ends at another unmatched member and can be flipped.
/// </summary>
internal sealed class MaximumMatching
{
    private const int None = -1;

    private readonly SetFamily _pairs;
    private readonly int[] _mate;
    private readonly int[] _previous;
    private readonly int[] _blossom;
    private readonly int[] _visitedIn;
    private readonly bool[] _isOuter;
    private readonly IntList _queue = new();
    private readonly IntList _inner = new();
    private int _walk;

    private MaximumMatching(SetFamily pairs)
    {
        int size = pairs.SetsWith.Length;
        (_pairs, _blossom) = (pairs, UnionFind.Apart(size));
        (_mate, _previous) = ([.. Enumerable.Repeat(None, size)], [.. Enumerable.Repeat(None, size)]);
        (_visitedIn, _isOuter) = (new int[size], new bool[size]);
    }

    public static int Size(SetFamily pairs, CancellationToken cancellation)
    {
        var matching = new MaximumMatching(pairs);
        int size = 0;
        for (int root = 0; root < pairs.SetsWith.Length; root++)
        {
            cancellation.ThrowIfCancellationRequested();
            size += matching._mate[root] == None && matching.Augment(root) ? 1 : 0;
        }

        return size;
    }

    private bool Augment(int root)
    {
        ForgetTree();
        MakeOuter(root);
        for (int next = 0; next < _queue.Count; next++)
        {
            int member = _queue[next];
            foreach (int pair in _pairs.SetsWith[member])
            {
                int other = _pairs.Sets[pair][0] + _pairs.Sets[pair][1] - member;
                if (_isOuter[other] && BaseOf(member) != BaseOf(other))
                {
                    int common = CommonBase(member, other);
                    Shrink(member, other, common);
                    Shrink(other, member, common);
                }
                else if (!_isOuter[other] && _previous[other] == None)
                {
                    _previous[other] = member;
                    _inner.Add(other);
                    if (_mate[other] == None)
                    {
                        Flip(other);
                        return true;
                    }

                    MakeOuter(_mate[other]);
                }
            }
        }

        return false;
    }

    private void ForgetTree()
    {
        _queue.AddRange(_inner.Span);
        foreach (int member in _queue.Span)
        {
            (_previous[member], _blossom[member], _isOuter[member]) = (None, member, false);
        }

        _queue.Clear();
        _inner.Clear();
    }

    private void MakeOuter(int member)
    {
        if (!_isOuter[member])
        {
            _isOuter[member] = true;
            _queue.Add(member);
        }
    }

    private int BaseOf(int member) => UnionFind.LeaderOf(_blossom, member);

    // Finds the lowest common ancestor. The two members walk towards the root in turn, until one reaches a blossom that
    // the other has visited.
    private int CommonBase(int walker, int resting)
    {
        for (_walk++; ; (walker, resting) = (resting, walker))
        {
            if (walker == None)
            {
                continue;
            }

            walker = BaseOf(walker);
            if (_visitedIn[walker] == _walk)
            {
                return walker;
            }

            _visitedIn[walker] = _walk;
            walker = _mate[walker] == None ? None : _previous[_mate[walker]];
        }
    }

    private void Shrink(int member, int across, int common)
    {
        while (BaseOf(member) != common)
        {
            (_previous[member], across) = (across, _mate[member]);
            MakeOuter(across);
            _blossom[member] = _blossom[member] == member ? common : _blossom[member];
            _blossom[across] = _blossom[across] == across ? common : _blossom[across];
            member = _previous[across];
        }
    }

    private void Flip(int end)
    {
        while (end != None)
        {
            int partner = _previous[end];
            int freed = _mate[partner];
            (_mate[end], _mate[partner]) = (partner, end);
            end = freed;
        }
    }
}
