using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>Maps the vertex and edge label ids of one numbering to those of another.</summary>
internal sealed record LabelMap(int[] Vertices, int[] Edges);

/// <summary>
/// Builds <see cref="SummaryCounts"/> from documents, or by merging other counts. The caller chooses the label ids, but
/// for undirected data they must follow the order of the labels' text.
/// </summary>
internal sealed class CountsBuilder(int level, bool isDirected)
{
    private readonly Dictionary<Link, int> _edgeIds = [];
    private readonly IntList _labelsInDocument = new();
    private (LabelStats Total, long InDocument)[] _labels = [];
    private (LinkStats Total, long LastDocument)[] _edges = [];
    private long _document = 1;

    /// <summary>The counter of each level above 0, starting with level 1.</summary>
    public TypeCounter[] Levels { get; } = [.. Enumerable.Range(0, level).Select(_ => new TypeCounter())];

    public GraphTraits Traits { get; set; }

    /// <summary>Merges counts up to a level that all of them have.</summary>
    public static SummaryCounts Merge(IReadOnlyList<SummaryCounts> parts, int level, RunContext context)
    {
        var vertexLabels = LabelTable.Of(parts.SelectMany(part => part.Alphabet.VertexLabels.All));
        var edgeLabels = LabelTable.Of(parts.SelectMany(part => part.Alphabet.EdgeLabels.All));
        var builder = new CountsBuilder(level, parts[0].Alphabet.IsDirected);
        foreach (SummaryCounts part in parts)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            builder.Add(part, new LabelMap(
                [.. part.Alphabet.VertexLabels.All.Select(vertexLabels.Find)],
                [.. part.Alphabet.EdgeLabels.All.Select(edgeLabels.Find)]));
        }

        return builder.Build(id => vertexLabels[id], id => edgeLabels[id], level, context);
    }

    /// <summary>Counts vertices of the open document.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddVertices(int label, long count, int height = 0)
    {
        GrowingArray.Reach(ref _labels, label);
        ref var tally = ref _labels[label];
        if (tally.InDocument == 0)
        {
            _labelsInDocument.Add(label);
        }

        tally.InDocument += count;
        tally.Total.Height = Math.Max(tally.Total.Height, height);
    }

    /// <summary>
    /// Returns the id that <see cref="AddEdges"/> takes for the edges with this source label, target label and edge
    /// label.
    /// </summary>
    public int EdgeIdOf(Link link)
    {
        if (!_edgeIds.TryGetValue(link, out int edgeId))
        {
            _edgeIds.Add(link, edgeId = _edgeIds.Count);
            GrowingArray.Reach(ref _edges, edgeId);
        }

        return edgeId;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddEdges(int edgeId, LinkStats edges) => _edges[edgeId].Total = _edges[edgeId].Total.Plus(edges);

    /// <summary>Notes that the open document contains such an edge. A document is counted only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteInDocument(int edgeId)
    {
        ref var tally = ref _edges[edgeId];
        tally.Total.Documents += tally.LastDocument == _document ? 0 : 1;
        tally.LastDocument = _document;
    }

    /// <summary>
    /// Ends the open document at level 0. The caller must also end it in each of the <see cref="Levels"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void EndDocument()
    {
        foreach (int label in _labelsInDocument.Span)
        {
            (LabelStats total, long count) = _labels[label];
            _labels[label] = (total.Plus(new(count, 1, count, 0)), 0);
        }

        _labelsInDocument.Clear();
        _document++;
    }

    /// <summary>
    /// Renumbers labels, links and types by content, and keeps the levels up to <paramref name="keptLevel"/>.
    /// </summary>
    public SummaryCounts Build(
        Func<int, string> vertexLabelText, Func<int, string> edgeLabelText, int keptLevel, RunContext context)
    {
        int[] labels = [.. Enumerable.Range(0, _labels.Length).Where(label => _labels[label].Total.Count > 0)];
        var (vertexLabels, vertexIds) = SortedLabels.Of(labels, vertexLabelText);
        var (edgeLabels, edgeIds) = SortedLabels.Of(_edgeIds.Keys.Select(link => link.Label), edgeLabelText);
        Array.Sort(Array.ConvertAll(labels, label => vertexIds[label]), labels);
        Link[] links = [.. _edgeIds.Keys.Select(
            link => new Link(vertexIds[link.Source], vertexIds[link.Target], edgeIds[link.Label]))];
        LinkStats[] edges = [.. _edgeIds.Values.Select(edgeId => _edges[edgeId].Total)];
        Array.Sort(links, edges);

        var (levels, lowerTypes) = (new VertexTypes[keptLevel], vertexIds);
        for (int i = 0; i < keptLevel; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            (levels[i], lowerTypes) = Levels[i].Build(new LabelMap(vertexIds, edgeIds), lowerTypes);
        }

        bool isForest = Traits == GraphTraits.Forest;
        return new SummaryCounts
        {
            Alphabet = new(vertexLabels, edgeLabels, isDirected),
            Traits = Traits,
            Labels = [.. labels.Select(id => isForest ? _labels[id].Total : _labels[id].Total with { Height = 0 })],
            Links = links,
            Edges = isForest ? edges : Array.ConvertAll(edges, edge => edge with { Parents = 0 }),
            Levels = levels,
        };
    }

    private void Add(SummaryCounts part, LabelMap labels)
    {
        Traits |= part.Traits;
        for (int label = 0; label < part.Labels.Length; label++)
        {
            GrowingArray.Reach(ref _labels, labels.Vertices[label]);
            ref LabelStats total = ref _labels[labels.Vertices[label]].Total;
            total = total.Plus(part.Labels[label]);
        }

        for (int edge = 0; edge < part.Links.Length; edge++)
        {
            (int source, int target, int label) = part.Links[edge];
            int edgeId = EdgeIdOf(new(labels.Vertices[source], labels.Vertices[target], labels.Edges[label]));
            AddEdges(edgeId, part.Edges[edge]);
        }

        int[] lowerTypes = labels.Vertices;
        for (int i = 0; i < Levels.Length; i++)
        {
            lowerTypes = Levels[i].Add(part.Levels[i], labels, lowerTypes);
        }
    }
}
