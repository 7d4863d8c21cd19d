using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// Passes results on in batches, the most frequent of each first. A short search is one batch, and so comes out
/// sorted. Batches end by counts, never by the clock, so that the order is the same on every run.
/// </summary>
internal sealed class SortedBatches(IStructureSink sink) : IStructureSink
{
    private const int MostResults = 1000;
    private const int MostSteps = 100_000;

    private List<Result> _batch = [];
    private int _steps;

    public long ScoreBar => sink.ScoreBar;

    public void Add(StructureGraph structure, Tally tally)
    {
        _batch.Add(new(structure, tally));
        if (_batch.Count == MostResults)
        {
            Flush();
        }
    }

    public void NoteWork()
    {
        if (++_steps == MostSteps)
        {
            Flush();
        }
    }

    public void Flush()
    {
        (List<Result> batch, _batch, _steps) = (_batch, [], 0);
        foreach ((StructureGraph structure, Tally tally) in batch
            .OrderByDescending(result => result.Tally.Support).ThenByDescending(result => result.Structure.EdgeCount))
        {
            sink.Add(structure, tally);
        }
    }

    private sealed record Result(StructureGraph Structure, Tally Tally);
}
