using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// Receives a miner's results as they are found. The miner adds each structure once, from one thread at a time, in an
/// order that depends on neither the thread count nor the order of the input. A sink that wants the search to end early
/// cancels the run's token.
/// </summary>
internal interface IStructureSink
{
    /// <summary>
    /// The lowest score that is still wanted under <c>-Top</c>. A miner may skip a branch that cannot reach it. The
    /// value only rises, and any thread may read it.
    /// </summary>
    long ScoreBar { get; }

    void Add(StructureGraph structure, Tally tally);
}
