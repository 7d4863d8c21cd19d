using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>Reads and checks the parts of one stored field.</summary>
internal static class NativeParts
{
    /// <summary>Far above any real count, and low enough that the sums of a merge cannot overflow.</summary>
    public const long LargestCount = 1L << 48;

    private const Forms XmlOnly = Forms.CapitalBoolean | Forms.Float;

    private static readonly string[] FieldMembers =
    [
        "path", "kind", "namespace", "documents", "occurs", "values", "items", "lackingIn", "repeatedIn", "hasDefault",
        "isPadded", "typeNames", "examples", "anchor", "recursesTo", "content",
    ];

    private static readonly string[] ContentMembers = ["objects", "tags", "arrays", "keys", "isMap"];

    public static Slot SlotOf(StoredValue row, string step)
    {
        row.AllowOnly(FieldMembers);
        var slot = new Slot(NameOf(row, step))
        {
            Occurs = OccursOf(row["occurs"]),
            LackingIn = row.Optional("lackingIn") is { } lacking ? Document(lacking) : null,
            RepeatedIn = row.Optional("repeatedIn") is { } repeated ? Document(repeated) : null,
            HasDefault = row.Optional("hasDefault")?.Flag() ?? false,
            IsPadded = row.Optional("isPadded")?.Flag() ?? false,
        };
        ReadForms(row["values"], PossibleForms(slot.Name), slot.Values);
        if (row.Optional("items") is { } items)
        {
            ReadForms(items, slot.IsArray ? ~XmlOnly : Forms.None, slot.Items);
        }

        ReadTexts(row, slot);
        return (slot.RepeatedIn is not null) == (slot.Name.Kind == FieldKind.Element && slot.Occurs.Most > 1)
            ? slot
            : throw row.Fault("must have 'repeatedIn' if, and only if, it is an element that repeats");
    }

    public static Content ContentOf(Slot slot, StoredValue row)
    {
        if (slot.Name.IsXml && row.Optional("content") is null)
        {
            return new Content { Objects = NativeFormat.Implied(slot), Tags = NativeFormat.Implied(slot) };
        }

        StoredValue stored = row["content"];
        stored.AllowOnly(ContentMembers);
        var content = new Content
        {
            Objects = PopulationOf(stored.Optional("objects")),
            Tags = PopulationOf(stored.Optional("tags")),
            Arrays = PopulationOf(stored.Optional("arrays")),
            Keys = stored.Optional("keys") is { } keys ? OccursOf(keys) : default,
            IsCollapsed = stored.Optional("isMap")?.Flag() ?? false,
        };
        return Fits(content, slot) ? content : throw stored.Fault("has counts that do not fit its field");
    }

    private static bool Fits(Content content, Slot slot) => slot.Name.IsXml
        ? content is { Arrays.Count: 0, Keys.Parents: 0, IsCollapsed: false }
            && content.Tags.Count >= Math.Max(content.Objects.Count, slot.Occurs.Total)
        : content.Tags.Count == 0 && content.Keys.Parents <= content.Objects.Count
            && (content.Objects.Count > 0 || !slot.Forms.Has(Forms.Object))
            && (content.Arrays.Count > 0 || !slot.Forms.Has(Forms.Array));

    private static FieldName NameOf(StoredValue row, string step)
    {
        int index = Array.IndexOf(NativeFormat.KindNames, row["kind"].Text());
        FieldKind kind = index >= 0
            ? (FieldKind)index
            : throw row["kind"].Fault($"must be one of {string.Join(", ", NativeFormat.KindNames)}");
        string local = JsonPointer.Unescape(kind == FieldKind.Attribute && step is ['@', .. var rest] ? rest : step);
        var name = new FieldName(kind, local, row.Optional("namespace")?.Text() ?? "");
        bool isPossible = name.IsXml ? IsXmlName(name.Namespace, local)
            : kind == FieldKind.Member ? name.Namespace.Length == 0
            : name == FieldName.Root || name == FieldName.Item || name == FieldName.MapEntry;
        return isPossible && name.Step() == step ? name : throw row.Fault("has a name that its kind cannot have");
    }

    private static bool IsXmlName(string namespaceUri, string local)
    {
        try
        {
            XmlConvert.VerifyXmlChars(namespaceUri);
            return local.Length > 0 && XmlConvert.VerifyNCName(local) == local;
        }
        catch (XmlException)
        {
            return false;
        }
    }

    private static Forms PossibleForms(FieldName name) => name.Kind switch
    {
        FieldKind.Attribute => Forms.Scalars | Forms.Empty,
        FieldKind.Element => ~Forms.Array,
        _ => ~XmlOnly,
    };

    private static void ReadForms(StoredValue stored, Forms possible, FormSet forms)
    {
        stored.AllowOnly(NativeFormat.FormNames);
        for (int bit = 0; bit < FormSet.Capacity; bit++)
        {
            if (stored.Optional(NativeFormat.FormNames[bit]) is { } example)
            {
                var form = (Forms)(1 << bit);
                forms.Add(possible.Has(form) ? form : throw example.Fault("cannot occur here"), Document(example));
            }
        }

        if (forms.Forms == Forms.None)
        {
            throw stored.Fault("is empty");
        }
    }

    private static void ReadTexts(StoredValue row, Slot slot)
    {
        foreach (StoredValue type in row.Optional("typeNames")?.Items() ?? [])
        {
            string name = slot.Name == FieldName.XsiType ? type["name"].Text() : throw type.Fault("cannot occur here");
            slot.AddTypeName(name, Document(type["in"]));
        }

        foreach (StoredValue example in row.Optional("examples")?.Items() ?? [])
        {
            (slot.Samples ??= new Samples()).Add(example.Text().AsSpan());
        }
    }

    private static Occurs OccursOf(StoredValue stored)
    {
        long parents = stored["parents"].Number(1, LargestCount);
        long least = stored["min"].Number(1, LargestCount);
        long most = stored["max"].Number(least, LargestCount);
        long total = stored["total"].Number(1, LargestCount);
        decimal others = parents - 1;
        return total >= most + (others * least) && total <= least + (others * most)
            ? new Occurs(parents, total, least, most)
            : throw stored.Fault("has a total that its parents, minimum and maximum cannot give");
    }

    private static Population PopulationOf(StoredValue? stored) =>
        stored is null ? default : new Population(stored["count"].Number(1, LargestCount), Document(stored["in"]));

    private static GraphDocument Document(StoredValue name) => new(name.Text());
}
