namespace GraphMining.PowerShell;

/// <summary>What every cmdlet shares: work that Ctrl+C can stop, and one way to report an error.</summary>
public abstract class GraphMiningCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    /// <summary>The threads that the core may use; a cmdlet with <c>-ThrottleLimit</c> overrides it.</summary>
    private protected virtual int Threads => Environment.ProcessorCount;

    /// <summary>For brief calls into the core on the pipeline's own thread, such as one for each object.</summary>
    private protected RunContext InlineContext => field ??= new RunContext
    {
        Cancellation = _stop.Token,
        Threads = 1,
        OnError = WriteError,
        OnWarning = WriteWarning,
        OnVerbose = WriteVerbose,
    };

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Guard(Begin);

    protected sealed override void ProcessRecord() => Guard(Process);

    protected sealed override void EndProcessing() => Guard(End);

    protected sealed override void StopProcessing()
    {
        try
        {
            _stop.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The stop came from another thread just as the cmdlet ended by itself.
        }
    }

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    /// <summary>Runs long work, while this thread writes its output, messages and progress.</summary>
    private protected void Stream(Action<RunContext, Action<object>> work)
    {
        using var relay = new PipelineRelay(this, _stop.Token);
        relay.Run(work, Threads);
    }

    /// <summary>Runs long work that has one result.</summary>
    private protected T Compute<T>(Func<RunContext, T> work)
    {
        T result = default!;
        Stream((context, _) => result = work(context));
        return result;
    }

    /// <summary>Writes an error that the cmdlet goes on after.</summary>
    internal void WriteError(GraphMiningException error) => WriteError(ErrorRecords.Of(error));

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (GraphMiningException error)
        {
            ThrowTerminatingError(ErrorRecords.Of(error));
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
