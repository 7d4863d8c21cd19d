using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "GraphSummary")]
[OutputType(typeof(GraphSummary))]
public sealed class GetGraphSummaryCommand : ReaderCmdlet
{
    [Parameter]
    [ValidateRange(0, GraphSummary.HighestLevel)]
    public int? Level { get; set; }

    private protected override void End()
    {
        var (inputs, options) = (ResolveInputs(), ReadOptions);
        WriteObject(Compute(context => GraphSummary.Read(inputs, options, Level, context)));
    }
}
