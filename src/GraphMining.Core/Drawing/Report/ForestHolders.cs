using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Drawing;

/// <summary>
/// Finds the documents of a forest that hold each of many trees without repeats. A report's trees share most of their
/// branches, so it remembers for each branch the vertices that have it, and a tree's roots are the intersection of
/// those of its branches. Sets are bits over the vertices of one label. One thread at a time may use it.
/// </summary>
internal sealed class ForestHolders
{
    private readonly DataGraph _graph;
    private readonly int[][] _verticesWith;
    private readonly int[] _place;
    private readonly int[] _parent;
    private readonly int[] _edgeAbove;

    // A branch is its parent's label, its edge's label, its own label, and the branches under it.
    private readonly SequenceTable _branches = new();
    private readonly List<ulong[]> _parentsWith = [];

    public ForestHolders(DataGraph forest)
    {
        GraphArrays arrays = (_graph = forest).Arrays;
        IntList[] lists = [.. forest.VertexLabels.All.Select(_ => new IntList(capacity: 2))];
        (_place, _parent) = (new int[forest.VertexCount], new int[forest.VertexCount]);
        _edgeAbove = [.. Enumerable.Repeat(-1, forest.VertexCount)];
        for (int vertex = 0; vertex < forest.VertexCount; vertex++)
        {
            _place[vertex] = lists[arrays.VertexLabel[vertex]].Count;
            lists[arrays.VertexLabel[vertex]].Add(vertex);
            for (int edge = arrays.EdgeStart[vertex]; edge < arrays.EdgeStart[vertex + 1]; edge++)
            {
                _parent[arrays.EdgeTarget[edge]] = vertex;
                _edgeAbove[arrays.EdgeTarget[edge]] = arrays.EdgeLabel[edge];
            }
        }

        _verticesWith = Array.ConvertAll(lists, list => list.ToArray());
    }

    /// <summary>Whether it is a tree, numbered parents first, in which no two siblings can match one vertex.</summary>
    public static bool Serves(StructureGraph structure) =>
        !structure.IsCyclic && structure.Links.Select(link => link.Target).Distinct().Count() == structure.EdgeCount
        && structure.Links.All(link => link.Source < link.Target) && structure.MostRepeats() <= 1;

    /// <summary>In rising order. The tree is in the forest's alphabet.</summary>
    public IntList Of(StructureGraph tree)
    {
        List<int>[] under = [.. tree.Labels.Select(_ => new List<int>())];
        foreach ((int parent, int child, int edge) in tree.Links.OrderByDescending(link => link.Target))
        {
            under[child].Sort();
            int branch = _branches.Intern([tree.Labels[parent], edge, tree.Labels[child], .. under[child]]);
            if (branch == _parentsWith.Count)
            {
                _parentsWith.Add(Parents(tree.Labels[parent], edge, Roots(tree.Labels[child], under[child])));
            }

            under[parent].Add(branch);
        }

        return DocumentsOf(Roots(tree.Labels[0], under[0]));
    }

    [MethodImpl(Jit.Hot)]
    private int[] Roots(int label, List<int> branches)
    {
        if (branches is [])
        {
            return _verticesWith[label];
        }

        var roots = new IntList();
        ulong[] places = branches.Select(branch => _parentsWith[branch]).Aggregate(Bits.Intersection);
        foreach (int place in Bits.Members(places))
        {
            roots.Add(_verticesWith[label][place]);
        }

        return roots.ToArray();
    }

    [MethodImpl(Jit.Hot)]
    private ulong[] Parents(int label, int edge, int[] children)
    {
        ulong[] parents = Bits.Empty(_verticesWith[label].Length);
        foreach (int child in children)
        {
            if (_edgeAbove[child] == edge && _graph.Arrays.VertexLabel[_parent[child]] == label)
            {
                Bits.Add(parents, _place[_parent[child]]);
            }
        }

        return parents;
    }

    [MethodImpl(Jit.Hot)]
    private IntList DocumentsOf(int[] vertices)
    {
        var (documents, cursor) = (new IntList(), new DocumentCursor(_graph));
        foreach (int vertex in vertices)
        {
            if (cursor.MoveTo(vertex))
            {
                documents.Add(cursor.Document);
            }
        }

        return documents;
    }
}
