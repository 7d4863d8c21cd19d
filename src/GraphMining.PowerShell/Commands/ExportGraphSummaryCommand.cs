using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "GraphSummary", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGraphSummaryCommand : ExportCmdlet
{
    private GraphSummary? _summary;

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public GraphSummary Summary { get; set; } = null!;

    private protected override void Process() => _summary = _summary is null
        ? Summary
        : throw GraphMiningException.BadRequest(
            "SeveralSummaries", "A file holds one summary. Pipe several through Merge-GraphSummary first.");

    private protected override void End()
    {
        GraphSummary summary = _summary
            ?? throw GraphMiningException.BadRequest("InputMissing", "No summary came in, so no file is written.");
        WriteFile(summary.Save);
    }
}
