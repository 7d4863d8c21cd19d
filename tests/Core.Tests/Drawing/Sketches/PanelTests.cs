using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Drawing;

public class PanelTests
{
    private const string TwelveLeaves = "a, b, c, d, e, f, g, h, i, j, k, l";

    [Fact]
    public void A_small_structure_is_drawn_vertex_for_vertex_with_kinds_set_apart()
    {
        Panel panel = PanelOf("book(@year(=1999), title, title)");

        Assert.Equal(["book", "@year", "=1999", "title", "title"], panel.Boxes.Select(box => box.Text));
        Assert.Equal(
            [Palette.Element, Palette.Attribute, Palette.Value], panel.Boxes.Take(3).Select(box => box.Palette));
        Assert.True(panel.IsPlainTree);
        Assert.Null(panel.Cut);
    }

    [Fact]
    public void A_large_structure_folds_leaves_and_counts_identical_siblings()
    {
        Panel panel = PanelOf($"r(@id(=7), x(y), x(y), x(y, y), {TwelveLeaves})");

        Assert.Equal(
            ["r ", "x ", "x ×2"], panel.Boxes.Select(box => $"{box.Text} {box.Detail}").Order(StringComparer.Ordinal));
        Assert.Equal(new Row("@id", Palette.Attribute, "=7"), panel.Boxes[0].Rows[0]);
        Assert.Equal([7, 6], panel.Boxes[0].Columns().Select(column => column.Length));
        Assert.Null(panel.Cut);
    }

    [Fact]
    public void A_small_structure_is_folded_only_beside_a_large_one()
    {
        var picture = new Picture();
        picture.Add(Structure.Parse("book(@year, title)"));
        Assert.Contains("->", picture.ToDot());

        picture.Add(Structure.Parse($"r({TwelveLeaves}, m, n)"));
        Assert.DoesNotContain("->", picture.ToDot());
    }

    [Fact]
    public void A_leaf_that_is_referred_to_keeps_its_box()
    {
        Panel panel = PanelOf($"r(x#1, y(-[uses]-> #1), {TwelveLeaves})");

        Assert.Equal(["r", "x", "y"], panel.Boxes.Select(box => box.Text));
        Assert.Contains(new Connector(2, 1, "uses", IsReference: true), panel.Connectors);
    }

    [Fact]
    public void A_cut_keeps_one_whole_record_before_it_begins_many()
    {
        string records =
            string.Concat(Enumerable.Range(0, 50).Select(n => $"<item><only{n}/><deep><er/></deep></item>"));

        Panel panel = GraphSketch.Panels(Read($"<all>{records}</all>"), limit: 5).Single();

        Assert.Equal("5 of 201 vertices", panel.Cut);
        Assert.Equal(["all", "item", "deep"], panel.Boxes.Select(box => box.Text));
        Assert.Equal("… 49 more", panel.Boxes[0].Rows.Single().Text);
    }

    [Fact]
    public void A_graph_says_how_many_of_its_documents_are_drawn()
    {
        Panel[] panels = [.. GraphSketch.Panels(Read([.. Enumerable.Repeat("<a><b/></a>", 9)]), limit: 30)];

        Assert.Equal(["the first 3 of 9 documents", null, null], panels.Select(panel => panel.Cut));
    }

    [Fact]
    public void Every_vertex_of_a_random_tree_is_drawn_or_else_the_cut_counts_it()
    {
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            var sketch = new Sketch("", "", isDirected: true);
            sketch.Add("root");
            for (int count = random.Next(60); count > 0; count--)
            {
                sketch.Nest(
                    sketch.Vertices[random.Next(sketch.Vertices.Count)], sketch.Add("ab"[random.Next(2)].ToString()));
            }

            Panel panel = PanelMaker.Make(sketch, limit: random.Next(1, 80));

            long drawn = VerticesShown(panel);
            Assert.Equal(
                drawn == sketch.Vertices.Count ? null : $"{drawn} of {sketch.Vertices.Count} vertices", panel.Cut);
        }
    }

    [Fact]
    public void A_summary_lists_a_leaf_under_each_parent_with_its_count_there()
    {
        Panel panel = SummaryOf("<r><a><n/><n/></a><b><n/><a/></b></r>");

        Assert.Equal(["r 1", "a 2 n 2", "b 1 n 1"], panel.Boxes.Select(Words));
        Assert.Equal([new(0, 1, "1", false), new(2, 1, "1", false), new(0, 2, "", false)], panel.Connectors);
    }

    [Fact]
    public void A_tangled_summary_becomes_a_tree_that_keeps_every_count()
    {
        string parts = string.Concat("abcdef".Select(name => $"<{name}><leaf/></{name}>"));

        Panel panel = SummaryOf($"<r>{string.Concat("uvwxyz".Select(name => $"<{name}>{parts}</{name}>"))}</r>");

        Assert.True(panel.IsPlainTree);
        Assert.Contains("a 1 of 6 leaf 6", panel.Boxes.Select(Words));
        Assert.Equal(30, panel.Boxes.SelectMany(box => box.Rows).Count(row => row.Detail == "↗ 1"));
    }

    [Fact]
    public void A_dense_undirected_summary_shows_each_edge_once_as_a_line_or_a_row()
    {
        string vertices = string.Concat(Enumerable.Range(0, 9).Select(n => $"v {n} L{n}\n"));
        var edges = from a in Enumerable.Range(0, 9) from b in Enumerable.Range(0, a) select $"e {a} {b} x\n";

        Panel panel = SummaryOf($"t # 0\n{vertices}{string.Concat(edges)}");

        Assert.Equal(Enumerable.Repeat("x (1)", 8), panel.Connectors.Select(connector => connector.Text));
        Assert.Equal(36 - 8, panel.Boxes.Sum(box => box.Rows.Count));
        Assert.Null(panel.Cut);
    }

    [Theory]
    [InlineData("", "\"\"")]
    [InlineData(" a", "\" a\"")]
    [InlineData("a\n\u0001\u202e", @"a\n\u0001\u202e")]
    [InlineData("é日😀", "é日😀")]
    [InlineData("abcd😀-----😀wxyz", "abcd…wxyz")]
    public void Labels_are_made_short_and_visible(string label, string shown) =>
        Assert.Equal(shown, DisplayText.Of(label, 11));

    [Theory]
    [InlineData(0.999, "99%")]
    [InlineData(1, "100%")]
    [InlineData(0.001, "under 1%")]
    public void A_share_never_rounds_to_all_or_nothing(double share, string shown) =>
        Assert.Equal(shown, DisplayText.Percent(share));

    private static Panel PanelOf(string pattern) => PanelMaker.Make(StructureSketch.Of(Structure.Parse(pattern)), 300);

    private static Panel SummaryOf(string text) =>
        PanelMaker.Make(SummarySketch.Of(GraphSummary.FromGraph(Read(text))), 300);

    private static DataGraph Read(params string[] texts) =>
        GraphReader.Read(texts.Select(text => DataInput.FromText(text)));

    private static string Words(Box box) =>
        $"{box.Text} {box.Detail}{string.Concat(box.Rows.Select(row => $" {row.Text} {row.Detail}"))}";

    // Counts as a reader would: each box and row, times the ×n on it and on the boxes that it lies in.
    private static long VerticesShown(Panel panel)
    {
        long[] times = [.. panel.Boxes.Select(box => Times(box.Detail))];
        foreach (Connector connector in panel.Connectors)
        {
            times[connector.Target] *= times[connector.Source];
        }

        return panel.Boxes.Select((box, index) => times[index]
            * (1 + box.Rows.Where(row => row.Palette != Palette.Muted).Sum(row => Times(row.Detail)))).Sum();

        static long Times(string detail) => detail == "" ? 1 : long.Parse(detail[1..], provider: null);
    }
}
