using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using Shell = System.Management.Automation.PowerShell;

namespace GraphMining.PowerShell;

/// <summary>
/// Carries one call's questions to a session, each as a pipeline of its own. One pipeline with streamed input would be
/// neater, but when an SSH session breaks under one, PowerShell writes to the dead pipe and ends the caller's process.
/// </summary>
internal sealed class SessionChannel(PSSession session, RemotePaths paths, TimeSpan? timeLimit)
{
    private const string Ready = "ready";

    // The session's variable that holds the loaded code and the graph between questions.
    private readonly string _key = $"GraphMining{Guid.NewGuid():N}";
    private Task _running = Task.CompletedTask;
    private bool _isOpen;

    public string Name { get; } = $"{session.ComputerName} ({session.Name})";

    /// <summary>The bytes of the module that had to be sent.</summary>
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

    /// <summary>Has the machine drop all that it holds. The task never fails, nor ends if the machine hangs.</summary>
    public async Task Close()
    {
        await Task.WhenAny(_running).ConfigureAwait(false);
        if (_isOpen)
        {
            await Task.WhenAny(Run(ShippedCode.InvokeScript, [_key], CancellationToken.None)).ConfigureAwait(false);
        }
    }

    private async Task Open(CancellationToken cancellation)
    {
        object[] arguments = [_key, paths.Path, paths.LiteralPath, paths.Recurse, ShippedCode.Hashes];
        object? greeting = await Run(ShippedCode.OpenScript, arguments, cancellation).ConfigureAwait(false);
        if (greeting is string framework && ShippedCode.HasBuild(framework))
        {
            byte[] archive = ShippedCode.Archive(framework);
            ModuleBytes = archive.Length;
            greeting = await Run(ShippedCode.OpenScript, [.. arguments, archive], cancellation).ConfigureAwait(false);
        }

        _isOpen = greeting is Ready ? true : throw Failure("it could not load this build of the module");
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
        if (session.Availability != RunspaceAvailability.Available)
        {
            RunspaceState state = session.Runspace.RunspaceStateInfo.State;
            throw Failure($"the session is {(state == RunspaceState.Opened ? "Busy" : state)}");
        }

        using var shell = Shell.Create();
        using var output = new PSDataCollection<PSObject>();
        var flooded = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        output.DataAdded += (_, added) => _ = added.Index > 0 && flooded.TrySetResult(true);
        try
        {
            shell.Runspace = session.Runspace;
            shell.AddScript(script, useLocalScope: true).AddParameters(arguments);
            IAsyncResult begun = shell.BeginInvoke<PSObject, PSObject>(null, output);
            Task ended = Task.Factory.FromAsync(begun, result => shell.EndInvoke(result));
            if (await Task.WhenAny(ended, cancelled, flooded.Task).ConfigureAwait(false) != ended)
            {
                shell.BeginStop(null, null);
            }

            await ended.ConfigureAwait(false);
            return output.Count == 1 ? output[0]?.BaseObject : null;
        }
        catch (SystemException error)
        {
            // A script that fails or is stopped cleans up after itself.
            _isOpen = false;
            throw Failure(error.Message);
        }
    }

    private GraphMiningException Failure(string cause) => GraphMiningException.At(
        "MachineFailed", ErrorKind.ReadError, Name, $"failed: {Wording.Printable(cause).TrimEnd('.', ' ')}.");
}
