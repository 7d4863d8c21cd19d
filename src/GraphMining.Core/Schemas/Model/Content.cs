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

    public Dictionary<FieldName, Slot> Slots { get; } = [];

    /// <summary>The JSON objects, the XML elements that are not nil, or at the top the documents.</summary>
    public Population Objects { get; set; }

    /// <summary>All the XML elements: a nil one can have attributes too.</summary>
    public Population Tags { get; set; }

    /// <summary>The arrays whose items are <c>[]</c> fields.</summary>
    public Population Arrays { get; set; }

    /// <summary>How many keys the JSON objects have, which is how often the entry occurs if they prove a map.</summary>
    public Occurs Keys { get; set; }

    /// <summary>Whether its keys, whatever they look like, have all been made one entry.</summary>
    public bool IsCollapsed { get; set; }

    public IEnumerable<Slot> Members => Slots.Values.Where(slot => slot.Name.Kind == FieldKind.Member);

    /// <summary>Whether any key at all is an entry, and not only one that looks like data.</summary>
    public bool IsMap => IsCollapsed || (Slots.ContainsKey(FieldName.MapEntry) && !Members.Any());

    public Slot? Find(FieldName name) => Slots.TryGetValue(name, out Slot? slot) ? slot : null;

    public Population ParentsOf(FieldName name) => name.Kind switch
    {
        FieldKind.Attribute => Tags,
        FieldKind.Item => Arrays,
        _ => Objects,
    };

    public bool Requires(Slot slot) => slot.Occurs.Parents == ParentsOf(slot.Name).Count;

    public List<Slot> SortedSlots() => [.. FieldName.InOrder(Slots.Values, slot => slot.Name)];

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
