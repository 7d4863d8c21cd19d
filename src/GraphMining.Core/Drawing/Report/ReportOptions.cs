using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Values;

namespace GraphMining.Drawing;

/// <summary>The options of a report. An option that is null gets a default that suits the data.</summary>
public sealed record ReportOptions
{
    /// <summary>The page's title. By default it names the folder or file that the data came from.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// The lowest threshold to cover, which is 2 by default. The report starts higher if the result or time limit
    /// requires it.
    /// </summary>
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

    /// <summary>The most structures in the page, or 0 for no limit.</summary>
    public long MaximumResult { get; init; } = 2000;

    /// <summary>The time allowed for finding the odd documents, the kinds and the structures together.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>How files are read. A report masks secrets whatever these options say.</summary>
    public ValueOptions Values { get; init; } = ValueOptions.Default;

    /// <summary>Whether the labels of the structures hold the keys of entries, if the report reads files.</summary>
    public bool Keyed { get; init; }

    /// <summary>Whether findings and kinds are shown with their values and keys.</summary>
    public bool ShowValue { get; init; }

    /// <summary>
    /// Returns the options for a search at the lowest threshold. It throws if a report cannot use these options.
    /// </summary>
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
