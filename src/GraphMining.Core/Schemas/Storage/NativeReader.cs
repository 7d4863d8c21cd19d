namespace GraphMining.Schemas;

/// <summary>
/// Rebuilds a schema's graph from the stored format, and checks how its fields fit together: a schema may come from
/// another machine, and one wrong count would spoil every merge. <see cref="NativeParts"/> checks each on its own.
/// </summary>
internal sealed class NativeReader
{
    private static readonly string[] FileMembers = ["format", "version", "noMap", "documents", "fields"];

    private readonly SchemaGraph _graph = new();
    private readonly List<(string Path, Slot Slot)> _open = [];
    private readonly Dictionary<long, Slot> _anchors = [];
    private readonly List<(Slot Slot, StoredValue Row)> _uncounted = [];
    private readonly List<(Content Content, StoredValue Row)> _contents = [];

    public static SchemaGraph Read(StoredValue file)
    {
        file.AllowOnly(FileMembers);
        var reader = new NativeReader();
        reader._graph.NoMap = file.Optional("noMap")?.Flag() ?? false;
        Content top = reader._graph.Top;
        top.Objects = new Population(file["documents"].Number(0, NativeParts.LargestCount), null);
        foreach (StoredValue row in file["fields"].Items())
        {
            reader.Add(row);
        }

        if (top.Slots.Values.Sum(root => (decimal)root.Occurs.Total) != top.Objects.Count)
        {
            throw file["documents"].Fault("is not the number of roots that the fields have");
        }

        top.Objects = top.Slots.Values.Select(NativeFormat.Implied).Aggregate(default(Population), (a, b) => a + b);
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

    private static bool MayHold(Slot? parent, FieldName child) => parent is null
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
        Slot? parent = depth == 0 ? null : _open[depth - 1].Slot;
        Content container = parent?.Content ?? _graph.Top;
        Slot slot = NativeParts.SlotOf(row, path[(lastStep + 1)..]);
        Require(MayHold(parent, slot.Name), row["kind"], "is not one that its parent can hold");
        Require(!container.Slots.ContainsKey(slot.Name), row, "repeats an earlier field");
        CheckCounts(slot, container, row);
        container.Slots.Add(slot.Name, slot);
        if (AttachContent(slot, row))
        {
            _open.Add((path, slot));
        }
    }

    private void CheckCounts(Slot slot, Content container, StoredValue row)
    {
        Require(
            slot.Occurs.Parents <= container.ParentsOf(slot.Name).Count,
            row["occurs"], "counts more parents than there are");
        Require(
            (slot.LackingIn is not null) == (slot.Name.IsProper && !container.Requires(slot)),
            row, "must have 'lackingIn' if, and only if, it has a name and a parent lacks it");
        if (row.Optional("documents") is { } documents)
        {
            slot.Documents = documents.Number(1, Math.Min(slot.Occurs.Parents, _graph.Top.Objects.Count));
        }
        else
        {
            _uncounted.Add((slot, row));
        }
    }

    /// <summary>Returns whether the slot's children follow it.</summary>
    private bool AttachContent(Slot slot, StoredValue row)
    {
        bool hasContent = slot.Name.Kind == FieldKind.Element || slot.Forms.Has(Forms.Object | Forms.Array);
        StoredValue? recursion = row.Optional("recursesTo");
        if (!hasContent || recursion is not null)
        {
            Require((row.Optional("content") ?? row.Optional("anchor")) is null, row, "cannot have content of its own");
            if (recursion is not null)
            {
                _anchors.TryGetValue(recursion.Number(), out Slot? target);
                Require(
                    hasContent && target?.Name.IsXml == slot.Name.IsXml, recursion,
                    "names no earlier anchor that this field can recurse to");
                slot.Content = target!.Content;
            }

            return false;
        }

        slot.Content = NativeParts.ContentOf(slot, row);
        _contents.Add((slot.Content, row));
        if (row.Optional("anchor") is { } anchor)
        {
            Require(!_anchors.ContainsKey(anchor.Number()), anchor, "is taken");
            _anchors.Add(anchor.Number(), slot);
        }

        return true;
    }

    private void CheckKeys()
    {
        foreach ((Content content, StoredValue row) in _contents)
        {
            List<Slot> keys = [.. content.Slots.Values.Where(slot => slot.Name.FlattensArrays)];
            Require(
                keys.TrueForAll(key => key.Occurs.Parents <= content.Keys.Parents)
                    && keys.Sum(key => (decimal)key.Occurs.Total) >= content.Keys.Total,
                row, "has a count of keys that its members do not bear out");
            Require(
                content.Members.Count() <= (content.IsCollapsed ? 0 : SchemaGraph.MostKeys),
                row, "is a map, and so cannot have members");
        }
    }

    private void CheckUncounted()
    {
        _uncounted.ForEach(field => field.Slot.Documents = 1);
        _graph.ForgetOverlappingCounts();
        _uncounted.ForEach(field => Require(field.Slot.Documents == 0, field.Row, "lacks 'documents'"));
    }
}
