namespace GraphMining.Mining;

/// <summary>The miner to run. All give the same set; one that cannot serve a request says so.</summary>
public enum MiningAlgorithm
{
    /// <summary>The fastest exact miner for the request.</summary>
    Auto,
    Seus,
    Gaston,
    PathJoin,
}
