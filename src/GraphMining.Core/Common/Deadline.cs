namespace GraphMining;

/// <summary>
/// Puts a time limit on work that the user can also cancel. Both cancel <see cref="Token"/>, but <see cref="Run"/>
/// catches only the time limit, so that the caller can return partial results.
/// </summary>
internal sealed class Deadline : IDisposable
{
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenSource _stop;

    public Deadline(TimeSpan? limit, CancellationToken cancellation)
    {
        (_cancellation, _stop) = (cancellation, CancellationTokenSource.CreateLinkedTokenSource(cancellation));

        // A timer on .NET Framework accepts at most int.MaxValue milliseconds (25 days), so a longer limit is ignored.
        if (limit?.TotalMilliseconds < int.MaxValue)
        {
            _stop.CancelAfter(limit.Value);
        }
    }

    public CancellationToken Token => _stop.Token;

    /// <summary>Whether the limit has cut any work short.</summary>
    public bool HasPassed { get; private set; }

    /// <summary>Stops the work now, as if the time limit had passed.</summary>
    public void Expire() => _stop.Cancel();

    public void Dispose() => _stop.Dispose();

    /// <summary>
    /// Runs work that checks <see cref="Token"/>. Returns false if the limit has stopped this work or any that ran
    /// before it.
    /// </summary>
    public bool Run(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException)
            when (_stop.IsCancellationRequested && !_cancellation.IsCancellationRequested)
        {
            HasPassed = true;
        }

        return !HasPassed;
    }
}
