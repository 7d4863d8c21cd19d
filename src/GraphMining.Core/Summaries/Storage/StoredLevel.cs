namespace GraphMining.Summaries;

/// <summary>
/// Reads and validates one level above 0 in a summary file. Its types must add up to the vertex and edge counts of
/// level 0.
/// </summary>
internal sealed class StoredLevel(SummaryCounts counts, VertexTypes? lower)
{
    private readonly SequenceTable _types = new();
    private readonly List<long> _counts = [];
    private readonly List<long> _documents = [];
    private readonly IntList _key = new();
    private readonly decimal[] _vertices = new decimal[counts.Labels.Length];
    private readonly double[] _edgeEnds = new double[counts.Links.Length];

    public VertexTypes Read(StoredValue section, CancellationToken cancellation)
    {
        foreach (StoredValue record in section.Items())
        {
            cancellation.ThrowIfCancellationRequested();
            ReadType(record);
        }

        StoredCounts.CheckSums(section, _vertices, counts);
        CheckEdgeEnds(section);
        return new(_types, [.. _counts], [.. _documents]);
    }

    private void ReadType(StoredValue record)
    {
        StoredValue[] fields = StoredCounts.Fields(record, 3, step: 3);
        int label = fields[0].Index(counts.Labels.Length);
        long count = fields[1].Number(1, counts.Labels[label].Count);
        _key.Clear();
        _key.Add(label);
        for (int at = 3; at < fields.Length; at += 3)
        {
            ReadArc(fields.AsSpan(at, 3), label, count);
        }

        StoredCounts.Append(_types, _key.Span, record);
        _counts.Add(count);
        _documents.Add(fields[2].Number(1, Math.Min(count, counts.Labels[label].Documents)));
        _vertices[label] += count;
    }

    private void ReadArc(ReadOnlySpan<StoredValue> fields, int label, long vertices)
    {
        int edgeLabel = fields[0].Index(counts.Alphabet.EdgeLabels.Count);
        int type = fields[1].Index(lower?.Count ?? counts.Labels.Length);
        int edge = counts.FindEdge(label, lower?.LabelOf(type) ?? type, edgeLabel);
        if (edge < 0)
        {
            throw fields[0].Fault("begins an arc that is not among the edges");
        }

        LinkStats edges = counts.Edges[edge];
        int most = counts.Links[edge].Source == label ? edges.MaxPerSource : edges.MaxPerTarget;
        var arc = new TypeArc(edgeLabel, type, (int)fields[2].Number(1, most));
        if (VertexTypes.ArcsIn(_key.Span) is [.., var last] && last.CompareTo(arc) >= 0)
        {
            throw StoredCounts.OutOfOrder(fields[0]);
        }

        _key.AddRange([arc.EdgeLabel, arc.Type, arc.Repeats]);
        _edgeEnds[edge] += (double)vertices * arc.Repeats;
    }

    // A directed edge appears in one type. An undirected edge appears at both of its ends, unless it is a loop.
    private void CheckEdgeEnds(StoredValue section)
    {
        for (int edge = 0; edge < _edgeEnds.Length; edge++)
        {
            (int source, int target, _) = counts.Links[edge];
            double count = counts.Edges[edge].Count;
            double most = counts.Alphabet.IsDirected ? count : 2 * count;
            double fewest = source == target && counts.Traits.HasFlag(GraphTraits.Loops) ? count : most;
            if (_edgeEnds[edge] > most || _edgeEnds[edge] < fewest)
            {
                throw section.Fault($"does not add up to the count of edges[{edge}]");
            }
        }
    }
}
