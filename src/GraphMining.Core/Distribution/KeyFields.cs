using GraphMining.Values;

namespace GraphMining.Distribution;

/// <summary>Writes and reads the members of messages that hold keys and key counts.</summary>
internal static class KeyFields
{
    private const long LargestCount = 1L << 44;

    public static StableJsonWriter Write(this StableJsonWriter json, IEnumerable<EntryKey> keys) => json.Name("keys")
        .Values(keys, key =>
            json.BeginObject().Name("entry").Value(key.Entry.ToString()).Texts("leaves", key.LeafNames).End());

    public static List<EntryKey> Keys(this StoredValue message, LabelPath top) =>
    [
        .. message["keys"].Items().Select(key =>
        {
            LabelPath entry = top.Descendant(key["entry"].Text());
            return new EntryKey(entry, Array.ConvertAll(key["leaves"].Texts(), entry.Descendant));
        }),
    ];

    /// <summary>Writes the counts, with each sampled value's hash as <paramref name="disguise"/> gives it.</summary>
    public static StableJsonWriter Write(this StableJsonWriter json, KeyCounts counts, Func<ulong, ulong> disguise) =>
        json.Name("entries").Values(counts.Entries, entry => json.BeginObject()
            .Name("path").Value(entry.Key.ToString())
            .Name("lists").Value(entry.Value.Lists)
            .Name("lone").Value(entry.Value.Lone)
            .Name("examined").Value(entry.Value.Examined)
            .Name("withText").Value(entry.Value.WithText)
            .Name("leaves")
                .Values(entry.Value.Leaves, leaf => WriteLeaf(json, entry.Key, leaf.Key, leaf.Value, disguise))
            .End());

    public static KeyCounts KeyCounts(this StoredValue message, LabelPath top)
    {
        var counts = new KeyCounts();
        foreach (StoredValue item in message["entries"].Items())
        {
            LabelPath entry = top.Descendant(item["path"].Text());
            EntryCounts own = counts.Entries[entry] = new EntryCounts
            {
                Lists = item["lists"].Number(0, LargestCount),
                Lone = item["lone"].Number(0, LargestCount),
                Examined = item["examined"].Number(0, LargestCount),
                WithText = item["withText"].Number(0, LargestCount),
            };
            foreach (StoredValue leaf in item["leaves"].Items())
            {
                own.Leaves[LeafPath(leaf, entry)] = ReadLeaf(leaf, entry, own.Examined);
            }

            if (entry == top || !own.Leaves.Values.All(leaf => leaf.ResolvedBy.Keys.All(own.Leaves.ContainsKey)))
            {
                throw item.Fault("is no entry with its leaves");
            }
        }

        return counts;
    }

    private static void WriteLeaf(
        StableJsonWriter json, LabelPath entry, LabelPath leaf, LeafCounts counts, Func<ulong, ulong> disguise) => json
        .BeginObject()
        .Name("leaf").Value(leaf.Below(entry))
        .Name("present").Value(counts.Present)
        .Name("collisions").Value(counts.Collisions)
        .Name("counted").Value(counts.Sequential)
        .Name("length").Value(counts.TotalLength)
        .Name("sample").Values(counts.Sample.Values, value => json.BeginObject()
            .Name("hash").Value(unchecked((long)disguise(value.Hash)))
            .Name("form").Value(value.Form.ToString())
            .Name("documents").Value(value.Documents).End())
        .Name("resolvedBy").Values(counts.ResolvedBy, partner => json.BeginObject()
            .Name("leaf").Value(partner.Key.Below(entry)).Name("collisions").Value(partner.Value).End())
        .End();

    private static LeafCounts ReadLeaf(StoredValue leaf, LabelPath entry, long examined)
    {
        long present = leaf["present"].Number(1, examined);
        var counts = new LeafCounts
        {
            Present = present,
            Collisions = leaf["collisions"].Number(0, present),
            Sequential = leaf["counted"].Number(0, present),
            TotalLength = leaf["length"].Number(0, LargestCount),
        };
        foreach (StoredValue value in leaf["sample"].Items())
        {
            ulong hash = unchecked((ulong)value["hash"].Number(long.MinValue));
            counts.Sample.Add(hash, value["form"].Choice<KeyForm>(), value["documents"].Number(1, present));
        }

        foreach (StoredValue partner in leaf["resolvedBy"].Items())
        {
            counts.ResolvedBy[LeafPath(partner, entry)] = partner["collisions"].Number(0, counts.Collisions);
        }

        return counts;
    }

    private static LabelPath LeafPath(StoredValue item, LabelPath entry) =>
        entry.Descendant(item["leaf"].Text()) is var leaf && (leaf.Parent == entry || leaf.Parent?.Parent == entry)
            ? leaf
            : throw item["leaf"].Fault("is not one or two levels below its entry");
}
