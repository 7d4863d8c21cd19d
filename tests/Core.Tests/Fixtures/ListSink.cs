using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Fixtures;

/// <summary>Keeps all that a miner finds, in its order.</summary>
internal sealed class ListSink : IStructureSink
{
    public List<(StructureGraph Structure, Tally Tally)> Found { get; } = [];

    public long ScoreBar => 0;

    public void Add(StructureGraph structure, Tally tally) => Found.Add((structure, tally));
}
