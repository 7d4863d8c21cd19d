using System.Collections.Concurrent;

namespace GraphMining.Tests.Fixtures;

/// <summary>A run context that keeps all that it is told.</summary>
internal sealed class RecordedRun
{
    public ConcurrentQueue<GraphMiningException> Errors { get; } = [];

    public ConcurrentQueue<string> Warnings { get; } = [];

    public ConcurrentQueue<string> Verbose { get; } = [];

    public RunContext Context =>
        new() { OnError = Errors.Enqueue, OnWarning = Warnings.Enqueue, OnVerbose = Verbose.Enqueue };
}
