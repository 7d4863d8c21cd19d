namespace GraphMining;

/// <summary>How far a long piece of work has come. <paramref name="Total"/> is 0 where it is unknown.</summary>
public readonly record struct RunProgress(string Activity, string Status, long Done = 0, long Total = 0);

/// <summary>
/// How a call runs, and where it reports all that is not its result. Handlers may be called on any thread.
/// </summary>
public sealed record RunContext
{
    public static RunContext Default { get; } = new();

    public CancellationToken Cancellation { get; init; }

    /// <summary>The most threads to work on; anything below 1 is 1. No result depends on it.</summary>
    public int Threads { get; init => field = Math.Max(1, value); } = Environment.ProcessorCount;

    /// <summary>Takes the errors that the work can go on after. With no handler they are thrown.</summary>
    public Action<GraphMiningException>? OnError { get; init; }

    public Action<string>? OnWarning { get; init; }

    public Action<string>? OnVerbose { get; init; }

    public Action<RunProgress>? OnProgress { get; init; }

    /// <summary>For reading again what has been reported on once.</summary>
    internal RunContext Quiet => this with { OnError = _ => { }, OnWarning = null, OnVerbose = null };

    internal void Error(GraphMiningException error) => (OnError ?? throw error)(error);

    internal void Warn(string message) => OnWarning?.Invoke(message);

    internal void Verbose(string message) => OnVerbose?.Invoke(message);

    internal void Progress(string activity, string status, long done = 0, long total = 0) =>
        OnProgress?.Invoke(new RunProgress(activity, status, done, total));
}
