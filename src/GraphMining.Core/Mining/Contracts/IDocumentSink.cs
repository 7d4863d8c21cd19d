using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// A sink that also takes each structure's <i>holders</i>: the bit set of the documents that hold it. Gaston has them
/// at hand under <c>Document</c> support. Other miners treat this as a plain sink.
/// </summary>
internal interface IDocumentSink : IStructureSink
{
    /// <summary>Whether the miner must work out the holders.</summary>
    bool WantsHolders { get; }

    /// <summary>
    /// Whether a structure that only these documents hold, or some of them, can still be wanted. If not, the miner
    /// skips all that grows from it. Any thread may call this.
    /// </summary>
    bool MayWant(ulong[] holders);

    void Add(StructureGraph structure, Tally tally, ulong[] holders);
}
