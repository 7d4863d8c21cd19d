namespace GraphMining.Mining.PathJoin;

/// <summary>The ways that one path lies on one core, each a <see cref="Composition.Shared"/>.</summary>
internal sealed class Placements(FrequentGraph core, FrequentGraph path, MemoryAccount memory)
{
    private const int BytesForEach = 64;

    /// <summary>One of each set that symmetries of the core or the path turn into each other.</summary>
    public List<Composition> Distinct { get; } = [];

    /// <summary>The distinct ones, and all that the core's symmetries make of them.</summary>
    public List<int[]> AroundCore { get; } = [];

    /// <summary>The distinct ones, and all that the symmetries of both make of them.</summary>
    public SequenceTable All { get; } = new();

    public FrequentGraph Path => path;

    /// <summary>False if it differs from one that is here only by symmetry.</summary>
    public bool Add(Composition composition)
    {
        int first = All.Count;
        if (All.Intern(composition.Shared) < first)
        {
            return false;
        }

        Distinct.Add(composition);
        Close(first, core.Symmetries, Composition.Moved);
        AroundCore.AddRange(Enumerable.Range(first, All.Count - first).Select(id => All[id].ToArray()));
        Close(first, path.Symmetries, (shared, symmetry) => Array.ConvertAll(symmetry, vertex => shared[vertex]));
        return true;
    }

    private void Close(int first, List<int[]> symmetries, Func<int[], int[], int[]> apply)
    {
        for (int id = first; id < All.Count; id++)
        {
            int[] shared = All[id].ToArray();
            memory.Charge(BytesForEach + (2 * sizeof(int) * shared.Length));
            symmetries.ForEach(symmetry => All.Intern(apply(shared, symmetry)));
        }
    }
}
