namespace GraphMining.Summaries;

/// <summary>
/// Reads and validates the shapes in a summary file. Children must come before parents, records must be sorted, every
/// shape must be used, and the weights must agree with level 0 and with each other.
/// </summary>
internal sealed class StoredShapes(SummaryCounts counts, CancellationToken cancellation)
{
    private readonly SequenceTable _shapes = new();
    private readonly SequenceTable _documents = new();
    private readonly List<long> _weights = [];
    private readonly List<long> _documentWeights = [];
    private readonly IntList _heights = new();
    private readonly IntList _key = new();

    // For each shape, the least weight that it must have, given the weights of the parents and documents that contain
    // it.
    private readonly List<long> _needed = [];

    /// <summary>Returns the file's shapes, or null if it has none.</summary>
    public static ShapeSet? Read(StoredValue file, SummaryCounts counts, long documents, CancellationToken cancellation)
    {
        if (file.Optional("shapes") is null && file.Optional("documentShapes") is null)
        {
            return null;
        }

        return counts is { IsForest: true, Levels.Length: SummaryCounts.DefaultLevel }
            ? new StoredShapes(counts, cancellation).Read(file["shapes"], file["documentShapes"], documents)
            : throw file["shapes"].Fault("belongs only in a forest's summary of level 1");
    }

    private ShapeSet Read(StoredValue shapes, StoredValue documentShapes, long documents)
    {
        var vertices = new decimal[counts.Labels.Length];
        foreach (StoredValue record in shapes.Items())
        {
            int shape = ReadShape(record);
            vertices[_shapes[shape][1]] += _weights[shape];
        }

        StoredCounts.CheckSums(shapes, vertices, counts);
        foreach (StoredValue record in documentShapes.Items())
        {
            ReadDocumentShape(record);
        }

        if (_documentWeights.Sum(weight => (decimal)weight) != documents)
        {
            throw documentShapes.Fault("does not add up to the number of documents");
        }

        return _needed.IndexOf(0) is >= 0 and int unused
            ? throw shapes.Items().ElementAt(unused).Fault("is part of no document")
            : new(counts.Alphabet, _shapes, [.. _weights], _documents, [.. _documentWeights]);
    }

    private int ReadShape(StoredValue record)
    {
        StoredValue[] fields = StoredCounts.Fields(record, 3, step: 1);
        int edgeLabel = (int)fields[0].Number(ShapeSet.NoEdge, counts.Alphabet.EdgeLabels.Count - 1);
        int label = fields[1].Index(counts.Labels.Length);
        long weight = fields[2].Number(1, counts.Labels[label].Count);
        _key.Clear();
        _key.AddRange([edgeLabel, label]);
        int height = ReadMembers(
            fields.AsSpan(3), weight, child => counts.FindEdge(label, _shapes[child][1], _shapes[child][0]) >= 0);
        if (height > counts.Labels[label].Height)
        {
            throw record.Fault("is higher than its label allows");
        }

        int lastHeight = _heights.Count > 0 ? _heights[_heights.Count - 1] : 0;
        if (height < lastHeight)
        {
            throw StoredCounts.OutOfOrder(record);
        }

        StoredCounts.Append(_shapes, _key.Span, record, mayRestart: height > lastHeight);
        _heights.Add(height);
        _weights.Add(weight);
        _needed.Add(0);
        return _shapes.Count - 1;
    }

    private void ReadDocumentShape(StoredValue record)
    {
        StoredValue[] fields = StoredCounts.Fields(record, 1, step: 1);
        long weight = fields[0].Number(1, SummaryFile.LargestCount);
        _key.Clear();
        ReadMembers(fields.AsSpan(1), weight, root => _shapes[root][0] == ShapeSet.NoEdge);
        StoredCounts.Append(_documents, _key.Span, record);
        _documentWeights.Add(weight);
    }

    /// <summary>Appends the shapes to the key, and returns the height of a vertex that has them as children.</summary>
    private int ReadMembers(ReadOnlySpan<StoredValue> members, long weight, Func<int, bool> fits)
    {
        cancellation.ThrowIfCancellationRequested();
        int previous = -1;
        foreach (StoredValue member in members)
        {
            int shape = member.Index(_shapes.Count);
            if (shape <= previous)
            {
                throw StoredCounts.OutOfOrder(member);
            }

            if (!fits(shape) || (_needed[shape] += weight) > _weights[shape])
            {
                throw member.Fault("is a shape that cannot stand there");
            }

            _key.Add(previous = shape);
        }

        return previous < 0 ? 0 : _heights[previous] + 1;
    }
}
