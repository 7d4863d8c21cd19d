using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// The counts that the current document has added to one field. They reach the field's <see cref="FieldStats"/> only if
/// the document is read to its end.
/// </summary>
internal sealed class FieldTally(FieldName name, ContentTally container)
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

    public ContentTally? Inside;

    public readonly bool IsXml = name.IsXml;
    public readonly bool IsNil = name == FieldName.XsiNil;
    public readonly FieldKind Kind = name.Kind;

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

        if (stats.Content is null && Inside is not null && HoldsContent())
        {
            stats.Content = Inside.Content;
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
    }

    // An abandoned document may have created a content here, though no complete document has a container in this field.
    private bool HoldsContent() => IsXml || Stats.Forms.Has(Forms.Object | Forms.Array);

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
