using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Merge, "GraphSummary")]
[OutputType(typeof(GraphSummary))]
public sealed class MergeGraphSummaryCommand : GraphMiningCmdlet
{
    // Files are loaded only as they are merged, so that thousands need not be held at once.
    private readonly List<Func<RunContext, GraphSummary>> _loaders = [];

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject", "Path")]
    [SupportsWildcards]
    public object[] Summary { get; set; } = [];

    private protected override void Process() =>
        _loaders.AddRange(Summary.SelectMany(value => StoredArgument.SummaryLoaders(this, value)));

    private protected override void End() =>
        WriteObject(Compute(context => GraphSummary.Merge(_loaders.Select(load => load(context)), context)));
}
