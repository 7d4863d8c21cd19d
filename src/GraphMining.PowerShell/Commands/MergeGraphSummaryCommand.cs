using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Merge, "GraphSummary")]
[OutputType(typeof(GraphSummary))]
public sealed class MergeGraphSummaryCommand : GraphMiningCmdlet
{
    // Files are loaded only as they are merged, so that thousands need not be held at once.
    private readonly List<Func<RunContext, GraphSummary>> _parts = [];

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject", "Path")]
    [SupportsWildcards]
    public object[] Summary { get; set; } = [];

    private protected override void Process() => _parts.AddRange(Summary.SelectMany(Resolve));

    private protected override void End() =>
        WriteObject(Compute(context => GraphSummary.Merge(_parts.Select(part => part(context)), context)));

    private static Func<RunContext, GraphSummary> Loader(string path) => context => GraphSummary.Load(path, context);

    private IEnumerable<Func<RunContext, GraphSummary>> Resolve(object value) =>
        (value is PSObject wrapped ? wrapped.BaseObject : value) switch
        {
            GraphSummary summary => [_ => summary],
            FileSystemInfo file => [Loader(file.FullName)],
            string path => SessionPaths.Existing(this, path).Select(Loader),
            var other => throw GraphMiningException.BadRequest(
                "NotASummary",
                $"A value of type {other.GetType().Name} is no summary. Give what Get-GraphSummary emits, or the path "
                + "of a file that Export-GraphSummary wrote."),
        };
}
