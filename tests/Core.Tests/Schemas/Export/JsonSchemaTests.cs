using System.Text.Json.Nodes;
using GraphMining.Schemas;
using Json.Schema;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class JsonSchemaTests
{
    [Fact]
    public void Accepts_realistic_files_and_rejects_damaged_copies() =>
        AssertVerdicts([.. FilesOf("webhooks").Select(File.ReadAllText)]);

    [Fact]
    public void Accepts_generated_documents_and_rejects_damaged_copies() =>
        Assert.All(Enumerable.Range(0, 45), seed => AssertVerdicts(RandomDocuments.Json(seed, 5)));

    [Theory]
    [InlineData("[[1, [2, [3, [4, [5, [6, [7, [[[[[8]]]]]]]]]]]], {\"a\": null}, []]")]
    [InlineData("""{"a": [[{"a": [[{"a": [[{"a": {"b": ""}}]]}]]}]], "": 1, "$ref": "x"}""")]
    [InlineData("""{"a":{"b":{"c":{"d":{"e":{"f":{"g":{"h":{"i":{"j":{"k":{"l":{"m":{"n":[[1]]}}}}}}}}}}}}}}""")]
    public void Is_a_valid_schema_that_accepts_awkward_documents(string text)
    {
        string exported = Exported(SchemaOf(text));
        Assert.True(MetaSchemas.Draft202012.Evaluate(JsonNode.Parse(exported)).IsValid);
        AssertVerdicts([text]);
    }

    [Fact]
    public void A_map_takes_any_key_and_checks_its_values()
    {
        var exported = JsonSchema.FromText(Exported(SchemaOf("""{"2024-01-01": {"at": "2024-01-01T10:00:00Z"}}""")));
        Assert.True(exported.Evaluate(JsonNode.Parse("""{"today": {"at": "2025-05-05T10:00:00Z"}}""")).IsValid);
        Assert.False(exported.Evaluate(JsonNode.Parse("""{"today": {"at": "noon"}}""")).IsValid);
    }

    private static string Exported(DocumentSchema schema)
    {
        using var folder = new TempFolder();
        schema.Save(folder.PathOf("a.schema.json"));
        return File.ReadAllText(folder.PathOf("a.schema.json"));
    }

    private static void AssertVerdicts(List<string> texts)
    {
        DocumentSchema schema = SchemaOf(texts);
        var exported = JsonSchema.FromText(Exported(schema));
        var options = new EvaluationOptions();
        List<JsonNode> documents = texts.ConvertAll(text => JsonNode.Parse(text)!);
        Assert.All(documents, document => Assert.True(exported.Evaluate(document, options).IsValid));
        Assert.All(
            Damage.Choose(documents.SelectMany(document => Damage.OfJson(document, schema)), 3),
            damage => Assert.False(exported.Evaluate(JsonNode.Parse(damage.Apply()), options).IsValid));
    }
}
