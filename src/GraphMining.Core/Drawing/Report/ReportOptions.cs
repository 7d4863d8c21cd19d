using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Drawing;

/// <summary>What a report covers. A null takes the default that suits the data.</summary>
public sealed record ReportOptions
{
    /// <summary>By default it names the folder or file that the data came from.</summary>
    public string? Title { get; init; }

    /// <summary>The lowest threshold wanted; by default 2. The limits may keep the report above it.</summary>
    public SupportThreshold? MinimumSupport { get; init; }

    /// <summary>By default <c>Document</c> for several documents and <c>MinimumImage</c> for one.</summary>
    public SupportMeasure? SupportMeasure { get; init; }

    /// <inheritdoc cref="MiningOptions.Keep"/>
    public KeepRule? Keep { get; init; }

    /// <inheritdoc cref="MiningOptions.MaximumRepeat"/>
    public int? MaximumRepeat { get; init; }

    public int? MaximumEdges { get; init; }

    /// <inheritdoc cref="MiningOptions.Estimate"/>
    public bool Estimate { get; init; }

    /// <summary>The most structures in the page; 0 is no cap.</summary>
    public long MaximumResult { get; init; } = 2000;

    /// <summary>For all the searches together.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The search for the lowest threshold wanted. Refuses options that no report can serve.</summary>
    internal MiningOptions ToSearch()
    {
        if (Keep == KeepRule.Maximal || SupportMeasure == Structures.SupportMeasure.Instance)
        {
            throw GraphMiningException.BadRequest(
                "InvalidOptions",
                $"A report cannot use {(Keep == KeepRule.Maximal ? "-Keep Maximal" : "-SupportMeasure Instance")}: its "
                + "slider needs the answer at each threshold to be a part of the answer at a lower one.");
        }

        var search = new MiningOptions
        {
            MinimumSupport = MinimumSupport ?? SupportThreshold.FromCount(2),
            SupportMeasure = SupportMeasure,
            Keep = Keep,
            MaximumRepeat = MaximumRepeat,
            MaximumEdges = MaximumEdges,
            Estimate = Estimate,
            MaximumResult = MaximumResult,
            TimeLimit = TimeLimit,
        };
        RequestRules.Check(search);
        return search;
    }

    /// <summary>The parameters of <c>Find-FrequentStructure</c> that find the same structures.</summary>
    internal string AsParameters(SupportMeasure measure) =>
        $"-SupportMeasure {measure}"
        + (Keep is null ? "" : $" -Keep {Keep}")
        + (MaximumRepeat is null ? "" : $" -MaximumRepeat {MaximumRepeat}")
        + (MaximumEdges is null ? "" : $" -MaximumEdges {MaximumEdges}")
        + (Estimate ? " -Estimate" : "");
}
