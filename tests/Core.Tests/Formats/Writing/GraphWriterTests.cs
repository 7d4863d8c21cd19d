using System.Xml.Linq;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Tests.Formats;

public class GraphWriterTests
{
    private static readonly string[] AwkwardLabels =
    [
        "", " a ", "a b", "\"", "a\"b", "50%", "#", "C:\\new\\", "a\r\nb\t", "<&é;>", "]]>", "{a: 1}", "//", "'",
        "😀", "\u0001", "\u0085", "\uFEFF", "\u2028", "@a", "=1.0", "child",
    ];

    [Theory]
    [InlineData(OutputFormat.GSpan)]
    [InlineData(OutputFormat.Subdue)]
    [InlineData(OutputFormat.GraphML)]
    [InlineData(OutputFormat.Oem)]
    public void A_graph_comes_back_the_same_or_is_refused(OutputFormat format)
    {
        var random = new Random(4);
        int written = 0;
        for (int round = 0; round < 400; round++)
        {
            DataGraph graph = round % 2 == 0 ? RandomGraphs.Graph(random) : RandomGraphs.Forest(random, references: 3);
            written += ComesBack(graph, format) ? 1 : 0;
        }

        Assert.InRange(written, format == OutputFormat.GraphML ? 400 : 220, 400);
    }

    [Theory]
    [InlineData(OutputFormat.GSpan, 13)]
    [InlineData(OutputFormat.Subdue, 20)]
    [InlineData(OutputFormat.GraphML, 21)]
    [InlineData(OutputFormat.Oem, 23)]
    public void An_awkward_label_comes_back_the_same_or_is_refused(OutputFormat format, int held) => Assert.Equal(
        held,
        AwkwardLabels.Append("\ud800").Count(label =>
        {
            var builder = new GraphBuilder();
            builder.BeginDocument(new GraphDocument("g"));
            builder.AddEdge(builder.AddVertex(label), builder.AddVertex(label), label);
            return ComesBack(builder.Build(isDirected: true, DataOrigin.GraphFile), format);
        }));

    [Theory]
    [InlineData(OutputFormat.GSpan, "t # 0\nv 0 a\nv 1 b\ne 0 1 x\nt # 1\nv 0 c\n", 2)]
    [InlineData(OutputFormat.Subdue, "XP\nv 1 a\nv 2 b\nd 1 2 x\nXN\nv 1 c\n", 0)]
    [InlineData(OutputFormat.Oem, "<a {\n  <x &o2>\n}>\n<o2:: b {}>\n<c {}>\n", 1)]
    public void Warns_of_each_mark_that_is_lost(OutputFormat format, string expected, int warnings)
    {
        var run = new RecordedRun();
        Assert.Equal(expected, GraphText.Write(GraphText.Read("v 1 a\nv 2 b\nd 1 2 x\nXN\nv 1 c"), format, run));
        Assert.Equal(warnings, run.Warnings.Count);
    }

    [Theory]
    [InlineData("t\nv 0 a\ne 0 0 x", OutputFormat.Oem, "undirected")]
    [InlineData("v 1 a\nv 2 b\nv 3 c\nd 1 2 x\nd 3 2 x", OutputFormat.Oem, "no vertex of text leads to all")]
    [InlineData("<a {&x}> <b {<x:: x 1>}>", OutputFormat.GSpan, "1 edge from one document to another")]
    [InlineData("<a {&x}> <b {<x:: x 1>}>", OutputFormat.Subdue, "1 edge from one document to another")]
    [InlineData("{\"a b\": 1}", OutputFormat.GSpan, "the label 'a b' has a space")]
    public void A_refusal_says_why_and_keeps_the_old_file(string text, OutputFormat format, string cause)
    {
        using var folder = new TempFolder();
        string path = folder.Write("old", "kept");
        var error = Assert.Throws<GraphMiningException>(() => GraphWriter.Write(GraphText.Read(text), path, format));
        Assert.Contains(cause, error.Message);
        Assert.Equal("kept", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("g.graphml", 0)]
    [InlineData("g.G", 0)]
    [InlineData("g.subdue.gz", 0)]
    [InlineData("g.txt", 1)]
    public void The_extension_chooses_the_format(string name, int warnings)
    {
        using var folder = new TempFolder();
        var run = new RecordedRun();
        GraphWriter.Write(GraphText.Read("XN\nv 1 é\nu 1 1 x"), folder.PathOf(name), context: run.Context);
        Assert.Equal("not é: 0-x-0", GraphText.Describe(GraphReader.Read(folder.PathOf(name))));
        Assert.Equal(warnings, run.Warnings.Count);
    }

    private static bool ComesBack(DataGraph graph, OutputFormat format)
    {
        string text;
        try
        {
            text = GraphText.Write(graph, format);
        }
        catch (GraphMiningException error) when (error.ErrorId == "FormatCannotHold")
        {
            return false;
        }

        bool losesDirection = format == OutputFormat.GSpan || (format == OutputFormat.Subdue && graph.EdgeCount == 0);
        DataGraph back = GraphText.Read(text, new() { IsDirected = losesDirection ? graph.IsDirected : null });
        Func<DataGraph, string> describe = format == OutputFormat.Oem ? GraphText.UpToNumbering : GraphText.Describe;
        Assert.Equal((graph.IsDirected, describe(graph)), (back.IsDirected, describe(back)));
        return true;
    }

    [Fact]
    public void GraphML_has_the_standard_namespace_and_distinct_ids()
    {
        DataGraph graph = GraphText.Read("XP\nv 1 a\nv 2 b\nd 1 2 x\nXP\nv 1 c");
        var root = XElement.Parse(GraphText.Write(graph, OutputFormat.GraphML));
        Assert.Equal("{http://graphml.graphdrawing.org/xmlns}graphml", root.Name.ToString());
        Assert.Equal(
            ["node-label", "edge-label", "g0", "n0", "n1", "g1", "n2"],
            root.Descendants().Attributes("id").Select(id => id.Value));
    }
}
