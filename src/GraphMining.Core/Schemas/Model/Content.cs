using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>All that was seen inside the elements, objects and arrays at one place in the documents.</summary>
internal sealed class Content
{
    private Content? _joinedInto;

    /// <summary>Itself, or the content that has since taken it in.</summary>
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

    /// <summary>The JSON objects, the XML elements that are not nil, or at the top the documents.</summary>
    public ParentCount Objects { get; set; }

    /// <summary>All the XML elements: a nil one can have attributes too.</summary>
    public ParentCount Tags { get; set; }

    /// <summary>The arrays whose items are <c>[]</c> fields.</summary>
    public ParentCount Arrays { get; set; }

    /// <summary>How many keys the JSON objects have, which is how often the entry occurs if they prove a map.</summary>
    public Occurs Keys { get; set; }

    /// <summary>Whether its keys, whatever they look like, have all been made one entry.</summary>
    public bool IsCollapsed { get; set; }

    public IEnumerable<FieldStats> Members => Fields.Values.Where(stats => stats.Name.Kind == FieldKind.Member);

    /// <summary>Whether any key at all is an entry, and not only one that looks like data.</summary>
    public bool IsMap => IsCollapsed || (Fields.ContainsKey(FieldName.MapEntry) && !Members.Any());

    public FieldStats? Find(FieldName name) => Fields.TryGetValue(name, out FieldStats? stats) ? stats : null;

    public ParentCount ParentsOf(FieldName name) => name.Kind switch
    {
        FieldKind.Attribute => Tags,
        FieldKind.Item => Arrays,
        _ => Objects,
    };

    public bool Requires(FieldStats stats) => stats.Occurs.Parents == ParentsOf(stats.Name).Count;

    public List<FieldStats> SortedFields() => [.. FieldName.InOrder(Fields.Values, stats => stats.Name)];

    /// <summary>Adds all but the other's slots.</summary>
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

/// <summary>The parents that could have had a field: how many there were, and a document with one.</summary>
internal readonly record struct ParentCount(long Count, GraphDocument? Example)
{
    public static ParentCount operator +(ParentCount a, ParentCount b) =>
        new(a.Count + b.Count, ExampleRule.Pick(a.Example, b.Example));
}
