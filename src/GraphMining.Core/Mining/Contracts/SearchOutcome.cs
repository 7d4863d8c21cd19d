namespace GraphMining.Mining;

/// <summary>Whether a search gave all that was asked for, or what cut it short.</summary>
public enum SearchOutcome
{
    Complete,

    /// <summary>There are more structures than <see cref="MiningOptions.MaximumResult"/>.</summary>
    ResultLimit,

    /// <summary><see cref="MiningOptions.TimeLimit"/> ran out.</summary>
    TimeLimit,
}
