namespace GraphMining.PowerShell;

/// <summary>
/// The root of all cmdlets. It runs work so that Ctrl+C can stop it, and turns the core's exceptions into PowerShell
/// errors. A cmdlet derives from this class or from a class in <c>Bases</c>, and overrides <see cref="Begin"/>,
/// <see cref="Process"/> or <see cref="End"/>. Whatever else cmdlets share is an object that they hold.
/// </summary>
public abstract class GraphMiningCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    /// <summary>How many threads the core may use. A cmdlet with <c>-ThrottleLimit</c> overrides this.</summary>
    private protected virtual int Threads => Environment.ProcessorCount;

    /// <summary>The context for brief calls into the core, which run directly on the pipeline thread.</summary>
    internal RunContext InlineContext => field ??= new RunContext
    {
        Cancellation = _stop.Token,
        Threads = 1,
        OnError = error => WriteError(error),
        OnWarning = WriteWarning,
        OnVerbose = WriteVerbose,
    };

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing()
    {
        Guard(CheckSharedParameters);
        Guard(Begin);
    }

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

    /// <summary>A base class checks its parameters here, so that no cmdlet has to call <c>base.Begin</c>.</summary>
    private protected virtual void CheckSharedParameters()
    {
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

    /// <summary>Runs long work on another thread, while this thread writes its output, messages and progress.</summary>
    internal void Stream(Action<RunContext, Action<object>> work)
    {
        using var relay = new PipelineRelay(this, _stop.Token);
        relay.Run(work, Threads);
    }

    /// <summary>Runs long work as <see cref="Stream"/> does, and returns its one result.</summary>
    internal T Compute<T>(Func<RunContext, T> work)
    {
        T result = default!;
        Stream((context, _) => result = work(context));
        return result;
    }

    internal bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    // These two hide PowerShell's own methods, so that no message can send the data's escape sequences to the terminal.
    internal new void WriteWarning(string text) => base.WriteWarning(Wording.Escape(text));

    internal new void WriteVerbose(string text) => base.WriteVerbose(Wording.Escape(text));

    /// <summary>Writes a non-terminating error. Its target is the file at fault, unless another is given.</summary>
    internal void WriteError(GraphMiningException error, object? target = null) => WriteError(RecordOf(error, target));

    /// <summary>Does the work for one input. If that fails, it writes the error and lets the cmdlet go on.</summary>
    internal void Attempt(Action work, object? target = null)
    {
        try
        {
            work();
        }
        catch (GraphMiningException error)
        {
            WriteError(error, target);
        }
    }

    private static ErrorRecord RecordOf(GraphMiningException error, object? target = null)
    {
        var record = new ErrorRecord(error, error.ErrorId, CategoryOf(error.Kind), target ?? error.Path);

        // Windows PowerShell prints the target's name under the message.
        record.CategoryInfo.TargetName = Wording.Escape(record.CategoryInfo.TargetName);
        return record;
    }

    private static ErrorCategory CategoryOf(ErrorKind kind) => kind switch
    {
        ErrorKind.InvalidData => ErrorCategory.InvalidData,
        ErrorKind.InvalidArgument => ErrorCategory.InvalidArgument,
        ErrorKind.NotFound => ErrorCategory.ObjectNotFound,
        ErrorKind.ReadError => ErrorCategory.ReadError,
        ErrorKind.WriteError => ErrorCategory.WriteError,
        ErrorKind.LimitExceeded => ErrorCategory.LimitsExceeded,
        ErrorKind.NotInstalled => ErrorCategory.NotInstalled,
        _ => ErrorCategory.NotSpecified,
    };

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (GraphMiningException error)
        {
            ThrowTerminatingError(RecordOf(error));
        }
        catch (OutOfMemoryException error)
        {
            ThrowTerminatingError(RecordOf(new GraphMiningException(
                "MemoryLimit", ErrorKind.LimitExceeded,
                $"The work needs more than the {ProcessMemory.Megabytes(ProcessMemory.Total)} of memory that this "
                + "process has. Give it fewer files, or drop parts of them with -ExcludeLabel.", error)));
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
