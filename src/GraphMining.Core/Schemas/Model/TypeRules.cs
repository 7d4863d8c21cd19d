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
            return admitted | (IsMixedContent(forms) ? Forms.Scalars : NarrowestForText(forms).Forms);
        }

        foreach (Forms jsonType in JsonTypes)
        {
            admitted |= Narrowest(forms & jsonType).Forms & (jsonType | Forms.Empty);
        }

        return admitted | (admitted.Has(Forms.Integer) ? Forms.WholeDecimal : Forms.None);
    }

    /// <summary>Describes a field's type in words, with its arrays: <c>array of Integer or Null</c>.</summary>
    /// <param name="stats">The field.</param>
    /// <param name="read">Changes each set of forms before it is described.</param>
    public static string Describe(FieldStats stats, Func<Forms, Forms> read)
    {
        string Of(Forms forms) => Describe(read(forms), stats.Name.IsXml);

        return !stats.IsArray ? Of(stats.Forms)
            : (stats.BareForms == Forms.None ? "" : $"{Of(stats.BareForms)}, or ")
                + (stats.Items.Forms == Forms.None ? "empty array" : $"array of {Of(stats.Items.Forms)}");
    }

    public static Forms Replace(this Forms forms, Forms any, Forms by) => forms.Has(any) ? (forms & ~any) | by : forms;

    private static List<FieldType> Alternatives(Forms forms, bool isXml)
    {
        if (!isXml)
        {
            return [.. JsonTypes.Where(type => forms.Has(type)).Select(type => Narrowest(forms & type).Type)];
        }

        return IsMixedContent(forms) ? [FieldType.Mixed]
            : forms.Has(Forms.Object) ? [FieldType.Element]
            : forms.Has(Forms.Scalars) ? [NarrowestForText(forms).Type]
            : [];
    }

    private static bool IsMixedContent(Forms forms) => forms.Has(Forms.Object) && forms.Has(Forms.Scalars);

    // INF is also a level in logs, so in XML such a word is a number only among other numbers.
    private static (FieldType Type, Forms Forms) NarrowestForText(Forms forms) =>
        Narrowest((forms & Forms.Scalars) == Forms.NonFinite ? Forms.String : forms & Forms.Scalars);

    private static (FieldType Type, Forms Forms) Narrowest(Forms forms) =>
        forms == Forms.None ? default : Array.Find(NarrowestFirst, entry => (forms & ~entry.Forms) == 0);
}
