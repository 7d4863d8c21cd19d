using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>A frequent structure on the search's path.</summary>
internal sealed class GrowthNode(Candidates candidates, long support, IReadOnlyList<ExtensionCandidate[]> spareArcs)
{
    public Candidates Candidates => candidates;

    public long Support => support;

    /// <summary>
    /// How many of its edges are of types that lie on cycles of the data. Only they make matching hard.
    /// </summary>
    public int CycleEdges { get; } =
        candidates.Slots.Sum(slots => slots.Sum(slot => slot.IsOnCycle ? slot.Arcs.Length : 0)) / 2;

    /// <summary>Each vertex's <see cref="ExtensionFinder.SpareArcs"/>.</summary>
    public IReadOnlyList<ExtensionCandidate[]> SpareArcs => spareArcs;

    /// <summary>Its extensions in the order of the search. A bound becomes the support once that is counted.</summary>
    public List<ExtensionCandidate> Extensions { get; set; } = [];

    /// <summary>Where that order came from, if it is by sides.</summary>
    public ExtensionOrder? Order { get; set; }

    /// <summary>The place of the extension that the search last went into; -1 before the first.</summary>
    public int Position { get; set; } = -1;

    /// <summary>The extensions that are done with and not known to be rare.</summary>
    public List<ExtensionCandidate> Searched { get; } = [];

    /// <summary>The settled candidates of some extensions that may have its support; null if they do not.</summary>
    public Dictionary<Extension, Candidates?> SameSupport { get; } = [];

    /// <summary>The highest support of an extension that was counted.</summary>
    public long BestExtensionSupport { get; set; }

    /// <summary>The <see cref="ExcludedExtensions.Mark"/> from before its own bans.</summary>
    public int ExclusionMark { get; set; }

    /// <summary>Roughly what it holds, were nothing shared with its parent.</summary>
    public long Bytes { get; set; }
}
