using System.Runtime.CompilerServices;

namespace GraphMining.Support;

/// <summary>Sets of members that are numbered from 0, and for each member the sets that hold it.</summary>
internal sealed record SetFamily(int[][] Sets, int[][] Holders);

/// <summary>A list of instances, indexed by member, from which instances are taken and struck out.</summary>
internal sealed class OverlapTable
{
    private readonly int _width;
    private readonly CancellationToken _cancellation;
    private readonly int[] _members;
    private readonly int[] _holderStart;
    private readonly int[] _holders;
    private readonly int[] _liveHolders;
    private readonly bool[] _isOut;

    [MethodImpl(Jit.Hot)]
    public OverlapTable(ReadOnlySpan<int> members, int width, CancellationToken cancellation)
    {
        (_width, _cancellation) = (width, cancellation);
        _members = DistinctInstances(members, out int memberCount);
        (_isOut, _holders) = (new bool[_members.Length / width], new int[_members.Length]);
        (_liveHolders, _holderStart) = (new int[memberCount], new int[memberCount + 1]);
        foreach (int member in _members)
        {
            _liveHolders[member]++;
        }

        for (int member = 0, end = 0; member <= memberCount; member++)
        {
            _holderStart[member] = end += member < memberCount ? _liveHolders[member] : 0;
        }

        for (int i = _members.Length - 1; i >= 0; i--)
        {
            _holders[--_holderStart[_members[i]]] = i / width;
        }
    }

    /// <summary>
    /// Takes each instance that shares at most one member, strikes out its rivals, and counts those taken.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int TakeSafeInstances()
    {
        var open = new IntList(_isOut.Length);
        for (int instance = _isOut.Length - 1; instance >= 0; instance--)
        {
            open.Add(instance);
        }

        int taken = 0;
        while (open.Count > 0)
        {
            int instance = open.Pop();
            if (!_isOut[instance] && OnlySharedMember(instance) is >= 0 and int member)
            {
                taken++;
                foreach (int rival in HoldersOf(member))
                {
                    StrikeOut(rival, open);
                }
            }
        }

        return taken;
    }

    /// <summary>The remaining instances, in groups that overlap no other. It strikes them out as it goes.</summary>
    public IEnumerable<int[]> Groups()
    {
        var isSpread = new bool[_liveHolders.Length];
        for (int first = 0; first < _isOut.Length; first++)
        {
            if (!_isOut[first])
            {
                yield return GroupOf(first, isSpread);
            }
        }
    }

    /// <summary>A group's instances, less the members that only one of them has.</summary>
    [MethodImpl(Jit.Hot)]
    public SetFamily SharedMembersOf(int[] group)
    {
        Dictionary<int, int> ids = [];
        List<IntList> holders = [];
        var (sets, shared) = (new int[group.Length][], new IntList());
        for (int set = 0; set < group.Length; set++)
        {
            shared.Clear();
            foreach (int member in MembersOf(group[set]))
            {
                if (_liveHolders[member] < 2)
                {
                    continue;
                }

                if (!ids.TryGetValue(member, out int id))
                {
                    ids.Add(member, id = holders.Count);
                    holders.Add(new IntList(_liveHolders[member]));
                }

                holders[id].Add(set);
                shared.Add(id);
            }

            sets[set] = shared.ToArray();
        }

        return new(sets, [.. holders.Select(own => own.ToArray())]);
    }

    [MethodImpl(Jit.Hot)]
    private int[] DistinctInstances(ReadOnlySpan<int> members, out int memberCount)
    {
        Dictionary<int, int> ids = [];
        var (seen, distinct) = (new SequenceTable(), new IntList(members.Length));
        for (int start = 0; start < members.Length; start += _width)
        {
            _cancellation.ThrowIfCancellationRequested();
            int end = distinct.Count;
            foreach (int member in members.Slice(start, _width))
            {
                distinct.Add(ids.TryGetValue(member, out int id) ? id : ids[member] = ids.Count);
            }

            distinct.Sort(end);
            seen.Intern(distinct.Span[end..]);
            distinct.Count = seen.Count * _width;
        }

        memberCount = ids.Count;
        return distinct.ToArray();
    }

    private ReadOnlySpan<int> MembersOf(int instance) => _members.AsSpan(instance * _width, _width);

    private ReadOnlySpan<int> HoldersOf(int member) =>
        _holders.AsSpan(_holderStart[member], _holderStart[member + 1] - _holderStart[member]);

    // Any member if none is shared, and -1 if several are.
    [MethodImpl(Jit.Hot)]
    private int OnlySharedMember(int instance)
    {
        int shared = -1;
        foreach (int member in MembersOf(instance))
        {
            if (_liveHolders[member] > 1)
            {
                if (shared >= 0)
                {
                    return -1;
                }

                shared = member;
            }
        }

        return shared >= 0 ? shared : MembersOf(instance)[0];
    }

    [MethodImpl(Jit.Hot)]
    private void StrikeOut(int instance, IntList toLookAtAgain)
    {
        if (_isOut[instance])
        {
            return;
        }

        _isOut[instance] = true;
        foreach (int member in MembersOf(instance))
        {
            if (--_liveHolders[member] == 1)
            {
                toLookAtAgain.AddRange(HoldersOf(member));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private int[] GroupOf(int first, bool[] isSpread)
    {
        var group = new IntList();
        group.Add(first);
        _isOut[first] = true;
        for (int next = 0; next < group.Count; next++)
        {
            foreach (int member in MembersOf(group[next]))
            {
                foreach (int rival in isSpread[member] ? [] : HoldersOf(member))
                {
                    if (!_isOut[rival])
                    {
                        _isOut[rival] = true;
                        group.Add(rival);
                    }
                }

                isSpread[member] = true;
            }
        }

        return group.ToArray();
    }
}
