namespace GraphMining.Mining.PathJoin;

/// <summary>What a search cost, in the terms of the paper's tables. Lone vertices are left out.</summary>
internal sealed class PathJoinWork
{
    /// <summary>Graphs that were built and put in canonical form: the paper's isomorphism computations.</summary>
    public long Built { get; set; }

    /// <summary>The distinct ones among them.</summary>
    public long Candidates { get; set; }

    /// <summary>Candidates that outlived pruning, and had their support computed.</summary>
    public long Counted { get; set; }

    public long Frequent { get; set; }

    public override string ToString() =>
        $"Path join made {Wording.Count(Candidates, "candidate")}, counted {Wording.Number(Counted)} and found "
        + $"{Wording.Number(Frequent)} frequent.";
}
