using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>
/// Goes through the embeddings of all the structures of a trie in one document, depth first. An embedding of a common
/// part is found once, and then extended to every structure that begins with it. One thread at a time may use it.
/// </summary>
/// <param name="trie">The structures.</param>
/// <param name="graph">The data, which must have no edges between documents.</param>
/// <param name="counts">Whether all embeddings are counted. If not, the walk skips what it has found already.</param>
internal sealed class TrieWalk(StructureTrie trie, DataGraph graph, bool counts)
{
    private readonly TrieNode[] _nodes = trie.Nodes;
    private readonly Adjacency _adjacency = graph.Adjacency;
    private readonly int[] _images = new int[trie.MaxEdges + 2];
    private readonly State[] _states = new State[trie.Nodes.Length];

    /// <summary>For each vertex of the document, 1 plus the structure vertex that maps to it, or 0.</summary>
    private int[] _mappedFrom = [];
    private int _firstVertex;

    /// <summary>The nodes that have an embedding in the latest document.</summary>
    public IntList Found { get; } = new();

    /// <summary>How many more arcs the walk may look at.</summary>
    public long WorkLeft { get; private set; }

    public int EmbeddingsOf(int node) => _states[node].Embeddings;

    /// <summary>Returns false if the work ran out, and then what was found is incomplete.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryWalk(int document, long work)
    {
        foreach (int node in Found.Span)
        {
            _states[node] = default;
        }

        Found.Clear();
        (_states[0], WorkLeft, _firstVertex) = (default, work, graph.Arrays.DocumentStart[document]);
        int end = graph.Arrays.DocumentStart[document + 1];
        GrowingArray.Reach(ref _mappedFrom, end - _firstVertex);
        for (int vertex = _firstVertex; vertex < end && WorkLeft >= 0; vertex++)
        {
            int label = graph.Arrays.VertexLabel[vertex];
            int start = FirstOfType(_nodes[0].FirstChild, _nodes[0].EndChild, label);
            if (start < _nodes[0].EndChild && _nodes[start].Type == label)
            {
                Visit(start, vertex, vertexCount: 0);
            }
        }

        return WorkLeft >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(int node, int image, int vertexCount)
    {
        ref State state = ref _states[node];
        ref TrieNode step = ref _nodes[node];
        if (state.Embeddings++ == 0)
        {
            NoteFound(node);
        }

        if (state.DoneChildren == step.EndChild - step.FirstChild)
        {
            return;
        }

        if (step.To != Extension.NewVertex)
        {
            Extend(node, vertexCount);
            return;
        }

        _images[vertexCount] = image;
        _mappedFrom[image - _firstVertex] = vertexCount + 1;
        Extend(node, vertexCount + 1);
        _mappedFrom[image - _firstVertex] = 0;
    }

    // Both the arcs and the children are sorted by type, so one pass over each pairs them.
    [MethodImpl(Jit.Hot)]
    private void Extend(int node, int vertexCount)
    {
        TrieNode[] nodes = _nodes;
        for (int group = nodes[node].FirstChild, last = nodes[node].EndChild; group < last && WorkLeft >= 0;)
        {
            (int child, int end, long leafType) = (group, nodes[group].EndGroup, -1);
            ReadOnlySpan<Arc> arcs = _adjacency.Of(_images[nodes[group].From]);
            WorkLeft -= arcs.Length;
            foreach (ref readonly Arc arc in arcs)
            {
                long type = arc.Type;
                if (nodes[child].Type < type && (child = FirstOfType(child + 1, end, type)) == end)
                {
                    break;
                }

                int to = _mappedFrom[arc.Neighbor - _firstVertex] - 1;
                if (!counts && to < 0 && nodes[child].Type == type && _adjacency.Of(arc.Neighbor).Length == 1)
                {
                    // Unused leaves of one type, such as a carbon's hydrogens, lead to the same structures.
                    if (type == leafType)
                    {
                        continue;
                    }

                    leafType = type;
                }

                for (int fitting = child; fitting < end && nodes[fitting].Type == type; fitting++)
                {
                    if (nodes[fitting].To == to)
                    {
                        Visit(fitting, arc.Neighbor, vertexCount);
                        break;
                    }
                }
            }

            group = end;
        }
    }

    // A node is done when it has been found and all its children are done.
    [MethodImpl(Jit.Hot)]
    private void NoteFound(int node)
    {
        Found.Add(node);
        while (!counts && node > 0 && _states[node].DoneChildren == _nodes[node].EndChild - _nodes[node].FirstChild)
        {
            node = _nodes[node].Parent;
            _states[node].DoneChildren++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstOfType(int low, int high, long type)
    {
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = _nodes[middle].Type < type ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private struct State
    {
        public int Embeddings;
        public int DoneChildren;
    }
}
