using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// A state of the <see cref="SchemaGraph"/>: the fields seen inside the elements, objects and arrays at one path, and
/// the number of parents that could have had them.
/// </summary>
internal sealed class Content
{
    private Content? _joinedInto;

    /// <summary>
    /// This content or, if it has been joined into another, that one. This is the "find" step of a union-find
    /// structure.
    /// </summary>
    public Content Current
    {
        get
        {
            Content current = this;
            while (current._joinedInto is { } next)
            {
                current = next;
            }

            return current;
        }
    }

    public Dictionary<FieldName, FieldStats> Fields { get; } = [];

    /// <summary>
    /// The parents of elements and members: JSON objects, or XML elements that are not nil. For the top content these
    /// are the documents.
    /// </summary>
    public ParentCount Objects { get; set; }

    /// <summary>The parents of attributes: all the XML elements, since a nil element can have attributes too.</summary>
    public ParentCount Tags { get; set; }

    /// <summary>The parents of <c>[]</c> fields: top-level and directly nested JSON arrays.</summary>
    public ParentCount Arrays { get; set; }

    /// <summary>
    /// The number of keys in each JSON object. If the objects turn out to be maps, this is how often the map entry
    /// occurs.
    /// </summary>
    public Occurs Keys { get; set; }

    /// <summary>Whether all its keys have been merged into one map entry, whatever they look like.</summary>
    public bool IsCollapsed { get; set; }

    /// <summary>Whether it had so many keys that the numbered ones were merged, but not the rest.</summary>
    public bool HasNumberedMap { get; set; }

    public IEnumerable<FieldStats> Members => Fields.Values.Where(stats => stats.Name.Kind == FieldKind.Member);

    /// <summary>The keys that were judged to be entries. Counts that are stored never have a guess.</summary>
    public MapGuess? Guess { get; set; }

    /// <summary>The keys that a comparison keeps as members, since one of its sides has shown that they are.</summary>
    public HashSet<FieldName>? Pinned { get; set; }

    /// <summary>Whether keys were merged into the entry in a way that may leave members beside it.</summary>
    public bool HasMergedSomeKeys => HasNumberedMap || Guess is not null;

    /// <summary>Whether a key that is no member counts as a map entry, however it is spelled.</summary>
    public bool TakesAnyKey => IsCollapsed
        || (Guess?.TakesAnyKey ?? (Find(FieldName.MapEntry)?.Content is not null && !Members.Any()));

    /// <summary>Whether a key that is no member counts as a map entry if it is numbered.</summary>
    public bool TakesNumberedKeys =>
        HasMergedSomeKeys || (Fields.ContainsKey(FieldName.MapEntry) && !Members.Any());

    /// <summary>
    /// Whether the number of entries in each object is known. It follows from the number of keys, but
    /// only if every object has the same members beside its entries.
    /// </summary>
    public bool HasExactEntryCounts => !HasMergedSomeKeys || !Members.Any()
        || (Members.All(Requires) && Keys.Min > Members.Count());

    public FieldStats? Find(FieldName name) => Fields.TryGetValue(name, out FieldStats? stats) ? stats : null;

    /// <summary>The parents that could have had a field of this name.</summary>
    public ParentCount ParentsOf(FieldName name) => name.Kind switch
    {
        FieldKind.Attribute => Tags,
        FieldKind.Item => Arrays,
        _ => Objects,
    };

    /// <summary>Whether every parent that could have the field does have it.</summary>
    public bool Requires(FieldStats stats) => stats.Occurs.Parents == ParentsOf(stats.Name).Count;

    /// <summary>Returns a test of whether a key that is no member is an entry of this content's map.</summary>
    public Func<string, bool> EntryTest() =>
        TakesAnyKey ? _ => true
        : TakesNumberedKeys ? DataKeys.FitsNumberedMap
        : DataKeys.IsData;

    /// <summary>Returns the members that would be entries in the map that another content has at this path.</summary>
    public List<FieldStats> MembersThatFit(Content map)
    {
        if (map.Find(FieldName.MapEntry) is not { } entry)
        {
            return [];
        }

        // A member that was left beside a guessed map here has been judged already.
        Func<string, bool> isEntry = map.EntryTest();
        return [.. Members.Where(stats => map.Find(stats.Name) is null
            && (map.Guess?.Keys.Contains(stats.Name) == true || DataKeys.IsData(stats.Name.Local)
                || (map.HasNumberedMap && DataKeys.FitsNumberedMap(stats.Name.Local))
                || (Guess is null && Pinned?.Contains(stats.Name) != true && isEntry(stats.Name.Local)
                    && (stats.JsonType == entry.JsonType || stats.JsonType == 0 || entry.JsonType == 0))))];
    }

    public List<FieldStats> SortedFields() => [.. FieldName.InOrder(Fields.Values, stats => stats.Name)];

    /// <summary>Adds the other content's counts, but not its fields, which <see cref="SchemaGraph"/> joins.</summary>
    public void AddCounts(Content other)
    {
        Objects += other.Objects;
        Tags += other.Tags;
        Arrays += other.Arrays;
        Keys += other.Keys;
        IsCollapsed |= other.IsCollapsed;
        HasNumberedMap |= other.HasNumberedMap;
    }

    /// <summary>
    /// Works out how often the entry occurs from the number of keys in each object, less the members beside it. See
    /// <see cref="HasExactEntryCounts"/> for when these are bounds.
    /// </summary>
    public Occurs EntryCounts()
    {
        List<FieldStats> beside = [.. Members];
        long total = Math.Max(1, Keys.Total - beside.Sum(stats => stats.Occurs.Parents));
        long max = Math.Max(1, Math.Min(total, Keys.Max - beside.Count(Requires)));
        return Keys.Min > beside.Count
            ? new(Keys.Parents, total, Keys.Min - beside.Count, max)
            : new(Math.Min(Keys.Parents, total), total, 0, max);
    }

    public void ForwardTo(Content other) => _joinedInto = other;
}

/// <summary>The number of parents that could have had a field, and an example document with such a parent.</summary>
internal readonly record struct ParentCount(long Count, GraphDocument? Example)
{
    public static ParentCount operator +(ParentCount a, ParentCount b) =>
        new(a.Count + b.Count, ExampleRule.Pick(a.Example, b.Example));
}
