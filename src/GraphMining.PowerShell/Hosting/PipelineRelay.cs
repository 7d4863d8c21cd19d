using System.Diagnostics;

namespace GraphMining.PowerShell;

/// <summary>
/// Runs work on a thread of its own and carries what it reports to the pipeline thread, the only one that PowerShell
/// lets write. The queue is bounded, so a slow consumer holds the work back instead of filling memory.
/// </summary>
internal sealed class PipelineRelay(GraphMiningCmdlet cmdlet, CancellationToken stop) : IDisposable
{
    private const int QueueLimit = 4096;
    private const int PollMilliseconds = 20;
    private const int FirstProgressMilliseconds = 700;
    private const int ProgressMilliseconds = 200;
    private const int ProgressId = 0x474D;

    private readonly CancellationTokenSource _cancel = CancellationTokenSource.CreateLinkedTokenSource(stop);
    private readonly object _gate = new();
    private List<object> _queue = [];
    private RunProgress? _progress;
    private string? _shownActivity;
    private bool _isDone;

    public void Dispose() => _cancel.Dispose();

    public void Run(Action<RunContext, Action<object>> work, int threads)
    {
        var context = new RunContext
        {
            Cancellation = _cancel.Token,
            Threads = threads,
            OnError = error => Post(() => cmdlet.WriteError(error)),
            OnWarning = text => Post(() => cmdlet.WriteWarning(text)),
            OnVerbose = text => Post(() => cmdlet.WriteVerbose(text)),
            OnProgress = progress => Signal(() => _progress = progress, wake: false),
        };
        Task worker = Task.Factory.StartNew(
            () =>
            {
                try
                {
                    work(context, Post);
                }
                finally
                {
                    Signal(() => _isDone = true, wake: true);
                }
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            Drain();
        }
        finally
        {
            // A later command, such as Select-Object -First, may have ended the pipeline while the work still runs.
            _cancel.Cancel();
            Task.WaitAny(worker);
        }

        worker.GetAwaiter().GetResult();
    }

    private void Signal(Action change, bool wake)
    {
        lock (_gate)
        {
            change();
            if (wake)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }

    /// <summary>Queues a result, or an <see cref="Action"/> that writes a message.</summary>
    private void Post(object item)
    {
        lock (_gate)
        {
            while (_queue.Count >= QueueLimit)
            {
                _cancel.Token.ThrowIfCancellationRequested();
                Monitor.PulseAll(_gate);
                Monitor.Wait(_gate, PollMilliseconds);
            }

            _queue.Add(item);
        }
    }

    private void Drain()
    {
        var clock = Stopwatch.StartNew();
        long progressDue = FirstProgressMilliseconds;
        for (bool isDone = false; !isDone;)
        {
            List<object> batch;
            RunProgress? progress;
            lock (_gate)
            {
                if (_queue.Count == 0 && !_isDone)
                {
                    Monitor.Wait(_gate, PollMilliseconds);
                }

                (batch, _queue, progress, isDone) = (_queue, [], _progress, _isDone);
                Monitor.PulseAll(_gate);
            }

            batch.ForEach(Write);
            if (progress is { } latest && !isDone && clock.ElapsedMilliseconds >= progressDue)
            {
                Show(latest);
                progressDue = clock.ElapsedMilliseconds + ProgressMilliseconds;
            }
        }

        if (_shownActivity is not null)
        {
            cmdlet.WriteProgress(new(ProgressId, _shownActivity, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    private void Write(object item)
    {
        if (item is Action writeMessage)
        {
            writeMessage();
        }
        else
        {
            cmdlet.WriteObject(item);
        }
    }

    private void Show(RunProgress progress)
    {
        _shownActivity = progress.Activity;
        cmdlet.WriteProgress(new ProgressRecord(ProgressId, progress.Activity, Wording.Escape(progress.Status))
        {
            PercentComplete = progress.Total > 0 ? (int)Math.Min(100, 100 * progress.Done / progress.Total) : -1,
        });
    }
}
