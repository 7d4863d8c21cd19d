namespace GraphMining.Schemas;

/// <summary>Derives a field's type from the forms of its values, and says which forms that type accepts.</summary>
internal static class TypeRules
{
    private static readonly (FieldType Type, Forms Forms)[] NarrowestFirst =
    [
        (FieldType.Boolean, Forms.Booleans),
        (FieldType.Integer, Forms.Integer),
        (FieldType.Decimal, Forms.Numbers),
        (FieldType.Date, Forms.Date),
        (FieldType.DateTime, Forms.DateTimes),
        (FieldType.Duration, Forms.Duration),
        (FieldType.Guid, Forms.Guids),
        (FieldType.String, Forms.Scalars | Forms.Empty),
        (FieldType.Object, Forms.Object),
        (FieldType.Array, Forms.Array),
    ];

    private static readonly Forms[] JsonTypes =
        [Forms.Booleans, Forms.Numbers, Forms.Strings, Forms.Object, Forms.Array];

    public static bool Has(this Forms forms, Forms any) => (forms & any) != 0;

    public static FieldType TypeOf(Forms forms, bool isXml) => Alternatives(forms, isXml) switch
    {
        [] => forms == Forms.Null ? FieldType.Null : FieldType.Empty,
        [var only] => only,
        _ => FieldType.Mixed,
    };

    /// <summary>
    /// Describes the type in words, as in <c>Integer or Null</c>. Two types are equal exactly if their descriptions
    /// are.
    /// </summary>
    public static string Describe(Forms forms, bool isXml)
    {
        List<FieldType> types = Alternatives(forms, isXml);
        bool impliesEmpty = types.Exists(type => type is FieldType.String or FieldType.Element or FieldType.Mixed);
        if (forms == Forms.None || (forms.Has(Forms.Empty) && !impliesEmpty))
        {
            types.Add(FieldType.Empty);
        }

        if (forms.Has(Forms.Null))
        {
            types.Add(FieldType.Null);
        }

        return string.Join(" or ", types);
    }

    /// <summary>Returns every form that a value may have without changing the field's type.</summary>
    public static Forms Admitted(Forms forms, bool isXml)
    {
        Forms admitted = forms | (isXml && forms.Has(Forms.Object) ? Forms.Empty : Forms.None);
        if (isXml)
        {
            return admitted | (IsMixedContent(forms) ? Forms.Scalars : Narrowest(forms & Forms.Scalars).Forms);
        }

        foreach (Forms jsonType in JsonTypes)
        {
            admitted |= Narrowest(forms & jsonType).Forms & (jsonType | Forms.Empty);
        }

        return admitted;
    }

    private static List<FieldType> Alternatives(Forms forms, bool isXml)
    {
        if (!isXml)
        {
            return [.. JsonTypes.Where(type => forms.Has(type)).Select(type => Narrowest(forms & type).Type)];
        }

        return IsMixedContent(forms) ? [FieldType.Mixed]
            : forms.Has(Forms.Object) ? [FieldType.Element]
            : forms.Has(Forms.Scalars) ? [Narrowest(forms & Forms.Scalars).Type]
            : [];
    }

    private static bool IsMixedContent(Forms forms) => forms.Has(Forms.Object) && forms.Has(Forms.Scalars);

    private static (FieldType Type, Forms Forms) Narrowest(Forms forms) =>
        forms == Forms.None ? default : Array.Find(NarrowestFirst, entry => (forms & ~entry.Forms) == 0);
}
