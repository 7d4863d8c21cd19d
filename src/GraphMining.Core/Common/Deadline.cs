namespace GraphMining;

/// <summary>A time limit on work that can also be cancelled, which tells the two apart.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenSource _stop;

    public Deadline(TimeSpan? limit, CancellationToken cancellation)
    {
        (_cancellation, _stop) = (cancellation, CancellationTokenSource.CreateLinkedTokenSource(cancellation));

        // A timer on .NET Framework takes no longer delay.
        if (limit?.TotalMilliseconds < int.MaxValue)
        {
            _stop.CancelAfter(limit.Value);
        }
    }

    public CancellationToken Token => _stop.Token;

    /// <summary>Whether the limit has cut any work short.</summary>
    public bool HasPassed { get; private set; }

    /// <summary>Ends the work now, as the limit would.</summary>
    public void Expire() => _stop.Cancel();

    public void Dispose() => _stop.Dispose();

    /// <summary>Runs work that watches <see cref="Token"/>. False if the limit cut it short.</summary>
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
