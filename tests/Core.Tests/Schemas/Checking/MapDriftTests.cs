using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

/// <summary>Maps hide the coming and going of their keys, and nothing else.</summary>
public class MapDriftTests
{
    private const string On = """{"enabled": true}""";

    [Fact]
    public void A_few_numbered_keys_are_no_map()
    {
        DocumentSchema before = SchemaOf(JsonObject(["tls12", "tls13"], On));
        string after = JsonObject(["ssl3"], On);
        Assert.Equal(["/ssl3: Added", "/tls12: Removed", "/tls13: Removed"], Changes(before, SchemaOf(after)));
        Assert.Equal(3, before.Problems(after).Length);
    }

    [Theory]
    [InlineData(1, 130, 0)]
    [InlineData(3, 130, 0)]
    [InlineData(3, 130, 200)]
    [InlineData(3, 400, 400)]
    [InlineData(3, 1500, 0)]
    public void Named_members_stand_beside_numbered_keys(int records, int columns, int shift)
    {
        DocumentSchema before = SchemaOf(Rows("id", "total"));
        Assert.Equal(["/id: Removed", "/key: Added", "/total: Removed"], Changes(before, SchemaOf(Rows("key"))));
        Assert.Equal(3, before.Problems(Rows("key").First()).Length);
        Assert.Equal(records == 1 || shift > 0 || columns > 1000, before.Paths().Contains("/*"));

        IEnumerable<string> Rows(params string[] named) => Enumerable.Range(0, records)
            .Select(row => JsonObject([.. Numbered("col", 1 + (row * shift), columns), .. named], "1"));
    }

    [Fact]
    public void Entries_are_counted_without_the_members_beside_them()
    {
        SchemaField entry = SchemaOf(
            JsonObject([.. Numbered("n", 10, 20), "id"], "1"), JsonObject([.. Numbered("n", 50, 30), "id"], "1"))
            .Field("/*");
        Assert.Equal((20, 30, 50, true), (entry.MinOccurs, entry.MaxOccurs, entry.Occurrences, entry.IsExact));
    }

    [Fact]
    public void A_column_that_one_new_record_lacks_is_reported()
    {
        string row = JsonObject(Numbered("col", 10, 40), "1");
        Assert.Equal(
            ["/col10: Removed"], Changes(SchemaOf(row, row, row), SchemaOf(JsonObject(Numbered("col", 11, 39), "1"))));
    }

    [Theory]
    [InlineData(15)]
    [InlineData(100)]
    public void Rare_keys_are_a_map_though_some_are_common(int packages) => Assert.All(Enumerable.Range(0, 10), seed =>
    {
        var (random, run) = (new Random(seed), new RecordedRun());
        Assert.Empty(DocumentSchema.Compare(Half(), Half(), run.Context));
        Assert.Matches(@"not compared: /scripts/\* \(\d+ new, \d+ gone\)", Assert.Single(run.Warnings));

        DocumentSchema Half() => SchemaOf(Enumerable.Range(0, packages).Select(_ =>
        {
            IEnumerable<string> keys = Enumerable.Range(0, random.Next(1, 7))
                .SelectMany(_ => Words((int)(300 * Math.Pow(random.NextDouble(), 4)), 1)).Distinct();
            return $"{{\"name\": \"a\", \"scripts\": {JsonObject(keys, "\"run\"")}}}";
        }));
    });

    [Fact]
    public void A_key_that_many_objects_all_had_is_missed_among_rare_ones()
    {
        List<string> usual = [.. Words(0, 30).Select(key => JsonObject(["id", key], "1"))];
        Assert.Equal(["/", "/id", "/*"], SchemaOf(usual).Paths());
        Assert.Equal(["/id: BecameOptional"], Changes(SchemaOf(usual), SchemaOf([.. usual, """{"k": 1}"""])));
    }

    [Fact]
    public void Odd_documents_with_many_new_keys_are_drift()
    {
        List<string> usual = [.. Enumerable.Repeat("""{"host": 1}""", 10)];
        IEnumerable<string> odd = ((int[])[0, 6]).Select(first => JsonObject(["host", .. Words(first, 6)], "1"));
        Assert.Equal(12, Changes(SchemaOf(usual), SchemaOf([.. usual, .. odd])).Length);
    }

    [Fact]
    public void A_record_with_optional_fields_that_recur_is_no_map() => Assert.DoesNotContain(
        "/*", SchemaOf(Enumerable.Range(0, 200).Select(row => JsonObject(Words(row % 20, 2), "1"))).Paths());

    [Fact]
    public void There_is_a_warning_exactly_where_keys_may_differ()
    {
        string hosts = JsonObject(Numbered("web", 10, 20), On);
        string more = JsonObject(Numbered("web", 10, 21), On);
        DocumentSchema schema = SchemaOf(hosts);
        DocumentSchema dates = SchemaOf("""{"2026-03-01": 1}""");

        Assert.Empty(Warnings(run => DocumentSchema.Compare(schema, schema, run)));
        Assert.Empty(Warnings(run => schema.Test(Inputs([hosts]), context: run)));
        Assert.Contains("/* (1 new, 0 gone)", Warnings(run => DocumentSchema.Compare(schema, SchemaOf(more), run)));
        Assert.Contains("not compared: /*", Warnings(run => DocumentSchema.Compare(dates, dates, run)));
        Assert.Contains("entries of maps: /*", Warnings(run => schema.Test(Inputs([more]), context: run)));
        Assert.Contains(
            "not tested: /a", Warnings(run => SchemaOf("""{"a": []}""").Test(Inputs(["""{"a": [1]}"""]), null, run)));
    }

    [Fact]
    public void No_map_on_one_side_compares_the_keys_of_both()
    {
        var after = DocumentSchema.Infer(
            Inputs([JsonObject(Numbered("web", 10, 21), On)]), new SchemaOptions { NoMap = true });
        Assert.Equal(["/web30: Added"], Changes(SchemaOf(JsonObject(Numbered("web", 10, 20), On)), after));
    }

    [Fact]
    public void A_schema_with_maps_in_maps_accepts_its_own_documents() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        var random = new Random(seed);
        List<string> texts = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => Map(depth: 2))];
        DocumentSchema schema = SchemaOf(texts);
        Assert.All(schema.Test(Inputs(texts)), result => Assert.Empty(result.Problems));
        Assert.Empty(Changes(schema, SchemaOf(Enumerable.Reverse(texts))));

        string Map(int depth)
        {
            IEnumerable<string> keys = random.Next(2) == 0
                ? Numbered("n", random.Next(30), random.Next(25))
                : Words(random.Next(40), random.Next(6));
            return "{" + string.Join(',', keys.Concat(random.Next(9) == 0 ? [] : ["id"]).Select(Member)) + "}";

            string Member(string key) =>
                $"\"{key}\":{(depth > 1 && key != "id" ? Map(depth - 1) : random.Next(40) > 0 ? "1" : "true")}";
        }
    });

    private static string[] Changes(DocumentSchema before, DocumentSchema after) =>
        [.. DocumentSchema.Compare(before, after).Select(change => change.ToString())];

    private static string Warnings(Action<RunContext> work)
    {
        var run = new RecordedRun();
        work(run.Context);
        return string.Join('\n', run.Warnings);
    }
}
