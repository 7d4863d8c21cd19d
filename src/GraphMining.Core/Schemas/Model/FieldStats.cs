using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// A transition of the <see cref="SchemaGraph"/>: the counts, value forms and example documents of one field inside one
/// <see cref="Schemas.Content"/>.
/// </summary>
internal sealed class FieldStats(FieldName name)
{
    public FieldName Name => name;

    /// <summary>
    /// The number of documents with the field, or 0 if that is not known: see <see
    /// cref="SchemaGraph.ForgetOverlappingCounts"/>.
    /// </summary>
    public long Documents { get; set; }

    public Occurs Occurs { get; set; }

    public FormSet Values { get; } = new();

    /// <summary>
    /// The forms of the array items, if the field is a JSON member or map entry whose value was an array.
    /// </summary>
    public FormSet Items { get; } = new();

    /// <summary>A document in which a parent lacks it.</summary>
    public GraphDocument? LackingIn { get; set; }

    /// <summary>A document in which a parent has this element more than once.</summary>
    public GraphDocument? RepeatedIn { get; set; }

    /// <summary>
    /// Whether a DTD default supplied this attribute in some document, whose text therefore lacks it.
    /// </summary>
    public bool HasDefault { get; set; }

    /// <summary>Whether a date, time or duration had white space around it, which troubles some validators.</summary>
    public bool IsPadded { get; set; }

    /// <summary>For <c>xsi:type</c>: the types that it named, as <c>{uri}local</c>.</summary>
    public SortedDictionary<string, GraphDocument>? TypeNames { get; private set; }

    public Samples? Samples { get; set; }

    /// <summary>
    /// The content that holds the field's children. In a recursive structure this is the content of an ancestor.
    /// </summary>
    public Content? Content
    {
        get => field?.Current;
        set;
    }

    /// <summary>The forms of all its values, whether they were array items or not.</summary>
    public Forms Forms => BareForms | Items.Forms;

    /// <summary>The forms of the values that were not items of the field's array.</summary>
    public Forms BareForms => name.FlattensArrays ? Values.Forms & ~Forms.Array : Values.Forms;

    public bool IsArray => name.FlattensArrays && Values.Forms.Has(Forms.Array);

    /// <summary>A number that values of the same JSON types share. It is 0 if they were all null.</summary>
    public int JsonType => (int)(IsArray ? Forms.Array : (Forms & ~Forms.Null)
        .Replace(Forms.Strings | Forms.Empty, Forms.String).Replace(Forms.Numbers, Forms.Integer));

    public void AddTypeName(string typeName, GraphDocument document)
    {
        TypeNames ??= new(StringComparer.Ordinal);
        TypeNames.TryGetValue(typeName, out GraphDocument? known);
        TypeNames[typeName] = ExampleRule.Pick(known, document)!;
    }

    /// <summary>Adds the other field's counts, but not its content, which <see cref="SchemaGraph"/> joins.</summary>
    public void Add(FieldStats other)
    {
        Documents += other.Documents;
        Occurs += other.Occurs;
        Values.Add(other.Values);
        Items.Add(other.Items);
        LackingIn = ExampleRule.Pick(LackingIn, other.LackingIn);
        RepeatedIn = ExampleRule.Pick(RepeatedIn, other.RepeatedIn);
        HasDefault |= other.HasDefault;
        IsPadded |= other.IsPadded;
        foreach (var type in other.TypeNames ?? Enumerable.Empty<KeyValuePair<string, GraphDocument>>())
        {
            AddTypeName(type.Key, type.Value);
        }

        if (other.Samples is not null)
        {
            (Samples ??= new Samples()).Add(other.Samples);
        }
    }
}

/// <summary>
/// How often a field occurs: the number of parents that have it at least once, and the total, minimum and maximum over
/// those parents.
/// </summary>
internal readonly record struct Occurs(long Parents, long Total, long Min, long Max)
{
    public static Occurs InOneParent(long count) => new(1, count, count, count);

    public static Occurs operator +(Occurs a, Occurs b) =>
        a.Parents == 0 ? b
        : b.Parents == 0 ? a
        : new(a.Parents + b.Parents, a.Total + b.Total, Math.Min(a.Min, b.Min), Math.Max(a.Max, b.Max));
}
