using System.Text;
using GraphMining.Formats;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class RepairTests
{
    private const string Xml = "<gerät größe='2'>\n<büro>Köln €</büro>\n</gerät>";
    private const string Tree = "gerät(@größe(=2) büro(=Köln €))";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Any_form_of_Unicode_is_read_with_or_without_its_mark_whatever_is_declared(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        foreach (byte[] mark in (byte[][])[encoding.GetPreamble(), []])
        {
            string Read(string text) =>
                ReadFile("file", [.. mark, .. encoding.GetBytes(text)], AllValues).Saying().Trees;

            Assert.All(
                ["utf-8", "UTF-16", "unicode", "us-ascii", "no-such-encoding"],
                declared => Assert.Equal(Tree, Read($"\r\n<?xml version='1.0' encoding='{declared}'?>{Xml}")));
            Assert.Equal("$(größe(=Köln 😀))", Read("{\"größe\": \"Köln 😀\"}"));
        }
    }

    [Theory]
    [InlineData("windows-1251", "склад")]
    [InlineData("Shift_JIS", "表示")]
    [InlineData("ISO-2022-JP", "表示")]
    [InlineData("GB2312", "配置")]
    public void A_code_page_is_declared_or_named(string name, string word)
    {
        Encoding encoding = TextEncodings.Find(name)!;
        byte[] xml = encoding.GetBytes($"<?xml version=\"1.0\" encoding=\"{name}\"?><{word}/>");
        Assert.Equal(word, ReadFile("a", xml).Saying().Trees);
        byte[] json = encoding.GetBytes($"{{\"{word}\": 1}}");
        Assert.Equal($"$({word})", ReadFile("a", json, new() { Encoding = encoding }).Saying().Trees);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8_170)]
    [InlineData(100_000)]
    public void The_first_bytes_beyond_ASCII_decide_however_late_they_come(int padding)
    {
        Reading Read(string declared, Encoding encoding) => ReadFile(
            "a.xml", encoding.GetBytes($"<?xml version='1.0' {declared}?>{new string(' ', padding)}{Xml}"), AllValues);

        Assert.Equal(Tree, Read("", TextEncodings.Ansi).Saying("Windows-1252").Trees);
        Assert.Equal(Tree, Read("encoding='UTF-8'", TextEncodings.Ansi).Saying("Windows-1252").Trees);
        Assert.Equal(Tree, Read("encoding='windows-1252'", TextEncodings.Ansi).Saying().Trees);
        Assert.Equal(Tree, Read("encoding='windows-1252'", Encoding.UTF8).Saying("its bytes are UTF-8").Trees);
    }

    [Fact]
    public void Each_JSON_file_in_a_code_page_gets_its_warning()
    {
        using var folder = new TempFolder();
        folder.Write("a.json", TextEncodings.Ansi.GetBytes("{\"größe\": 1}"));
        folder.Write("b.json", TextEncodings.Ansi.GetBytes("{\"größe\": 1}"));
        Reading read = ReadAll([DataInput.FromFolder(folder.Path)], threads: 1);
        Assert.Equal("$(größe) | $(größe)", read.Saying("a.json: has bytes", "b.json: has bytes").Trees);
    }

    [Theory]
    [InlineData("\n\n <?xml version='1.1' standalone='maybe'?>" + Xml, null)]
    [InlineData("Tom & Jerry's <tom@example.org> export, a < b\r\n\r\n" + Xml, "banner")]
    [InlineData("C:\\> type a.xml\n<?xml version='1.0'?>\n" + Xml + "\nC:\\>", "banner")]
    [InlineData("Report: " + Xml, "banner")]
    [InlineData(Xml + "\0\0\0\x1A", "control characters")]
    [InlineData("<gerät größe='\a2'><büro>Köln\x1B€</büro></gerät>", "control characters")]
    [InlineData("<gerät größe='2'><büro>K&ouml;ln &euro;</büro></gerät>", "column 25 are not declared")]
    [InlineData("<!DOCTYPE gerät SYSTEM 'missing.dtd'>" + Xml, null)]
    [InlineData("<!DOCTYPE gerät [<!ENTITY> <!ATTLIST a b>]>" + Xml, "DTD is malformed")]
    [InlineData("<x:gerät größe='2'><x:büro>Köln €</x:büro></x:gerät>", "prefix 'x' is not declared")]
    public void A_repaired_file_gives_the_graph_of_the_clean_one(string text, string? warning) => Assert.Equal(
        Tree, ReadFile("a.log", Utf8(text), AllValues).Saying(warning is null ? [] : [warning]).Trees);

    [Fact]
    public void A_bare_ampersand_and_an_unknown_entity_are_text() => Assert.Equal(
        "a(@u(=?x=1&y=2) =R&D & &co; <)",
        ReadText("<a u='?x=1&y=2'>R&D & &co; &lt;</a>", AllValues).Saying("begins no entity", "not declared").Trees);

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF<?xml version='1.0'?>\n")]
    [InlineData("<?xml version='1.0'?><!DOCTYPE gerät [\n]>")]
    public void Each_root_is_a_document(string prolog)
    {
        Reading read = ReadFile("a.xml", Utf8(Repeat(prolog + Xml, 3)), AllValues).Saying();
        Assert.Equal($"{Tree} | {Tree} | {Tree}", read.Trees);
        Assert.Equal(["a.xml", "a.xml#2", "a.xml#3"], read.DocumentNames);
    }

    [Theory]
    [InlineData(
        "banner\n<?xml version='1.0'?>\n<!DOCTYPE a [\n<!ENTITY e 'x\ny'>\n]>\n<a>&e;\n  </b>", 8, 5, "does not match")]
    [InlineData("<!DOCTYPE a [<!ENTITY e 'x'>]><a></b>", 1, 36, "does not match")]
    [InlineData("<a>\n<b>cut", 2, 7, "Unexpected end of file")]
    [InlineData("<a/>\n</a>", 2, 3, "Unexpected end tag")]
    [InlineData("<a>\nthis < that</a>", 2, 7, "Name cannot begin")]
    [InlineData("\n<!DOCTYPE a [ <a/>", 2, 3, "DOCTYPE never ends")]
    public void What_is_really_broken_is_located_and_adds_nothing(string xml, int line, int column, string cause)
    {
        Reading read = ReadFile("a.xml", Utf8(xml));
        GraphMiningException error = Assert.Single(read.Errors);
        Assert.Contains(cause, error.Message);
        Assert.Contains($"a.xml, line {line}, column {column}: ", error.Message);
        Assert.Equal((0, 0), (read.Graph.VertexCount, read.Graph.VertexLabels.Count));
    }

    [Fact]
    public void Records_before_a_break_are_kept_and_counted()
    {
        // The broken record is longer than a chunk of the sink's lists.
        string xml = $"<log>{Repeat("<r><a/></r>", 1200)}<r>{Repeat("<lost/>", 70_000)}";
        DataInput[] inputs = [DataInput.FromText(xml), DataInput.FromText("<r><b/></r>")];
        Reading read = ReadAll(inputs, new() { RecordElement = ["r"] }, threads: 1);
        Assert.EndsWith(
            "The 1,200 whole records before it are kept. Nothing after it was read.",
            Assert.Single(read.Errors).Message);
        Assert.Equal(Repeat("r(a) | ", 1200) + "r(b)", read.Trees);
    }

    [Theory]
    [InlineData("""
        <?xml version="1.0"?><!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % t "(x|y) 'x'">
        <!ENTITY e "<b>&f;</b>"><!ENTITY f "&#65;"><![IGNORE[ <![x[ ]]> ]]>
        <!ATTLIST b k %t; id ID #IMPLIED to IDREF #FIXED "i" n NOTATION (p) #REQUIRED><!-- c -->]>
        <a xmlns:p="u"><b id="i" p:k="&f;">&e;<![CDATA[x]]><?p q?></b></a>
        """)]
    [InlineData("/* c */ {\"a\": [1, {\"b\\u00e9\\n\": null}, [[]], -1.5e3,], // d\n \"c\": \"x\"}\n[true]")]
    public void A_mutated_text_gives_a_graph_or_an_error_that_names_it(string sample)
    {
        var random = new Random(3);
        var options = AllValues with { Format = sample[0] == '<' ? InputFormat.Xml : InputFormat.Json };
        ReadText(sample, options).Saying();
        for (int round = 0; round < 3000; round++)
        {
            string text = sample;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                (int at, int from) = (random.Next(text.Length - 8), random.Next(text.Length - 8));
                text = text.Remove(at, random.Next(8)).Insert(at, text.Substring(from, random.Next(8)));
            }

            Reading read = ReadAll(
                [DataInput.FromText(round % 9 == 0 ? text[..random.Next(text.Length)] : text)], options, 1);
            Assert.True(read is { Errors: [{ Path: "text" }, ..] } or { Errors: [], Graph.DocumentCount: > 0 }, text);
        }
    }
}
