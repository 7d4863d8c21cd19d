using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>Everything that a summary file holds.</summary>
internal sealed record StoredSummary(SummaryCounts Counts, ShapeSet? Shapes, long DocumentCount, DataOrigin Origin);

/// <summary>
/// Reads and writes the summary file, which <c>docs/summaries.md</c> describes. Each record is an array on a line of
/// its own, and refers to other records by index.
/// </summary>
internal static class SummaryFile
{
    /// <summary>The largest whole number that every JSON reader keeps exactly.</summary>
    public const long LargestCount = (1L << 53) - 1;

    private static readonly string[] Members =
    [
        "format", "version", "origin", "directed", "documents", "traits", "edgeLabels", "vertices", "edges", "levels",
        "shapes", "documentShapes",
    ];

    public static StoredFormat Format { get; } =
        new("GraphMining.GraphSummary", 1, "a summary saved by Export-GraphSummary");

    public static IReadOnlyList<(DataOrigin Value, string Name)> Origins { get; } =
        [(DataOrigin.Documents, "documents"), (DataOrigin.GraphFile, "graphs")];

    public static IReadOnlyList<(GraphTraits Value, string Name)> Traits { get; } =
    [
        (GraphTraits.NoForest, "noForest"), (GraphTraits.Cycles, "cycles"), (GraphTraits.Loops, "loops"),
        (GraphTraits.ParallelEdges, "parallelEdges"), (GraphTraits.EdgesBetweenDocuments, "edgesBetweenDocuments"),
    ];

    public static StoredSummary Read(StoredValue file, RunContext context)
    {
        file.AllowOnly(Members);
        long documents = file["documents"].Number(0, LargestCount);
        SummaryCounts counts = StoredCounts.Read(file, documents, context.Cancellation);
        ShapeSet? shapes = StoredShapes.Read(file, counts, documents, context.Cancellation);
        return new(counts, shapes, documents, StoredCounts.Named(file["origin"], Origins));
    }

    public static void Write(StoredSummary summary, Stream stream, RunContext context)
    {
        SummaryCounts counts = summary.Counts;
        Format.Write(stream, json =>
        {
            WriteFacts(json, summary, counts.Traits);
            WriteLevelZero(json, counts);
            json.Name("levels").BeginArray();
            foreach (VertexTypes level in counts.Levels)
            {
                WriteRecords(json, level.Count, type => RecordOf(level, type), context);
            }

            json.End();
            if (summary.Shapes is { } shapes)
            {
                WriteRecords(json.Name("shapes"), shapes.Count, shape => RecordOf(shapes, shape), context);
                WriteRecords(
                    json.Name("documentShapes"), shapes.DocumentShapeCount,
                    document => [shapes.DocumentsOf(document), .. shapes.RootsOf(document)], context);
            }
        });
    }

    private static void WriteFacts(StableJsonWriter json, StoredSummary summary, GraphTraits traits)
    {
        json.Name("origin").Value(Origins.First(origin => origin.Value == summary.Origin).Name);
        json.Name("directed").Value(summary.Counts.Alphabet.IsDirected);
        json.Name("documents").Value(summary.DocumentCount);
        json.Name("traits").Values(Traits.Where(trait => traits.HasFlag(trait.Value)).Select(trait => trait.Name));
    }

    private static void WriteLevelZero(StableJsonWriter json, SummaryCounts counts)
    {
        json.Name("edgeLabels").Values(counts.Alphabet.EdgeLabels.All);
        json.Name("vertices").BeginArray();
        for (int label = 0; label < counts.Labels.Length; label++)
        {
            (long count, long documents, long maxPerDocument, int height) = counts.Labels[label];
            json.BeginArray(oneLine: true).Value(counts.Alphabet.VertexLabels[label]);
            json.Value(count).Value(documents).Value(maxPerDocument).Value(height).End();
        }

        json.End().Name("edges").BeginArray();
        for (int i = 0; i < counts.Links.Length; i++)
        {
            (Link link, LinkStats edges) = (counts.Links[i], counts.Edges[i]);
            json.BeginArray(oneLine: true).Value(link.Source).Value(link.Target).Value(link.Label).Value(edges.Count);
            json.Value(edges.Documents).Value(edges.Parents);
            json.Value(edges.MaxPerSource).Value(edges.MaxPerTarget).End();
        }

        json.End();
    }

    private static List<long> RecordOf(VertexTypes level, int type)
    {
        List<long> record = [level.LabelOf(type), level.CountOf(type), level.DocumentsOf(type)];
        foreach (TypeArc arc in level.ArcsOf(type))
        {
            record.AddRange([arc.EdgeLabel, arc.Type, arc.Repeats]);
        }

        return record;
    }

    private static List<long> RecordOf(ShapeSet shapes, int shape) =>
        [shapes.EdgeLabelOf(shape), shapes.LabelOf(shape), shapes.WeightOf(shape), .. shapes.ChildrenOf(shape)];

    private static void WriteRecords(
        StableJsonWriter json, int count, Func<int, List<long>> recordAt, RunContext context)
    {
        json.BeginArray();
        for (int i = 0; i < count; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            json.Values(recordAt(i), number => json.Value(number));
        }

        json.End();
    }
}
