using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Which labels some data has, and which of them are joined by an edge. The edges are worked out on first use, because
/// most structures fit the data without them.
/// </summary>
/// <param name="alphabet">The data's labels.</param>
/// <param name="links">Gives each distinct edge, with label ids for its ends.</param>
/// <param name="roots">Gives the ids of the labels that start a document.</param>
internal sealed class DataLabels(Alphabet alphabet, Func<IEnumerable<Link>> links, Func<IEnumerable<int>> roots)
{
    private const int MaxComparedLength = 200;

    private static readonly ConditionalWeakTable<DataGraph, DataLabels> OfGraphs = new();

    private bool? _hasKeys;

    public Alphabet Alphabet => alphabet;

    public bool HasKeys => _hasKeys ??= alphabet.VertexLabels.All.Any(label => KeyedLabel.Of(label).Key.Length > 0);

    public bool HasValues => alphabet.EdgeLabels.Find(StandardLabels.Value) >= 0;

    /// <summary>
    /// The distinct edges, by the name of their target. Edges that differ only in the values of their keys are listed
    /// once.
    /// </summary>
    public ILookup<string, LabelEdge> EdgesInto => field ??= links()
        .Select(link => new LabelEdge(
            KeyedLabel.Of(alphabet.VertexLabels[link.Source]).Name, alphabet.EdgeLabels[link.Label],
            KeyedLabel.Of(alphabet.VertexLabels[link.Target])))
        .GroupBy(edge => (edge.Parent, edge.Label, edge.Child.Name, edge.Child.KeyForm), (_, alike) => alike.First())
        .ToLookup(edge => edge.Child.Name, StringComparer.Ordinal);

    private HashSet<string> Roots =>
        field ??= [.. roots().Select(root => KeyedLabel.Of(alphabet.VertexLabels[root]).Name)];

    private HashSet<string> Valued => field ??= [.. EdgesInto.SelectMany(edges => edges)
        .Where(edge => edge.Label == StandardLabels.Value).Select(edge => edge.Parent)];

    public static DataLabels Of(DataGraph graph) => OfGraphs.GetValue(graph, _ => new(
        Alphabet.Of(graph), () => LinksOf(graph.Arrays),
        () => graph.Arrays.DocumentStart.Where(start => start < graph.VertexCount)
            .Select(start => graph.Arrays.VertexLabel[start]).Distinct()));

    public bool Has(string label) => alphabet.VertexLabels.Find(label) >= 0;

    public bool IsRoot(string name) => Roots.Contains(name);

    /// <summary>Whether any vertex of this name has a value.</summary>
    public bool HasValueUnder(string name) => HasValues && Valued.Contains(name);

    /// <summary>Whether the other data has no values at all, though it has a name that has values here.</summary>
    public bool HasValuesUnreadIn(DataLabels other) => HasValues && !other.HasValues && Valued.Any(other.Has);

    /// <summary>The name of an entry that the other data keys in another way, or null if there is none.</summary>
    public string? EntryKeyedDifferentlyIn(DataLabels other)
    {
        return HasKeys || other.HasKeys
            ? EdgesInto.FirstOrDefault(edges => KeysDiffer(edges, other.EdgesInto[edges.Key]))?.Key
            : null;

        static bool KeysDiffer(IEnumerable<LabelEdge> own, IEnumerable<LabelEdge> other)
        {
            ILookup<string, string> forms = other.ToLookup(edge => edge.Parent, edge => edge.Child.KeyForm);
            return own.GroupBy(edge => edge.Parent, edge => edge.Child.KeyForm)
                .Any(ownForms => forms.Contains(ownForms.Key) && !ownForms.Intersect(forms[ownForms.Key]).Any());
        }
    }

    /// <summary>The label that the fewest edits turn this one into, or null if none is close.</summary>
    public static string? Nearest(string typed, LabelTable labels)
    {
        (string? nearest, int least) = (null, (typed.Length / 3) + 2);
        foreach (string label in typed.Length <= MaxComparedLength ? labels.All : [])
        {
            if (label.Equals(typed, StringComparison.OrdinalIgnoreCase))
            {
                return label;
            }

            // A value is not offered in place of a name, since the user may not have asked to see it.
            if (Math.Abs(label.Length - typed.Length) < least && IsValue(label) == IsValue(typed)
                && Distance(typed, label) is int distance && distance < Math.Min(least, typed.Length))
            {
                (nearest, least) = (label, distance);
            }
        }

        return nearest;

        static bool IsValue(string label) => label is [StandardLabels.ValueMark, ..];
    }

    /// <summary>The Levenshtein distance.</summary>
    private static int Distance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            for (int i = 1, diagonal = row[0]++; i < row.Length; i++)
            {
                int replaced = diagonal + (letter == second[i - 1] ? 0 : 1);
                (diagonal, row[i]) = (row[i], Math.Min(replaced, 1 + Math.Min(row[i], row[i - 1])));
            }
        }

        return row[^1];
    }

    private static HashSet<Link> LinksOf(GraphArrays graph)
    {
        HashSet<Link> distinct = [];
        for (int vertex = 0; vertex < graph.VertexLabel.Length; vertex++)
        {
            for (int edge = graph.EdgeStart[vertex]; edge < graph.EdgeStart[vertex + 1]; edge++)
            {
                int target = graph.VertexLabel[graph.EdgeTarget[edge]];
                distinct.Add(new(graph.VertexLabel[vertex], target, graph.EdgeLabel[edge]));
            }
        }

        return distinct;
    }
}

/// <summary>An edge of the data, from a vertex with this name and any key.</summary>
internal sealed record LabelEdge(string Parent, string Label, KeyedLabel Child);
