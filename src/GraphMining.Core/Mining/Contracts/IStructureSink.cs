using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// Takes a miner's results as they are found: each once, from one thread at a time, in an order that depends on
/// neither the thread count nor the order of the input. To end the search early, a sink cancels the run's token.
/// </summary>
internal interface IStructureSink
{
    /// <summary>
    /// Structures that score below this are no longer wanted, so a miner may skip a branch that cannot reach it. It
    /// only rises, and any thread may read it.
    /// </summary>
    long ScoreBar { get; }

    void Add(StructureGraph structure, Tally tally);
}
