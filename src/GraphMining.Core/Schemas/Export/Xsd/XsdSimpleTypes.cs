using System.Xml.Linq;
using static GraphMining.Schemas.XsdDocument;

namespace GraphMining.Schemas;

/// <summary>
/// Chooses the XSD type for a field's text. If no built-in type fits, the file defines a type once and reuses it.
/// </summary>
internal static class XsdSimpleTypes
{
    public static string For(FieldStats stats, XsdDocument document, UniqueNames names)
    {
        Forms forms = stats.Forms & (Forms.Scalars | Forms.Empty);
        FieldType type = TypeRules.TypeOf(forms, isXml: true);
        if (type == FieldType.Empty)
        {
            return Empty();
        }

        string filled = BuiltIn(type, forms) ?? Own(
            type == FieldType.Guid ? "guid" : "booleanWord", () => Matching($@"\s*({TextPatterns.Of(type)})\s*"));
        string stem = filled[(filled.IndexOf(':') + 1)..];

        // libxml2 trims the white space around a date only inside a union.
        return type == FieldType.String ? filled
            : forms.Has(Forms.Empty) ? Own($"{stem}OrEmpty", () => Union($"{filled} {Empty()}"))
            : stats.IsPadded ? Own($"{stem}Padded", () => Union(filled))
            : filled;

        string Empty() => Own("empty", () => Matching(@"\s*"));

        string Own(string preferred, Func<XElement> definition)
        {
            if (!document.SimpleTypes.TryGetValue(preferred, out string? name))
            {
                document.SimpleTypes.Add(preferred, name = names.Take(preferred));
                document.Define(Tag("simpleType", ("name", name)).With(definition()));
            }

            return document.Refer(document, name);
        }
    }

    private static string? BuiltIn(FieldType type, Forms forms) => type switch
    {
        FieldType.Boolean => forms.Has(Forms.CapitalBoolean) ? null : "xs:boolean",
        FieldType.Integer => "xs:integer",
        FieldType.Decimal => forms.Has(Forms.Doubles) ? "xs:double" : "xs:decimal",
        FieldType.Date => "xs:date",
        FieldType.DateTime => "xs:dateTime",
        FieldType.Duration => "xs:duration",
        FieldType.Guid => null,
        _ => "xs:string",
    };

    // The base is not xs:token, because .NET rejects white space in a token where it should collapse it.
    private static XElement Matching(string pattern) =>
        Tag("restriction", ("base", "xs:string")).With(Tag("pattern", ("value", pattern)));

    private static XElement Union(string members) => Tag("union", ("memberTypes", members));
}
