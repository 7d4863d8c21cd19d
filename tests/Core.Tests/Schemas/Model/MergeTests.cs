using GraphMining.Formats;
using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class MergeTests
{
    private static readonly SchemaOptions WithExamples = new() { IncludeExample = true };

    [Fact]
    public void Any_split_order_and_thread_count_give_the_same_bytes() => Assert.All(
        Enumerable.Range(0, 20),
        seed => AssertMergesAlike(Inputs([.. RandomDocuments.Xml(seed, 6), .. RandomDocuments.Json(seed, 6)]), seed));

    [Fact]
    public void So_they_do_where_only_the_whole_shows_a_map() => Assert.All(Enumerable.Range(0, 3), seed =>
    {
        // The keys that are also names of fields make recursion and collapsing meet.
        List<string> values = RandomDocuments.Json(seed, 6);
        List<DataInput> inputs = Inputs(values.Select((value, i) =>
            JsonObject(Words(i * 200, 250), "null")[..^1] + $",\"a\":{value},\"b\":{values[(i + 1) % 6]}}}"));
        Assert.Contains("\"isMap\": true", AssertMergesAlike(inputs, seed));
    });

    [Theory]
    [InlineData(100, "hasNumberedMap")]
    [InlineData(200, "isMap")]
    public void So_they_do_where_numbered_keys_overflow_first(int words, string flag)
    {
        List<DataInput> inputs = Inputs(Enumerable.Range(0, 6).Select(i => JsonObject(
            [.. Numbered("n", i * 300, 400), .. Words(i * words, words), "id"], $"{{\"v{i % 2}\": {i}}}")));
        Assert.Contains($"\"{flag}\": true", AssertMergesAlike(inputs, words));
    }

    [Fact]
    public void Keys_that_go_straight_to_the_entry_recur_as_they_do_when_counted_apart() =>
        Assert.All(Enumerable.Range(0, 32), seed =>
        {
            // Alone, no document is wide. Read together, the first two make the root and "a" wide for the rest.
            IEnumerable<string> wide = ((int[])[0, 600])
                .Select(first => JsonObject(seed % 4 < 2 ? Words(first, 600) : Numbered("n", first, 600), "null"))
                .Select(keys => seed % 2 == 0 ? keys : $"{{\"a\":{keys}}}");
            var random = new Random(seed);
            List<DataInput> inputs = Inputs([.. wide, .. Enumerable.Range(0, 3).Select(_ => Nested(random, 5))]);
            Assert.Equal(
                DocumentSchema.Merge(inputs.Select(input => DocumentSchema.Infer([input]))).Stored(),
                DocumentSchema.Infer(inputs, context: new RunContext { Threads = 1 }).Stored());
        });

    [Theory]
    [InlineData("policies")]
    [InlineData("test-runs")]
    public void So_they_do_for_realistic_files(string set) =>
        AssertMergesAlike([.. FilesOf(set).Select(DataInput.FromFile)], 1);

    [Fact]
    public void Merging_leaves_its_parts_as_they_were()
    {
        DocumentSchema part = SchemaOf("<a><b/></a>");
        string before = part.Stored();
        Assert.Equal(3, DocumentSchema.Merge([part, SchemaOf("<a><c/></a>"), part]).DocumentCount);
        Assert.Equal(before, part.Stored());
    }

    private static string Nested(Random random, int depth) => depth == 0 ? "1" : "{" + string.Join(
        ',', ((string[])["a", "b", "c1", "d1", "10.0.0.1"]).Where(_ => random.Next(3) == 0)
            .Select(key => $"\"{key}\":{Nested(random, depth - 1)}")) + "}";

    private static string AssertMergesAlike(List<DataInput> inputs, int seed)
    {
        var random = new Random(seed);
        string whole = DocumentSchema.Infer(inputs, WithExamples, new RunContext { Threads = 1 }).Stored();
        List<DataInput> shuffled = [.. inputs.OrderBy(_ => random.Next())];
        List<DocumentSchema> parts =
        [
            .. shuffled.GroupBy(_ => random.Next(4))
                .Select(part => Restore(DocumentSchema.Infer(part, WithExamples).Stored())),
        ];

        Assert.Equal(whole, DocumentSchema.Infer(shuffled, WithExamples, new RunContext { Threads = 3 }).Stored());
        Assert.Equal(whole, DocumentSchema.Merge(parts).Stored());
        Assert.Equal(
            whole, parts.Aggregate((sum, part) => Restore(DocumentSchema.Merge([part, sum]).Stored())).Stored());
        return whole;
    }
}
