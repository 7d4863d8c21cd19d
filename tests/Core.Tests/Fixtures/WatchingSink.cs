using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Fixtures;

/// <summary>
/// A sink that counts how many structures a search visits. The search reads the score bar once for each of them.
/// </summary>
internal sealed class WatchingSink(Action<WatchingSink>? onResult = null) : IStructureSink
{
    private long _visits;

    public long Bar { get; init; }

    public long Visits => Interlocked.Read(ref _visits);

    public List<(StructureGraph Structure, Tally Tally)> Found { get; } = [];

    public long ScoreBar
    {
        get
        {
            Interlocked.Increment(ref _visits);
            return Bar;
        }
    }

    public void Add(StructureGraph structure, Tally tally)
    {
        Found.Add((structure, tally));
        onResult?.Invoke(this);
    }
}
