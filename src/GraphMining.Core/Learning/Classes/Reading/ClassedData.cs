using GraphMining.Graphs;

namespace GraphMining.Learning;

/// <summary>Data in which every document has one of at least two classes.</summary>
/// <param name="Data">The documents.</param>
/// <param name="Classes">The names of the classes.</param>
/// <param name="ClassOf">For each document, the index of its class.</param>
internal sealed record ClassedData(ClassData Data, IReadOnlyList<string> Classes, int[] ClassOf)
{
    private const int NamedExamples = 3;

    public DataGraph Graph => Data.Graph;

    /// <summary>
    /// Calls two sets that were read together <c>Path</c> and <c>Against</c>, after their parameters.
    /// </summary>
    public static ClassedData OfTwoSets(ClassData data)
    {
        (int first, int all) = (data.FirstCount!.Value, data.Graph.DocumentCount);
        return first > 0 && first < all
            ? new(data, ["Path", "Against"], [.. Enumerable.Range(0, all).Select(index => index < first ? 0 : 1)])
            : throw GraphMiningException.BadRequest(
                "NoDocuments", $"{(first == 0 ? "The input" : "-Against")} has no documents of its own to compare.");
    }

    /// <summary>Takes each document's class name. Those that have none are left out, with a warning.</summary>
    public static ClassedData Of(ClassData data, IReadOnlyList<string?> names, RunContext context)
    {
        int[] kept = [.. Enumerable.Range(0, names.Count).Where(index => !string.IsNullOrEmpty(names[index]))];
        var classes = LabelTable.Of(kept.Select(index => names[index]!));
        if (classes.Count < 2)
        {
            throw TooFewClasses(data.Graph, classes);
        }

        if (kept.Length < names.Count)
        {
            var examples = data.Graph.Documents.Where((_, index) => string.IsNullOrEmpty(names[index]));
            context.Warn(
                $"Left out {Wording.Count(names.Count - kept.Length, "document")} with no class, such as "
                + $"{string.Join(", ", examples.Take(NamedExamples))}.");
            data = Narrow(data, kept);
        }

        return new(data, classes.All, [.. kept.Select(index => classes.Find(names[index]!))]);
    }

    /// <summary>
    /// The classes that the files gave. If they gave none, a document's class is the subfolder that it lies in, just
    /// below the folder that all have in common.
    /// </summary>
    public static string?[] DefaultNames(IReadOnlyList<GraphDocument> documents)
    {
        if (documents.Any(document => document.Class is not null))
        {
            return [.. documents.Select(document => document.Class)];
        }

        string[][] folders = [.. documents.Select(document => (document.Path ?? "")
            .Split('/', Path.DirectorySeparatorChar)).Select(steps => steps.Take(steps.Length - 1).ToArray())];
        string[][] known = Array.FindAll(folders, steps => steps.Length > 0);
        int shared = known
            .Select(steps => steps.Zip(known[0], FilePaths.Comparer.Equals).TakeWhile(same => same).Count())
            .DefaultIfEmpty().Min();
        return Array.ConvertAll(folders, steps => steps.ElementAtOrDefault(shared));
    }

    private static ClassData Narrow(ClassData data, int[] kept)
    {
        DataGraph subset = DocumentSubset.Of(data.Graph, kept);
        Dictionary<int, int> secrets = [];
        foreach (KeyValuePair<int, int> secret in data.Secrets)
        {
            int document = data.Graph.DocumentOf(secret.Key);
            if (Array.BinarySearch(kept, document) is >= 0 and int index)
            {
                int offset = secret.Key - data.Graph.Arrays.DocumentStart[document];
                secrets.Add(subset.Arrays.DocumentStart[index] + offset, secret.Value);
            }
        }

        return data with { Graph = subset, Secrets = secrets };
    }

    private static GraphMiningException TooFewClasses(DataGraph graph, LabelTable classes) =>
        graph.DocumentCount == 0
            ? GraphMiningException.BadRequest("NoDocuments", "There are no documents to learn from.")
            : GraphMiningException.BadRequest(
                "TooFewClasses",
                (classes.Count == 0 ? "No document has a class" : $"The only class is '{classes[0]}'")
                + ", and at least two are needed. Put each class in a subfolder, or give -Class a script block or a "
                + $"hashtable. It is asked for names such as '{graph.Documents[0].Name}'. "
                + "For an SD file, name the data field with -ClassField.");
}
