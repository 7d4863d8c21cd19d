using System.Runtime.ExceptionServices;

namespace GraphMining;

/// <summary>Spreads numbered jobs over the threads that a run may use.</summary>
internal static class Workers
{
    /// <summary>
    /// Calls <c>job(index, worker)</c> for each index below <paramref name="count"/>, lowest first. The worker number
    /// is below <see cref="RunContext.Threads"/> and indexes a thread's own scratch. The first failure is rethrown
    /// as it was.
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
