using System.Text;
using GraphMining.Formats;
using GraphMining.Schemas;

namespace GraphMining.Tests.Schemas;

/// <summary>Schemas of documents given as text, which are named d0, d1 and so on.</summary>
internal static class Sample
{
    public static List<DataInput> Inputs(IEnumerable<string> texts) =>
        [.. texts.Select((text, index) => DataInput.FromText(text, $"d{index}"))];

    /// <summary>The files of a folder in <c>Documents</c>, which imitate what real tools write.</summary>
    public static IEnumerable<string> FilesOf(string set) =>
        Directory.GetFiles(Path.Combine(Checkout.Root, "tests", "Core.Tests", "Schemas", "Documents", set))
            .Order(StringComparer.Ordinal);

    public static DocumentSchema SchemaOf(params IEnumerable<string> texts) => DocumentSchema.Infer(Inputs(texts));

    public static SchemaField Field(this DocumentSchema schema, string path) =>
        schema.Fields.Single(field => field.Path == path);

    public static string[] Paths(this DocumentSchema schema) => [.. schema.Fields.Select(field => field.Path)];

    public static string[] Problems(this DocumentSchema schema, string text) =>
        [.. schema.Test([DataInput.FromText(text)]).Single().Problems.Select(problem => problem.ToString())];

    public static string Stored(this DocumentSchema schema)
    {
        var stream = new MemoryStream();
        schema.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static DocumentSchema Restore(string stored) =>
        DocumentSchema.Load(new MemoryStream(Encoding.UTF8.GetBytes(stored)), "schema");

    public static string JsonObject(IEnumerable<string> keys, string value) =>
        $"{{{string.Join(',', keys.Select(key => $"\"{key}\":{value}"))}}}";

    public static IEnumerable<string> Numbered(string stem, int first, int count) =>
        Enumerable.Range(first, count).Select(number => $"{stem}{number}");

    /// <summary>Distinct keys of letters alone, which nothing in their spelling marks as data.</summary>
    public static IEnumerable<string> Words(int first, int count) =>
        Enumerable.Range(first, count).Select(number => string.Concat($"{number}".Select(digit => (char)(digit + 59))));
}
