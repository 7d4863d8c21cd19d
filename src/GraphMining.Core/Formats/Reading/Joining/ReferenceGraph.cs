using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Builds the graph of one XML or JSON file that has references or is to be undirected. A reference may point forward,
/// so it is first stored as an ordinary attribute. At the end of the file, it gets an edge to each id that exists. The
/// attribute's vertex is removed if all its ids exist.
/// </summary>
internal sealed class ReferenceGraph(TextInput input, FileCutter? cutter) : IReferenceGraph
{
    public static readonly char[] Blanks = [' ', '\t', '\r', '\n'];

    private readonly List<(int Element, string Id)> _ids = [];
    private readonly List<Reference> _references = [];
    private RecordLinks? _links;
    private (long Count, string? Example) _dangling;
    private bool _hasIds;

    public TreeSink Sink => Forest;

    private ForestSink Forest { get; set; } =
        new() { Vocabulary = new Vocabulary(input.Rules, keepsAllValues: false) };

    public int LatestVertex => Forest.VertexCount - 1;

    public void AddId(int element, string id) => _ids.Add((element, id.Trim()));

    public void AddReference(int element, string name, string ids) =>
        _references.Add(new Reference(element, LatestVertex, name, ids));

    /// <summary>Hands the records so far to the cutter if it wants a piece, and then starts an empty forest.</summary>
    public void BeforeDocument()
    {
        if (cutter?.WantsPiece(Forest.Documents.Count, 2L * Forest.VertexCount) == true)
        {
            _links ??= new RecordLinks(cutter);
            cutter.Take(BuildPiece(), Forest.Documents.Count);
            _ids.Clear();
            _references.Clear();
            Forest = new() { Vocabulary = Forest.Vocabulary };
        }
    }

    /// <summary>
    /// Returns the graph of the documents that the cutter has not taken. Call it at the end of the file.
    /// </summary>
    public DataGraph Build()
    {
        DataGraph graph = BuildPiece();
        _links?.KeepLinkedTogether();
        cutter?.NoteSize(graph);
        if (_dangling is (long count, string example))
        {
            string hint = _hasIds ? "" : " The file has no ids: name their attribute with -IdAttribute.";
            string kept = count == 1 ? "kept as an attribute" : "kept as attributes";
            input.WarnOnce(
                "references", $"{Wording.Count(count, "reference")} to no id, such as {example}, {kept}.{hint}");
        }

        return graph;
    }

    private DataGraph BuildPiece()
    {
        // The vertices of a broken document have been removed, so its ids and references must go too.
        _ids.RemoveAll(id => id.Element >= Forest.VertexCount);
        _references.RemoveAll(reference => reference.Element >= Forest.VertexCount);
        _hasIds |= _ids.Count > 0;
        var isDropped = new bool[Forest.VertexCount];
        List<(int Source, int Target, string Label)> links = Resolve(isDropped);
        DataGraph trees = CopyTrees(isDropped, out int[] newIds);

        // Every parent has a lower number than its children, so the same arrays serve for either direction.
        GraphArrays arrays = trees.Arrays with { IsDirected = input.Options.IsDirected ?? true };
        if (links.Count == 0)
        {
            return new DataGraph(arrays);
        }

        var edges = new EdgeList();
        EdgeList.ForEach(arrays, edges.Add);
        foreach ((int source, int target, string label) in links)
        {
            edges.Add(newIds[source], newIds[target], input.Rules.IgnoresEdgeLabels ? StandardLabels.Ignored : label);
        }

        input.Cancellation.ThrowIfCancellationRequested();
        return edges.Connect(arrays);
    }

    private List<(int, int, string)> Resolve(bool[] isDropped)
    {
        List<int> starts = Forest.Outlines.ConvertAll(document => document.First);
        var ids = new IdIndex(_ids, starts);
        _links?.AddPiece(starts, _ids, _references.Select(reference => (reference.Element, reference.Ids.Trim())));
        var links = new List<(int, int, string)>();
        var dangling = new List<(Reference Reference, string Id)>();
        foreach (Reference reference in _references)
        {
            input.Cancellation.ThrowIfCancellationRequested();
            string[] named = ids.Has(reference.Ids.Trim())
                ? [reference.Ids.Trim()]
                : reference.Ids.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);
            links.AddRange(named.Where(ids.Has).Select(id => (reference.Element, Find(id, reference), reference.Name)));
            dangling.AddRange(named.Where(id => !ids.Has(id)).Select(id => (reference, id)));
            isDropped[reference.Attribute] = named.Length > 0 && Array.TrueForAll(named, ids.Has);
        }

        if (dangling is [var (first, missing), ..])
        {
            _dangling.Count += dangling.Count;
            _dangling.Example ??= $"{first.Name}=\"{missing}\" in line {Forest.Lines[first.Attribute]}";
        }

        return links;

        int Find(string id, Reference reference)
        {
            int target = ids.Find(id, reference.Element, out bool isAmbiguous);
            if (isAmbiguous)
            {
                input.WarnOnce("ids", $"several elements have the id \"{id}\"; references lead to the first.");
            }

            return target;
        }
    }

    private DataGraph CopyTrees(bool[] isDropped, out int[] newIds)
    {
        var kept = new ForestSink { Vocabulary = Forest.Vocabulary };
        Outline outline = Forest.Outline;
        newIds = new int[Forest.VertexCount];
        for (int vertex = 0, document = 0; vertex < newIds.Length; vertex++)
        {
            Step step = outline.Steps[vertex];
            if (step.Depth == 0)
            {
                DocumentOutline place = Forest.Outlines[document];
                kept.BeginDocument(Forest.Documents[document++], new RecordPlace(place.Parent, place.Position));
            }

            bool isValueOfDropped = step.Kind == StepKind.Value && isDropped[vertex - 1]
                && step.Depth > outline.Steps[vertex - 1].Depth;
            if (!isDropped[vertex] && !isValueOfDropped)
            {
                newIds[vertex] = kept.VertexCount;
                kept.Add(step, Forest.Lines[vertex]);
            }
        }

        kept.EndInput();
        return GraphAssembler.Join(kept.Chunks, new RunContext { Cancellation = input.Cancellation, Threads = 1 });
    }

    private sealed record Reference(int Element, int Attribute, string Name, string Ids);
}
