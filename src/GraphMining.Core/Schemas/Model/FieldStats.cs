using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>All that was seen of one name inside one <see cref="Schemas.Content"/>.</summary>
internal sealed class FieldStats(FieldName name)
{
    public FieldName Name => name;

    /// <summary>0 where it is not known: see <see cref="SchemaGraph.ForgetOverlappingCounts"/>.</summary>
    public long Documents { get; set; }

    public Occurs Occurs { get; set; }

    public FormSet Values { get; } = new();

    /// <summary>The forms of the items, where the value is an array and the name flattens arrays.</summary>
    public FormSet Items { get; } = new();

    /// <summary>A document in which a parent lacks it.</summary>
    public GraphDocument? LackingIn { get; set; }

    /// <summary>A document in which a parent has this element more than once.</summary>
    public GraphDocument? RepeatedIn { get; set; }

    /// <summary>Whether a DTD supplied this attribute somewhere, so that the file itself lacks it.</summary>
    public bool HasDefault { get; set; }

    /// <summary>Whether a date, time or duration had white space around it, which troubles some validators.</summary>
    public bool IsPadded { get; set; }

    /// <summary>For <c>xsi:type</c>: the types that it named, as <c>{uri}local</c>.</summary>
    public SortedDictionary<string, GraphDocument>? TypeNames { get; private set; }

    public Samples? Samples { get; set; }

    /// <summary>What lies inside it. In a recursive structure that is the content of an ancestor.</summary>
    public Content? Content
    {
        get => field?.Current;
        set;
    }

    /// <summary>The forms of the values that the field stands for, in an array or not.</summary>
    public Forms Forms => BareForms | Items.Forms;

    /// <summary>The forms of those of its values that were in no array of its own.</summary>
    public Forms BareForms => name.FlattensArrays ? Values.Forms & ~Forms.Array : Values.Forms;

    public bool IsArray => name.FlattensArrays && Values.Forms.Has(Forms.Array);

    public void AddTypeName(string typeName, GraphDocument document)
    {
        TypeNames ??= new(StringComparer.Ordinal);
        TypeNames.TryGetValue(typeName, out GraphDocument? known);
        TypeNames[typeName] = ExampleRule.Pick(known, document)!;
    }

    /// <summary>Adds all but the other's content, which <see cref="SchemaGraph"/> joins.</summary>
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

/// <summary>How often something occurs, over the <paramref name="Parents"/> that have it at all.</summary>
internal readonly record struct Occurs(long Parents, long Total, long Min, long Max)
{
    public static Occurs InOneParent(long count) => new(1, count, count, count);

    public static Occurs operator +(Occurs a, Occurs b) =>
        a.Parents == 0 ? b
        : b.Parents == 0 ? a
        : new(a.Parents + b.Parents, a.Total + b.Total, Math.Min(a.Min, b.Min), Math.Max(a.Max, b.Max));
}
