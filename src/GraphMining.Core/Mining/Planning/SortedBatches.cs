using System.Runtime.CompilerServices;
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
        _batch.Add(new(structure, tally, Place: _batch.Count));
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
        batch.Sort(Compare);
        foreach (Result result in batch)
        {
            sink.Add(result.Structure, result.Tally);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static int Compare(Result x, Result y) =>
        x.Tally.Support != y.Tally.Support ? y.Tally.Support.CompareTo(x.Tally.Support)
        : x.Structure.EdgeCount != y.Structure.EdgeCount ? y.Structure.EdgeCount - x.Structure.EdgeCount
        : x.Place - y.Place;

    private sealed record Result(StructureGraph Structure, Tally Tally, int Place);
}
