using System.Management.Automation.Runspaces;
using GraphMining.Formats;
using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "GraphSummary")]
[OutputType(typeof(GraphSummary))]
public sealed class GetGraphSummaryCommand : ReaderCmdlet
{
    private readonly List<DataInput> _carried = [];

    [Parameter]
    [ValidateRange(0, GraphSummary.HighestLevel)]
    public int? Level { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>A summary stands for the graph that it carries, which may be wanted at another level.</summary>
    private protected override bool Take(object value)
    {
        if (value is not GraphSummary summary)
        {
            return false;
        }

        _carried.Add(DataInput.FromGraph(summary.Graph ?? throw GraphMiningException.BadRequest(
            "GraphMissing", "This summary stands alone, so no other can be made from it. Summarize the files again.")));
        return true;
    }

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
        List<DataInput> inputs = [.. ResolveInputs(), .. _carried];
        ReadOptions options = ReadOptions;
        WriteObject(Compute(context => GraphSummary.Read(inputs, options, Level, context)));
    }
}
