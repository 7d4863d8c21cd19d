using System.Diagnostics;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Runs one depth-first search on several threads, and emits results in the order that a single thread would. The
/// remaining work is a list of jobs in search order, each a node with refinements to visit. A thread takes the earliest
/// waiting job and runs it for a short slice. It then inserts one job for each unfinished node right after it. All
/// threads thus work near the front of the list, and few results have to wait for earlier ones.
/// </summary>
internal sealed class Schedule(SharedState search, CancellationTokenSource stop)
{
    private const long MinWaitingBytes = 64 << 10;
    private const long MaxWaitingBytes = 16 << 20;
    private const int MillisecondsBetweenReports = 250;

    private readonly object _gate = new();
    private readonly long _waitingLimit =
        Math.Min(MaxWaitingBytes, Math.Max(MinWaitingBytes, search.Request.MaximumMemory / 8));
    private readonly LinkedList<Job> _jobs = new();
    private readonly Stopwatch _sinceReport = Stopwatch.StartNew();
    private long _waitingBytes;
    private long _sent;
    private bool _hasFailed;

    private enum State
    {
        Waiting,
        Searching,
        Searched,
        Sending,
    }

    public void Run(SearchNode root)
    {
        if (root.HasRefinement)
        {
            _jobs.AddFirst(new Job(root));

            // The search checks the token itself, so Workers gets none. After a failure has cancelled the token, a
            // worker that starts late would otherwise report the cancellation instead of the failure.
            Workers.For(search.Context.Threads, search.Context with { Cancellation = default }, (_, _) => Work(root));
        }
    }

    private void Work(SearchNode root)
    {
        try
        {
            Searcher? searcher = null;
            while (Take() is { } job)
            {
                if (job.Value.State == State.Sending)
                {
                    Send(job.Value.Results);
                }
                else
                {
                    searcher ??= new Searcher(search, root);
                    Replace(job, searcher.RunSlice(job.Value.Node, job.Value.Results));
                }
            }

            search.NoteCounted(searcher?.CountedLegs ?? 0);
        }
        catch (Exception)
        {
            // The other threads are cancelled because of the first failure, which is the one to report.
            if (Fail())
            {
                throw;
            }
        }
    }

    // Takes the first job if its results are ready to send, and otherwise the earliest job that waits to be searched.
    // While too many results are waiting, only the first job may be taken. Returns null when the search is over.
    private LinkedListNode<Job>? Take()
    {
        lock (_gate)
        {
            for (; !_hasFailed && _jobs.First is { } first; Monitor.Wait(_gate))
            {
                LinkedListNode<Job>? job = first;
                while (job is not null && !CanTake(job.Value.State, isFirst: job == first))
                {
                    job = _waitingBytes < _waitingLimit ? job.Next : null;
                }

                if (job is not null)
                {
                    job.Value.State = job.Value.State == State.Waiting ? State.Searching : State.Sending;
                    return job;
                }
            }

            return null;
        }
    }

    private static bool CanTake(State state, bool isFirst) =>
        state == State.Waiting || (isFirst && state == State.Searched);

    // Ends a job's slice. The job stays in the list only if it has results to send.
    private void Replace(LinkedListNode<Job> job, List<SearchNode> remains)
    {
        lock (_gate)
        {
            for (int i = remains.Count - 1; i >= 0; i--)
            {
                _jobs.AddAfter(job, new Job(remains[i]));
            }

            if (job.Value.Results.Count == 0)
            {
                _jobs.Remove(job);
            }
            else
            {
                job.Value.State = State.Searched;
                _waitingBytes += job.Value.Results.Bytes;
            }

            ReportProgress();
            Monitor.PulseAll(_gate);
        }
    }

    private void Send(ResultBatch results)
    {
        results.SendTo(search.Sink, stop.Token);
        lock (_gate)
        {
            _jobs.RemoveFirst();
            _waitingBytes -= results.Bytes;
            _sent += results.Count;
            Monitor.PulseAll(_gate);
        }
    }

    private void ReportProgress()
    {
        if (_sinceReport.ElapsedMilliseconds >= MillisecondsBetweenReports)
        {
            _sinceReport.Restart();
            search.Context.Progress(MiningRequest.Activity, $"{Wording.Count(_sent, "structure")} found");
        }
    }

    // Stops every thread, and tells whether this is the first failure.
    private bool Fail()
    {
        bool isFirst;
        lock (_gate)
        {
            (isFirst, _hasFailed) = (!_hasFailed, true);
            Monitor.PulseAll(_gate);
        }

        stop.Cancel();
        return isFirst;
    }

    private sealed class Job(SearchNode node)
    {
        public SearchNode Node => node;

        public ResultBatch Results { get; } = new();

        public State State { get; set; }
    }
}
