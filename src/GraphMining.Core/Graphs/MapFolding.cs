using System.Runtime.CompilerServices;

namespace GraphMining.Graphs;

/// <summary>
/// Gives the entries of a graph's JSON maps the one label <c>*</c>, so that what they share can be found. It goes down
/// from the roots one path at a time, and lets <see cref="MapRules"/> judge the objects at each. Only labels change, so
/// a vertex of the folded graph still has its own location and line.
/// </summary>
internal sealed class MapFolding
{
    public const string Entry = "*";

    private static readonly ConditionalWeakTable<DataGraph, DataGraph> Folded = new();
    private static readonly ConditionalWeakTable<DataGraph, List<FoldedMap>> Maps = new();

    private readonly GraphArrays _graph;
    private readonly NodeKind?[] _kinds;
    private readonly Stack<(MapPath Path, List<int> Vertices)> _waiting = new();
    private readonly List<FoldedMap> _maps = [];

    private MapFolding(GraphArrays graph) => (_graph, _kinds) = (graph, new NodeKind?[graph.VertexLabel.Length]);

    /// <summary>Returns the graph with its maps folded, or the graph itself if it has none.</summary>
    public static DataGraph Of(DataGraph graph, CancellationToken cancellation) =>
        graph.IsDirected && Enumerable.Range(0, graph.DocumentCount).Any(document => IsJson(graph.Arrays, document))
            ? Folded.GetValue(graph, _ => new MapFolding(graph.Arrays).Fold(cancellation) ?? graph)
            : graph;

    /// <summary>
    /// Returns the graph in which to look for a structure with these labels. That is the folded one if the structure
    /// has a <c>*</c> and the data has no key of that name.
    /// </summary>
    public static DataGraph For(IEnumerable<string> labels, DataGraph graph, CancellationToken cancellation) =>
        labels.Contains(Entry) && graph.VertexLabels.Find(Entry) < 0 ? Of(graph, cancellation) : graph;

    /// <summary>Returns the maps that were folded to make this graph, the largest first.</summary>
    public static IReadOnlyList<FoldedMap> MapsOf(DataGraph? graph) =>
        graph is not null && Maps.TryGetValue(graph, out List<FoldedMap>? maps) ? maps : [];

    private static bool IsJson(GraphArrays graph, int document) =>
        graph.Outlines?[document] is { Outline: { } outline } found
        && outline.Names[outline.Steps[found.First].Id].Kind != NodeKind.Element;

    private DataGraph? Fold(CancellationToken cancellation)
    {
        List<int> documents = [.. Enumerable.Range(0, _graph.Documents.Length).Where(each => IsJson(_graph, each))];
        documents.ForEach(ReadKinds);
        foreach (var roots in documents.Select(each => _graph.DocumentStart[each]).GroupBy(LabelOf))
        {
            _waiting.Push((new(null, ""), [.. roots]));
        }

        while (_waiting.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            (MapPath path, List<int> vertices) = _waiting.Pop();
            Visit(path, vertices);
        }

        return _maps.Count == 0 ? null : Relabel();
    }

    // A value gets no kind. Nor does a member whose label is not its key, as under -Keyed, so it is never folded.
    private void ReadKinds(int document)
    {
        DocumentOutline found = _graph.Outlines![document];
        for (int first = _graph.DocumentStart[document], i = 0; first + i < _graph.DocumentStart[document + 1]; i++)
        {
            Step step = found.Outline!.Steps[found.First + i];
            TreeName? name = step.Kind == StepKind.Value ? null : found.Outline.Names[step.Id];
            _kinds[first + i] = name?.LocalName == TextOf(first + i) ? name!.Kind : null;
        }
    }

    /// <summary>Judges the objects at one path, and queues the paths below it.</summary>
    [MethodImpl(Jit.Hot)]
    private void Visit(MapPath path, List<int> parents)
    {
        var (keys, items) = (new Dictionary<int, Key>(), new List<int>());
        (long objects, long mostKeys) = (0, 0);
        foreach (int parent in parents)
        {
            long count = 0;
            foreach (int child in ChildrenOf(parent))
            {
                if (_kinds[child] == NodeKind.Item)
                {
                    items.Add(child);
                }
                else if (_kinds[child] == NodeKind.Member)
                {
                    int label = LabelOf(child);
                    Key key = keys.TryGetValue(label, out Key? known) ? known : keys[label] = new(TextOf(child));
                    count += key.Add(parent, child) ? 1 : 0;
                }
            }

            (objects, mostKeys) = (objects + Math.Min(count, 1), Math.Max(mostKeys, count));
        }

        List<Key> entries = EntriesAmong([.. keys.Values], objects, mostKeys);
        if (entries.Count > 0)
        {
            List<int> vertices = [.. entries.SelectMany(key => key.Vertices)];
            _maps.Add(new(path, vertices, entries.Count));
            _waiting.Push((new(path, Entry), vertices));
        }

        foreach (List<int> below in keys.Values.Except(entries).Select(key => key.Vertices).Append(items))
        {
            if (below.Count > 0)
            {
                _waiting.Push((new(path, TextOf(below[0])), below));
            }
        }
    }

    private List<Key> EntriesAmong(List<Key> keys, long objects, long mostKeys)
    {
        bool isWide = keys.Count(key => !DataKeys.IsData(key.Name)) > MapRules.MaxKeys;
        var isData = keys.ToLookup(key => isWide ? DataKeys.FitsNumberedMap(key.Name) : DataKeys.IsData(key.Name));
        (List<Key> data, List<Key> named) = ([.. isData[true]], [.. isData[false]]);
        if (named.Count > MapRules.MaxKeys)
        {
            return keys;
        }

        MapVerdict? map = new MapRules(objects, named.ConvertAll(key => Evidence(key.Name, key.Holders, key.Vertices)))
        {
            MostKeys = mostKeys,
            DataEntry = data.Count == 0 ? null : Evidence(Entry, 0, [.. data.SelectMany(key => key.Vertices)]),
            MostDataKeys = Math.Min(mostKeys, data.Count),
        }.Judge();

        // A graph keeps no types, so rare words with plain values may as well be the optional fields of a record.
        bool isSure = map is not null && (!map.TakesAnyKey || map.Entries.Exists(key => key.InnerKeys is not null));
        HashSet<string> judged = isSure ? [.. map!.Entries.Select(key => key.Name)] : [];
        return [.. data, .. named.Where(key => judged.Contains(key.Name))];
    }

    private KeyEvidence Evidence(string name, long holders, List<int> vertices)
    {
        IEnumerable<string> inner = vertices.SelectMany(vertex => ChildrenOf(vertex))
            .Where(child => _kinds[child] is not null).Select(TextOf);
        return inner.Any() ? new(name, holders, ValueType: 1, inner.Distinct()) : new(name, holders, 2, null);
    }

    private DataGraph Relabel()
    {
        LabelTable all = LabelTable.Of([.. _graph.VertexLabels.All, Entry]);
        int entry = all.Find(Entry);
        int shift = all.Count - _graph.VertexLabels.Count;
        int[] labels = Array.ConvertAll(_graph.VertexLabel, label => label < entry ? label : label + shift);
        _maps.ForEach(map => map.Entries.ForEach(vertex => labels[vertex] = entry));
        (LabelTable used, int[] ids) = all.Narrow(labels);
        var folded = new DataGraph(_graph with { VertexLabels = used, VertexLabel = ids });
        Maps.Add(folded, [.. _maps.OrderByDescending(map => map.KeyCount)]);
        return folded;
    }

    private ArraySegment<int> ChildrenOf(int vertex) =>
        new(_graph.EdgeTarget, _graph.EdgeStart[vertex], _graph.EdgeStart[vertex + 1] - _graph.EdgeStart[vertex]);

    private int LabelOf(int vertex) => _graph.VertexLabel[vertex];

    private string TextOf(int vertex) => _graph.VertexLabels[LabelOf(vertex)];

    /// <summary>One key at one path, with its vertices. An array has a vertex for each item.</summary>
    private sealed class Key(string name)
    {
        private int _lastParent = -1;

        public string Name => name;

        public List<int> Vertices { get; } = [];

        public long Holders { get; private set; }

        /// <summary>Adds a vertex, and returns whether it is the first of its parent.</summary>
        public bool Add(int parent, int vertex)
        {
            bool isFirst = parent != _lastParent;
            (_lastParent, Holders) = (parent, Holders + (isFirst ? 1 : 0));
            Vertices.Add(vertex);
            return isFirst;
        }
    }
}

/// <summary>The maps at one path, with the vertices of all their entries and the number of distinct keys.</summary>
internal sealed record FoldedMap(MapPath Path, List<int> Entries, int KeyCount);

/// <summary>The labels from a root down to a vertex. Its text is made on demand, since paths may be deep.</summary>
internal sealed class MapPath(MapPath? parent, string label)
{
    private MapPath? Parent => parent;

    private string Label => label;

    public override string ToString()
    {
        var steps = new Stack<string>();
        for (MapPath path = this; path.Parent is not null; path = path.Parent)
        {
            steps.Push(JsonPointer.Escape(path.Label));
        }

        return "/" + string.Join("/", steps);
    }
}
