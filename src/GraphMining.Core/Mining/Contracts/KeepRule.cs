namespace GraphMining.Mining;

/// <summary>Which frequent structures are kept. "Larger" means larger and within the search's limits.</summary>
public enum KeepRule
{
    All,

    /// <summary>No larger structure has the same support.</summary>
    Closed,

    /// <summary>No larger structure is frequent.</summary>
    Maximal,
}
