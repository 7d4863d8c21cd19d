using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using Shell = System.Management.Automation.PowerShell;

namespace GraphMining.PowerShell;

/// <summary>
/// One pipeline in one session, which lives as long as the call: questions are its input and answers its output. When
/// it ends, so does all that the machine held.
/// </summary>
internal sealed class SessionChannel(PSSession session, RemotePaths paths, TimeSpan? timeLimit) : IDisposable
{
    private const string Ready = "ready";
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(1);

    private readonly Shell _shell = Shell.Create();
    private readonly PSDataCollection<object> _input = [];
    private readonly PSDataCollection<PSObject> _output = [];
    private TaskCompletionSource<object?> _next = NewWait();
    private string? _ending;
    private IAsyncResult? _run;

    public string Name { get; } = $"{session.ComputerName} ({session.Name})";

    /// <summary>The bytes of the module that had to be sent.</summary>
    public long ModuleBytes { get; private set; }

    public async Task<byte[]> Exchange(byte[] question, CancellationToken cancellation)
    {
        using var deadline = new Deadline(timeLimit, cancellation);
        try
        {
            if (_run is null)
            {
                await Connect(deadline.Token).ConfigureAwait(false);
            }

            return await Send(() => _input.Add(question), deadline.Token).ConfigureAwait(false) as byte[]
                ?? throw Envelope.Refusal(Name, "sent something that is no answer.");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw GraphMiningException.At("MachineTimedOut", ErrorKind.LimitExceeded, Name, $"gave no answer within {timeLimit}.");
        }
    }

    /// <summary>Starts to end the pipeline, so that many can end at once.</summary>
    public void Close()
    {
        // Nothing is written to a session that broke: PowerShell's SSH transport can end the process over that.
        if (_run is null || Volatile.Read(ref _ending) is not null)
        {
            return;
        }

        if (_next.Task.Status == TaskStatus.RanToCompletion)
        {
            _input.Complete();
        }
        else
        {
            _shell.BeginStop(null, null);
        }
    }

    /// <summary>Waits a moment for the session to be free again. A machine that hangs is not waited for.</summary>
    public void WaitUntilFree(System.Diagnostics.Stopwatch sinceClose) =>
        _run?.AsyncWaitHandle.WaitOne(sinceClose.Elapsed < Farewell ? Farewell - sinceClose.Elapsed : TimeSpan.Zero);

    public void Dispose()
    {
        // Disposing a pipeline that still runs would block until its machine answers.
        if (_run is not { IsCompleted: false })
        {
            _shell.Dispose();
            _input.Dispose();
            _output.Dispose();
        }
    }

    private static TaskCompletionSource<object?> NewWait() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private async Task Connect(CancellationToken cancellation)
    {
        if (session.Availability != RunspaceAvailability.Available)
        {
            throw Failure(session.Runspace.RunspaceStateInfo.State == RunspaceState.Opened
                ? "the session is busy"
                : $"the session is {session.Runspace.RunspaceStateInfo.State}");
        }

        object? greeting = await Send(Start, cancellation).ConfigureAwait(false);
        if (greeting is string framework && ShippedCode.HasBuild(framework))
        {
            byte[] archive = ShippedCode.Archive(framework);
            ModuleBytes = archive.Length;
            greeting = await Send(() => _input.Add(archive), cancellation).ConfigureAwait(false);
        }

        if (greeting is not Ready)
        {
            throw Failure("it could not load this build of the module");
        }
    }

    private void Start()
    {
        _shell.Runspace = session.Runspace;
        _shell.AddScript(ShippedCode.Script, useLocalScope: true)
            .AddArgument(paths.Path).AddArgument(paths.LiteralPath).AddArgument(paths.Recurse).AddArgument(ShippedCode.Hashes);
        _output.DataAdded += (_, _) =>
        {
            foreach (PSObject? item in _output.ReadAll())
            {
                _next.TrySetResult(item?.BaseObject);
            }
        };
        _shell.InvocationStateChanged += (_, change) =>
        {
            if (change.InvocationStateInfo.State is not (PSInvocationState.NotStarted or PSInvocationState.Running))
            {
                string ending = change.InvocationStateInfo.Reason?.Message ?? "the session ended early";
                Volatile.Write(ref _ending, ending);
                _next.TrySetException(Failure(ending));
            }
        };
        _run = _shell.BeginInvoke(_input, _output);
    }

    private async Task<object?> Send(Action send, CancellationToken cancellation)
    {
        TaskCompletionSource<object?> next = NewWait();
        Interlocked.Exchange(ref _next, next);
        if (Volatile.Read(ref _ending) is { } failure)
        {
            throw Failure(failure);
        }

        using (cancellation.Register(() => next.TrySetCanceled(cancellation)))
        {
            // Sending blocks when the other end has stopped reading, and that must not hold up the other machines.
            _ = Task.Run(send, CancellationToken.None).ContinueWith(
                sending => next.TrySetException(Failure(sending.Exception!.GetBaseException().Message)),
                CancellationToken.None, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
            return await next.Task.ConfigureAwait(false);
        }
    }

    private GraphMiningException Failure(string cause) =>
        GraphMiningException.At("MachineFailed", ErrorKind.ReadError, Name, $"failed: {Wording.Printable(cause).TrimEnd('.', ' ')}.");
}
