using System.Runtime.ExceptionServices;

namespace GraphMining;

/// <summary>Runs numbered jobs in parallel, on as many threads as a <see cref="RunContext"/> allows.</summary>
internal static class Workers
{
    /// <summary>
    /// Calls <c>job(index, worker)</c> for each index below <paramref name="count"/>, starting the jobs in ascending
    /// order. The worker number identifies the thread and is below <see cref="RunContext.Threads"/>, so a job can use
    /// it to pick buffers of its own. After a failure no new job starts, and the first exception is rethrown without a
    /// wrapper.
    /// </summary>
    public static void For(int count, RunContext context, Action<int, int> job)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;

        void Work(int worker)
        {
            try
            {
                while (Volatile.Read(ref failure) is null
                    && Interlocked.Increment(ref next) is var index && index < count)
                {
                    context.Cancellation.ThrowIfCancellationRequested();
                    job(index, worker);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        var helpers = new Task[Math.Max(0, Math.Min(context.Threads, count) - 1)];
        for (int i = 0; i < helpers.Length; i++)
        {
            int worker = i + 1;
            helpers[i] = Task.Run(() => Work(worker), CancellationToken.None);
        }

        Work(0);
        Task.WaitAll(helpers, CancellationToken.None);
        failure?.Throw();
    }
}
