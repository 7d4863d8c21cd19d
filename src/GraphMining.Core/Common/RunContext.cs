namespace GraphMining;

/// <summary>A progress report from a long operation. <paramref name="Total"/> is 0 if it is unknown.</summary>
public readonly record struct RunProgress(string Activity, string Status, long Done = 0, long Total = 0);

/// <summary>
/// The settings that every long operation takes: its cancellation token, its number of threads, and the handlers for
/// errors, warnings and progress. Handlers may be called on any thread.
/// </summary>
public sealed record RunContext
{
    public static RunContext Default { get; } = new();

    public CancellationToken Cancellation { get; init; }

    /// <summary>The maximum number of threads. A value below 1 is taken as 1. No result depends on it.</summary>
    public int Threads { get; init => field = Math.Max(1, value); } = Environment.ProcessorCount;

    /// <summary>Receives the errors after which the work can continue. Without a handler they are thrown.</summary>
    public Action<GraphMiningException>? OnError { get; init; }

    public Action<string>? OnWarning { get; init; }

    public Action<string>? OnVerbose { get; init; }

    public Action<RunProgress>? OnProgress { get; init; }

    /// <summary>
    /// A copy that drops errors, warnings and verbose messages. It is for reading an input a second time, when its
    /// problems have already been reported.
    /// </summary>
    internal RunContext Quiet => this with { OnError = _ => { }, OnWarning = null, OnVerbose = null };

    internal void Error(GraphMiningException error) => (OnError ?? throw error)(error);

    internal void Warn(string message) => OnWarning?.Invoke(message);

    internal void Verbose(string message) => OnVerbose?.Invoke(message);

    internal void Progress(string activity, string status, long done = 0, long total = 0) =>
        OnProgress?.Invoke(new RunProgress(activity, status, done, total));
}
