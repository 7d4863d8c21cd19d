using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using GraphMining.Formats;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class JsonTests
{
    [Theory]
    [InlineData("""{"a": 1.50, "A": true, "": null, "b": {"c": " x "}}""", "$(a(=1.50) A(=true) (=null) b(c(=x)))")]
    [InlineData("""{"a": [1, {"b": []}, [2, []]], "c": {}}""", "$(a(=1) a(b) a([](=2) []) c)")]
    [InlineData("""[1, [], {"\u00e9\n": "\ud83d\ude00\\"}]""", "$([](=1) [] [](é\n(=😀\\)))")]
    [InlineData("// top\n{\"a\": [1,], /* b */}\n/* end */ // end", "$(a(=1))")]
    [InlineData("{\"a\": 1}\r\n\r\n{}{}\n7\n\0\0", "$(a(=1)) | $ | $ | $(=7)")]
    [InlineData("[]", "$")]
    [InlineData("{\"a\" /* é \" */ : // \u2028 NaN\r\"/* x */\" /**//***/, \"b\": 1/* / */}", "$(a(=/* x */) b(=1))")]
    [InlineData("""[NaN, /* " */ -Infinity, "\" NaN", 0]""", "$([](=NaN) [](=-Infinity) [](=\" NaN) [](=0))")]
    public void Maps_as_the_manual_says(string json, string expected) =>
        Assert.Equal(expected, ReadText(json, AllValues).Saying().Trees);

    [Fact]
    public void A_key_that_looks_like_an_attribute_is_still_a_child() =>
        Assert.Equal(["child"], ReadText("""{"@type": 1, "=": 2}""").Graph.EdgeLabels.All);

    [Theory]
    [InlineData("[]", """[{"a": 1}, [{"b": 2}]]""", "[](a) | []([](b))")]
    [InlineData(
        "row", """{"n": 1, "row": [{"row": 1}, 2], "x": {"row": {"a": 1}}, "y": {"row": []}}""",
        "row(row) | row | row(a)")]
    [InlineData("*", """{"host1": {"a": 1}, "host2": {}}""", "host1(a) | host2")]
    public void Members_and_items_can_be_records(string name, string json, string expected) =>
        Assert.Equal(expected, ReadText(json, new() { RecordElement = [name] }).Saying().Trees);

    [Fact]
    public void A_member_is_on_the_line_of_its_key_and_an_item_on_its_own() => Assert.Equal(
        [2, 3, 6, 7, 9], ReadText("\n{\n\"a\":\n 1,\n\"b\": [\n1,\n2],\n\n\"c\": [\n]}").Graph.Arrays.VertexLine);

    [Fact]
    public void A_raw_control_character_in_a_string_is_a_space() => Assert.Equal(
        "$(a(=1) b(=x y) c(=z))",
        ReadText("{\"a\": 1, \"b\": \"x\ty\", \"c\": \"z\a\"}", AllValues).Saying("control characters").Trees);

    [Theory]
    [InlineData("{\"a\": 1,\n  \"b\" 2}", 2, 7, "Expected a ':'", 0)]
    [InlineData("{\"a\": 1, \"b\": [1,\n", 2, 1, "ends in the middle", 0)]
    [InlineData("{\"a\": 1, \"b\": 2, /* é\n*/ \"c\" 3}", 2, 8, "Expected a ':'", 0)]
    [InlineData("{\"a\": 1, \"b\": 2 /* open }", 1, 26, "ends in the middle", 0)]
    [InlineData("{\"a\": 1, \"b\": 2 / 3}", 1, 17, "This character is invalid", 0)]
    [InlineData("{\"a\": {\"b\": 1}}, \"c\": 2}", 1, 16, "invalid start of a value", 0)]
    [InlineData("{\"a\": 1, \"b\": nothing, \"password\": 1}", 1, 16, "This word is no JSON value.", 0)]
    [InlineData(
        "{\"a\": 1}\n{\"a\": 2}\n{\"a\": \"cut", 3, 11,
        "middle of a value. The 2 whole records before it are kept.", 2)]
    [InlineData("{\"a\": 1}\n  {\"a\": }\n{\"a\": 3}", 2, 9, "This record is skipped", 2)]
    public void A_break_is_located_and_whole_records_stay(string json, int line, int column, string cause, int kept)
    {
        Reading read = ReadText(json);
        GraphMiningException error = Assert.Single(read.Errors);
        Assert.Contains(cause, error.Message);
        Assert.Equal(
            (line, column, kept, 2 * kept),
            (error.Line, error.Column, read.Graph.DocumentCount, read.Graph.VertexCount));
    }

    [Fact]
    public void Shift_jis_that_breaks_the_syntax_is_told_to_name_its_encoding()
    {
        Encoding shiftJis = TextEncodings.Find("shift_jis")!;
        byte[] json = shiftJis.GetBytes("""{"ソフト": 1}""");

        Assert.Contains("-Encoding", Assert.Single(ReadFile("a.json", json).Errors).Message);
        Assert.Equal("$(ソフト)", ReadFile("a.json", json, new() { Encoding = shiftJis }).Saying().Trees);
        Assert.DoesNotContain("-Encoding", Assert.Single(ReadFile("a.json", Utf8("""{"ソ\フ": 1}""")).Errors).Message);
    }

    [Fact]
    public void Tokens_and_lines_survive_the_ends_of_the_window()
    {
        var random = new Random(2);
        string[] texts =
            [.. Enumerable.Range(0, 3000).Select(i => new string('é', i % 1000 == 7 ? 90_000 : random.Next(1, 99)))];
        string json = $"[{string.Concat(texts.Select((text, i) => $"\n{{\"k{i % 700}\": /* {i} */ \"{text}\"}},"))}]";

        Reading read = ReadText(json, AllValues with { RecordElement = ["[]"] }).Saying();
        Assert.Equal(string.Join(" | ", texts.Select((text, i) => $"[](k{i % 700}(={text}))")), read.Trees);
        Assert.Equal(Enumerable.Range(2, texts.Length), read.Graph.Documents.Select(document => document.Line));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_refusal_by_the_mapper_stops_a_parser_that_has_far_to_go(int threads)
    {
        string tooDeep = Repeat("[", ReadLimits.Nesting + 1) + Repeat("]", ReadLimits.Nesting + 1);
        string json = $"{{}}\n{{}}\n{tooDeep}\n{Repeat("{\"key\": \"value\"}\n", 200_000)}";

        Reading read = ReadAll([DataInput.FromText(json)], threads: threads);

        Assert.Equal((3, 2), (Assert.Single(read.Errors).Line, read.Graph.DocumentCount));
    }

    [Theory]
    [InlineData("/*", "*/")]
    [InlineData("//", "\n")]
    public void A_comment_may_be_longer_than_the_window(string open, string close) => Assert.Equal(
        "$(a(=1) b(=2) c(=3))",
        ReadText($"{{\"a\": 1, \"b\": 2{open}{Repeat("\" N", 150_000)}{close}, \"c\": 3}}", AllValues).Saying().Trees);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_break_far_into_a_file_is_the_same_on_one_thread_and_on_two(int threads)
    {
        string records = Repeat("{\"key\": \"value\"},\n", 30_000);
        foreach (string fault in (string[])["{\"key\" 1},", Repeat("[", 10_000)])
        {
            DataInput input = DataInput.FromText($"[{records}{fault}{records}]");
            Reading read = ReadAll([input], new() { RecordElement = ["[]"] }, threads);
            Assert.Equal((30_001, 60_000), (Assert.Single(read.Errors).Line, read.Graph.VertexCount));
        }
    }

    [Fact]
    public void A_word_for_a_number_is_read_wherever_the_window_ends()
    {
        const int Items = 30_000;
        string json = $"[{Repeat("Infinity,-Infinity,NaN,", Items)}]";
        Assert.Equal(
            $"$({Repeat("[](=Infinity) [](=-Infinity) [](=NaN) ", Items).TrimEnd()})",
            ReadText(json, AllValues).Saying().Trees);
    }

    [Fact]
    public void Objects_map_as_their_JSON_does()
    {
        var value = new
        {
            Name = "a",
            Ports = new[] { 80, 443 },
            Load = 0.5,
            Since = new DateTime(2024, 5, 1, 12, 0, 0, DateTimeKind.Utc),
            Tags = new Dictionary<string, object?> { ["K"] = null, ["k"] = new[] { new { A = new { B = true } } } },
            Node = JsonNode.Parse("""{"x": [1]}"""),
        };
        Assert.Equal(
            ReadText(JsonSerializer.Serialize(value), AllValues).Trees,
            ReadAll([DataInput.FromObject(value)], AllValues).Saying().Trees);
    }

    [Fact]
    public void A_cycle_is_followed_once_and_a_shared_value_each_time()
    {
        var shared = new Dictionary<string, object> { ["x"] = 1 };
        var host = new Dictionary<string, object> { ["a"] = shared, ["b"] = shared };
        host["peer"] = new Dictionary<string, object> { ["peer"] = host };
        Assert.Equal("$(a(x) b(x) peer(peer))", ReadAll([DataInput.FromObject(host)]).Saying("holds itself").Trees);
    }

    [Fact]
    public void Objects_that_all_hold_each_other_stay_small()
    {
        List<object>[] peers = [.. Enumerable.Range(0, 30).Select(_ => new List<object>())];
        Array.ForEach(peers, peer => peer.AddRange(peers));
        Assert.Equal(1 + (30 * 30), ReadAll([DataInput.FromObject(peers[0])]).Graph.VertexCount);
    }

    [Fact]
    public void Properties_that_make_new_objects_for_ever_are_followed_two_levels() =>
        Assert.Equal("$(Next(Next))", ReadAll([DataInput.FromObject(new Endless(0))]).Saying("two levels").Trees);

    private sealed class Endless(int level)
    {
        public Endless Next => new(level + 1);
    }
}
