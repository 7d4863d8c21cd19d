using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>One path of a schema, and what the documents have there.</summary>
public sealed class SchemaField
{
    private readonly List<SchemaField> _children = [];

    internal SchemaField(FieldStats stats, Content container, SchemaField? parent, string path, SchemaField? recursesTo)
    {
        Stats = stats;
        Container = container;
        Parent = parent;
        Path = path;
        Example = stats.Values.ExampleOf(~Forms.None)!;
        RecursesTo = recursesTo;
        Depth = parent is null ? 0 : parent.Depth + 1;
        parent?._children.Add(this);
    }

    /// <summary>
    /// The path, as in <c>/a/b/@c</c>. In JSON the root is <c>/</c>, an array item is <c>[]</c> and a map entry is
    /// <c>*</c>. A step is written as <c>{uri}name</c> only if a sibling has the same name in another namespace.
    /// </summary>
    public string Path { get; }

    /// <summary>The last step: the local name or key, with <c>@</c> before an attribute's.</summary>
    public string Name => (Kind == FieldKind.Attribute ? "@" : "") + Stats.Name.Local;

    /// <summary>The XML namespace; empty where there is none.</summary>
    public string Namespace => Stats.Name.Namespace;

    public FieldKind Kind => Stats.Name.Kind;

    public FieldType Type => TypeRules.TypeOf(Stats.Forms, IsXml);

    /// <summary>
    /// The number of documents that have the field. It is an upper bound unless <see cref="IsExact"/> is true.
    /// </summary>
    public long Documents { get; internal set; }

    /// <summary>
    /// Whether <see cref="Documents"/> is exact. It can be false only inside a map whose keys were first counted as
    /// separate fields. For entries that stand beside optional members, false also means that <see cref="MinOccurs"/>
    /// and <see cref="MaxOccurs"/> are bounds.
    /// </summary>
    public bool IsExact { get; internal set; }

    /// <summary>
    /// The fewest occurrences in one parent. A JSON array counts as its number of items, or as one if it is empty.
    /// </summary>
    public long MinOccurs => IsRequired ? Stats.Occurs.Min : 0;

    /// <summary>The most occurrences in one parent.</summary>
    public long MaxOccurs => Stats.Occurs.Max;

    /// <summary>How often it occurs in all the documents together.</summary>
    public long Occurrences => Stats.Occurs.Total;

    /// <summary>Whether every parent has it.</summary>
    public bool IsRequired => Container.Requires(Stats);

    /// <summary>Whether a parent may have several: a repeated element, a JSON array of any length, or a map.</summary>
    public bool IsRepeated => !Stats.Name.IsNamed || Stats.IsArray || Stats.RepeatedIn is not null;

    public bool IsNullable => Stats.Forms.Has(Forms.Null);

    /// <summary>Whether it was seen with empty text.</summary>
    public bool CanBeEmpty => Stats.Forms.Has(Forms.Empty);

    /// <summary>Up to three of its values. The list is empty unless the schema was asked to keep examples.</summary>
    public IReadOnlyList<string> Examples => new ResultList<string>(Stats.Samples?.Values ?? []);

    /// <summary>The name of a document that has it.</summary>
    public string ExampleDocument => Example.Name;

    /// <summary>The number of ancestors, which is 0 for a root.</summary>
    public int Depth { get; }

    public SchemaField? Parent { get; }

    public IReadOnlyList<SchemaField> Children => new ResultList<SchemaField>(_children);

    /// <summary>In a recursive structure, the earlier field that lists this field's children. Otherwise null.</summary>
    public SchemaField? RecursesTo { get; }

    internal FieldStats Stats { get; }

    internal GraphDocument Example { get; }

    /// <summary>The content that holds this field and its siblings.</summary>
    internal Content Container { get; }

    internal bool IsXml => Stats.Name.IsXml;

    /// <summary>Whether it has a namespace that differs from its parent's, and so is worth showing.</summary>
    internal bool HasOwnNamespace => Namespace.Length > 0 && Namespace != Parent?.Namespace;

    /// <summary>The field that lists this field's children: the field itself, unless it is recursive.</summary>
    internal SchemaField Definition => RecursesTo ?? this;

    /// <summary>The type in words, with nulls, empties and arrays: <c>array of Integer or Null</c>.</summary>
    internal string TypeText => TypeRules.Describe(Stats, forms => forms);

    public override string ToString() => Path;
}
