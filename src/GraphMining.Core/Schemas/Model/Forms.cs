using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// The lexical forms that a value can have. Each value has exactly one form, and <see cref="TypeRules"/> derives a
/// field's type from the set of its values' forms.
/// </summary>
[Flags]
internal enum Forms
{
    None = 0,
    Empty = 1 << 0,
    Null = 1 << 1,
    Boolean = 1 << 2,

    /// <summary>
    /// <c>True</c> or <c>False</c>. .NET writes booleans this way, but <c>xs:boolean</c> does not accept it.
    /// </summary>
    CapitalBoolean = 1 << 3,
    Integer = 1 << 4,
    Decimal = 1 << 5,

    /// <summary>
    /// A decimal with an exponent, or with more than the 18 digits that every XSD validator must support.
    /// </summary>
    Float = 1 << 6,
    Date = 1 << 7,
    LocalDateTime = 1 << 8,
    ZonedDateTime = 1 << 9,
    Duration = 1 << 10,
    Guid = 1 << 11,
    BracedGuid = 1 << 12,
    String = 1 << 13,

    /// <summary>A JSON object, or an XML element that has child elements.</summary>
    Object = 1 << 14,
    Array = 1 << 15,

    /// <summary>A JSON number such as <c>1.0</c>, which many programs write back as <c>1</c>.</summary>
    WholeDecimal = 1 << 16,

    /// <summary>XML text with an exponent of 200 or more, up to the limits of a double.</summary>
    ExtremeFloat = 1 << 17,

    /// <summary><c>NaN</c> or an infinity.</summary>
    NonFinite = 1 << 18,

    /// <summary>The numbers that version 1 of the stored format counted as strings.</summary>
    StringsInVersion1 = ExtremeFloat | NonFinite,
    Doubles = Float | ExtremeFloat | NonFinite,

    Booleans = Boolean | CapitalBoolean,
    Numbers = Integer | Decimal | WholeDecimal | Doubles,
    DateTimes = LocalDateTime | ZonedDateTime,
    Times = Date | DateTimes | Duration,
    Guids = Guid | BracedGuid,

    /// <summary>The forms that a non-empty JSON string can have.</summary>
    Strings = Times | Guids | String,

    /// <summary>The forms that non-empty XML text can have.</summary>
    Scalars = Booleans | Numbers | Strings,
}

/// <summary>The forms that a field's values had, with an example document for each form.</summary>
internal sealed class FormSet
{
    public const int Capacity = 19;

    private GraphDocument?[]? _examples;

    public Forms Forms { get; private set; }

    public void Add(Forms forms, GraphDocument document)
    {
        Forms |= forms;
        for (ulong rest = (ulong)forms; rest != 0; rest &= rest - 1)
        {
            ref GraphDocument? example = ref (_examples ??= new GraphDocument?[Capacity])[Bits.LowestBit(rest)];
            example = ExampleRule.Pick(example, document);
        }
    }

    public void Add(FormSet other)
    {
        foreach ((Forms form, GraphDocument example) in other.Each())
        {
            Add(form, example);
        }
    }

    /// <summary>Counts the values that have any of some forms under another form instead.</summary>
    public void Replace(Forms forms, Forms by)
    {
        if (Forms.Has(forms))
        {
            List<(Forms Form, GraphDocument Example)> seen = [.. Each()];
            (Forms, _examples) = (Forms.None, null);
            seen.ForEach(each => Add(forms.Has(each.Form) ? by : each.Form, each.Example));
        }
    }

    public IEnumerable<(Forms Form, GraphDocument Example)> Each()
    {
        for (int bit = 0; _examples is not null && bit < Capacity; bit++)
        {
            if (_examples[bit] is { } example)
            {
                yield return ((Forms)(1 << bit), example);
            }
        }
    }

    /// <summary>Returns an example document for any of the given forms, or null if none of them was seen.</summary>
    public GraphDocument? ExampleOf(Forms forms) =>
        Each().Where(seen => forms.Has(seen.Form)).Select(seen => seen.Example)
            .Aggregate<GraphDocument, GraphDocument?>(null, ExampleRule.Pick);
}
