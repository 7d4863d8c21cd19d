using System.Management.Automation.Runspaces;
using GraphMining.Formats;
using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "GraphSummary")]
[OutputType(typeof(GraphSummary))]
public sealed class GetGraphSummaryCommand : ReaderCmdlet
{
    [Parameter]
    [ValidateRange(0, GraphSummary.HighestLevel)]
    public int? Level { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private protected override void End()
    {
        if (Session is not null)
        {
            Stream(SessionFleet.Work(
                Session, ResolveRemotePaths(), ReadOptions, TimeLimit,
                (machines, context, emit) => emit(machines.Summarize(Level, context))));
            return;
        }

        SessionFleet.RefuseTimeLimit(TimeLimit);
        IReadOnlyList<DataInput> inputs = ResolveInputs();
        ReadOptions options = ReadOptions;
        WriteRead(context => GraphSummary.Read(inputs, options, Level, context), summary => summary.DocumentCount);
    }
}
