using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using Shell = System.Management.Automation.PowerShell;

namespace GraphMining.PowerShell;

/// <summary>
/// Sends one call's questions to a session, each in a pipeline of its own. One pipeline with streamed input would be
/// neater, but when an SSH session breaks under one, PowerShell writes to the dead pipe and ends the caller's process.
/// </summary>
internal sealed class SessionChannel(PSSession session, RemotePaths paths, TimeSpan? timeLimit)
{
    private const string Ready = "ready";

    // The name of the session's variable that holds the loaded code and the graph between questions.
    private readonly string _key = $"GraphMining{Guid.NewGuid():N}";
    private Task _running = Task.CompletedTask;
    private bool _isOpen;

    // Even a script that was stopped, or whose answer was lost, may have left the variable for Close to remove.
    private bool _hasRunScript;

    public string Name { get; } = $"{session.ComputerName} ({session.Name})";

    public string ComputerName => session.ComputerName;

    /// <summary>How many bytes of assemblies had to be sent to the machine.</summary>
    public long ModuleBytes { get; private set; }

    public async Task<byte[]> Exchange(byte[] question, CancellationToken cancellation)
    {
        using var deadline = new Deadline(timeLimit, cancellation);
        try
        {
            if (!_isOpen)
            {
                await Open(deadline.Token).ConfigureAwait(false);
            }

            object? answer =
                await Run(ShippedCode.InvokeScript, [_key, question], deadline.Token).ConfigureAwait(false);
            return answer as byte[] ?? throw Envelope.Refusal(Name, "sent something that is no answer.");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw GraphMiningException.At(
                "MachineTimedOut", ErrorKind.LimitExceeded, Name, $"gave no answer within {timeLimit}.");
        }
    }

    /// <summary>Cleans up the session. The task never fails, but it never ends if the machine hangs.</summary>
    public async Task Close()
    {
        await Task.WhenAny(_running).ConfigureAwait(false);
        if (_hasRunScript)
        {
            await Task.WhenAny(Run(ShippedCode.InvokeScript, [_key], CancellationToken.None)).ConfigureAwait(false);
        }
    }

    private async Task Open(CancellationToken cancellation)
    {
        object[] arguments =
            [_key, paths.Path, paths.LiteralPath, paths.Recurse, ShippedCode.Hashes, ShippedCode.Unused];
        object? reply = await Run(ShippedCode.OpenScript, arguments, cancellation).ConfigureAwait(false);
        if (reply is string framework && ShippedCode.HasBuild(framework))
        {
            (byte[] archive, bool isBrotli) = ShippedCode.ArchiveOf(framework);
            ModuleBytes += archive.Length;
            reply = await Run(ShippedCode.OpenScript, [.. arguments, archive, isBrotli], cancellation)
                .ConfigureAwait(false);
        }

        _isOpen = reply is Ready ? true : throw Failure("it could not load this build of the module");
    }

    // Cancelling ends the wait at once, and asks the machine to stop without waiting for it.
    private async Task<object?> Run(string script, object[] arguments, CancellationToken cancellation)
    {
        var cancelled = new TaskCompletionSource<object?>(TaskCreationOptions.RunContinuationsAsynchronously);
        using (cancellation.Register(() => cancelled.TrySetCanceled(cancellation)))
        {
            var running = Task.Run(() => RunPipeline(script, arguments, cancelled.Task), CancellationToken.None);
            _running = running;
            return await (await Task.WhenAny(cancelled.Task, running).ConfigureAwait(false)).ConfigureAwait(false);
        }
    }

    private async Task<object?> RunPipeline(string script, object[] arguments, Task cancelled)
    {
        CheckAvailable();
        using var shell = Shell.Create();
        using var output = new PSDataCollection<PSObject>();
        Task<string> fault = WatchForFault(shell, output);
        try
        {
            shell.Runspace = session.Runspace;
            shell.AddScript(script, useLocalScope: true).AddParameters(arguments);
            IAsyncResult begun = shell.BeginInvoke<PSObject, PSObject>(null, output);
            _hasRunScript = true;
            Task ended = Task.Factory.FromAsync(begun, result => shell.EndInvoke(result));
            if (await Task.WhenAny(ended, cancelled, fault).ConfigureAwait(false) != ended)
            {
                // This also ends the wait for a disconnected pipeline.
                shell.BeginStop(null, null);
            }

            await ended.ConfigureAwait(false);
            return fault.IsCompleted ? throw Failure(await fault.ConfigureAwait(false))
                : output.Count == 1 ? output[0]?.BaseObject : null;
        }
        catch (RemoteException error) when (error.ErrorRecord.CategoryInfo.Category == ErrorCategory.ParserError)
        {
            throw Failure("it runs no scripts, as on a JEA endpoint, and needs FullLanguage mode");
        }
        catch (SystemException error)
        {
            throw Failure(error.Message);
        }
    }

    // Watches for two faults that do not end a pipeline by themselves: a second answer, and a disconnection. WinRM
    // disconnects a pipeline after a long network failure, so that it can be resumed later.
    private static Task<string> WatchForFault(Shell shell, PSDataCollection<PSObject> output)
    {
        var fault = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        output.DataAdded += (_, added) => _ = added.Index > 0 && fault.TrySetResult("it sent more than one answer");
        shell.InvocationStateChanged += (_, change) =>
            _ = change.InvocationStateInfo.State == PSInvocationState.Disconnected
                && fault.TrySetResult("the session was disconnected");
        return fault.Task;
    }

    // A session that is running a command would queue this one for as long as that takes.
    private void CheckAvailable()
    {
        RunspaceState state = session.Runspace.RunspaceStateInfo.State;
        if (state != RunspaceState.Opened)
        {
            string advice = state == RunspaceState.Disconnected ? "Connect-PSSession resumes it" : "Open a new one";
            throw Failure($"the session is {state}. {advice}");
        }

        if (session.Availability != RunspaceAvailability.Available)
        {
            throw Failure("the session is busy with another command");
        }
    }

    private GraphMiningException Failure(string cause) => GraphMiningException.At(
        "MachineFailed", ErrorKind.ReadError, Name, $"failed: {Wording.Printable(cause).TrimEnd('.', ' ')}.");
}
