using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Fixtures;

/// <summary>A sink that keeps every structure, in the order in which the miner found them.</summary>
internal sealed class ListSink : IStructureSink
{
    public List<(StructureGraph Structure, Tally Tally)> Found { get; } = [];

    public long ScoreBar => 0;

    public void Add(StructureGraph structure, Tally tally) => Found.Add((structure, tally));
}
