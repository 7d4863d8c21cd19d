using System.Collections.Concurrent;

namespace GraphMining.Tests.Fixtures;

/// <summary>Provides a run context that records its errors, warnings and verbose messages.</summary>
internal sealed class RecordedRun
{
    public ConcurrentQueue<GraphMiningException> Errors { get; } = [];

    public ConcurrentQueue<string> Warnings { get; } = [];

    public ConcurrentQueue<string> Verbose { get; } = [];

    public RunContext Context =>
        new() { OnError = Errors.Enqueue, OnWarning = Warnings.Enqueue, OnVerbose = Verbose.Enqueue };
}
