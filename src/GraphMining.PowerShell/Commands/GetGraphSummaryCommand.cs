using System.Management.Automation.Runspaces;
using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "GraphSummary")]
[OutputType(typeof(GraphSummary))]
public sealed class GetGraphSummaryCommand : ReaderCmdlet
{
    [Parameter]
    [ValidateRange(0, SummaryCounts.HighestLevel)]
    public int? Level { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private protected override void End() => Input.WriteResult(
        Session, TimeLimit,
        readThere: (machines, context) => machines.Summarize(Level, context),
        readHere: (inputs, context) => GraphSummary.Read(inputs, Input.GraphOptions(context), Level, context),
        summary => summary.DocumentCount);
}
