using System.Runtime.CompilerServices;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Finds the nodes of each indexed place, in one document after another. Each thread has its own.</summary>
internal sealed class PlaceMatcher(PlaceIndex index, KindMap? kinds)
{
    private readonly IntList?[] _nodes = new IntList?[index.Count];

    /// <summary>The places of all nodes in a row. Those of one node end at its entry in <see cref="_ends"/>.</summary>
    private readonly IntList _places = new();
    private readonly IntList _ends = new();

    public DocumentView View { get; private set; } = null!;

    /// <summary>The places that have a node in this document.</summary>
    public IntList Found { get; } = new();

    [MethodImpl(Jit.Hot)]
    public void Match(PassDocument document)
    {
        foreach (int place in Found.Span)
        {
            _nodes[place]!.Clear();
        }

        (Found.Count, _places.Count, _ends.Count) = (0, 0, 0);
        View = new DocumentView(document, index.PlainLists);
        DocumentTree tree = document.Tree;
        Note(0, tree[0].Path.Hash);
        _ends.Add(_places.Count);
        for (int node = 1; node < tree.Count; node++)
        {
            int parent = tree[node].Parent;
            (int start, int end) = (parent == 0 ? 0 : _ends[parent - 1], _ends[parent]);
            ulong labelHash = tree[node].Path.Hash;
            ulong keyHash = start == end ? 0 : Place.HashKey(labelHash, View.KeyOf(node));
            for (int i = start; i < end; i++)
            {
                ulong id = labelHash + index[_places[i]].KeySum;
                Note(node, id);
                if (keyHash != 0)
                {
                    Note(node, id + keyHash);
                }
            }

            _ends.Add(_places.Count);
        }
    }

    public ReadOnlySpan<int> NodesAt(int place) => _nodes[place] is { } nodes ? nodes.Span : [];

    /// <summary>The nodes of a place that lie in a node's subtree, which includes that node.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<int> NodesAt(int place, int within)
    {
        ReadOnlySpan<int> nodes = NodesAt(place);
        (int start, int high) = (0, nodes.Length);
        while (start < high)
        {
            int middle = (start + high) >> 1;
            (start, high) = nodes[middle] < within ? (middle + 1, high) : (start, middle);
        }

        int end = start;
        while (end < nodes.Length && nodes[end] < View.Tree[within].End)
        {
            end++;
        }

        return nodes[start..end];
    }

    /// <summary>The first node that meets a condition at its place, within a node's subtree; or -1.</summary>
    public int Witness(Condition condition, int place, int within)
    {
        if (condition.Kind is not null)
        {
            return kinds?[View.Document.Number] == condition.Kind ? 0 : -1;
        }

        foreach (int node in NodesAt(place, within))
        {
            if (condition.Value is null || View.ValueHash(node) == condition.ValueHash)
            {
                return node;
            }
        }

        return -1;
    }

    private void Note(int node, ulong id)
    {
        if (index.Find(id) is >= 0 and int place)
        {
            IntList nodes = _nodes[place] ??= new IntList(4);
            if (nodes.Count == 0)
            {
                Found.Add(place);
            }

            nodes.Add(node);
            _places.Add(place);
        }
    }
}
