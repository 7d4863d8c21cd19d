using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>Reads one field of a stored schema, and checks it on its own, without regard to the other fields.</summary>
internal static class NativeFieldReader
{
    /// <summary>
    /// The largest count accepted. It is far above any real count, yet leaves room for the sums of a merge.
    /// </summary>
    public const long MaxCount = 1L << 48;

    private const Forms XmlOnly = Forms.CapitalBoolean | Forms.Float | Forms.ExtremeFloat;

    private static readonly string[] FieldMembers =
    [
        "path", "kind", "namespace", "documents", "occurs", "values", "items", "lackingIn", "repeatedIn", "hasDefault",
        "isPadded", "typeNames", "examples", "anchor", "recursesTo", "content",
    ];

    private static readonly string[] ContentMembers = ["objects", "tags", "arrays", "keys", "isMap", "hasNumberedMap"];

    public static FieldStats StatsOf(StoredValue row, string step)
    {
        row.AllowOnly(FieldMembers);
        var stats = new FieldStats(NameOf(row, step))
        {
            Occurs = OccursOf(row["occurs"]),
            LackingIn = row.Optional("lackingIn") is { } lacking ? Document(lacking) : null,
            RepeatedIn = row.Optional("repeatedIn") is { } repeated ? Document(repeated) : null,
            HasDefault = row.Optional("hasDefault")?.Flag() ?? false,
            IsPadded = row.Optional("isPadded")?.Flag() ?? false,
        };
        ReadForms(row["values"], PossibleForms(stats.Name), stats.Values);
        if (row.Optional("items") is { } items)
        {
            ReadForms(items, stats.IsArray ? ~XmlOnly : Forms.None, stats.Items);
        }

        ReadTexts(row, stats);
        return (stats.RepeatedIn is not null) == (stats.Name.Kind == FieldKind.Element && stats.Occurs.Max > 1)
            ? stats
            : throw row.Fault("must have 'repeatedIn' if, and only if, it is an element that repeats");
    }

    public static Content ContentOf(FieldStats stats, StoredValue row)
    {
        if (stats.Name.IsXml && row.Optional("content") is null)
        {
            return new Content { Objects = NativeFormat.AsParents(stats), Tags = NativeFormat.AsParents(stats) };
        }

        StoredValue stored = row["content"];
        stored.AllowOnly(ContentMembers);
        var content = new Content
        {
            Objects = ParentCountOf(stored.Optional("objects")),
            Tags = ParentCountOf(stored.Optional("tags")),
            Arrays = ParentCountOf(stored.Optional("arrays")),
            Keys = stored.Optional("keys") is { } keys ? OccursOf(keys) : default,
            IsCollapsed = stored.Optional("isMap")?.Flag() ?? false,
            HasNumberedMap = stored.Optional("hasNumberedMap")?.Flag() ?? false,
        };
        return Fits(content, stats) ? content : throw stored.Fault("has counts that do not fit its field");
    }

    private static bool Fits(Content content, FieldStats stats) => stats.Name.IsXml
        ? content is { Arrays.Count: 0, Keys.Parents: 0, IsCollapsed: false }
            && content.Tags.Count >= Math.Max(content.Objects.Count, stats.Occurs.Total)
        : content.Tags.Count == 0 && content.Keys.Parents <= content.Objects.Count
            && (content.Objects.Count > 0 || !stats.Forms.Has(Forms.Object))
            && (content.Arrays.Count > 0 || !stats.Forms.Has(Forms.Array));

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
        FieldKind.Attribute => (Forms.Scalars | Forms.Empty) & ~Forms.WholeDecimal,
        FieldKind.Element => ~(Forms.Array | Forms.WholeDecimal),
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

    private static void ReadTexts(StoredValue row, FieldStats stats)
    {
        foreach (StoredValue type in row.Optional("typeNames")?.Items() ?? [])
        {
            string name = stats.Name == FieldName.XsiType ? type["name"].Text() : throw type.Fault("cannot occur here");
            stats.AddTypeName(name, Document(type["in"]));
        }

        foreach (StoredValue example in row.Optional("examples")?.Items() ?? [])
        {
            (stats.Samples ??= new Samples()).Add(example.Text().AsSpan());
        }
    }

    private static Occurs OccursOf(StoredValue stored)
    {
        long parents = stored["parents"].Number(1, MaxCount);
        long min = stored["min"].Number(1, MaxCount);
        long max = stored["max"].Number(min, MaxCount);
        long total = stored["total"].Number(1, MaxCount);
        decimal others = parents - 1;
        return total >= max + (others * min) && total <= min + (others * max)
            ? new Occurs(parents, total, min, max)
            : throw stored.Fault("has a total that its parents, minimum and maximum cannot give");
    }

    private static ParentCount ParentCountOf(StoredValue? stored) =>
        stored is null ? default : new ParentCount(stored["count"].Number(1, MaxCount), Document(stored["in"]));

    private static GraphDocument Document(StoredValue name) => new(name.Text());
}
