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

    public IEnumerable<FieldStats> Members => Fields.Values.Where(stats => stats.Name.Kind == FieldKind.Member);

    /// <summary>Whether every key counts as a map entry. Otherwise only keys that look like data do.</summary>
    public bool IsMap => IsCollapsed || (Fields.ContainsKey(FieldName.MapEntry) && !Members.Any());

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

    public List<FieldStats> SortedFields() => [.. FieldName.InOrder(Fields.Values, stats => stats.Name)];

    /// <summary>Adds the other content's counts, but not its fields, which <see cref="SchemaGraph"/> joins.</summary>
    public void AddCounts(Content other)
    {
        Objects += other.Objects;
        Tags += other.Tags;
        Arrays += other.Arrays;
        Keys += other.Keys;
        IsCollapsed |= other.IsCollapsed;
    }

    public void ForwardTo(Content other) => _joinedInto = other;
}

/// <summary>The number of parents that could have had a field, and an example document with such a parent.</summary>
internal readonly record struct ParentCount(long Count, GraphDocument? Example)
{
    public static ParentCount operator +(ParentCount a, ParentCount b) =>
        new(a.Count + b.Count, ExampleRule.Pick(a.Example, b.Example));
}
