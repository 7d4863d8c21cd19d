using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// The counts that the current document has added to one field. They reach the field's <see cref="FieldStats"/> only if
/// the document is read to its end.
/// </summary>
internal sealed class FieldTally(FieldName name, TreeName? key, ContentTally container)
{
    // These are fields and not properties, because every node uses them and the JIT's first tier does not inline.
    public Occurs Occurs;
    public Forms Values;
    public Forms Items;
    public bool HasDefault;
    public bool IsPadded;
    public Samples? Samples;
    public HashSet<string>? TypeNames;

    /// <summary>Whether the current document has the field.</summary>
    public bool IsTouched;

    /// <summary>The serial number of the open parent that <see cref="CountInParent"/> belongs to.</summary>
    public long CountedParent;
    public long CountInParent;

    /// <summary>The sibling that came next last time. Trying it first usually saves a dictionary lookup.</summary>
    public FieldTally? Next;
    public TreeName? NextName;

    /// <summary>
    /// The name by which recursion is recognized. A map entry has none, except while it stands in for a key of a wide
    /// object.
    /// </summary>
    public TreeName? Key = key;

    /// <summary>The content inside the field, as long as no map entry above it stands in for a key.</summary>
    public ContentTally? Inside;

    /// <summary>The field's own contents, for a name that is new on its path and for one that is repeated.</summary>
    public ContentTally? Own;
    public ContentTally? OwnIfRepeated;

    /// <summary>The content that the field last led to.</summary>
    public ContentTally? Linked;

    public readonly bool IsXml = name.IsXml;
    public readonly bool IsNil = name == FieldName.XsiNil;
    public readonly FieldKind Kind = name.Kind;

    /// <summary>Whether it is a JSON member that is not numbered.</summary>
    public readonly bool IsUnnumbered = name.Kind == FieldKind.Member && !DataKeys.FitsNumberedMap(name.Local);

    public FieldStats Stats { get; } = new(name);

    public ContentTally Container => container;

    /// <summary>
    /// Adds the document's counts to <see cref="Stats"/>. It must run before the container's <see
    /// cref="ContentTally.Commit"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Commit(GraphDocument document)
    {
        FieldStats stats = Stats;
        if (stats.Documents++ == 0)
        {
            container.AddField(this);
        }

        stats.Occurs += Occurs;
        stats.Values.Add(Values, document);
        stats.Items.Add(Items, document);
        stats.HasDefault |= HasDefault;
        stats.IsPadded |= IsPadded;
        if (Occurs.Max > 1 && Kind == FieldKind.Element)
        {
            stats.RepeatedIn = ExampleRule.Pick(stats.RepeatedIn, document);
        }

        if (Samples is not null || TypeNames is not null)
        {
            CommitTexts(document);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset()
    {
        Occurs = default;
        Values = Items = Forms.None;
        IsTouched = HasDefault = IsPadded = false;
        Samples = null;
        TypeNames = null;
        Key = Kind == FieldKind.MapEntry ? null : Key;
    }

    private void CommitTexts(GraphDocument document)
    {
        if (Samples is not null)
        {
            (Stats.Samples ??= new Samples()).Add(Samples);
        }

        foreach (string typeName in TypeNames ?? [])
        {
            Stats.AddTypeName(typeName, document);
        }
    }
}
