using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>Lists what is set to what in a set of documents.</summary>
public static class ValueTable
{
    /// <summary>
    /// Passes on a row for each value and each empty element. Documents come in the order of their files' names, and
    /// rows in the order of the document.
    /// </summary>
    /// <param name="inputs">The files, folders, archives and objects.</param>
    /// <param name="emit">Gets the rows, from one thread at a time.</param>
    /// <param name="filter">The paths to list, in which <c>*</c> stands for any text. With none, all are
    /// listed.</param>
    /// <param name="options">How the documents are read.</param>
    /// <param name="context">Takes errors, warnings and progress.</param>
    public static void Read(
        IEnumerable<DataInput> inputs, Action<DocumentValue> emit, IReadOnlyList<string>? filter = null,
        ValueOptions? options = null, RunContext? context = null) => ReadDocuments(
        inputs, document => document.Rows.ForEach(emit), filter, options ?? ValueOptions.Default,
        context ?? RunContext.Default);

    /// <summary>Passes on the name and the rows of each document, even if it has no rows.</summary>
    internal static void ReadDocuments(
        IEnumerable<DataInput> inputs, Action<DocumentRows> emit, IReadOnlyList<string>? filter,
        ValueOptions options, RunContext context)
    {
        var documents = new DocumentSet(inputs, options, context);
        DocumentKeys.Choose(documents.KeyCounts, options, context);
        (PathFilter wanted, PathFilter ignored) = (new PathFilter(filter ?? []), new PathFilter(options.IgnorePath));
        documents.Select(
            "Listing values",
            document => new DocumentRows(
                null, document.Tree.Document.Name,
                RowsOf(document, wanted, ignored.IsEmpty ? null : ignored.Select(document))),
            emit);
        if (documents.DocumentCount > 0)
        {
            wanted.WarnOfUnmatched("Filter", context);
            ignored.WarnOfUnmatched(nameof(options.IgnorePath), context);
        }
    }

    /// <summary>Does the same for the documents of many machines, once all of them have answered.</summary>
    internal static void ReadMachines(
        DocumentSource documents, Action<DocumentRows> emit, IReadOnlyList<string>? filter)
    {
        ValuePass.Result result = documents.Run(new ValuePass(filter ?? []));
        foreach (DocumentRows document in result.Documents.Values)
        {
            emit(document);
        }

        PathFilter.WarnOfUnmatched(documents.Count > 0 ? result.Unmatched : [], "Filter", documents.Context);
    }

    internal static List<DocumentValue> RowsOf(KeyedDocument document, PathFilter wanted, bool[]? isIgnored)
    {
        DocumentTree tree = document.Tree;
        bool[]? isWanted = wanted.IsEmpty ? null : wanted.Select(document);
        var rows = new List<DocumentValue>(isWanted is null ? tree.Count : 0);
        for (int node = 0; node < tree.Count; node++)
        {
            if ((tree[node].HasValue || tree.IsLeaf(node)) && isWanted?[node] != false && isIgnored?[node] != true)
            {
                rows.Add(new DocumentValue(document, node));
            }
        }

        return rows;
    }
}
