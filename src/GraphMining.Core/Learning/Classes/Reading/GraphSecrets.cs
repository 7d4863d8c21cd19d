using System.Text.RegularExpressions;
using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Replaces each secret in a graph's values by the bare mask. A keyed reading has found the secrets already, and left a
/// tag that differs from process to process. In any other graph, each document's nesting is turned back into a
/// <see cref="DocumentTree"/>, so that the same rules find the secrets as in files.
/// </summary>
internal sealed class GraphSecrets(GraphArrays graph)
{
    private static readonly Regex TaggedMask = new(Regex.Escape(StandardLabels.HiddenSecret) + "[0-9A-F]+");

    private readonly LabelPath _top = new();
    private readonly bool[] _isVisited = new bool[graph.VertexLabel.Length];
    private readonly Dictionary<int, string> _masked = [];

    public static bool IsValue(string label) => label is [StandardLabels.ValueMark, ..];

    /// <summary>Returns the masked graph, and for each masked vertex a number that only equal secrets share.</summary>
    public static (DataGraph Graph, Dictionary<int, int> Secrets) Mask(DataGraph data, bool isKeyed, RunContext context)
    {
        GraphArrays graph = data.Arrays;
        if (!graph.VertexLabels.All.Any(IsValue))
        {
            return (data, []);
        }

        var found = new GraphSecrets(graph);
        string[] untagged = [.. graph.VertexLabels.All.Select(label => TaggedMask.Replace(label, SecretForms.Mask))];
        var (shown, secrets, numbers) = (new LabelPool(), new LabelPool(), new Dictionary<int, int>());
        var labels = new int[graph.VertexLabel.Length];
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (!isKeyed && !found._isVisited[vertex])
            {
                found.FindBelow(vertex);
            }

            string label = found._masked.TryGetValue(vertex, out string? masked)
                ? masked
                : untagged[graph.VertexLabel[vertex]];
            labels[vertex] = shown.Intern(label);
            if (label != found.LabelOf(vertex))
            {
                numbers[vertex] = secrets.Intern(found.LabelOf(vertex)) + 1;
            }
        }

        return numbers.Count == 0
            ? (data, numbers)
            : (new DataGraph(graph with { VertexLabels = shown.Seal(labels), VertexLabel = labels }), numbers);
    }

    private void FindBelow(int root)
    {
        var (nodes, text) = (new List<TreeNode>(), new List<char>());
        List<(int Node, int Vertex)> values = [];
        _isVisited[root] = true;
        for (var open = new Stack<(int Vertex, int Parent)>([(root, -1)]); open.Count > 0;)
        {
            (int vertex, int parent) = open.Pop();
            LabelPath path = (parent < 0 ? _top : nodes[parent].Path).Child(LabelOf(vertex));
            var node = new TreeNode { Path = path, Parent = parent, End = nodes.Count + 1, ValueLength = -1 };
            foreach (int child in TakeChildren(vertex))
            {
                if (IsValue(LabelOf(child)) && !node.HasValue)
                {
                    (node.ValueStart, node.ValueLength) = (text.Count, LabelOf(child).Length - 1);
                    text.AddRange(LabelOf(child).Skip(1));
                    values.Add((nodes.Count, child));
                }
                else
                {
                    open.Push((child, nodes.Count));
                }
            }

            nodes.Add(node);
        }

        var document = new KeyedDocument(TreeOf([.. nodes], [.. text]));
        foreach ((int node, int vertex) in values.Where(value => document.HasSecret(value.Node)))
        {
            _masked[vertex] = StandardLabels.ValueMark + document.Masked(node);
        }
    }

    private static DocumentTree TreeOf(TreeNode[] nodes, char[] text)
    {
        for (int node = nodes.Length - 1; node > 0; node--)
        {
            ref TreeNode parent = ref nodes[nodes[node].Parent];
            parent.End = Math.Max(parent.End, nodes[node].End);
        }

        return new DocumentTree(new GraphDocument("graph"), default, nodes, text);
    }

    private IEnumerable<int> TakeChildren(int vertex)
    {
        for (int edge = graph.EdgeStart[vertex]; edge < graph.EdgeStart[vertex + 1]; edge++)
        {
            string link = graph.EdgeLabels[graph.EdgeLabel[edge]];
            bool isNesting = link == StandardLabels.Ignored
                || StandardLabels.IsNesting(link, LabelOf(graph.EdgeTarget[edge]));
            if (isNesting && !_isVisited[graph.EdgeTarget[edge]])
            {
                _isVisited[graph.EdgeTarget[edge]] = true;
                yield return graph.EdgeTarget[edge];
            }
        }
    }

    private string LabelOf(int vertex) => graph.VertexLabels[graph.VertexLabel[vertex]];
}
