using System.IO.Compression;
using System.Text;
using GraphMining.Formats;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

/// <summary>Files as other programs really write them.</summary>
public class RealFileTests
{
    private const string Bare = "v 1 A\nv 2 B\ne 2 1 x\n";

    [Theory]
    [InlineData("a.lg", Bare, "A B: 0-x-1")]
    [InlineData("a.g", "v 0 A\nv 1 B\ne 1 0 x\n", "A B: 1-x->0")]
    [InlineData("a.txt", Bare, "A B: 1-x->0", "could be Subdue or gSpan")]
    [InlineData("a.lg", "t # 0 * 2\nparent : -1\nv 0 1\nx: 0 1 \n\nt # 1 * 2\nparent : 0\nv 0 2\n", "1 | 2:")]
    [InlineData("a.txt", "t # 0\nv 0 1\n\nSupport: 2\nwhere: [0, 1]\n\n-----------\n\nt # 1\nv 0 2\n", "1 | 2:")]
    [InlineData("a.lg", "# t 1\nv 0 1\n# t is time\nv 1 2\n# t 2\nv 0 3\n", "1 2 | 3:")]
    [InlineData("a.txt", "% predefined\nPS\nv 1 a\nv 2 b\nu 1 2 x\nS\nv 1 c\n", "a b | c: 0-x-1")]
    public void The_files_of_other_miners_are_read(string name, string text, string graph, params string[] says) =>
        Assert.Equal(graph, GraphText.Describe(ReadFile(name, Utf8(text)).Saying(says).Graph));

    [Theory]
    [InlineData("437", "")]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "unflagged")]
    public void The_names_in_a_zip_file_are_UTF8_or_else_code_page_437(string encoding, string flag)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create, true, TextEncodings.Find(encoding)))
        {
            foreach (string name in (string[])["Möller.xml", "Müller.xml"])
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write("<a/>"u8);
            }
        }

        byte[] bytes = packed.ToArray();
        if (flag == "unflagged")
        {
            bytes[bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 9] = 0;
        }

        Assert.Equal(["a.zip/Möller.xml", "a.zip/Müller.xml"], ReadFile("a.zip", bytes).Saying().DocumentNames);
    }

    [Fact]
    public void A_DTD_is_read_from_anywhere_in_the_folder_or_archive_that_was_given()
    {
        const string Dtd = "<!ATTLIST rule weight CDATA '1'>";
        const string Xml = "<!DOCTYPE rule SYSTEM '../rules.dtd'><rule/>";
        using var folder = new TempFolder();
        folder.Write("rules.dtd", Dtd);
        string file = folder.Write("data/r.xml", Xml);

        Assert.Equal("rule(@weight)", ReadAll([DataInput.FromFolder(folder.Path, recurse: true)]).Trees);
        Assert.Equal("rule(@weight)", ReadFile("a.zip", Zip(("rules.dtd", Utf8(Dtd)), ("in/r.xml", Utf8(Xml)))).Trees);
        Assert.Equal("rule", ReadPath(file).Saying("outside the folder that was given").Trees);
    }

    [Theory]
    [InlineData("GB2312", "GB2312", "目录")]
    [InlineData("EUC-KR", "EUC-KR", "체크")]
    [InlineData("GB2312", "utf-8", "目录", "its bytes are UTF-8")]
    [InlineData("GB2312", "utf-8", "größe", "its bytes are UTF-8")]
    public void A_declaration_holds_against_bytes_that_are_UTF8_by_chance(
        string declared, string real, string word, params string[] says)
    {
        Encoding encoding = TextEncodings.Find(real)!;
        byte[] xml = encoding.GetBytes($"<?xml version='1.0' encoding='{declared}'?><n>{word}</n>");
        Assert.Equal($"n(={word})", ReadFile("a.xml", xml, AllValues).Saying(says).Trees);
    }

    [Fact]
    public void An_ampersand_in_the_CDATA_or_comment_of_an_entity_begins_no_entity() => Assert.Equal(
        "a(=R&D;!)",
        ReadText("<!DOCTYPE a [<!ENTITY x '!'><!ENTITY s '<![CDATA[R&D;]]><!-- &y; -->&x;'>]><a>&s;</a>", AllValues)
            .Saying().Trees);

    [Theory]
    [InlineData("<?xml version='1.0'?><gexf><graph/></gexf>", "a graph in GEXF")]
    [InlineData("""{"directed": false, "multigraph": false, "nodes": [], "edges": []}""", "node-link")]
    [InlineData("""{"nodes": [{"id": 1}], "links": [{"value": 1, "source": 1, "target": 1}]}""", "node-link")]
    [InlineData("""{"nodes": [{"source": 1}], "links": [{"href": "a"}]}""")]
    public void A_graph_that_is_read_as_a_tree_is_warned_of(string text, params string[] says) =>
        Assert.Equal(1, ReadText(text).Saying(says).Graph.DocumentCount);

    [Theory]
    [InlineData("a.xml", "\n<r pw='abc&SECRET;x'/>", "line 2, column 11")]
    [InlineData("a.xml", "<r pw='ab'SECRET'/>", "line 1, column 11")]
    [InlineData("a.xml", "<pw>a<SECRET>b</pw>", "line 1, column 17")]
    [InlineData("a.xml", "<pw>a<SECRET>b", "line 1, column 15")]
    [InlineData("a.xml", "<r pw='a' SECRET b'/>", "line 1, column 18")]
    [InlineData("a.json", "{\"pw\":tSECRET}", "line 1, column 8")]
    [InlineData("a.json", "{\"pw\":\"a\"§SECRET\"}", "line 1, column 10")]
    [InlineData("a.oem", "{pw: a SECRET}", "line 1")]
    public void A_message_gives_the_place_and_quotes_no_text(string name, string text, string place)
    {
        Reading read = ReadFile(name, Utf8(text));
        string message = Assert.Single(read.Errors.Select(error => error.Message).Concat(read.Warnings));
        Assert.Contains(place, message);
        Assert.DoesNotMatch("SECRET|0x", message[message.IndexOf(name, StringComparison.Ordinal)..]);
    }
}
