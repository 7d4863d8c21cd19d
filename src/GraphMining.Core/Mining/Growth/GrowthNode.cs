using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>
/// A frequent structure on the current search path, with the state of the search through its extensions.
/// </summary>
internal sealed class GrowthNode(Candidates candidates, long support, IReadOnlyList<ExtensionCandidate[]> spareArcs)
{
    public Candidates Candidates => candidates;

    public long Support => support;

    /// <summary>
    /// The number of edges whose types lie on cycles in the data. Only such edges make matching hard.
    /// </summary>
    public int CycleEdges { get; } =
        candidates.ArcGroups.Sum(slots => slots.Sum(slot => slot.IsOnCycle ? slot.Arcs.Length : 0)) / 2;

    /// <summary>Each vertex's <see cref="ExtensionFinder.SpareArcs"/>.</summary>
    public IReadOnlyList<ExtensionCandidate[]> SpareArcs => spareArcs;

    /// <summary>The extensions in search order. Once one is counted, its bound is replaced by its support.</summary>
    public List<ExtensionCandidate> Extensions { get; set; } = [];

    /// <summary>The regions behind that order, or null if the search does not prune.</summary>
    public ExtensionOrder? Order { get; set; }

    /// <summary>The index of the extension that the search last entered, or -1 before the first.</summary>
    public int Position { get; set; } = -1;

    /// <summary>The extensions that the search has finished with, except those known to be rare.</summary>
    public List<ExtensionCandidate> Searched { get; } = [];

    /// <summary>
    /// A cache of the candidates of extensions that keep this node's support. Null marks an extension that does not.
    /// </summary>
    public Dictionary<Extension, Candidates?> SameSupport { get; } = [];

    /// <summary>The highest support of an extension that was counted.</summary>
    public long BestExtensionSupport { get; set; }

    /// <summary>The <see cref="ExcludedExtensions.Mark"/> to restore when the search leaves this node.</summary>
    public int ExclusionMark { get; set; }

    /// <summary>An estimate of the memory of this node and its ancestors, as if they shared nothing.</summary>
    public long Bytes { get; set; }
}
