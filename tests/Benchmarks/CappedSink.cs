using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

/// <summary>Keeps the structures that have an edge, and stops a search that finds more than its cap.</summary>
internal sealed class CappedSink(int cap = 100_000) : IStructureSink, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    public List<(StructureGraph Structure, Tally Tally)> Found { get; } = [];

    public long ScoreBar => 0;

    public void Add(StructureGraph structure, Tally tally)
    {
        if (Found.Count == cap)
        {
            _stop.Cancel();
        }
        else if (structure.EdgeCount > 0)
        {
            Found.Add((structure, tally));
        }
    }

    public CappedSink Run(Action<RunContext> search)
    {
        try
        {
            search(new RunContext { Cancellation = _stop.Token });
        }
        catch (OperationCanceledException)
        {
            // The count says that it was cut short.
        }

        return this;
    }

    public void Dispose() => _stop.Dispose();

    public override string ToString() => $"{(_stop.IsCancellationRequested ? "over " : "")}{Found.Count:N0}";
}
