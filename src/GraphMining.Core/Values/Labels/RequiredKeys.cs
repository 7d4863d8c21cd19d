using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Values;

/// <summary>
/// The keys that structures and graphs already have. Files that are compared with them must get the same keys, even
/// where their own counts suggest others, or equal entries would have different labels.
/// </summary>
internal sealed class RequiredKeys
{
    /// <summary>This many names are enough to tell one kind of entry from another.</summary>
    private const int MaxChainLength = 8;

    private readonly Dictionary<string, Requirement> _byText = new(StringComparer.Ordinal);

    public RequiredKeys(IEnumerable<Structure> structures, IEnumerable<DataGraph> graphs)
    {
        foreach (Structure structure in structures)
        {
            Add(structure.Graph);
        }

        foreach (LabelEdge edge in graphs.Select(DataLabels.Of).Where(labels => labels.HasKeys)
            .SelectMany(labels => labels.EdgesInto).SelectMany(edges => edges))
        {
            Add(edge.Child, [edge.Child.Name, edge.Parent]);
        }
    }

    public static bool AreIn(Structure structure) =>
        Enumerable.Range(0, structure.VertexCount).Any(vertex => LabelOf(structure.Graph, vertex).Key is not []);

    /// <summary>Replaces the chosen key of each kind of entry for which another one, or none, is required.</summary>
    public void Apply(IEnumerable<LabelPath> kinds, RunContext context)
    {
        ILookup<string, Requirement> byName = _byText.OrderByDescending(pair => pair.Value.Names.Length)
            .ThenByDescending(pair => pair.Value.Leaves.Length).ThenBy(pair => pair.Key, StringComparer.Ordinal)
            .ToLookup(pair => pair.Value.Names[0], pair => pair.Value);
        foreach (LabelPath kind in kinds)
        {
            Requirement[] fitting = [.. byName[kind.Label].Where(required => required.Fits(kind))];
            if (fitting is [var best, ..] && !fitting.Any(required => required.IsMetBy(kind.Key))
                && Array.ConvertAll(best.Leaves, kind.Descendant) is var leaves && !leaves.Contains(kind)
                && (leaves.Length > 0 || kind.Key is not null))
            {
                kind.Key = leaves is [] ? null : new EntryKey(kind, leaves);
                string key = leaves is [] ? "none" : string.Join(" with ", best.Leaves);
                context.Verbose($"To match what it is compared with, the key of {kind} is {key}.");
            }
        }
    }

    private static KeyedLabel LabelOf(StructureGraph structure, int vertex) =>
        KeyedLabel.Of(KeyedLabel.SplitValue(structure.LabelText(vertex)).Label);

    private void Add(StructureGraph structure)
    {
        KeyedLabel[] labels = [.. structure.Labels.Select((_, vertex) => LabelOf(structure, vertex))];
        int[] parents = [.. labels.Select(_ => -1)];
        Array.ForEach(structure.Links, link => parents[link.Target] = link.Source);
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            List<string> names = [];
            for (int above = vertex; above >= 0 && names.Count < MaxChainLength; above = parents[above])
            {
                names.Add(labels[above].Name);
            }

            Add(labels[vertex], [.. names]);
        }
    }

    private void Add(KeyedLabel label, string[] names)
    {
        if (label.Name is not [StandardLabels.ValueMark, ..])
        {
            _byText[string.Join("\0", names) + label.KeyForm] =
                new(names, Array.ConvertAll(label.Key, part => part.Leaf));
        }
    }

    /// <param name="Names">The entry's name, and then those of its ancestors as far as they are known.</param>
    /// <param name="Leaves">The leaves of its key. There are none if it must have no key.</param>
    private sealed record Requirement(string[] Names, string[] Leaves)
    {
        public bool IsMetBy(EntryKey? key) => key?.LeafNames.SequenceEqual(Leaves) == true;

        public bool Fits(LabelPath? kind)
        {
            int matched = 0;
            for (; matched < Names.Length && kind?.Label == Names[matched]; kind = kind.Parent)
            {
                matched++;
            }

            return matched == Names.Length;
        }
    }
}
