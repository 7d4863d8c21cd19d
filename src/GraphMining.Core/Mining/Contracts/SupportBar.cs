namespace GraphMining.Mining;

/// <summary>
/// The support that a structure needs to be among the most frequent ones that <c>-Top</c> asks for. Of two structures
/// with equal support the smaller ranks higher, so nothing that grows from a structure below the bar can reach it, and
/// a miner may skip that branch. The bar only rises, and any thread may read it.
/// </summary>
internal sealed class SupportBar
{
    private volatile Place _last = new(Support: 0, Edges: int.MaxValue);

    /// <summary>The bar of a search that does not rank by support. It stays at 0.</summary>
    public static SupportBar None { get; } = new();

    /// <summary>The support that a structure with this many edges needs.</summary>
    public long For(int edges)
    {
        Place last = _last;
        return edges <= last.Edges ? last.Support : last.Support + 1;
    }

    /// <summary>Raises the bar to the structure that now holds the last place.</summary>
    public void RaiseTo(long support, int edges) => _last = new(support, edges);

    private sealed record Place(long Support, int Edges);
}
