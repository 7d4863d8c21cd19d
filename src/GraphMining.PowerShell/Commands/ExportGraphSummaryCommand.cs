using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "GraphSummary", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGraphSummaryCommand : ExportCmdlet
{
    private List<GraphSummary> _summaries = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public PSObject Summary { get; set; } = null!;

    private protected override void Begin() => _summaries = Collector.SetAside<GraphSummary>();

    private protected override void Process() => Collector.AddPipedOrArgument(Summary);

    private protected override void End()
    {
        GraphSummary summary = (_summaries, Collector.Finish()) switch
        {
            ([var only], []) => only,
            ([], [_, ..] inputs) => Compute(context => GraphSummary.Read(inputs, context: context)),
            ([], []) => throw GraphMiningException.BadRequest(
                "InputMissing", "No summary came in, so no file is written."),
            _ => throw GraphMiningException.BadRequest(
                "SeveralSummaries", "A file holds one summary. Pipe several through Merge-GraphSummary first."),
        };

        RefuseEmpty(summary.DocumentCount, "The summary has no documents, so the file is left as it was.");
        WriteFile(summary.Save);
    }
}
