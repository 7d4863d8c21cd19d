namespace GraphMining.Mining.PathJoin;

/// <summary>
/// Compositions of frequent structures, filed by core and path, and each once whatever its symmetries.
/// </summary>
internal sealed class Level(int pathNumber, MemoryAccount memory)
{
    private const int BytesForPlacements = 800;

    private readonly Dictionary<(FrequentGraph Core, FrequentGraph Path), Placements> _placements = [];
    private readonly SortedDictionary<int, List<Placements>> _byCore = [];

    public int PathNumber => pathNumber;

    public bool IsEmpty => _placements.Count == 0;

    public MemoryAccount Memory => memory;

    /// <summary>For each core, all that lies on it.</summary>
    public IEnumerable<List<Placements>> ByCore => _byCore.Values;

    public IEnumerable<Composition> Distinct =>
        ByCore.SelectMany(ofCore => ofCore).SelectMany(placements => placements.Distinct);

    public Placements? Find(FrequentGraph core, FrequentGraph path) =>
        _placements.TryGetValue((core, path), out Placements? found) ? found : null;

    /// <summary>False if it was here already.</summary>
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
