using System.IO.Compression;
using GraphMining.Formats;
using GraphMining.Graphs;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class InputTests
{
    [Fact]
    public void A_damaged_entry_of_a_zip_file_is_an_error_and_not_other_data()
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (string name in (string[])["good", "hurt"])
            {
                using Stream entry = zip.CreateEntry($"{name}.xml", CompressionLevel.NoCompression).Open();
                entry.Write(Utf8($"<a><{name}/></a>"));
            }
        }

        byte[] bytes = packed.ToArray();
        bytes[bytes.AsSpan().IndexOf("<hurt"u8) + 1] = (byte)'c';
        Reading read = ReadFile("all.zip", bytes);

        Assert.Equal("a(good)", read.Trees);
        Assert.Contains("hurt.xml: cannot be unpacked: Its checksum", Assert.Single(read.Errors).Message);
    }

    [Fact]
    public void A_folder_is_read_by_content_and_other_files_are_counted()
    {
        using var folder = new TempFolder();
        folder.Write("a [1] é.config", "<!-- first -->\n<configuration/>");
        folder.Write("b", "// settings\n{\"b\": 1}");
        folder.Write("c.xml", "[1]");
        folder.Write("d.ini", "[section]\nkey=1");
        folder.Write("e.log", "[2024-01-01 10:00] started\n");
        folder.Write("f.md", "# Title\n<img src='a'/>\nProse.");
        folder.Write("g.ps1", "<#\n.SYNOPSIS\n#>");
        folder.Write("h.png", [0x89, 0x50, 0x4E, 0x47, 0, 0, 0xFF]);
        folder.Write("i.docx", Zip(("word.xml", "<w/>"u8.ToArray())));
        folder.Write("j.txt", "");
        folder.Write("k.log", "[1] 4242\n");
        folder.Write("l.pas", "{ }\nprogram p;");
        folder.Write("sub/z.xml", "<z/>");

        Reading read = ReadPath(folder.Path)
            .Saying("1 subfolder", "Passed over 9 files of no supported format: d.ini, e.log, f.md");
        Assert.Equal("configuration | $(b) | $([])", read.Trees);
        Assert.Equal("sub/z.xml", ReadAll([DataInput.FromFolder(folder.Path, recurse: true)]).DocumentNames.Last());
        Assert.Equal("UnknownFormat", Assert.Single(ReadPath(folder.PathOf("d.ini")).Errors).ErrorId);
    }

    [Theory]
    [InlineData("a.xml")]
    [InlineData("a.jsonl")]
    [InlineData("a.oem")]
    public void An_empty_export_is_an_error(string name) =>
        Assert.Equal("EmptyInput", Assert.Single(ReadFile(name, []).Errors).ErrorId);

    [Fact]
    public void OEM_that_is_named_as_JSON_is_warned_of() =>
        Assert.Equal("a(b)", ReadFile("a.json", Utf8("{a: {b: 1}}")).Saying("read as OEM").Trees);

    [Fact]
    public void A_folder_adds_no_file_a_second_time()
    {
        using var folder = new TempFolder();
        DataInput file = DataInput.FromFile(folder.Write("a.xml", "<a/>"));
        Assert.Equal("a", ReadAll([DataInput.FromFolder(folder.Path), file]).Trees);
        Assert.Equal("a | a", ReadAll([file, file]).Trees);
    }

    [Fact]
    public void Archives_are_read_with_their_DTDs_and_each_entry_fails_alone()
    {
        byte[] zip = Zip(
            ("in/b.xml", Utf8("<!DOCTYPE b SYSTEM 'b.dtd'><b/>")),
            ("in/b.dtd", Utf8("<!ATTLIST b k CDATA '1'>")),
            ("a.json.gz", Gzip(Utf8("{\"a\": 1}"))),
            ("broken.xml", Utf8("<a>")),
            ("__MACOSX/._a.xml", [0, 5, 22, 7]),
            ("more.zip", Zip(("c.xml", Utf8("<c/>")))));
        Reading read = ReadFile("all.zip", zip);

        Assert.Equal("$(a) | b(@k) | c", read.Trees);
        Assert.Equal(["all.zip/a.json.gz", "all.zip/in/b.xml", "all.zip/more.zip/c.xml"], read.DocumentNames);
        Assert.EndsWith("all.zip/broken.xml", Assert.Single(read.Errors).Path);
        Assert.Equal("DamagedArchive", Assert.Single(ReadFile("cut.zip", zip[..^30]).Errors).ErrorId);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(3000)]
    public void A_gzip_file_that_is_cut_off_is_an_error_and_keeps_its_whole_records(int missing)
    {
        byte[] whole = Gzip(Utf8(string.Concat(Enumerable.Range(0, 9000).Select(i => $"{{\"a\": {i}}}\n"))));
        Assert.Equal(9000, ReadFile("a.jsonl.gz", whole).Saying().Graph.DocumentCount);

        Reading read = ReadFile("a.jsonl.gz", whole[..^missing]);
        Assert.Contains(
            $"The {Wording.Number(read.Graph.DocumentCount)} whole records", Assert.Single(read.Errors).Message);
        Assert.InRange(read.Graph.DocumentCount, 7000, 9000);
    }

    [Fact]
    public void A_small_gzip_file_that_is_cut_off_keeps_its_whole_records_too()
    {
        Reading read = ReadFile("a.jsonl.gz", Gzip(Utf8("{\"a\": 1}\n{\"b\": 2}\n"))[..^4]);
        Assert.Equal(("$(a) | $(b)", "DamagedArchive"), (read.Trees, Assert.Single(read.Errors).ErrorId));
    }

    [Fact]
    public void A_file_is_read_while_it_is_open_for_writing()
    {
        using var folder = new TempFolder();
        using var writer = new FileStream(folder.PathOf("a.xml"), FileMode.Create, FileAccess.Write, FileShare.Read);
        writer.Write("<a/>"u8);
        writer.Flush();
        Assert.Equal("a", ReadPath(folder.Path).Saying().Trees);
    }

    [Fact]
    public void The_graph_and_the_messages_are_the_same_on_any_number_of_threads()
    {
        var random = new Random(4);
        string[] texts =
            ["<a><b/>", "<a b='1'><c>&x;</c></a>", "{\"k\": [1, 2]}", "{\"k\": 1}\n{\"z\"", "<z>\a</z>", "?"];
        DataInput[] inputs =
            [.. Enumerable.Range(0, 400).Select(i => DataInput.FromText(texts[random.Next(6)], $"{i}"))];
        string Read(int threads)
        {
            Reading read = ReadAll(inputs, AllValues, threads);
            IEnumerable<string> errors = read.Errors.Select(error => error.Message);
            return string.Join('\n', [GraphText.Describe(read.Graph), .. errors, .. read.Warnings]);
        }

        Assert.All([2, 7], threads => Assert.Equal(Read(1), Read(threads)));
    }

    [Fact]
    public void A_graph_of_many_parts_is_whole()
    {
        string xml = $"<log>{Repeat("<r a='1'><b><c/></b><d/></r>", 60_000)}</log>";
        Reading read = ReadAll([DataInput.FromText(xml), DataInput.FromText("<r/>")], new() { RecordElement = ["r"] });
        Assert.Equal(Repeat("r(@a b(c) d) | ", 60_000) + "r", read.Saying().Trees);
    }

    [Fact]
    public void Graphs_join_other_input_and_a_lone_one_is_not_copied()
    {
        DataGraph graph = GraphText.Read("<b><a/></b>");
        Assert.Same(graph, GraphReader.Read([DataInput.FromGraph(graph)]));
        Reading read = ReadAll([DataInput.FromText("<c x='1'/>"), DataInput.FromGraph(graph)]);
        Assert.Equal(("c(@x) | b(a)", "/b/a[1]"), (read.Trees, Locations.Of(read.Graph, 3)));
    }

    [Fact]
    public void An_undirected_file_among_documents_is_refused_unless_a_direction_is_given()
    {
        DataInput[] inputs =
            [DataInput.FromText("t # 0\nv 0 C\nv 1 O\ne 0 1 2", "molecule"), DataInput.FromText("<a><b/></a>")];
        Reading read = ReadAll(inputs);
        Assert.Equal(("a(b)", "molecule"), (read.Trees, Assert.Single(read.Errors).Path));
        Assert.Equal(
            "C O | a b: 0-2-1 2-child-3", GraphText.Describe(ReadAll(inputs, new() { IsDirected = false }).Graph));
    }

    [Fact]
    public void With_no_handler_the_first_error_is_thrown() =>
        Assert.Equal(
            "PathNotFound", Assert.Throws<GraphMiningException>(() => GraphReader.Read("no such file")).ErrorId);

    [Fact]
    public void Cancellation_stops_a_read_in_the_middle_of_a_file()
    {
        using var stop = new CancellationTokenSource();
        var context = new RunContext { Cancellation = stop.Token, OnProgress = _ => stop.Cancel() };
        DataInput input = DataInput.FromText($"<a>{Repeat("<b/>", 1_000_000)}</a>");
        Assert.Throws<OperationCanceledException>(
            () => TreeReader.Read([input], ReadOptions.Default, context, () => new ForestSink()));
    }

    [Theory]
    [InlineData("{ Author: Ann }\nprogram p;")]
    [InlineData("{ Purpose: sorts the list, see [1] }\nunit u;\n")]
    [InlineData("<Directory \"/var/www\">\n  Require all granted\n</Directory>\n")]
    public void A_listed_file_that_only_begins_as_OEM_does_is_passed_over(string text)
    {
        using var folder = new TempFolder();
        string named = folder.Write("a.txt", text);
        folder.Write("b.txt", "{b: {c: 1}}");
        Assert.Equal("b(c)", ReadPath(folder.Path).Saying("Passed over 1 file").Trees);
        Assert.Equal("BadOem", Assert.Single(ReadPath(named).Errors).ErrorId);
    }

    [Theory]
    [InlineData("a.oem", "{ Author: Ann }\nprogram p;")]
    [InlineData("cut.txt", "{a: {b: 1")]
    [InlineData("cut.txt", "{a: {b: \"x")]
    [InlineData("long.txt", "{a: 1, b: 1, c: 1, d: 1, e: 1, f: 1, g: 1, h: 1, i: 1, j: 1}} {k: 1}")]
    [InlineData("dangling.txt", "<a {<b &nowhere>}>")]
    public void A_listed_file_of_broken_OEM_is_an_error(string name, string text)
    {
        using var folder = new TempFolder();
        folder.Write(name, text);
        Assert.Equal("BadOem", Assert.Single(ReadPath(folder.Path).Errors).ErrorId);
    }

    [Fact]
    public void Options_that_a_graph_cannot_take_are_warned_of_unless_a_file_takes_them()
    {
        DataInput graph = DataInput.FromGraph(GraphText.Read("<a>1</a>"));
        Assert.Equal("a", ReadAll([graph], AllValues).Saying("-IncludeValue does nothing").Trees);
        Assert.Equal("a | b(=2)", ReadAll([graph, DataInput.FromText("<b>2</b>")], AllValues).Saying().Trees);
    }

    [Fact]
    public void A_document_whose_root_is_excluded_is_dropped_from_a_graph_as_from_its_file()
    {
        const string Xml = "<a><c/></a><b><c/></b><a/>";
        Assert.All(
            [DataInput.FromText(Xml), DataInput.FromGraph(GraphText.Read(Xml))],
            input => Assert.Equal("b(c)", ReadAll([input], new() { ExcludeLabel = ["a"] }).Saying().Trees));
    }

    [Fact]
    public void A_list_of_versions_is_no_graph() => Assert.Equal(
        "UnknownFormat", Assert.Single(ReadFile("CHANGES", Utf8("# Changes\nv 1.2 adds colours\n")).Errors).ErrorId);

    [Fact]
    public void A_broken_file_does_not_make_undirected_input_the_odd_one_out()
    {
        Reading read = ReadAll(
        [
            DataInput.FromText("<!DOCTYPE a [<!ATTLIST a to IDREF #IMPLIED>]><a>", "broken"),
            DataInput.FromText("t # 0\nv 0 C\nv 1 O\ne 0 1 2"),
        ]);
        Assert.Equal(("C O: 0-2-1", "broken"), (GraphText.Describe(read.Graph), Assert.Single(read.Errors).Path));
    }

    [Fact]
    public void Joined_gzip_files_are_read_to_the_end() => Assert.Equal(
        "$(a) | $(bb)",
        ReadFile("a.jsonl.gz", [.. Gzip(Utf8("{\"a\": 1}\n")), .. Gzip(Utf8("{\"bb\": 1}\n"))]).Saying().Trees);
}
