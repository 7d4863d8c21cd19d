using System.Text.Json.Nodes;
using System.Xml.Linq;
using GraphMining.Schemas;

namespace GraphMining.Tests.Schemas;

/// <summary>
/// One way to spoil a document: a required part removed, an unknown one added, or a number made a word.
/// <paramref name="Apply"/> returns the text of a spoiled copy.
/// </summary>
internal sealed record Damage(SchemaProblemKind Kind, string Path, Func<string> Apply)
{
    /// <summary>A few of each kind, none at the same path as another.</summary>
    public static List<Damage> Choose(IEnumerable<Damage> all, int ofEachKind)
    {
        var random = new Random(1);
        return
        [
            .. all.DistinctBy(damage => (damage.Kind, damage.Path)).GroupBy(damage => damage.Kind)
                .SelectMany(kind => kind.OrderBy(_ => random.Next()).Take(ofEachKind)),
        ];
    }

    public static IEnumerable<Damage> OfXml(XElement root, DocumentSchema schema)
    {
        var fields = new Dictionary<XElement, SchemaField>();
        foreach ((int index, XElement element) in root.DescendantsAndSelf().Index())
        {
            SchemaField field = fields[element] =
                (element == root ? schema.Fields.Where(each => each.Parent is null) : Inside(fields[element.Parent!]))
                .Single(each => each.Kind == FieldKind.Element && NameOf(each) == element.Name);
            yield return Edit(SchemaProblemKind.Unexpected, field.Path, copy => copy.Add(new XElement("unheardOf")));
            if (element != root && field.IsRequired)
            {
                yield return Edit(
                    SchemaProblemKind.Missing, field.Path, copy => copy.Parent!.Elements(copy.Name).Remove());
            }

            if (IsNumber(field) && element.Value.Trim().Length > 0)
            {
                yield return Edit(SchemaProblemKind.WrongType, field.Path, copy => copy.Value = "word");
            }

            foreach (SchemaField attribute in Inside(field).Where(IsOrdinaryAttribute))
            {
                if (attribute.IsRequired || IsNumber(attribute))
                {
                    yield return Edit(
                        attribute.IsRequired ? SchemaProblemKind.Missing : SchemaProblemKind.WrongType, attribute.Path,
                        copy => copy.SetAttributeValue(NameOf(attribute), attribute.IsRequired ? null : "word"));
                }
            }

            Damage Edit(SchemaProblemKind kind, string path, Action<XElement> edit) => new(kind, path, () =>
            {
                var copy = new XElement(root);
                edit(copy.DescendantsAndSelf().ElementAt(index));
                return copy.ToString(SaveOptions.DisableFormatting);
            });
        }
    }

    public static IEnumerable<Damage> OfJson(JsonNode root, DocumentSchema schema) =>
        ObjectsIn(root, schema.Fields[0]).SelectMany(found => OfObject(found.Object, found.Field));

    private static IEnumerable<Damage> OfObject(JsonObject holder, SchemaField field)
    {
        if (Inside(field).Any(member => member.Kind == FieldKind.Member))
        {
            yield return Edit(SchemaProblemKind.Unexpected, field.Path, "unheardOf", 1);
        }

        foreach (SchemaField member in Inside(field).Where(member => member.Kind == FieldKind.Member))
        {
            if (member.IsRequired)
            {
                yield return Edit(SchemaProblemKind.Missing, member.Path, member.Name, null);
            }

            if (IsNumber(member))
            {
                yield return Edit(SchemaProblemKind.WrongType, member.Path, member.Name, "word");
            }
        }

        Damage Edit(SchemaProblemKind kind, string path, string key, JsonNode? value) => new(kind, path, () =>
        {
            bool had = holder.Remove(key, out JsonNode? old);
            Put(value is not null, value);
            string text = holder.Root.ToJsonString();
            holder.Remove(key);
            Put(had, old);
            return text;

            void Put(bool isThere, JsonNode? node)
            {
                if (isThere)
                {
                    holder[key] = node;
                }
            }
        });
    }

    private static IEnumerable<(JsonObject Object, SchemaField Field)> ObjectsIn(JsonNode? node, SchemaField field) =>
        node switch
        {
            JsonArray array => array.SelectMany(item => ObjectsIn(item, Child(field, FieldKind.Item))),
            JsonObject holder => holder.SelectMany(member =>
            {
                SchemaField inner =
                    Inside(field).FirstOrDefault(each => each.Kind == FieldKind.Member && each.Name == member.Key)
                    ?? Child(field, FieldKind.MapEntry);
                return member.Value is JsonArray items
                    ? items.SelectMany(item => ObjectsIn(item, inner))
                    : ObjectsIn(member.Value, inner);
            }).Prepend((holder, field)),
            _ => [],
        };

    private static SchemaField Child(SchemaField field, FieldKind kind) =>
        Inside(field).Single(each => each.Kind == kind);

    private static IReadOnlyList<SchemaField> Inside(SchemaField field) => (field.RecursesTo ?? field).Children;

    private static XName NameOf(SchemaField field) => XName.Get(field.Name.TrimStart('@'), field.Namespace);

    private static bool IsNumber(SchemaField field) => field.Type is FieldType.Integer or FieldType.Decimal;

    private static bool IsOrdinaryAttribute(SchemaField field) =>
        field.Kind == FieldKind.Attribute && field.Namespace != RandomDocuments.Xsi;
}
