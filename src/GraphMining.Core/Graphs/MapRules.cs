namespace GraphMining.Graphs;

/// <summary>What the JSON objects at one path show about one of their keys.</summary>
/// <param name="Name">The key.</param>
/// <param name="Holders">The number of objects that have it.</param>
/// <param name="ValueType">Any number that equal types share, or 0 if the values were all null.</param>
/// <param name="InnerKeys">The keys found in its values, or null if none of those is an object.</param>
internal sealed record KeyEvidence(string Name, long Holders, int ValueType, IEnumerable<string>? InnerKeys);

/// <summary>The keys that are entries of a map. The other keys stand beside it as members.</summary>
/// <param name="Entries">The keys that were seen.</param>
/// <param name="TakesAnyKey">Whether a new key is an entry whatever its spelling, and not only if numbered.</param>
internal sealed record MapVerdict(List<KeyEvidence> Entries, bool TakesAnyKey);

/// <summary>
/// Judges whether the JSON objects at one path are maps, whose keys are data, or records, whose keys name fields. The
/// evidence is how many keys there are, how many objects share each, and how alike their values are. Schemas and the
/// overview both use these rules, which docs/schemas.md lists.
/// </summary>
/// <param name="objects">The number of objects.</param>
/// <param name="keys">Their keys, less those that <see cref="DataKeys.IsData"/> accepts.</param>
internal sealed class MapRules(long objects, List<KeyEvidence> keys)
{
    /// <summary>
    /// Where objects have more distinct keys than this, the numbered ones are entries. If that still leaves more, all
    /// are.
    /// </summary>
    public const int MaxKeys = 1000;

    private const int FewObjects = 3;
    private const int FewKeys = 5;
    private const int SeveralKeys = 10;
    private const int ManyNumberedKeys = 16;
    private const int ManyKeys = 50;
    private const int TooManyForARecord = 128;

    /// <summary>The most keys in one object.</summary>
    public required long MostKeys { get; init; }

    /// <summary>The values under keys that are plainly data, taken together, or null if there are none.</summary>
    public KeyEvidence? DataEntry { get; init; }

    /// <summary>The most keys in one object that are plainly data.</summary>
    public long MostDataKeys { get; init; }

    /// <summary>Whether several objects agree so well on their keys that they are evidence against a map.</summary>
    public bool KeysAreSettled =>
        objects >= FewObjects && DataEntry is null && keys.Count > 0 && 3 * keys.Count(IsRare) <= keys.Count;

    /// <summary>Returns the map that the rules find, or null for a record.</summary>
    public MapVerdict? Judge() => ByNumberedKeys() ?? ByValuesAlike() ?? ByRareKeys();

    public bool IsRare(KeyEvidence key) => key.Holders <= Math.Max(1, objects / 5);

    private static bool AreNearlyAll(int some, int all) => 10L * some >= 9L * all;

    private static List<KeyEvidence> OfUsualType(List<KeyEvidence> all, int known = 0)
    {
        int usual = known != 0 ? known : all.Where(key => key.ValueType != 0).GroupBy(key => key.ValueType)
            .OrderByDescending(type => type.Count()).ThenBy(type => type.Key).FirstOrDefault()?.Key ?? 0;
        return all.FindAll(key => key.ValueType == usual || key.ValueType == 0);
    }

    /// <summary>
    /// Returns the inner keys that most of the values have, if those make up most of the values' keys. Otherwise the
    /// values are not objects alike, and it returns null.
    /// </summary>
    private static HashSet<string>? SharedInnerKeys(IEnumerable<KeyEvidence?> values)
    {
        List<IEnumerable<string>> inner = [.. values.Select(key => key?.InnerKeys).OfType<IEnumerable<string>>()];
        ILookup<string, string> uses = inner.SelectMany(names => names).ToLookup(name => name);
        var shared = uses.Where(use => 2 * use.Count() > inner.Count).ToList();
        return 2 * shared.Sum(use => use.Count()) > uses.Sum(use => use.Count())
            ? [.. shared.Select(use => use.Key)]
            : null;
    }

    private static bool Resembles(KeyEvidence key, HashSet<string> shared) =>
        key.InnerKeys?.Any() != true || key.InnerKeys.Any(shared.Contains);

    private bool IsInAtMostHalf(KeyEvidence key) => 2 * key.Holders <= objects;

    /// <summary>Whether the average key is in most of several objects, as the fields of a record are.</summary>
    private bool Recur(List<KeyEvidence> some) =>
        objects > 1 && 2 * some.Sum(key => (double)key.Holders) > (double)objects * some.Count;

    private MapVerdict? ByNumberedKeys()
    {
        List<KeyEvidence> numbered = keys.FindAll(key => DataKeys.MayBeData(key.Name));
        long count = numbered.Count + MostDataKeys;
        if ((count < FewKeys && DataEntry is null) || 2 * count < keys.Count + MostDataKeys)
        {
            return null;
        }

        List<KeyEvidence> typical = OfUsualType(keys, DataEntry?.ValueType ?? 0);
        List<KeyEvidence> family = typical.FindAll(key => DataKeys.FitsNumberedMap(key.Name));
        HashSet<string>? shared = SharedInnerKeys([DataEntry, .. family]);
        bool areMany = count >= ManyNumberedKeys && (shared is not null || !Recur(family));
        bool vary = count >= FewKeys && objects >= FewObjects && family.TrueForAll(IsInAtMostHalf);
        if (!AreNearlyAll(typical.Count(key => DataKeys.MayBeData(key.Name)), numbered.Count)
            || !(areMany || vary || (DataEntry is not null && shared is not null)))
        {
            return null;
        }

        List<KeyEvidence> entries = shared is null
            ? family.FindAll(key => objects < FewObjects || key.Holders < objects)
            : typical.FindAll(key => DataKeys.FitsNumberedMap(key.Name) || Resembles(key, shared));
        return entries.Count == 0 ? null : new(entries, TakesAnyKey: shared is not null);
    }

    private MapVerdict? ByValuesAlike()
    {
        List<KeyEvidence> typical = keys.Count < ManyKeys ? [] : OfUsualType(keys);
        bool areMany = typical.Count(key => key.InnerKeys is not null) >= (Recur(keys) ? TooManyForARecord : ManyKeys);
        return areMany && AreNearlyAll(typical.Count, keys.Count) && SharedInnerKeys(typical) is { } shared
            ? new(typical.FindAll(key => Resembles(key, shared)), TakesAnyKey: true)
            : null;
    }

    private MapVerdict? ByRareKeys()
    {
        List<KeyEvidence> optional = keys.FindAll(key => key.Holders < objects);
        if (objects <= FewObjects || optional.Count < (keys.TrueForAll(IsRare) ? FewKeys : SeveralKeys))
        {
            return null;
        }

        List<KeyEvidence> typical = OfUsualType(optional);
        List<KeyEvidence> rare = typical.FindAll(IsRare);

        // One odd object with many new keys is drift, and so are a few stray keys among many objects.
        long inOneObject = MostKeys - (keys.Count - optional.Count);
        bool areSpread = typical.Count - inOneObject >= Math.Min(inOneObject / 2.0, SeveralKeys)
            && 4 * rare.Sum(key => key.Holders) >= objects;

        // Keys that were seen only once suggest that more data would bring more keys, which a record would not.
        bool areEndless = typical.Count >= ManyKeys || 4 * typical.Count(key => key.Holders == 1) >= typical.Count;
        bool areAlike = typical.TrueForAll(key => key.InnerKeys is null) || SharedInnerKeys(typical) is not null
            || (typical.Count >= ManyKeys && typical.Count == keys.Count && keys.TrueForAll(IsInAtMostHalf));
        return AreNearlyAll(typical.Count, optional.Count) && 2 * rare.Count >= typical.Count
            && areSpread && areEndless && areAlike
            ? new(typical, TakesAnyKey: true)
            : null;
    }
}
