using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class MapTests
{
    private const string Host = """{"up": true}""";

    [Theory]
    [InlineData("471108")]
    [InlineData("2024-05-01")]
    [InlineData("2024-05-01T10:00:00Z")]
    [InlineData("10.0.0.1")]
    [InlineData("6f0c3f5e-8a41-4d0b-9b57-2c1e7d94a3b6")]
    [InlineData("mail.example.com")]
    [InlineData("ann@example.org")]
    [InlineData("KB5034441")]
    public void One_key_that_is_plainly_data_makes_a_map(string key) =>
        Assert.Equal(["/", "/*", "/*/up"], SchemaOf(JsonObject([key], Host)).Paths());

    [Theory]
    [InlineData("3166-1")]
    [InlineData("4217")]
    [InlineData("1.2.3")]
    [InlineData("7")]
    public void One_key_that_looks_like_a_code_is_a_field(string key) =>
        Assert.Equal(["/", $"/{key}", $"/{key}/up"], SchemaOf(JsonObject([key], Host)).Paths());

    [Fact]
    public void Codes_make_a_map_only_if_their_values_are_alike()
    {
        Assert.Equal(["/", "/*", "/*/up"], SchemaOf(JsonObject(Numbered("", 1, 16), Host)).Paths());
        Assert.Equal(
            ["/", "/4217", "/4217/a", "/639-2", "/639-2/b"],
            SchemaOf("""{"4217": [{"a": 1}]}""", """{"639-2": [{"b": 1}]}""").Paths());
    }

    [Fact]
    public void Guessing_can_be_turned_off_for_good()
    {
        var schema = DocumentSchema.Infer(
            Inputs([JsonObject(["10.0.0.1", "web01", "web02"], Host)]), new SchemaOptions { NoMap = true });
        using var stored = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(schema.Stored()));
        Assert.All(
            [schema, DocumentSchema.Load(stored, "stored"), DocumentSchema.Merge([schema, schema])],
            each => Assert.Equal(["/10.0.0.1", "/web01", "/web02"], each.Fields[0].Children.Select(key => key.Path)));
    }

    [Fact]
    public void Names_with_digits_or_dots_stay_fields()
    {
        string[] keys = ["+1", "-1", "sha256", "iso8601", "line1", "line2", "editor.font.size", "System.IO", "@type"];
        Assert.Equal(keys.Length + 1, SchemaOf(JsonObject(keys, "1")).Fields.Count);
    }

    [Fact]
    public void A_wide_record_stays_a_record()
    {
        string record = JsonObject(Words(0, 300), "1");
        Assert.Equal(301, SchemaOf(record, record).Fields.Count);
    }

    [Fact]
    public void Many_keys_with_values_alike_make_a_map() => Assert.All(
        [
            SchemaOf(JsonObject([.. Numbered("web", 10, 16), "gateway"], Host)),
            SchemaOf(Numbered("web", 10, 5).Select(key => JsonObject([key], Host))),
            SchemaOf(JsonObject(Words(0, 60), Host)),
            SchemaOf(JsonObject(Words(0, 5000), Host)),
            SchemaOf(Words(0, 2500).Select(key => JsonObject([key], Host))),
        ],
        schema =>
        {
            Assert.Equal(["/", "/*", "/*/up"], schema.Paths());
            Assert.All(
                schema.Fields, field => Assert.Equal((schema.DocumentCount, true), (field.Documents, field.IsExact)));
        });

    [Fact]
    public void A_huge_map_is_stored_as_one_field_too() =>
        Assert.Equal(3, SchemaOf(JsonObject(Words(0, 5000), Host)).Stored().Split("\"path\"").Length - 1);

    [Fact]
    public void A_count_of_documents_that_may_be_too_high_says_so()
    {
        SchemaField field = SchemaOf(
            JsonObject(Numbered("web", 10, 16), """{"a": 1, "b": 1}"""), """{"web03": {"a": 1}}""").Field("/*/b");
        Assert.Equal((2, false), (field.Documents, field.IsExact));
    }

    [Fact]
    public void Counts_of_documents_in_a_map_are_exact_or_too_high() => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        List<string> texts = RandomDocuments.Json(seed, 8);
        var random = new Random(seed);
        List<string[]> groups = [.. texts.Chunk(2).Select(pair => pair[..random.Next(1, 3)])];
        DocumentSchema counted = MapsOf(index => $"10000{index}");
        DocumentSchema gathered = MapsOf(index => $"key{(char)('A' + index)}");
        foreach (SchemaField field in gathered.Fields.Where(f => counted.Paths().Count(path => path == f.Path) == 1))
        {
            long truth = counted.Field(field.Path).Documents;
            Assert.InRange(field.Documents, truth, field.IsExact ? truth : groups.Count);
        }

        // Long ids as keys are entries from the start, so their counts are exact; words are gathered afterwards.
        DocumentSchema MapsOf(Func<int, string> key) => DocumentSchema.Infer(
            Inputs(groups.Select(
                group => $"{{{string.Join(',', group.Select((text, i) => $"\"{key(i)}\":{text}"))}}}")),
            new SchemaOptions { MapPath = key(0) == "100000" ? [] : ["/"] });
    });

    [Fact]
    public void A_path_can_be_declared_a_map()
    {
        var run = new RecordedRun();
        var schema = DocumentSchema.Infer(
            Inputs(["""{"users": {"ann": {"age": 1}, "bob": {"age": 2}}}"""]),
            new SchemaOptions { MapPath = ["/users", "/groups"] },
            run.Context);
        Assert.Equal(["/", "/users", "/users/*", "/users/*/age"], schema.Paths());
        Assert.Contains("'/groups'", Assert.Single(run.Warnings));
    }
}
