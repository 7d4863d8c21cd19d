using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>Where a machine's files are, as typed. The paths are sent as arguments, never as script text.</summary>
internal sealed record RemotePaths(string[] Path, string[] LiteralPath, bool Recurse);

/// <summary>Presents a cmdlet's sessions to the core as a <see cref="Fleet"/>, for the length of one call.</summary>
internal sealed class SessionFleet(
    PSSession[] sessions, RemotePaths paths, ReadOptions reading, TimeSpan? timeLimit, long dataBudget)
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan CloseTimeoutAfterStop = TimeSpan.FromSeconds(0.7);

    /// <summary>A round that comes before the work.</summary>
    public Action<Fleet, RunContext>? Prepare { get; init; }

    /// <summary>Throws if there is a time limit but no session, in a cmdlet that limits only remote waits.</summary>
    public static void CheckTimeLimit(PSSession[]? sessions, TimeSpan? timeLimit)
    {
        if (sessions is null && timeLimit is not null)
        {
            throw GraphMiningException.BadRequest(
                "TimeLimitWithoutSession", "-TimeLimit is how long to wait for a machine, so it needs -Session.");
        }
    }

    /// <summary>Returns the work for <c>Stream</c>. Each result is marked with the machines that it covers.</summary>
    public Action<RunContext, Action<object>> Work(Action<Fleet, RunContext, Action<object>> work) =>
        (context, emit) => UseFleet(context, fleet =>
        {
            string[]? names = null;
            work(fleet, context, result => emit(MarkMachines(result, names ??= NamesOf(fleet))));
        });

    /// <summary>Does work that has one result, and marks it. The result is null if no machine answered.</summary>
    public T? Read<T>(Func<Fleet, RunContext, T?> read, RunContext context)
        where T : class
    {
        T? result = null;
        UseFleet(context, fleet =>
            result = read(fleet, context) is { } whole ? MarkMachines(whole, NamesOf(fleet)) : null);
        return result;
    }

    /// <summary>Does work whose results name their own machines, so that they need no mark.</summary>
    public void UseFleet(RunContext context, Action<Fleet> work)
    {
        // A session given twice would count its files twice.
        List<SessionChannel> channels = [.. sessions.GroupBy(session => session.InstanceId)
            .Select(same => new SessionChannel(same.First(), paths, timeLimit))];
        var byComputer = channels.ToLookup(channel => channel.ComputerName, StringComparer.OrdinalIgnoreCase);
        var shards = channels.ConvertAll(channel => new RemoteShard(channel.Name, reading, channel.Exchange)
        {
            DataBudget = dataBudget,
            Machine = byComputer[channel.ComputerName].Count() == 1 ? channel.ComputerName : channel.Name,
        });
        try
        {
            var fleet = new Fleet(shards, mayLoseShards: true);
            Prepare?.Invoke(fleet, context);
            work(fleet);
            context.Verbose(
                $"Moved {Wording.Count(shards.Sum(shard => shard.BytesMoved), "byte")} of messages and "
                + $"{Wording.Count(channels.Sum(channel => channel.ModuleBytes), "byte")} of the module.");
        }
        finally
        {
            // The sessions should be free when the cmdlet ends, but neither Ctrl+C nor a hung machine may wait long.
            Task.WaitAll(
                [.. channels.Select(channel => channel.Close())],
                context.Cancellation.IsCancellationRequested ? CloseTimeoutAfterStop : CloseTimeout);
        }
    }

    private static string[] NamesOf(Fleet fleet) => [.. fleet.Shards.Select(shard => shard.Name)];

    // PowerShell keeps an added property with the object itself, whichever wrapper it was added through.
    private static T MarkMachines<T>(T result, string[] machines)
    {
        PSObject.AsPSObject(result).Properties.Add(new PSNoteProperty("Machines", machines));
        return result;
    }
}
