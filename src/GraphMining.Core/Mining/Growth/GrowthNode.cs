using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>A frequent structure on the search's path.</summary>
internal sealed class GrowthNode(Candidates candidates, long support, IReadOnlyList<Prospect[]> spareArcs)
{
    public Candidates Candidates => candidates;

    public long Support => support;

    /// <summary>
    /// How many of its edges are of types that lie on cycles of the data. Only they make matching hard.
    /// </summary>
    public int Tangle { get; } =
        candidates.Slots.Sum(slots => slots.Sum(slot => slot.IsOnCycle ? slot.Arcs.Length : 0)) / 2;

    /// <summary>Each vertex's <see cref="ExtensionFinder.SpareArcs"/>.</summary>
    public IReadOnlyList<Prospect[]> SpareArcs => spareArcs;

    /// <summary>The extensions still to be searched, the next one last.</summary>
    public List<Prospect> Open { get; } = [];

    /// <summary>The extension that the search last went into.</summary>
    public Prospect? Current { get; set; }

    /// <summary>
    /// The extensions that are done with and not known to be rare, each with the best bound there is.
    /// </summary>
    public List<Prospect> Searched { get; } = [];

    /// <summary>The highest support of an extension that was counted.</summary>
    public long BestExtension { get; set; }

    /// <summary>The <see cref="Bans.Mark"/> from before its own bans.</summary>
    public int BanMark { get; set; }

    /// <summary>Roughly what it holds, were nothing shared with its parent.</summary>
    public long Bytes { get; set; }
}
