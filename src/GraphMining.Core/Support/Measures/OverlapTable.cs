using System.Runtime.CompilerServices;

namespace GraphMining.Support;

/// <summary>A family of sets whose members are numbered from 0, with the sets that contain each member.</summary>
internal sealed record SetFamily(int[][] Sets, int[][] SetsWith);

/// <summary>
/// Records which instances overlap. The members of an instance are its vertices or its edges, and the table lists the
/// instances that contain each member. An instance is live until it is chosen or ruled out.
/// </summary>
internal sealed class OverlapTable
{
    private readonly int _width;
    private readonly CancellationToken _cancellation;
    private readonly int[] _members;
    private readonly int[] _instanceStart;
    private readonly int[] _instances;
    private readonly int[] _liveCounts;
    private readonly bool[] _isRemoved;

    [MethodImpl(Jit.Hot)]
    public OverlapTable(ReadOnlySpan<int> members, int width, CancellationToken cancellation)
    {
        (_width, _cancellation) = (width, cancellation);
        _members = DistinctInstances(members, out int memberCount);
        (_isRemoved, _instances) = (new bool[_members.Length / width], new int[_members.Length]);
        (_liveCounts, _instanceStart) = (new int[memberCount], new int[memberCount + 1]);
        foreach (int member in _members)
        {
            _liveCounts[member]++;
        }

        for (int member = 0, end = 0; member <= memberCount; member++)
        {
            _instanceStart[member] = end += member < memberCount ? _liveCounts[member] : 0;
        }

        for (int i = _members.Length - 1; i >= 0; i--)
        {
            _instances[--_instanceStart[_members[i]]] = i / width;
        }
    }

    /// <summary>
    /// Chooses each instance that shares at most one member with others, which is always optimal, and removes the
    /// instances that overlap it. Returns the number chosen.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int TakeSafeInstances()
    {
        var open = new IntList(_isRemoved.Length);
        for (int instance = _isRemoved.Length - 1; instance >= 0; instance--)
        {
            open.Add(instance);
        }

        int taken = 0;
        while (open.Count > 0)
        {
            int instance = open.Pop();
            if (!_isRemoved[instance] && OnlySharedMember(instance) is >= 0 and int member)
            {
                taken++;
                foreach (int other in InstancesWith(member))
                {
                    Remove(other, open);
                }
            }
        }

        return taken;
    }

    /// <summary>
    /// Lists the live instances by connected component of the overlap graph, and removes them as it goes.
    /// </summary>
    public IEnumerable<int[]> Groups()
    {
        var isVisited = new bool[_liveCounts.Length];
        for (int first = 0; first < _isRemoved.Length; first++)
        {
            if (!_isRemoved[first])
            {
                yield return GroupOf(first, isVisited);
            }
        }
    }

    /// <summary>Turns a group's instances into sets, leaving out the members that only one instance has.</summary>
    [MethodImpl(Jit.Hot)]
    public SetFamily SharedMembersOf(int[] group)
    {
        Dictionary<int, int> ids = [];
        List<IntList> setsWith = [];
        var (sets, shared) = (new int[group.Length][], new IntList());
        for (int set = 0; set < group.Length; set++)
        {
            shared.Clear();
            foreach (int member in MembersOf(group[set]))
            {
                if (_liveCounts[member] < 2)
                {
                    continue;
                }

                if (!ids.TryGetValue(member, out int id))
                {
                    ids.Add(member, id = setsWith.Count);
                    setsWith.Add(new IntList(_liveCounts[member]));
                }

                setsWith[id].Add(set);
                shared.Add(id);
            }

            sets[set] = shared.ToArray();
        }

        return new(sets, [.. setsWith.Select(own => own.ToArray())]);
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

    private ReadOnlySpan<int> InstancesWith(int member) =>
        _instances.AsSpan(_instanceStart[member], _instanceStart[member + 1] - _instanceStart[member]);

    // Returns the instance's one shared member. If it shares none this is any member, and if it shares several, -1.
    [MethodImpl(Jit.Hot)]
    private int OnlySharedMember(int instance)
    {
        int shared = -1;
        foreach (int member in MembersOf(instance))
        {
            if (_liveCounts[member] > 1)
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
    private void Remove(int instance, IntList toLookAtAgain)
    {
        if (_isRemoved[instance])
        {
            return;
        }

        _isRemoved[instance] = true;
        foreach (int member in MembersOf(instance))
        {
            if (--_liveCounts[member] == 1)
            {
                toLookAtAgain.AddRange(InstancesWith(member));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private int[] GroupOf(int first, bool[] isVisited)
    {
        var group = new IntList();
        group.Add(first);
        _isRemoved[first] = true;
        for (int next = 0; next < group.Count; next++)
        {
            foreach (int member in MembersOf(group[next]))
            {
                foreach (int other in isVisited[member] ? [] : InstancesWith(member))
                {
                    if (!_isRemoved[other])
                    {
                        _isRemoved[other] = true;
                        group.Add(other);
                    }
                }

                isVisited[member] = true;
            }
        }

        return group.ToArray();
    }
}
