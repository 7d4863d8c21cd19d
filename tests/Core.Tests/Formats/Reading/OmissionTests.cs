using GraphMining.Formats;
using GraphMining.Graphs;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

/// <summary>Whatever a read leaves out, it tells of.</summary>
public class OmissionTests
{
    [Fact]
    public void Subfolders_links_and_hidden_files_are_warned_of_unless_they_are_read()
    {
        using var folder = new TempFolder();
        Array.ForEach(["a.xml", "sub/b.xml", ".c.xml", ".git/d.xml"], name => folder.Write(name, "<a/>"));
        DataInput[] each = Array.ConvertAll(["", "sub", ".c.xml"], name => DataInput.FromPath(folder.PathOf(name)));

        ReadPath(folder.Path).Saying("1 subfolder, which -Recurse would read: sub.", "1 hidden item");
        Assert.Equal(3, ReadAll(each).Saying().Graph.DocumentCount);
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(folder.PathOf("sub/up"), folder.Path);
            ReadAll([DataInput.FromFolder(folder.Path, recurse: true)]).Saying("cycle: sub/up.", ".c.xml");
        }
    }

    [Fact]
    public void A_file_without_records_is_warned_of() => ReadAll(
        [DataInput.FromText("<a><r/></a>"), DataInput.FromText("<a><R/></a>", "odd")],
        new() { RecordElement = ["r"] }).Saying("1 file with no record of -RecordElement: odd.");

    [Fact]
    public void An_edge_that_repeats_another_is_warned_of() => Assert.Equal(
        1, ReadText("t # 0\nv 0 a\nv 1 b\ne 0 1 x\ne 1 0 x\ne 0 1 x").Saying("count once").Graph.EdgeCount);

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Inputs_that_exhaust_the_memory_leave_no_trace_and_each_message_comes_once(int threads)
    {
        using var folder = new TempFolder();
        folder.Write("a.xml", "<a>&</a>");
        folder.Write("b.xml", "<kept/><kept/><huge/>");
        folder.Write("c.zip", Zip(("1.xml", Utf8("<huge/>")), ("2.xml", Utf8("<c/>"))));
        folder.Write("d.xml", "<d/>");
        var run = new RecordedRun();

        var sinks = TreeReader.Read(
            [DataInput.FromFolder(folder.Path)], new(), run.Context with { Threads = threads }, () => new HungrySink());

        Assert.Equal(["a", "c", "d"], sinks.SelectMany(sink => sink.Names).Order());
        Assert.Equal(
            [("MemoryLimit", "b.xml"), ("MemoryLimit", "1.xml")],
            run.Errors.Select(error => (error.ErrorId, Path.GetFileName(error.Path))));
        Assert.Single(run.Warnings);
    }

    private sealed class HungrySink : TreeSink
    {
        public List<string> Names { get; } = [];

        public override double MemoryShare => 1;

        public override void Enter(TreeName name, int line, NodeTraits traits) =>
            Names.Add(name.LocalName == "huge" ? throw new InsufficientMemoryException() : name.LocalName);

        public override void BeginDocument(GraphDocument document, RecordPlace place)
        {
        }

        public override void Value(ReadOnlySpan<char> text, ValueKind kind)
        {
        }

        public override void Leave()
        {
        }

        public override void EndDocument()
        {
        }

        public override void AbandonDocument()
        {
        }
    }
}
