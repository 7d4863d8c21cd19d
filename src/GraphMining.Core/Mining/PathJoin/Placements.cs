namespace GraphMining.Mining.PathJoin;

/// <summary>
/// All the ways in which one path is attached to one core. Each is a <see cref="Composition.Shared"/> array.
/// </summary>
internal sealed class Placements(FrequentGraph core, FrequentGraph path, MemoryAccount memory)
{
    private const int BytesForEach = 64;

    /// <summary>
    /// One representative of each set of placements that differ only by symmetries of the core or the path.
    /// </summary>
    public List<Composition> Distinct { get; } = [];

    /// <summary>The distinct placements and their images under the automorphisms of the core.</summary>
    public List<int[]> UnderCoreSymmetries { get; } = [];

    /// <summary>
    /// The distinct placements and their images under the automorphisms of both the core and the path.
    /// </summary>
    public SequenceTable All { get; } = new();

    public FrequentGraph Path => path;

    /// <summary>Adds a placement. Returns false if it, or a symmetric one, was already present.</summary>
    public bool Add(Composition composition)
    {
        int first = All.Count;
        if (All.Intern(composition.Shared) < first)
        {
            return false;
        }

        Distinct.Add(composition);
        AddOrbits(first, core.Symmetries, Composition.Renumbered);
        UnderCoreSymmetries.AddRange(Enumerable.Range(first, All.Count - first).Select(id => All[id].ToArray()));
        AddOrbits(first, path.Symmetries, (shared, symmetry) => Array.ConvertAll(symmetry, vertex => shared[vertex]));
        return true;
    }

    private void AddOrbits(int first, List<int[]> symmetries, Func<int[], int[], int[]> apply)
    {
        for (int id = first; id < All.Count; id++)
        {
            int[] shared = All[id].ToArray();
            memory.Charge(BytesForEach + (2 * sizeof(int) * shared.Length));
            symmetries.ForEach(symmetry => All.Intern(apply(shared, symmetry)));
        }
    }
}
