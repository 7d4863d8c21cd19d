using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>What the open document has shown of a slot. It counts only if the document proves whole.</summary>
internal sealed class FieldTally(FieldName name, ContentTally container)
{
    // Fields, not properties: they are touched for every node, at first by code that inlines nothing.
    public Occurs Occurs;
    public Forms Values;
    public Forms Items;
    public bool HasDefault;
    public bool IsPadded;
    public Samples? Samples;
    public HashSet<string>? TypeNames;

    /// <summary>Whether the open document has it.</summary>
    public bool IsTouched;

    /// <summary>The serial number of the open node whose children <see cref="CountInParent"/> counts.</summary>
    public long CountedParent;
    public long CountInParent;

    /// <summary>The sibling that came next last time, and its name: most often it does again.</summary>
    public FieldTally? Next;
    public TreeName? NextName;

    public ContentTally? Inside;

    public readonly bool IsXml = name.IsXml;
    public readonly bool IsNil = name == FieldName.XsiNil;
    public readonly FieldKind Kind = name.Kind;

    public FieldStats Stats { get; } = new(name);

    public ContentTally Container => container;

    /// <summary>Call it before the container's own <see cref="ContentTally.Commit"/>.</summary>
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

    // A broken document may have left a tally inside it that no whole one has.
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
