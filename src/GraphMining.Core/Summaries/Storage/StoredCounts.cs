using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// Reads the levels of a stored summary and trusts nothing: each position refers to a record, the records are in
/// their one order, and each level adds up to level 0.
/// </summary>
internal static class StoredCounts
{
    public static SummaryCounts Read(StoredValue file, long documents, CancellationToken cancellation)
    {
        StoredValue[][] vertices = [.. file["vertices"].Items().Select(vertex => Fields(vertex, 5))];
        var alphabet = new Alphabet(
            ReadLabels(vertices.Select(fields => fields[0])), ReadLabels(file["edgeLabels"].Items()), file["directed"].Flag());
        GraphTraits traits = ReadTraits(file["traits"], alphabet.IsDirected);
        LabelCount[] labels = Array.ConvertAll(vertices, fields => ReadLabelCount(fields, documents, traits));
        var (links, edges) = ReadEdges(file["edges"], alphabet, labels, traits);
        var counts = new SummaryCounts
        {
            Alphabet = alphabet, Traits = traits, Labels = labels, Links = links, Edges = edges, Levels = [],
        };
        CheckTotals(file, counts);

        List<VertexTypes> levels = [];
        foreach (StoredValue level in file["levels"].Items())
        {
            levels.Add(levels.Count < GraphSummary.HighestLevel
                ? ReadLevel(level, counts, levels.LastOrDefault(), cancellation)
                : throw level.Fault("is above the highest level"));
        }

        return counts with { Levels = [.. levels] };
    }

    /// <summary>The items of a record: so many, and then any number of groups of <paramref name="step"/>.</summary>
    public static StoredValue[] Fields(StoredValue record, int count, int step = 0)
    {
        StoredValue[] fields = [.. record.Items()];
        return fields.Length == count || (fields.Length > count && step > 0 && (fields.Length - count) % step == 0)
            ? fields
            : throw record.Fault($"cannot have {Wording.Count(fields.Length, "item")}");
    }

    public static T Named<T>(StoredValue value, IReadOnlyList<(T Value, string Name)> names) =>
        names.Where(known => known.Name == value.Text()).ToList() is [var match]
            ? match.Value
            : throw value.Fault($"must be one of {string.Join(", ", names.Select(known => known.Name))}");

    public static GraphMiningException OutOfOrder(StoredValue value) => value.Fault("is repeated or out of order");

    /// <summary>Checks that what a section says of each label adds up to the label's count.</summary>
    public static void CheckSums(StoredValue section, decimal[] vertices, SummaryCounts counts)
    {
        for (int label = 0; label < vertices.Length; label++)
        {
            if (vertices[label] != counts.Labels[label].Count)
            {
                throw section.Fault($"does not add up to the count of vertices[{label}]");
            }
        }
    }

    private static LabelTable ReadLabels(IEnumerable<StoredValue> texts)
    {
        List<string> labels = [];
        foreach (StoredValue text in texts)
        {
            string label = text.Text();
            labels.Add(labels is [.., var last] && string.CompareOrdinal(last, label) >= 0 ? throw OutOfOrder(text) : label);
        }

        return LabelTable.Of(labels);
    }

    private static GraphTraits ReadTraits(StoredValue names, bool isDirected)
    {
        GraphTraits traits = names.Items().Aggregate(GraphTraits.Forest, (all, name) => all | Named(name, SummaryFile.Traits));
        bool isPossible = traits == GraphTraits.Forest
            ? isDirected
            : traits.HasFlag(GraphTraits.NoForest)
                && (traits.HasFlag(GraphTraits.Cycles) || (traits & (GraphTraits.Loops | GraphTraits.ParallelEdges)) == 0);
        return isPossible ? traits : throw names.Fault("describes no possible graph");
    }

    private static LabelCount ReadLabelCount(StoredValue[] fields, long allDocuments, GraphTraits traits)
    {
        long count = fields[1].Number(1, SummaryFile.LargestCount);
        long documents = fields[2].Number(1, Math.Min(count, allDocuments));
        long mostPerDocument = fields[3].Number((count + documents - 1) / documents, count - documents + 1);
        return new(count, documents, mostPerDocument, (int)fields[4].Number(0, traits == GraphTraits.Forest ? int.MaxValue : 0));
    }

    private static (Link[], LinkCount[]) ReadEdges(StoredValue section, Alphabet alphabet, LabelCount[] labels, GraphTraits traits)
    {
        var (links, edges) = (new List<Link>(), new List<LinkCount>());
        foreach (StoredValue record in section.Items())
        {
            StoredValue[] fields = Fields(record, 8);
            var link = new Link(
                fields[0].Index(labels.Length), fields[1].Index(labels.Length), fields[2].Index(alphabet.EdgeLabels.Count));
            if ((links is [.., var last] && last.CompareTo(link) >= 0) || (!alphabet.IsDirected && link.Source > link.Target))
            {
                throw OutOfOrder(record);
            }

            links.Add(link);
            edges.Add(ReadLinkCount(fields, labels[link.Source], labels[link.Target], traits));
        }

        return ([.. links], [.. edges]);
    }

    private static LinkCount ReadLinkCount(StoredValue[] fields, LabelCount source, LabelCount target, GraphTraits traits)
    {
        bool isForest = traits == GraphTraits.Forest;
        long count = fields[3].Number(1, isForest ? target.Count : SummaryFile.LargestCount);
        long fewestDocuments = traits.HasFlag(GraphTraits.EdgesBetweenDocuments) ? 0 : 1;
        long documents = fields[4].Number(fewestDocuments, Math.Min(count, Math.Min(source.Documents, target.Documents)));
        long parents = isForest ? fields[5].Number(documents, Math.Min(count, source.Count)) : fields[5].Number(0, 0);
        long sources = isForest ? parents : source.Count;
        return new(
            count, documents, parents,
            (int)fields[6].Number((count + sources - 1) / sources, Math.Min(count, int.MaxValue)),
            (int)fields[7].Number((count + target.Count - 1) / target.Count, isForest ? 1 : Math.Min(count, int.MaxValue)));
    }

    private static void CheckTotals(StoredValue file, SummaryCounts counts)
    {
        if (Math.Max(counts.Labels.Sum(label => (decimal)label.Count), counts.Edges.Sum(edge => (decimal)edge.Count))
            > SummaryFile.LargestCount)
        {
            throw file.Fault("counts more than a summary can");
        }

        if (counts.Links.Select(link => link.Label).Distinct().Count() < counts.Alphabet.EdgeLabels.Count)
        {
            throw file["edgeLabels"].Fault("has a label that no edge has");
        }

        var children = new decimal[counts.Labels.Length];
        for (int edge = 0; counts.IsForest && edge < counts.Links.Length; edge++)
        {
            (int source, int target, _) = counts.Links[edge];
            if ((children[target] += counts.Edges[edge].Count) > counts.Labels[target].Count || counts.Labels[source].Height == 0)
            {
                throw file["edges"].Fault("describes no forest");
            }
        }
    }

    private static VertexTypes ReadLevel(StoredValue section, SummaryCounts counts, VertexTypes? lower, CancellationToken cancellation)
    {
        var (types, typeCounts, documents, key) = (new SequenceTable(), new List<long>(), new List<long>(), new IntList());
        var (vertices, ends) = (new decimal[counts.Labels.Length], new double[counts.Links.Length]);
        foreach (StoredValue record in section.Items())
        {
            cancellation.ThrowIfCancellationRequested();
            StoredValue[] fields = Fields(record, 3, step: 3);
            int label = fields[0].Index(counts.Labels.Length);
            long count = fields[1].Number(1, counts.Labels[label].Count);
            key.Clear();
            key.Add(label);
            for (int at = 3; at < fields.Length; at += 3)
            {
                (TypeArc arc, int edge) = ReadArc(fields.AsSpan(at, 3), label, counts, lower);
                if (at > 3 && VertexTypes.ArcsIn(key.Span)[^1].CompareTo(arc) >= 0)
                {
                    throw OutOfOrder(fields[at]);
                }

                key.AddRange([arc.EdgeLabel, arc.Type, arc.Repeats]);
                ends[edge] += (double)count * arc.Repeats;
            }

            _ = types.Count == 0 || types[types.Count - 1].SequenceCompareTo(key.Span) < 0
                ? types.Intern(key.Span)
                : throw OutOfOrder(record);
            typeCounts.Add(count);
            documents.Add(fields[2].Number(1, Math.Min(count, counts.Labels[label].Documents)));
            vertices[label] += count;
        }

        CheckSums(section, vertices, counts);
        CheckEnds(section, ends, counts);
        return new(types, [.. typeCounts], [.. documents]);
    }

    private static (TypeArc Arc, int Edge) ReadArc(ReadOnlySpan<StoredValue> fields, int label, SummaryCounts counts, VertexTypes? lower)
    {
        int edgeLabel = fields[0].Index(counts.Alphabet.EdgeLabels.Count);
        int type = fields[1].Index(lower?.Count ?? counts.Labels.Length);
        int edge = counts.FindEdge(label, lower?.LabelOf(type) ?? type, edgeLabel);
        if (edge < 0)
        {
            throw fields[0].Fault("begins an arc that is not among the edges");
        }

        int most = counts.Links[edge].Source == label ? counts.Edges[edge].MostPerSource : counts.Edges[edge].MostPerTarget;
        return (new(edgeLabel, type, (int)fields[2].Number(1, most)), edge);
    }

    // Types see a directed edge once, and an undirected one from both ends unless it is a loop.
    private static void CheckEnds(StoredValue section, double[] ends, SummaryCounts counts)
    {
        for (int edge = 0; edge < ends.Length; edge++)
        {
            double count = counts.Edges[edge].Count;
            double most = counts.Alphabet.IsDirected ? count : 2 * count;
            bool mayLoop = counts.Traits.HasFlag(GraphTraits.Loops) && counts.Links[edge].Source == counts.Links[edge].Target;
            if (ends[edge] > most || ends[edge] < (mayLoop ? count : most))
            {
                throw section.Fault($"does not add up to the count of edges[{edge}]");
            }
        }
    }
}
