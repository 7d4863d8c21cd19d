namespace GraphMining.Mining;

/// <summary>The miners that the <see cref="Planner"/> chooses among.</summary>
internal enum Miner
{
    /// <summary>The data is empty, so there is nothing to run.</summary>
    None,
    Overview,
    LSeus,
    Forest,
    SeusEstimates,
    Seus,
    Gaston,
    Growth,
    BestFirst,
    PathJoin,
}

/// <summary>Where the documents behind the planner's graph or summary are.</summary>
internal enum DataLocation
{
    /// <summary>The graph or summary is all that there is.</summary>
    InMemory,

    /// <summary>On other machines, which can be asked to count but never send their documents.</summary>
    Machines,

    /// <summary>In local files that can be read again, a part at a time.</summary>
    SplittableFiles,

    /// <summary>In local files that can be read again, but only as a whole.</summary>
    WholeFiles,
}

/// <summary>How the miner gets at the data.</summary>
internal enum Route
{
    /// <summary>It runs on the graph or summary that the planner was given.</summary>
    Direct,

    /// <summary>Shards count the supports. The plan's miner then only decides the order of the results.</summary>
    Shards,

    /// <summary>The files are read into one graph, and the search is planned again for that graph.</summary>
    LoadGraph,
}

/// <summary>The planner's decision about one search.</summary>
/// <param name="Miner">The miner to run.</param>
/// <param name="Reason">What <c>-Verbose</c> says about the choice, without a full stop.</param>
internal sealed record MiningPlan(Miner Miner, string Reason)
{
    public Route Route { get; init; }

    /// <summary>Whether an exact miner stands in for the estimator, so that its results are called estimates.</summary>
    public bool MarksAsEstimates { get; init; }

    /// <summary>Whether the results are held back and sorted if the search turns out to be short.</summary>
    public bool SortsIfShort { get; init; }

    /// <summary>Whether the miner runs in rounds, under a <see cref="FallingThreshold"/>.</summary>
    public bool LowersThreshold { get; init; }
}
