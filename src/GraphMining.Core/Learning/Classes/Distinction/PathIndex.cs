using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>A path of labels that leads down from the root of a document, and all the places where it occurs.</summary>
internal sealed class DocumentPath(DocumentPath? parent, int link, int label, int[] vertices, ulong[] holders)
{
    public DocumentPath? Parent => parent;

    public int RootLabel { get; } = parent?.RootLabel ?? label;

    /// <summary>The label of the edge from the parent.</summary>
    public int Link => link;

    public int Label => label;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>The data vertices at which it ends, in ascending order.</summary>
    public int[] Vertices => vertices;

    public ulong[] Holders => holders;

    public int Support { get; } = Bits.Count(holders);

    /// <summary>Whether a document has an ancestor twice, so that it matters which of them this lies in.</summary>
    public bool IsInRepeatedEntry { get; } =
        parent is not null && (parent.IsInRepeatedEntry || parent.Vertices.Length > parent.Support);

    /// <summary>Whether every occurrence of the parent goes on with this path, so that it adds nothing.</summary>
    public bool IsImplied { get; init; }

    /// <summary>The implied path that is the only way to go on from here, if there is one.</summary>
    public DocumentPath? OnlyChild { get; set; }
}

/// <summary>
/// The paths of a forest of documents that enough documents hold. A path starts at any vertex that has the label of a
/// document's root, so it is held by the same documents as its pattern. Different secrets end different paths.
/// </summary>
internal sealed class PathIndex
{
    private readonly ClassData _data;
    private readonly GraphArrays _graph;
    private readonly int[] _parents;
    private readonly int[] _documentOf;

    private PathIndex(ClassData data, int[] parents)
    {
        (_data, _graph, _parents) = (data, data.Graph.Arrays, parents);
        _documentOf = [.. Enumerable.Range(0, parents.Length).Select(data.Graph.DocumentOf)];
    }

    /// <summary>
    /// Returns null unless the data is documents in which every vertex lies below one earlier vertex at most.
    /// </summary>
    public static PathIndex? Of(ClassData data)
    {
        GraphArrays graph = data.Graph.Arrays;
        if (graph.Origin != DataOrigin.Documents || !graph.IsDirected || data.Graph.WithinDocuments != data.Graph)
        {
            return null;
        }

        int[] parents = Array.ConvertAll(graph.VertexLabel, _ => -1);
        for (int vertex = 0; vertex < parents.Length; vertex++)
        {
            for (int edge = graph.EdgeStart[vertex]; edge < graph.EdgeStart[vertex + 1]; edge++)
            {
                if (graph.EdgeTarget[edge] <= vertex || parents[graph.EdgeTarget[edge]] >= 0)
                {
                    return null;
                }

                parents[graph.EdgeTarget[edge]] = vertex;
            }
        }

        return new PathIndex(data, parents);
    }

    /// <summary>Lists the paths, each after its parent, in an order that depends only on their labels.</summary>
    public List<DocumentPath> List(int leastSupport, int mostEdges, CancellationToken cancellation)
    {
        HashSet<int> rootLabels = [.. _graph.VertexLabel.Where((_, vertex) => _parents[vertex] < 0)];
        var starts = Enumerable.Range(0, _parents.Length)
            .Where(vertex => rootLabels.Contains(_graph.VertexLabel[vertex]));
        List<DocumentPath> paths = [];
        AddPaths(parent: null, starts.Select(vertex => (vertex, 0)));
        for (int next = 0; next < paths.Count && paths[next].Depth < mostEdges; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddPaths(paths[next], paths[next].Vertices.SelectMany(ChildrenOf));
        }

        return paths;

        void AddPaths(DocumentPath? parent, IEnumerable<(int Vertex, int Link)> ends)
        {
            var kinds = ends.ToLookup(
                end => (Label: _graph.VertexLabel[end.Vertex], end.Link, Secret: SecretOf(end.Vertex)),
                end => end.Vertex);
            foreach (var kind in kinds.Where(kind => kind.Count() >= leastSupport).OrderBy(kind => kind.Key))
            {
                int[] vertices = [.. kind];
                Array.Sort(vertices);
                var path = new DocumentPath(parent, kind.Key.Link, kind.Key.Label, vertices, HoldersOf(vertices))
                {
                    IsImplied = parent is not null && ParentsOf(vertices).Length == parent.Vertices.Length,
                };
                paths.AddRange(path.Support >= leastSupport ? [path] : []);
                parent?.OnlyChild = kinds.Count == 1 && path.IsImplied ? path : null;
            }
        }
    }

    /// <summary>
    /// The documents that hold all these paths of one root, and share the entries that the paths share.
    /// </summary>
    public ulong[] HoldersOf(IEnumerable<DocumentPath> branches)
    {
        Dictionary<DocumentPath, int[]> fitting = branches.ToDictionary(path => path, path => path.Vertices);
        while (fitting.Count > 1)
        {
            DocumentPath deepest = fitting.Keys.Aggregate((x, y) => y.Depth > x.Depth ? y : x);
            int[] parents = ParentsOf(fitting[deepest]);
            fitting.Remove(deepest);
            fitting[deepest.Parent!] = fitting.TryGetValue(deepest.Parent!, out int[]? others)
                ? Array.FindAll(parents, parent => Array.BinarySearch(others, parent) >= 0)
                : parents;
        }

        return HoldersOf(fitting.Values.Single());
    }

    /// <summary>The tree that these paths of one root make.</summary>
    public StructureGraph StructureOf(IEnumerable<DocumentPath> branches)
    {
        Dictionary<DocumentPath, int> vertexOf = [];
        foreach (DocumentPath branch in branches)
        {
            for (DocumentPath? path = branch; path is not null && !vertexOf.ContainsKey(path); path = path.Parent)
            {
                vertexOf.Add(path, vertexOf.Count);
            }
        }

        DocumentPath[] steps = [.. vertexOf.Keys.OrderBy(path => vertexOf[path])];
        var links = steps.Where(path => path.Depth > 0)
            .Select(path => new Link(vertexOf[path.Parent!], vertexOf[path], path.Link));
        return new(Alphabet.Of(_data.Graph), Array.ConvertAll(steps, path => path.Label), [.. links]);
    }

    /// <summary>
    /// Goes on to a value if that is all that ever follows the path, because the value tells a reader more.
    /// </summary>
    public DocumentPath WithValue(DocumentPath path)
    {
        DocumentPath last = path;
        while (last.OnlyChild is { } child)
        {
            last = child;
        }

        return GraphSecrets.IsValue(_graph.VertexLabels[last.Label]) ? last : path;
    }

    private IEnumerable<(int Vertex, int Link)> ChildrenOf(int vertex)
    {
        for (int edge = _graph.EdgeStart[vertex]; edge < _graph.EdgeStart[vertex + 1]; edge++)
        {
            yield return (_graph.EdgeTarget[edge], _graph.EdgeLabel[edge]);
        }
    }

    private int SecretOf(int vertex) => _data.Secrets.TryGetValue(vertex, out int number) ? number : 0;

    private int[] ParentsOf(int[] vertices)
    {
        var parents = new IntList(vertices.Length);
        foreach (int vertex in vertices)
        {
            parents.Add(_parents[vertex]);
        }

        parents.SortDistinct();
        return parents.ToArray();
    }

    private ulong[] HoldersOf(int[] vertices)
    {
        ulong[] holders = Bits.Empty(_graph.Documents.Length);
        foreach (int vertex in vertices)
        {
            Bits.Add(holders, _documentOf[vertex]);
        }

        return holders;
    }
}
