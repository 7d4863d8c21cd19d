using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Parses GraphML. Each outermost <c>graph</c> is a document, which also gets the nodes of the graphs nested in it. An
/// edge may come before its nodes, so it is added at the end of its graph. An edge to another graph is added at the end
/// of the file.
/// </summary>
internal sealed class GraphMLParser(TextInput input, XmlReader xml)
{
    private readonly GraphDraft _draft = new(input);
    private readonly List<GraphMLKey> _keys = [];
    private readonly GraphMLLabels _nodeLabels = new("node", "VertexLabel", input.Options.VertexLabel);
    private readonly GraphMLLabels _edgeLabels = new("edge", "EdgeLabel", input.Options.EdgeLabel);
    private readonly Stack<Scope> _open = new();
    private readonly Dictionary<string, int> _nodesOfFile = new(StringComparer.Ordinal);
    private readonly List<Edge> _edgesOfGraph = [];
    private readonly List<Edge> _edgesBetweenGraphs = [];
    private Dictionary<string, int> _nodesOfGraph = new(StringComparer.Ordinal);
    private int _wholeGraphs;
    private bool _declaresDirected;

    private int Line => (xml as IXmlLineInfo)?.LineNumber ?? 0;

    private int Column => (xml as IXmlLineInfo)?.LinePosition ?? 0;

    /// <summary>Reads the file. An error ends the reading, but the complete graphs before it are kept.</summary>
    public DataGraph Parse()
    {
        input.Rules.HasChosenLabels = true;
        try
        {
            ReadElements();
            _edgesBetweenGraphs.ForEach(ConnectBetweenGraphs);
        }
        catch (Exception error) when (error is XmlException || FileErrors.EndsInput(error))
        {
            Exception fault = error is XmlException malformed ? XmlFaults.Describe(malformed, input) : error;
            _draft.StopAtFault(fault, Line, Column, _wholeGraphs);
        }

        if (!input.Rules.IgnoresVertexLabels)
        {
            _nodeLabels.Warn(input);
        }

        if (!input.Rules.IgnoresEdgeLabels)
        {
            _edgeLabels.Warn(input);
        }

        return _draft.Build(_declaresDirected);
    }

    private void ReadElements()
    {
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                _open.Push(_open.Count < ReadLimits.Nesting ? Enter() : throw ReadLimits.TooDeep());
            }

            if (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement)
            {
                Leave(_open.Pop());
            }
        }
    }

    private Scope Enter()
    {
        Scope parent = _open.Count > 0 ? _open.Peek() : new Scope("");
        Scope scope = parent with { Name = xml.LocalName };
        switch (parent.Name, scope.Name)
        {
            case ("", not "graphml"):
                throw Error($"the root element is {Excerpt.Of(scope.Name)}, not 'graphml'.");
            case ("graphml", "key"):
                DeclareKey();
                return scope;
            case ("key", "default"):
                _keys[^1].Default = GraphMLText.Read(xml, _keys[^1].IsDrawing);
                return scope;
            case ("graphml" or "node" or "edge", "graph"):
                return EnterGraph(scope);
            case ("graph", "node"):
                return scope with { Item = AddNode(), Label = BeginLabel(_nodeLabels) };
            case ("graph", "edge"):
                return scope with { Item = AddEdge(parent.IsDirected), Label = BeginLabel(_edgeLabels) };
            case ("graph", "hyperedge"):
                throw Error("a hyperedge cannot be mined. Write it as a node with an edge to each of its ends.");
            case ("graphml", "node" or "edge"):
                throw Error($"the {scope.Name} lies outside every graph.");
            case ("graph" or "node" or "edge", "data"):
                ReadData(parent);
                return scope;
            default:
                // Unknown elements are extensions. Renaming them keeps a "node" inside one from being read as GraphML.
                return parent.Name == "" ? scope : scope with { Name = "extension" };
        }
    }

    private void Leave(Scope scope)
    {
        if (scope.Name == "node")
        {
            _draft.Relabel(scope.Item, _nodeLabels.End(scope.Label!));
        }
        else if (scope.Name == "edge")
        {
            _edgesOfGraph[scope.Item] = _edgesOfGraph[scope.Item] with { Label = _edgeLabels.End(scope.Label!) };
        }
        else if (scope.Name == "graph" && _open.Count == 1)
        {
            _edgesBetweenGraphs.AddRange(_edgesOfGraph.Select(edge => Connect(edge, _nodesOfGraph)).OfType<Edge>());
            _edgesOfGraph.Clear();
            _nodesOfGraph = new(StringComparer.Ordinal);

            // After an error, only the graphs before the first one with an unresolved edge can be kept.
            _wholeGraphs += _edgesBetweenGraphs.Count == 0 ? 1 : 0;
            if (_edgesBetweenGraphs.Count > 0)
            {
                input.Pieces?.KeepTogether(0, int.MaxValue);
            }
        }
    }

    private void OfferPiece()
    {
        if (_edgesBetweenGraphs.Count == 0 && _draft.OfferPiece(_declaresDirected))
        {
            _nodesOfFile.Clear();
            _wholeGraphs = 0;
        }
    }

    private void DeclareKey()
    {
        (string id, string? name) = (Required("id"), xml.GetAttribute("attr.name"));
        bool isDrawing = xml.GetAttribute("yfiles.type") is "nodegraphics" or "edgegraphics"
            || name is "NodeLabels" or "EdgeLabels";
        string type = xml.GetAttribute("attr.type") ?? "string";
        _keys.Add(new GraphMLKey(id, xml.GetAttribute("for") ?? "all", name ?? id, type, isDrawing));
        _nodeLabels.Declare(_keys[^1]);
        _edgeLabels.Declare(_keys[^1]);
    }

    /// <summary>Starts the label of a node or an edge, which some tools write as an attribute of its tag.</summary>
    private LabelChoice BeginLabel(GraphMLLabels labels)
    {
        LabelChoice choice = labels.Begin();
        string? chosen = labels == _nodeLabels ? input.Options.VertexLabel : input.Options.EdgeLabel;
        while (xml.MoveToNextAttribute())
        {
            bool isStandard = xml.Name is "id" or "source" or "target" or "directed" or "sourceport" or "targetport";
            if (xml.Name == chosen || (!isStandard && xml.NamespaceURI.Length == 0))
            {
                labels.Offer(choice, GraphMLLabels.Undeclared(xml.Name), _ => xml.Value.Trim());
            }
        }

        xml.MoveToElement();
        return choice;
    }

    private Scope EnterGraph(Scope scope)
    {
        if (_open.Count == 1)
        {
            OfferPiece();
            _draft.BeginDocument(Line);
        }

        bool isDirected = xml.GetAttribute("edgedefault") switch
        {
            null => _open.Count == 1 || scope.IsDirected,
            "directed" => true,
            "undirected" => false,
            var other => throw Error($"edgedefault is 'directed' or 'undirected', not {Excerpt.Of(other)}."),
        };
        _declaresDirected |= isDirected;
        return scope with { IsDirected = isDirected };
    }

    private int AddNode()
    {
        string id = Required("id");
        if (_nodesOfGraph.ContainsKey(id))
        {
            throw Error($"the node {Excerpt.Of(id)} is declared twice in one graph.");
        }

        int vertex = _nodesOfGraph[id] = _draft.AddVertex(StandardLabels.Ignored, Line);

        // An id that several graphs use names no node to the others.
        _nodesOfFile[id] = _nodesOfFile.ContainsKey(id) ? -1 : vertex;
        return vertex;
    }

    private int AddEdge(bool isDirectedByDefault)
    {
        bool isDirected = xml.GetAttribute("directed") switch
        {
            null => isDirectedByDefault,
            "true" or "1" => true,
            "false" or "0" => false,
            var other => throw Error($"directed is 'true' or 'false', not {Excerpt.Of(other)}."),
        };
        _edgesOfGraph.Add(new Edge(
            new End(Required("source")), new End(Required("target")), StandardLabels.Ignored, isDirected, Line));
        return _edgesOfGraph.Count - 1;
    }

    private void ReadData(Scope owner)
    {
        string id = xml.GetAttribute("key") ?? "";
        if (owner.Name != "graph")
        {
            GraphMLLabels labels = owner.Name == "node" ? _nodeLabels : _edgeLabels;
            labels.Offer(owner.Label!, labels.KeyOf(id), key => GraphMLText.Read(xml, key.IsDrawing));
        }
        else if (_keys.Exists(key => key.Id == id && key.Name == GraphMLFormat.NegativeKey)
            && GraphMLText.Read(xml, isDrawing: false) is "true" or "True" or "1")
        {
            _draft.MarkNegative();
        }
    }

    /// <summary>
    /// Looks up the edge's unknown ends among the nodes. If both are then known, it adds the edge and returns null.
    /// Otherwise it returns the edge with the ends that it has found.
    /// </summary>
    private Edge? Connect(Edge edge, Dictionary<string, int> nodes)
    {
        (End source, End target) = (edge.Source.FoundIn(nodes), edge.Target.FoundIn(nodes));
        if (source.Vertex < 0 || target.Vertex < 0)
        {
            return edge with { Source = source, Target = target };
        }

        _draft.AddEdge(source.Vertex, target.Vertex, edge.Label, edge.IsDirected);
        return null;
    }

    private void ConnectBetweenGraphs(Edge edge)
    {
        if (Connect(edge, _nodesOfFile) is { } loose)
        {
            string id = Excerpt.Of(loose.Source.Vertex < 0 ? loose.Source.Id : loose.Target.Id);
            throw input.Error("BadGraphML", $"the edge names the node {id}, which its graph does not have.", edge.Line);
        }
    }

    private string Required(string attribute) =>
        xml.GetAttribute(attribute) ?? throw Error($"the {xml.LocalName} has no '{attribute}' attribute.");

    private GraphMiningException Error(string cause) => input.Error("BadGraphML", cause, Line, Column);

    /// <summary>
    /// An open element. <c>Item</c> is the index of its node or edge, and <c>IsDirected</c> is its graph's default.
    /// </summary>
    private readonly record struct Scope(string Name, int Item = 0, bool IsDirected = false, LabelChoice? Label = null);

    private readonly record struct End(string Id, int Vertex = -1)
    {
        public End FoundIn(Dictionary<string, int> nodes) =>
            Vertex < 0 && nodes.TryGetValue(Id, out int vertex) ? new(Id, vertex) : this;
    }

    private sealed record Edge(End Source, End Target, string Label, bool IsDirected, int Line);
}
