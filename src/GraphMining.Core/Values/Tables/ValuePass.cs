namespace GraphMining.Values;

/// <summary>The rows of one document.</summary>
internal sealed record DocumentRows(string? Machine, string Name, List<DocumentValue> Rows);

/// <summary>Lists values on other machines. Each sends only the rows that the filter selects.</summary>
internal sealed class ValuePass(IReadOnlyList<string> filter) : DocumentPass<ValuePass.Result>
{
    private readonly PathFilter _wanted = new(filter);

    public override string Activity => "Listing values";

    public static ValuePass Read(StoredValue question) =>
        new([.. question["filter"].Items().Select(path => path.Text())]);

    public override Result Start() => new([], [.. filter]);

    public override void Add(Result result, PassDocument document) => result.Documents.Add(document.Number, new(
        document.Machine, document.Tree.Document.Name, ValueTable.RowsOf(document.Keyed, _wanted, document.Ignored)));

    public override void Merge(Result result, Result other)
    {
        foreach (KeyValuePair<int, DocumentRows> document in other.Documents)
        {
            result.Documents.Add(document.Key, document.Value);
        }

        result.Unmatched.RemoveAll(path => !other.Unmatched.Contains(path));
    }

    public override void WriteQuestion(StableJsonWriter json, DocumentRange range) =>
        json.Name("filter").Values(filter);

    public override void WriteResult(StableJsonWriter json, Result result) => json
        .Name("unmatched").Values(_wanted.Unmatched)
        .Name("documents").Values(result.Documents.Values, document => json.BeginObject()
            .Name("name").Value(document.Name)
            .Name("file").Value(document.Rows.FirstOrDefault()?.File ?? "")
            .Name("rows").Values(document.Rows, row => json.BeginObject()
                .Name("path").Value(row.Path).Name("value").Value(row.Value)
                .Name("line").Value(row.Line).Name("location").Value(row.Location).End())
            .End());

    public override Result ReadResult(StoredValue result, DocumentRange range)
    {
        SortedDictionary<int, DocumentRows> documents = [];
        foreach (StoredValue document in result["documents"].Items())
        {
            (string name, string file) = (document["name"].Text(), document["file"].Text());
            IEnumerable<DocumentValue> rows = document["rows"].Items().Select(row =>
                new DocumentValue(name, file, row["path"].Text(), row["value"].Text(), row["line"].Index(int.MaxValue))
                {
                    Location = row["location"].Text(),
                    Machine = range.Machine,
                });
            documents.Add(range.First + documents.Count, new DocumentRows(range.Machine, name, [.. rows]));
        }

        return documents.Count == range.Count
            ? new(documents, [.. filter.Intersect(result["unmatched"].Items().Select(path => path.Text()))])
            : throw result["documents"].Fault("does not list the documents that were counted");
    }

    /// <summary>The rows by document number, and the filter's paths that no machine has reported a match for.</summary>
    internal sealed record Result(SortedDictionary<int, DocumentRows> Documents, List<string> Unmatched);
}
