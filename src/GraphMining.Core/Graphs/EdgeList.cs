using System.Runtime.CompilerServices;

namespace GraphMining.Graphs;

/// <summary>
/// Collects edges in any order, and then sorts them into the edge arrays of a <see cref="DataGraph"/>.
/// </summary>
internal sealed class EdgeList
{
    private readonly LabelPool _labels = new();
    private readonly IntList _source = new();
    private readonly IntList _target = new();
    private readonly IntList _label = new();

    public void Add(int source, int target, string label)
    {
        _source.Add(source);
        _target.Add(target);
        _label.Add(_labels.Intern(label));
    }

    /// <summary>
    /// Calls <c>visit(source, target, label)</c> for each edge of a graph, in the order of the edge ids.
    /// </summary>
    public static void ForEach(GraphArrays graph, Action<int, int, string> visit)
    {
        for (int source = 0; source < graph.VertexLabel.Length; source++)
        {
            for (int edge = graph.EdgeStart[source]; edge < graph.EdgeStart[source + 1]; edge++)
            {
                visit(source, graph.EdgeTarget[edge], graph.EdgeLabels[graph.EdgeLabel[edge]]);
            }
        }
    }

    /// <summary>
    /// Builds a graph from the vertices of <paramref name="vertices"/> and the collected edges. Any edges that
    /// <paramref name="vertices"/> has are ignored. Identical edges are merged into one.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public DataGraph Connect(GraphArrays vertices)
    {
        int[] label = _label.ToArray();
        LabelTable labels = _labels.Seal(label);
        long[] keys = GroupBySource(vertices, label, out int[] ends);
        var (starts, targets, kept) = (new int[ends.Length], new IntList(keys.Length), new IntList(keys.Length));
        for (int vertex = 0, first = 0; vertex < ends.Length - 1; first = ends[vertex++])
        {
            Array.Sort(keys, first, ends[vertex] - first);
            for (int i = first; i < ends[vertex]; i++)
            {
                if (i == first || keys[i] != keys[i - 1])
                {
                    targets.Add((int)(keys[i] >> 32));
                    kept.Add((int)keys[i]);
                }
            }

            starts[vertex + 1] = targets.Count;
        }

        return new DataGraph(vertices with
        {
            EdgeLabels = labels,
            EdgeStart = starts,
            EdgeTarget = targets.ToArray(),
            EdgeLabel = kept.ToArray(),
        });
    }

    /// <summary>
    /// Groups the edges by source with a counting sort. Each edge becomes a key with its target in the high half and
    /// its label in the low half. <c>ends[v]</c> is the index after the last key of vertex <c>v</c>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private long[] GroupBySource(GraphArrays vertices, int[] label, out int[] ends)
    {
        ends = new int[vertices.VertexLabel.Length + 1];
        for (int i = 0; i < label.Length; i++)
        {
            ends[(vertices.IsDirected ? _source[i] : Math.Min(_source[i], _target[i])) + 1]++;
        }

        for (int vertex = 1; vertex < ends.Length; vertex++)
        {
            ends[vertex] += ends[vertex - 1];
        }

        var keys = new long[label.Length];
        for (int i = 0; i < label.Length; i++)
        {
            bool isKept = vertices.IsDirected || _source[i] <= _target[i];
            (int source, int target) = isKept ? (_source[i], _target[i]) : (_target[i], _source[i]);
            keys[ends[source]++] = ((long)target << 32) | (uint)label[i];
        }

        return keys;
    }
}
