using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// The rows of one document in an <see cref="EmbeddingTable"/>: <c>Length</c> words from <c>Start</c> in a page. If the
/// block is not whole, the document may have more embeddings than these.
/// </summary>
internal struct Block
{
    public int Document;
    public int Page;
    public int Start;
    public int Length;
    public bool IsWhole;
}

/// <summary>
/// A structure's embeddings as rows (see <see cref="MaskedDocument"/>), with a block for each document that holds it.
/// </summary>
/// <param name="Blocks">The blocks, in the order of their documents.</param>
/// <param name="Pages">The arrays in which the rows lie. Page 0 is empty, and serves the blocks without rows.</param>
/// <param name="Holders">For each leg, at its <see cref="Leg.Start"/>, the bit set of the blocks that have it.</param>
internal sealed record EmbeddingTable(Block[] Blocks, ulong[][] Pages, ulong[][] Holders)
{
    /// <summary>The memory that the table takes besides its pages.</summary>
    public long Bytes => Blocks.Length * (Unsafe.SizeOf<Block>() + (Holders.Length / 8L));
}
