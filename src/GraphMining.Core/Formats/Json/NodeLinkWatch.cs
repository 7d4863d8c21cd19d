namespace GraphMining.Formats;

/// <summary>
/// Notices JSON that describes a graph, as networkx and D3 write it: a top-level <c>nodes</c> beside edges that have a
/// <c>source</c>, or beside <c>multigraph</c>. It looks only at the first keys, so that long logs pay nothing.
/// </summary>
internal sealed class NodeLinkWatch(TreeFeed feed)
{
    private const int KeysToWatch = 64;
    private const int DepthOfEdgeKeys = 3;

    private int _keys;
    private bool _hasNodes;
    private bool _hasEdges;

    /// <summary>The greatest depth at which <see cref="Note"/> wants to see keys.</summary>
    public int Depth { get; private set; } = 1;

    public void Note(string key, int depth)
    {
        _hasNodes |= (key, depth) is ("nodes", 1);
        _hasEdges |= (key, depth) is ("multigraph", 1) or ("source", DepthOfEdgeKeys);
        if (_hasNodes && _hasEdges)
        {
            feed.WarnOfGraphNotation("node-link JSON");
        }

        bool isInEdges = depth == 1 ? key is "links" or "edges" : Depth > 1;
        Depth = ++_keys > KeysToWatch ? 0 : isInEdges && !_hasEdges ? DepthOfEdgeKeys : 1;
    }
}
