using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.PowerShell;

/// <summary>
/// Runs a cmdlet's work on its documents, here or through sessions. The time limit is for each answer of a machine, or
/// for all the work if there are no sessions.
/// </summary>
internal sealed class PassInput(
    GraphMiningCmdlet cmdlet, CmdletInput input, ValueOptions options, PSSession[]? sessions, TimeSpan? timeLimit)
{
    /// <summary>Emits what the work returns. The work is run again if a machine is lost.</summary>
    public void WriteResults(Func<DocumentSource, IEnumerable<object>> work)
    {
        if (sessions is null)
        {
            StreamHere((inputs, context, emit) => Results(new LocalDocuments(inputs, options, context)).ForEach(emit));
            return;
        }

        SessionFleet machines = input.FleetOf(sessions, timeLimit);
        cmdlet.Stream((context, emit) =>
            machines.UseFleet(context, fleet => FleetDocuments.Use(fleet, options, context, Results)?.ForEach(emit)));

        List<object> Results(DocumentSource documents) => [.. work(documents)];
    }

    /// <summary>Runs work on the local inputs, within the time limit.</summary>
    public void StreamHere(Action<IReadOnlyList<DataInput>, RunContext, Action<object>> work)
    {
        IReadOnlyList<DataInput> inputs = input.Resolve();
        cmdlet.Stream((context, emit) =>
        {
            using var deadline = new Deadline(timeLimit, context.Cancellation);
            if (!deadline.Run(() => work(inputs, context with { Cancellation = deadline.Token }, emit)))
            {
                context.Error(new GraphMiningException(
                    "TimeLimitReached", ErrorKind.LimitExceeded,
                    $"The command stopped at its time limit of {timeLimit}, so its result is missing or cut short. "
                    + "Raise -TimeLimit, or give it fewer documents."));
            }
        });
    }
}
