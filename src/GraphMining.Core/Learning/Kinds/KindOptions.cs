namespace GraphMining.Learning;

/// <summary>How finely documents are sorted into kinds. With neither option, the data decides.</summary>
public sealed record KindOptions
{
    /// <summary>The number of kinds, from 1 to 1,000. There are fewer if the documents have fewer shapes.</summary>
    public int? Count { get; init; }

    /// <summary>
    /// From 0 to 1. Groups are joined while their documents have at least this much structure in common, on average.
    /// </summary>
    public double? Similarity { get; init; }

    internal void Check()
    {
        string? fault = this switch
        {
            { Count: not null, Similarity: not null } => "Give -Count or -Similarity, not both.",
            { Count: < 1 or > KindFinder.SampleSize } =>
                $"-Count must be from 1 to {Wording.Number(KindFinder.SampleSize)}.",
            { Similarity: not (null or (>= 0 and <= 1)) } => "-Similarity must be from 0 to 1.",
            _ => null,
        };
        if (fault is not null)
        {
            throw GraphMiningException.BadRequest("InvalidGrouping", fault);
        }
    }
}
