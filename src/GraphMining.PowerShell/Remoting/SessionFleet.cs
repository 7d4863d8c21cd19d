using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Mining;

namespace GraphMining.PowerShell;

/// <summary>Lends a cmdlet's sessions to the core as a <see cref="Fleet"/>, for one call.</summary>
internal sealed class SessionFleet(PSSession[] sessions, RemotePaths paths, ReadOptions reading, TimeSpan? timeLimit)
{
    /// <summary>The property that says, on each result, which machines it covers.</summary>
    private const string Covered = "Machines";

    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan FarewellAfterStop = TimeSpan.FromSeconds(0.7);

    public long DataBudget { get; init; } = MiningRequest.DefaultMemory;

    /// <summary>For the cmdlets whose <c>-TimeLimit</c> is only that of a machine.</summary>
    public static void RefuseTimeLimit(TimeSpan? timeLimit)
    {
        if (timeLimit is not null)
        {
            throw GraphMiningException.BadRequest(
                "TimeLimitWithoutSession", "-TimeLimit is how long to wait for a machine, so it needs -Session.");
        }
    }

    /// <summary>The work to give to <c>Stream</c>.</summary>
    public Action<RunContext, Action<object>> Work(Action<Fleet, RunContext, Action<object>> work) =>
        (context, emit) => Lend(context, fleet =>
        {
            string[]? names = null;
            work(fleet, context, result => emit(Mark(result, names ??= NamesOf(fleet))));
        });

    /// <summary>The work to give to <c>WriteRead</c>. Its result is null if no machine answered.</summary>
    public Func<RunContext, T?> Read<T>(Func<Fleet, RunContext, T?> read)
        where T : class => context =>
    {
        T? result = null;
        Lend(context, fleet => result = read(fleet, context) is { } whole ? Mark(whole, NamesOf(fleet)) : null);
        return result;
    };

    private static string[] NamesOf(Fleet fleet) => [.. fleet.Shards.Select(part => part.Name)];

    // PowerShell keeps an added property with the object itself, whichever wrapper it was added through.
    private static T Mark<T>(T result, string[] machines)
    {
        PSObject.AsPSObject(result).Properties.Add(new PSNoteProperty(Covered, machines));
        return result;
    }

    private void Lend(RunContext context, Action<Fleet> work)
    {
        // A session given twice would count its files twice.
        List<SessionChannel> channels = [.. sessions.GroupBy(session => session.InstanceId)
            .Select(same => new SessionChannel(same.First(), paths, timeLimit))];
        List<RemoteShard> parts = channels.ConvertAll(
            channel => new RemoteShard(channel.Name, reading, channel.Exchange) { DataBudget = DataBudget });
        try
        {
            work(new Fleet(parts, mayLoseShards: true));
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
    }
}
