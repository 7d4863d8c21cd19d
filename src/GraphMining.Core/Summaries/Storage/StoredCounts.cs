using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// Reads and validates the counts in a summary file. Every index must refer to a record, records must be sorted, and
/// each level must add up to level 0.
/// </summary>
internal static class StoredCounts
{
    public static SummaryCounts Read(StoredValue file, long documents, CancellationToken cancellation)
    {
        StoredValue[][] vertices = [.. file["vertices"].Items().Select(vertex => Fields(vertex, 5))];
        var alphabet = new Alphabet(
            ReadLabels(vertices.Select(fields => fields[0])), ReadLabels(file["edgeLabels"].Items()),
            file["directed"].Flag());
        GraphTraits traits = ReadTraits(file["traits"], alphabet.IsDirected);
        LabelStats[] labels = Array.ConvertAll(vertices, fields => ReadLabelStats(fields, documents, traits));
        var (links, edges) = ReadEdges(file["edges"], alphabet, labels, traits);
        var counts = new SummaryCounts
        {
            Alphabet = alphabet, Traits = traits, Labels = labels, Links = links, Edges = edges, Levels = [],
        };
        CheckTotals(file, counts);

        List<VertexTypes> levels = [];
        foreach (StoredValue level in file["levels"].Items())
        {
            levels.Add(levels.Count < SummaryCounts.HighestLevel
                ? new StoredLevel(counts, levels.LastOrDefault()).Read(level, cancellation)
                : throw level.Fault("is above the highest level"));
        }

        return counts with { Levels = [.. levels] };
    }

    /// <summary>
    /// Returns a record's fields. There must be <paramref name="count"/> of them, followed by any number of groups of
    /// <paramref name="step"/>.
    /// </summary>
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

    /// <summary>
    /// Appends a record's content to a table, and checks that it sorts after the previous entry. The check is skipped
    /// if <paramref name="mayRestart"/> is set.
    /// </summary>
    public static void Append(
        SequenceTable table, ReadOnlySpan<int> content, StoredValue record, bool mayRestart = false)
    {
        if (!mayRestart && table.Count > 0 && table[table.Count - 1].SequenceCompareTo(content) >= 0)
        {
            throw OutOfOrder(record);
        }

        table.Intern(content);
    }

    /// <summary>Checks that a section's vertex total for each label equals that label's count at level 0.</summary>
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
            bool isInOrder = labels.Count == 0 || string.CompareOrdinal(labels[^1], label) < 0;
            labels.Add(isInOrder ? label : throw OutOfOrder(text));
        }

        return LabelTable.Of(labels);
    }

    private static GraphTraits ReadTraits(StoredValue names, bool isDirected)
    {
        GraphTraits traits =
            names.Items().Aggregate(GraphTraits.Forest, (all, name) => all | Named(name, SummaryFile.Traits));
        bool hasShortCycles = (traits & (GraphTraits.Loops | GraphTraits.ParallelEdges)) != 0;
        bool isPossible = traits == GraphTraits.Forest
            ? isDirected
            : traits.HasFlag(GraphTraits.NoForest) && (traits.HasFlag(GraphTraits.Cycles) || !hasShortCycles);
        return isPossible ? traits : throw names.Fault("describes no possible graph");
    }

    private static LabelStats ReadLabelStats(StoredValue[] fields, long allDocuments, GraphTraits traits)
    {
        long count = fields[1].Number(1, SummaryFile.LargestCount);
        long documents = fields[2].Number(1, Math.Min(count, allDocuments));
        long maxPerDocument = fields[3].Number((count + documents - 1) / documents, count - documents + 1);
        int height = (int)fields[4].Number(0, traits == GraphTraits.Forest ? int.MaxValue : 0);
        return new(count, documents, maxPerDocument, height);
    }

    private static (Link[], LinkStats[]) ReadEdges(
        StoredValue section, Alphabet alphabet, LabelStats[] labels, GraphTraits traits)
    {
        var (links, edges) = (new List<Link>(), new List<LinkStats>());
        foreach (StoredValue record in section.Items())
        {
            StoredValue[] fields = Fields(record, 8);
            var link = new Link(
                fields[0].Index(labels.Length), fields[1].Index(labels.Length),
                fields[2].Index(alphabet.EdgeLabels.Count));
            if ((links is [.., var last] && last.CompareTo(link) >= 0)
                || (!alphabet.IsDirected && link.Source > link.Target))
            {
                throw OutOfOrder(record);
            }

            links.Add(link);
            edges.Add(ReadLinkStats(fields, labels[link.Source], labels[link.Target], traits));
        }

        return ([.. links], [.. edges]);
    }

    private static LinkStats ReadLinkStats(
        StoredValue[] fields, LabelStats source, LabelStats target, GraphTraits traits)
    {
        bool isForest = traits == GraphTraits.Forest;
        long count = fields[3].Number(1, isForest ? target.Count : SummaryFile.LargestCount);
        long fewestDocuments = traits.HasFlag(GraphTraits.EdgesBetweenDocuments) ? 0 : 1;
        long documents =
            fields[4].Number(fewestDocuments, Math.Min(count, Math.Min(source.Documents, target.Documents)));
        long parents = isForest ? fields[5].Number(documents, Math.Min(count, source.Count)) : fields[5].Number(0, 0);
        long sources = isForest ? parents : source.Count;
        long most = Math.Min(count, int.MaxValue);
        return new(
            count, documents, parents,
            (int)fields[6].Number((count + sources - 1) / sources, most),
            (int)fields[7].Number((count + target.Count - 1) / target.Count, isForest ? 1 : most));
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
            children[target] += counts.Edges[edge].Count;
            if (children[target] > counts.Labels[target].Count || counts.Labels[source].Height == 0)
            {
                throw file["edges"].Fault("describes no forest");
            }
        }
    }
}
