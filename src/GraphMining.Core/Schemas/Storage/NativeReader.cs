using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Rebuilds a schema's graph from the native format, and checks that its fields are consistent with each other. A
/// schema may come from another machine, and one wrong count would spoil every merge. <see cref="NativeFieldReader"/>
/// checks each field on its own.
/// </summary>
internal sealed class NativeReader
{
    private static readonly string[] FileMembers = ["format", "version", "noMap", "documents", "fields"];

    private readonly SchemaGraph _graph = new();
    private readonly List<(string Path, FieldStats Stats)> _open = [];
    private readonly Dictionary<long, FieldStats> _anchors = [];
    private readonly List<(FieldStats Stats, StoredValue Row)> _uncounted = [];
    private readonly List<(Content Content, StoredValue Row)> _contents = [];

    public static SchemaGraph Read(StoredValue file, CancellationToken cancellation)
    {
        file.AllowOnly(FileMembers);
        var reader = new NativeReader();
        reader._graph.NoMap = file.Optional("noMap")?.Flag() ?? false;
        reader._graph.IsVersion1 = file["version"].Number() == 1;
        reader._graph.Cancellation = cancellation;
        Content top = reader._graph.Top;
        top.Objects = new ParentCount(file["documents"].Number(0, NativeFieldReader.MaxCount), null);
        foreach (StoredValue row in file["fields"].Items())
        {
            cancellation.ThrowIfCancellationRequested();
            reader.Add(row);
        }

        if (top.Fields.Values.Sum(root => (decimal)root.Occurs.Total) != top.Objects.Count)
        {
            throw file["documents"].Fault("is not the number of roots that the fields have");
        }

        top.Objects = top.Fields.Values.Select(NativeFormat.AsParents).Aggregate(default(ParentCount), (a, b) => a + b);
        reader.CheckKeys();
        reader.CheckUncounted();
        return reader._graph;
    }

    private static void Require(bool holds, StoredValue row, string otherwise)
    {
        if (!holds)
        {
            throw row.Fault(otherwise);
        }
    }

    private static bool MayHold(FieldStats? parent, FieldName child) => parent is null
        ? child.Kind is FieldKind.Element or FieldKind.Root or FieldKind.Member
        : parent.Name.IsXml == child.IsXml && child.Kind != FieldKind.Root;

    private void Add(StoredValue row)
    {
        string path = row["path"].Text();
        int lastStep = path.LastIndexOf('/');
        int depth = path.Count(letter => letter == '/') - 1;
        Require(
            depth >= 0 && depth <= _open.Count && path[..lastStep] == (depth == 0 ? "" : _open[depth - 1].Path),
            row["path"], "does not follow a field that can hold it");
        _open.RemoveRange(depth, _open.Count - depth);
        FieldStats? parent = depth == 0 ? null : _open[depth - 1].Stats;
        Content container = parent?.Content ?? _graph.Top;
        FieldStats stats = NativeFieldReader.StatsOf(row, path[(lastStep + 1)..]);
        Require(MayHold(parent, stats.Name), row["kind"], "is not one that its parent can hold");
        Require(!container.Fields.ContainsKey(stats.Name), row, "repeats an earlier field");
        Require(
            !_graph.IsVersion1 || !stats.Forms.Has(Forms.WholeDecimal | Forms.StringsInVersion1),
            row, "has a form of value that version 1 does not know");
        CheckCounts(stats, container, row);
        container.Fields.Add(stats.Name, stats);
        if (AttachContent(stats, row))
        {
            _open.Add((path, stats));
        }
    }

    private void CheckCounts(FieldStats stats, Content container, StoredValue row)
    {
        Require(
            stats.Occurs.Parents <= container.ParentsOf(stats.Name).Count,
            row["occurs"], "counts more parents than there are");
        Require(
            (stats.LackingIn is not null) == (stats.Name.IsNamed && !container.Requires(stats)),
            row, "must have 'lackingIn' if, and only if, it has a name and a parent lacks it");
        if (row.Optional("documents") is { } documents)
        {
            stats.Documents = documents.Number(1, Math.Min(stats.Occurs.Parents, _graph.Top.Objects.Count));
        }
        else
        {
            _uncounted.Add((stats, row));
        }
    }

    /// <summary>
    /// Gives the field its content, or that of the field it recurses to. Returns whether its children follow in the
    /// file.
    /// </summary>
    private bool AttachContent(FieldStats stats, StoredValue row)
    {
        bool hasContent = stats.Name.Kind == FieldKind.Element || stats.Forms.Has(Forms.Object | Forms.Array);
        StoredValue? recursion = row.Optional("recursesTo");
        if (!hasContent || recursion is not null)
        {
            Require((row.Optional("content") ?? row.Optional("anchor")) is null, row, "cannot have content of its own");
            if (recursion is not null)
            {
                _anchors.TryGetValue(recursion.Number(), out FieldStats? target);
                Require(
                    hasContent && target?.Name.IsXml == stats.Name.IsXml, recursion,
                    "names no earlier anchor that this field can recurse to");
                stats.Content = target!.Content;
            }

            return false;
        }

        stats.Content = NativeFieldReader.ContentOf(stats, row);
        _contents.Add((stats.Content, row));
        if (row.Optional("anchor") is { } anchor)
        {
            Require(!_anchors.ContainsKey(anchor.Number()), anchor, "is taken");
            _anchors.Add(anchor.Number(), stats);
        }

        return true;
    }

    private void CheckKeys()
    {
        foreach ((Content content, StoredValue row) in _contents)
        {
            _graph.Cancellation.ThrowIfCancellationRequested();
            List<FieldStats> keys = [.. content.Fields.Values.Where(stats => stats.Name.FlattensArrays)];
            Require(
                keys.TrueForAll(key => key.Occurs.Parents <= content.Keys.Parents)
                    && keys.Sum(key => (decimal)key.Occurs.Total) >= content.Keys.Total,
                row, "has a count of keys that its members do not bear out");
            Require(
                content.Members.Count() <= (content.IsCollapsed ? 0 : MapRules.MaxKeys),
                row, "is a map, and so cannot have members");
            Require(
                !content.HasNumberedMap || (!_graph.IsVersion1 && !content.IsCollapsed
                    && content.Fields.ContainsKey(FieldName.MapEntry)
                    && !content.Members.Any(member => DataKeys.FitsNumberedMap(member.Name.Local))),
                row, "cannot have 'hasNumberedMap'");
        }
    }

    // Only fields in collapsed maps may omit 'documents', and those are exactly the ones that ForgetOverlappingCounts
    // clears.
    private void CheckUncounted()
    {
        _uncounted.ForEach(field => field.Stats.Documents = 1);
        _graph.ForgetOverlappingCounts();
        _uncounted.ForEach(field => Require(field.Stats.Documents == 0, field.Row, "lacks 'documents'"));
    }
}
