using System.Net;
using System.Net.Sockets;
using GraphMining.Formats;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class DtdTests
{
    private const string Default = "<!ATTLIST a from CDATA 'dtd'>";

    [Fact]
    public void References_in_a_default_are_decoded_once() => Assert.Equal(
        "a(@b(=😀😀é&#x1F600;))",
        ReadText("<!DOCTYPE a [<!ATTLIST a b CDATA '&#x1F600;&#128512;&#233;&amp;#x1F600;'>]><a/>", AllValues).Trees);

    [Fact]
    public void An_external_DTD_is_read_with_its_modules_and_sections()
    {
        using var folder = new TempFolder();
        folder.Write("dtd/main.dtd", """
            <?xml version="1.0" encoding="UTF-8"?>
            <!ENTITY % draft "IGNORE"> <!ENTITY % common "lang CDATA 'en'">
            <!ENTITY % names SYSTEM "../dtd/more names.ent"> %names;
            <![%draft;[ <!ATTLIST a draft CDATA 'yes'> <![INCLUDE[ it's nested ]]> ]]>
            <![ INCLUDE [ <!ATTLIST a %common; kind (x | y) "y" xmlns CDATA #FIXED "urn:a"> ]]>
            """);
        folder.Write("dtd/more names.ent", "<!ENTITY who 'Ren&#233;e'>");
        string path =
            folder.Write("a.xml", "<!DOCTYPE a PUBLIC 'p' 'dtd\\main.dtd' [<!ATTLIST a lang CDATA 'de'>]><a>&who;</a>");

        Reading read = ReadPath(path, AllValues with { Namespace = NamespaceMode.Qualified });
        Assert.Equal("{urn:a}a(@lang(=de) @kind(=y) =Renée)", read.Saying().Trees);
    }

    [Fact]
    public void Files_of_different_folders_get_their_own_DTD()
    {
        using var folder = new TempFolder();
        foreach (string name in (string[])["x", "y"])
        {
            folder.Write($"{name}/a.dtd", $"<!ATTLIST a {name} CDATA '1'>");
            folder.Write($"{name}/a.xml", "<!DOCTYPE a SYSTEM 'a.dtd'><a/>");
        }

        Assert.Equal("a(@x) | a(@y)", ReadAll([DataInput.FromFolder(folder.Path, recurse: true)], threads: 1).Trees);
    }

    [Fact]
    public void Nothing_outside_the_folder_and_nothing_but_a_DTD_is_opened()
    {
        using var folder = new TempFolder();
        string outside = folder.Write("outside.dtd", Default);
        folder.Write("in/inside.dtd", Default);
        folder.Write("in/notes.txt", Default);
        string Read(string id) => ReadPath(folder.Write("in/a.xml", $"<!DOCTYPE a SYSTEM '{id}'><a/>"))
            .Saying(id is ['.', '.', ..] ? ["outside the folder"] : []).Trees;

        Assert.Equal("a(@from)", Read("./inside.dtd"));
        Assert.All(
            ["../outside.dtd", "..\\outside.dtd", "%2e%2e/outside.dtd", outside, $"file://{outside}", "notes.txt"],
            id => Assert.Equal("a", Read(id)));
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(folder.PathOf("in/link.dtd"), outside);
            Directory.CreateSymbolicLink(folder.PathOf("in/up"), folder.Path);
            Assert.Equal(("a", "a"), (Read("link.dtd"), Read("up/outside.dtd")));
        }
    }

    [Theory]
    [InlineData(@"\\localhost\share\a.dtd")]
    [InlineData("//localhost/share/a.dtd")]
    [InlineData(@"C:\a.dtd")]
    [InlineData("a/../../a.dtd")]
    public void A_share_or_a_rooted_path_is_never_resolved(string systemId) =>
        Assert.Null(DtdFiles.Resolve(systemId, ""));

    [Fact]
    public void An_external_entity_is_never_opened()
    {
        using var folder = new TempFolder();
        folder.Write("secret.ent", "secret");
        string path = folder.Write("a.xml", "<!DOCTYPE a [<!ENTITY e SYSTEM 'secret.ent'>]><a>x&e;</a>");
        Assert.Equal("a(=x)", ReadPath(path, AllValues).Saying("never opened").Trees);
    }

    [Fact]
    public void A_DTD_or_entity_that_points_at_a_listener_causes_no_connection()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        string url = $"http://{listener.LocalEndpoint}";
        string xml = $"""
            <!DOCTYPE a SYSTEM "{url}/a.dtd" [<!ENTITY % p SYSTEM "{url}/p.ent"> %p; <!ENTITY e SYSTEM "{url}/e.ent">]>
            <a>&e;</a>
            """;
        Assert.Equal("a", ReadFile("a.xml", Utf8(xml)).Saying("never opened").Trees);
        Assert.False(listener.Pending());
    }
}
