using GraphMining.Schemas;

namespace GraphMining.Drawing;

/// <summary>Sketches a schema's fields as a tree, each with its type and how often one parent has it.</summary>
internal static class SchemaSketch
{
    public static Sketch Of(DocumentSchema schema)
    {
        string subtitle = DisplayText.Joined(
            Wording.Count(schema.Fields.Count, "field"),
            "a range such as 0..1 says how many one parent has, unless it is 1");
        string title = $"Schema of {Wording.Count(schema.DocumentCount, "document")}";
        var sketch = new Sketch(title, subtitle, isDirected: true) { Noun = "fields", AlwaysFolds = true };
        Dictionary<SchemaField, SketchVertex> vertices = schema.Fields.ToDictionary(
            field => field, field => sketch.Add(field.Name, Detail(field), new(field.Documents, field.Occurrences)));
        foreach (SchemaField field in schema.Fields)
        {
            if (field.Parent is not null)
            {
                sketch.Nest(vertices[field.Parent], vertices[field]);
            }

            if (field.RecursesTo is not null)
            {
                sketch.Join(vertices[field], vertices[field.RecursesTo], "same as");
            }
        }

        return sketch;
    }

    private static string Detail(SchemaField field)
    {
        string? type = field.Type is FieldType.Element or FieldType.Object ? null : field.Type.ToString();
        string? range = field.Parent is null || (field.IsRequired && !field.IsRepeated)
            ? null
            : $"{(field.IsRequired ? "1" : "0")}..{(field.IsRepeated ? "*" : "1")}";
        return DisplayText.Joined(type, range);
    }
}
