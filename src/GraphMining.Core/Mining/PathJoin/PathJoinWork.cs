namespace GraphMining.Mining.PathJoin;

/// <summary>The work that a search did, as the paper's tables count it. Lone vertices are not included.</summary>
internal sealed class PathJoinWork
{
    /// <summary>The number of candidates built, including duplicates.</summary>
    public long Built { get; set; }

    /// <summary>
    /// How many survived pruning and were put in canonical form. The paper calls these isomorphism tests.
    /// </summary>
    public long Forms { get; set; }

    /// <summary>How many of those were new and distinct, and so had their support counted.</summary>
    public long Counted { get; set; }

    public long Frequent { get; set; }

    public override string ToString() =>
        $"Path join made {Wording.Count(Built, "candidate")}, counted {Wording.Number(Counted)} and found "
        + $"{Wording.Number(Frequent)} frequent.";
}
