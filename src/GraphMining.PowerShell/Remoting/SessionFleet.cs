using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>Lends a cmdlet's sessions to the core as a <see cref="Fleet"/>, for one call.</summary>
internal static class SessionFleet
{
    /// <summary>The property that says, on each result, which machines it covers.</summary>
    private const string Covered = "Machines";

    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan FarewellAfterStop = TimeSpan.FromSeconds(0.7);

    /// <summary>The work to give to <c>Stream</c>. A null result, from no machine at all, is not emitted.</summary>
    public static Action<RunContext, Action<object>> Work(
        PSSession[] sessions, RemotePaths paths, ReadOptions reading, TimeSpan? timeLimit,
        Action<Fleet, RunContext, Action<object?>> work) => (context, emit) =>
    {
        // A session given twice would count its files twice.
        List<SessionChannel> channels = [.. sessions.GroupBy(session => session.InstanceId)
            .Select(same => new SessionChannel(same.First(), paths, timeLimit))];
        var parts = channels.ConvertAll(channel => new RemotePart(channel.Name, reading, channel.Exchange));
        var fleet = new Fleet(parts, mayLoseParts: true);
        var names = new Lazy<string[]>(() => [.. fleet.Parts.Select(part => part.Name)]);
        try
        {
            work(fleet, context, result =>
            {
                if (result is not null)
                {
                    var wrapped = PSObject.AsPSObject(result);
                    wrapped.Properties.Add(new PSNoteProperty(Covered, names.Value));
                    emit(wrapped);
                }
            });
            context.Verbose(
                $"Moved {Wording.Count(parts.Sum(part => part.BytesMoved), "byte")} of messages and "
                + $"{Wording.Count(channels.Sum(channel => channel.ModuleBytes), "byte")} of the module.");
        }
        finally
        {
            // The sessions should be free when the cmdlet ends, but neither Ctrl+C nor a hung machine may wait long.
            Task.WaitAll(
                [.. channels.Select(channel => channel.Close())],
                context.Cancellation.IsCancellationRequested ? FarewellAfterStop : Farewell);
        }
    };

    /// <summary>For the cmdlets whose <c>-TimeLimit</c> is only that of a machine.</summary>
    public static void RefuseTimeLimit(TimeSpan? timeLimit)
    {
        if (timeLimit is not null)
        {
            throw GraphMiningException.BadRequest(
                "TimeLimitWithoutSession", "-TimeLimit is how long to wait for a machine, so it needs -Session.");
        }
    }
}
