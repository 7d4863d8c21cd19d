namespace GraphMining.Mining.PathJoin;

/// <summary>
/// The compositions of one level, indexed by core and path. Compositions that differ only by a symmetry count as one.
/// </summary>
internal sealed class Level(int pathNumber, MemoryAccount memory)
{
    private const int BytesForPlacements = 800;

    private readonly Dictionary<(FrequentGraph Core, FrequentGraph Path), Placements> _placements = [];
    private readonly SortedDictionary<int, List<Placements>> _byCore = [];

    public int PathNumber => pathNumber;

    public bool IsEmpty => _placements.Count == 0;

    public MemoryAccount Memory => memory;

    /// <summary>For each core, the placements of every path on it.</summary>
    public IEnumerable<List<Placements>> ByCore => _byCore.Values;

    public IEnumerable<Composition> Distinct =>
        ByCore.SelectMany(ofCore => ofCore).SelectMany(placements => placements.Distinct);

    public Placements? Find(FrequentGraph core, FrequentGraph path) =>
        _placements.TryGetValue((core, path), out Placements? found) ? found : null;

    /// <summary>Adds a composition. Returns false if it, or a symmetric one, was already present.</summary>
    public bool Add(Composition composition)
    {
        (FrequentGraph core, FrequentGraph path, _) = composition;
        if (Find(core, path) is not { } placements)
        {
            memory.Charge(BytesForPlacements);
            _placements[(core, path)] = placements = new Placements(core, path, memory);
            (_byCore.TryGetValue(core.Rank, out var ofCore) ? ofCore : _byCore[core.Rank] = []).Add(placements);
        }

        return placements.Add(composition);
    }
}
