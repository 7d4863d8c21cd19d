namespace GraphMining.Schemas;

/// <summary>
/// The checks that a test makes on one field. Rules are built once, and shared by all documents and threads.
/// </summary>
internal sealed class FieldRule
{
    private readonly Dictionary<FieldName, FieldRule> _children = [];
    private readonly List<FieldRule> _required = [];
    private readonly Forms _values;
    private readonly Forms _items;
    private readonly Func<string, bool>? _isEntry;
    private FieldRule _definition;

    private FieldRule(SchemaField? field, bool isVersion1)
    {
        Field = field;
        _definition = this;
        if (field?.Stats is { } stats)
        {
            _values = Admitted(stats.BareForms);
            _items = stats.Items.Forms == Forms.None ? ~Forms.None : Admitted(stats.Items.Forms);
            _isEntry = stats.Content?.Find(FieldName.MapEntry) is null ? null : stats.Content.EntryTest();
        }

        Forms Admitted(Forms forms) => TypeRules.Admitted(forms, field.IsXml)
            | (isVersion1 && forms.Has(Forms.String) ? Forms.StringsInVersion1 : Forms.None);
    }

    /// <summary>The field that is checked. It is null for the top rule, whose children are the roots.</summary>
    public SchemaField? Field { get; }

    public IReadOnlyList<FieldRule> Required => _definition._required;

    public IEnumerable<FieldName> ChildNames => _definition._children.Keys;

    /// <summary>Builds the rules for all the fields, and returns the top rule.</summary>
    public static FieldRule Of(IReadOnlyList<SchemaField> fields, bool isVersion1, CancellationToken cancellation)
    {
        var top = new FieldRule(null, isVersion1);
        var rules = new Dictionary<SchemaField, FieldRule>();
        foreach (SchemaField field in fields)
        {
            cancellation.ThrowIfCancellationRequested();
            FieldRule rule = rules[field] = new FieldRule(field, isVersion1);
            rule._definition = rules[field.Definition];
            FieldRule parent = field.Parent is null ? top : rules[field.Parent];
            parent._children.Add(field.Stats.Name, rule);
            if (field.IsRequired && field.Stats.Name is { IsNamed: true, IsValidatorHint: false })
            {
                parent._required.Add(rule);
            }
        }

        return top;
    }

    public FieldRule? Child(FieldName name)
    {
        if (!_definition._children.TryGetValue(name, out FieldRule? child)
            && name.Kind == FieldKind.Member && _isEntry?.Invoke(name.Local) == true)
        {
            _definition._children.TryGetValue(FieldName.MapEntry, out child);
        }

        return child;
    }

    /// <summary>
    /// Whether a value of these forms is allowed. An array that was only ever seen empty allows any item.
    /// </summary>
    public bool Admits(Forms forms, bool isInArray) =>
        isInArray ? Field!.Stats.IsArray && (forms & ~_items) == 0 : (forms & ~_values) == 0;

    /// <summary>Whether the schema has never seen an item of this array, so that its items cannot be checked.</summary>
    public bool HasUnknownItems(bool isInArray) =>
        isInArray ? Field!.Stats.Items.Forms == Forms.None : !_definition._children.ContainsKey(FieldName.Item);
}
