using System.Text;
using GraphMining.Formats;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class BadLineTests
{
    private static readonly string[] BadLines =
    [
        "{\"id\": 2, \"up", "{\"id\":", "{\"id\": [", "{\"id\": [1,", "{", "\"up\" true}", "404 Not Found", ",",
        "INFO GET /* http://a", "{\"a\": \"x\\", "{\"a\": 1{\"a\": 2}", "{\"a\": Na",
    ];

    [Theory]
    [InlineData(1, "\n")]
    [InlineData(2, "\r\n")]
    public void Every_good_line_is_read_and_every_bad_one_named_wherever_it_is(int threads, string lineEnd)
    {
        var random = new Random(threads);
        using var folder = new TempFolder();
        for (int round = 0; round < 150; round++)
        {
            // Some files are longer than a window, so that its end falls into good and bad lines.
            int padding = round % 10 == 0 ? 70_000 : 1;
            bool[] isBad = [.. Enumerable.Range(0, 12).Select(_ => random.Next(4) == 0), false];
            string[] lines = [.. isBad.Select((bad, i) => bad
                ? BadLines[random.Next(BadLines.Length)]
                : $"{{\"k{i}\": \"http://a/*\",{new string(' ', random.Next(padding))}\"n\": NaN}}")];
            string path = folder.Write("a.jsonl", string.Join(lineEnd, lines));

            Reading read = ReadAll([DataInput.FromFile(path)], AllValues, threads);

            int[] good = [.. Enumerable.Range(0, lines.Length).Where(i => !isBad[i])];
            Assert.Equal(string.Join(" | ", good.Select(i => $"$(k{i}(=http://a/*) n(=NaN))")), read.Trees);
            Assert.Equal(
                good.Select(i => ($"a.jsonl#{i + 1}", i + 1)),
                read.Graph.Documents.Select(one => (one.Name, one.Line)));
            Assert.Equal(isBad.Count(bad => bad), read.Errors.Count);
        }
    }

    [Theory]
    [InlineData("a.json", "{\"a\": 1, \"x\n{\"b\": 1}\n{\"c\": 1}\n", "$(b) | $(c)", 1)]
    [InlineData("a.log", "{\"a\": 1}\n{\"x\":\n{\"b\": 1}", "$(a) | $(b)", 2)]
    [InlineData("a.jsonl", "{\n  \"x\": y,\n  \"z\": {\n  }\n}\n{\n  \"a\": 1\n}\n", "$(a)", 2)]
    public void One_broken_record_is_one_error(string name, string text, string trees, int line)
    {
        Reading read = ReadFile(name, Utf8(text));
        Assert.Equal((trees, line), (read.Trees, Assert.Single(read.Errors).Line));
    }

    [Fact]
    public void Many_bad_lines_are_counted()
    {
        Reading read = ReadFile("a.jsonl", Utf8(Repeat("x\n{}\n", 500)));
        Assert.Equal((500, 21), (read.Graph.DocumentCount, read.Errors.Count));
        Assert.Contains("500 broken records were skipped, the last on line 999", read.Errors[^1].Message);
    }

    [Theory]
    [InlineData("a.json", "WARNING: this is in preview.\r\n{\"a\": 1}", "$(a)", "banner")]
    [InlineData("a.json", "[INFO] start\n\n[1] done\n[\n  {\"a\": 1}\n]", "$([](a))", "banner")]
    [InlineData("a.txt", "2024-01-01 export\n{\"a\": 1}", "$(a)", "banner")]
    [InlineData("a.json", "[1,\n{\"a\": 1}]", "$([] [](a))")]
    [InlineData("a.json", "7\n{\"a\": 1}", "$ | $(a)")]
    public void A_banner_before_JSON_is_skipped(string name, string text, string trees, params string[] says) =>
        Assert.Equal(trees, ReadFile(name, Utf8(text)).Saying(says).Trees);

    [Theory]
    [InlineData("class A\n{\n}\n")]
    [InlineData("Use this:\n```\n{\"a\": 1}\n")]
    public void Code_and_prose_are_no_JSON_after_a_banner(string text) =>
        Assert.Equal("UnknownFormat", Assert.Single(ReadFile("a.cs", Utf8(text)).Errors).ErrorId);

    [Theory]
    [InlineData("a.xml", "<job>größe 😀{0}</job>", "job")]
    [InlineData("a.jsonl", "{{\"job\": \"größe 😀{0}\"}}", "$(job")]
    public void Records_may_be_UTF16_and_UTF8_in_turn(string name, string record, string start)
    {
        var random = new Random(5);
        for (int round = 0; round < 60; round++)
        {
            bool[] isWide = [round % 2 == 0, round % 2 != 0, .. new bool[6].Select(_ => random.Next(2) == 0)];
            string[] tails = [.. isWide.Select(_ => new string('語', random.Next(round % 3 == 0 ? 6000 : 3)))];
            byte[] bytes = [.. isWide.SelectMany((wide, i) => (wide ? Encoding.Unicode : Encoding.UTF8).GetBytes(
                (round % 4 < 2 && i < 2 && wide ? "\uFEFF" : "") + string.Format(null, record, tails[i]) + "\r\n"))];

            Assert.Equal(
                string.Join(" | ", tails.Select(tail => $"{start}(=größe 😀{tail}){(start == "job" ? "" : ")")}")),
                ReadFile(name, bytes, AllValues).Saying("partly UTF-16").Trees);
        }
    }

    [Fact]
    public void Lines_of_UTF16_that_look_like_brackets_stay_UTF16()
    {
        const string Text = "せかい\n格式上\nмир\n上海";
        byte[] xml = Encoding.Unicode.GetBytes($"<a>\n{Text}</a>");
        Assert.Equal($"a(={Text})", ReadFile("a.xml", xml, AllValues).Saying().Trees);
    }
}
