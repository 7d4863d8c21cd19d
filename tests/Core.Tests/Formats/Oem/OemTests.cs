using System.Globalization;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Tests.Formats;

public class OemTests
{
    private const string Guide = "guide r name r: 0-child->1 0-child->3 1-child->2 1-near->3 3-child->1";

    [Theory]
    [InlineData("<DB:: guide { <a:: r { <name \"Chu\"> <near &b> }> <b::r {<&a>}> }>", Guide)]
    [InlineData("/* a */ <guide set {<&a r {<name str 'Chu'>, <near &b>}> // b\r<b:: r {&a}>}>", Guide)]
    [InlineData("{guide: {r: &a {name: \"Chu\", near: &b}, r: &b {&a},}}", Guide)]
    [InlineData("{\"guide\": {\"r\": &a {\"name\": 1, \"near\": &b}, \"r\": &b {&a}}}", Guide)]
    [InlineData("<guide, set, {<&a, r, set, {<name, string, \"Chu\">, <near, ref, &b>}>, <r, set, {&a}, &b>}>", Guide)]
    [InlineData("<name, string, \"x\", &n>\n<guide, set, {&n}, &g>", "guide name: 0-child->1")]
    [InlineData("&root {a: &x 1, b: &x}", "$ a: 0-b->1 0-child->1")]
    [InlineData(
        "<\"a \\\"b\\\"\\u00e9\\d\\u1\" {<zip 92310> <empty>}>",
        "a \"b\"é\\d\\u1 zip empty: 0-child->1 0-child->2")]
    public void Reads_all_three_syntaxes(string text, string expected) =>
        Assert.Equal(expected, GraphText.Describe(GraphText.Read(text)));

    [Theory]
    [InlineData("{a: 1, b: {c: 2}}", "a | b c: 1-child->2")]
    [InlineData("<a {&s}> <b {&s}> <c {}> <s:: s {}>", "a s | b | c: 0-child->1 2-child->1")]
    [InlineData("<a {&s}> <b {&s}> <s:: s {}>", "a | b s: 0-child->2 1-child->2")]
    [InlineData("<a {<uses &x>}> <b {<x:: x {}>}>", "a | b x: 0-uses->2 1-child->2")]
    [InlineData(
        "<&l, leaf, int, 1> <&a, a, set, {&b, &l}> <&b, b, set, {&a}>",
        "a b leaf: 0-child->1 0-child->2 1-child->0")]
    public void Each_object_that_nothing_refers_to_starts_a_document(string text, string expected) =>
        Assert.Equal(expected, GraphText.Describe(GraphText.Read(text)));

    [Theory]
    [InlineData("<g:: g {<r {<n \" Chu \"> <x {<y 1>}> <up &g>}> <r {<n 0501>}> <other 1>}>")]
    [InlineData("<&g, g, set, {&a, &b, &o}> <&a, r, set, {&n, &x, &g}> <&n, n, string, \"Chu\"> <&x, x, set, {&y}>"
        + "<&y, y, int, 1> <&b, r, set, {<n, int, 0501>}> <&o, other, int, 1>")]
    public void Takes_the_reader_options(string text)
    {
        var options = new ReadOptions { RecordElement = ["r"], IncludeValue = ["n"], ExcludeLabel = ["x"] };
        Assert.Equal(
            "r n =Chu | r n =0501: 0-child->1 1-value->2 3-child->4 4-value->5",
            GraphText.Describe(GraphText.Read(text, options)));
    }

    [Theory]
    [InlineData("<a {\n<b &nowhere>}>", 2, "no object has the id '&nowhere'")]
    [InlineData("<x:: a {\r\n<x:: b 1>}>", 2, "already names the object on line 1")]
    [InlineData("<a {\n<b {\n<c 1>", 3, "'{' of line 2")]
    [InlineData("<a {\n<b \"open>\n}>", 2, "never closed")]
    [InlineData("<a {<b 1\n<c 2>}>", 2, "expected the value of 'b'")]
    [InlineData("<a {}\n<c 2>", 2, "'>' to end the 'a' of line 1")]
    [InlineData("<&o1, a, {}>", 1, "expected a type")]
    [InlineData("{a: 1}\n}", 2, "expected an object")]
    [InlineData("{a: [1]}", 1, "no arrays")]
    [InlineData("<&r>", 1, "outside every object")]
    public void A_fault_is_named(string text, int line, string cause) =>
        Assert.Equal(0, GraphText.AssertFault(text, line, cause).DocumentCount);

    [Theory]
    [InlineData("<a/>")]
    [InlineData("<a>text, more</a>")]
    [InlineData("<q:a b=\"c\"/>")]
    [InlineData("<a b = 'c'>")]
    [InlineData("<a b='c, d' e='{'>")]
    [InlineData("<a xmlns:q=\"u\">")]
    [InlineData("<!-- 1, 2 -->")]
    [InlineData("{\"a\": \"b \\\" & c\"} // d & e")]
    [InlineData("// note\n{\"a\": 1}")]
    [InlineData("{}")]
    public void Xml_and_json_are_not_taken_for_it(string text) =>
        Assert.False(new OemFormat().Recognizes(text, ""));

    [Fact]
    public void Nesting_is_limited_but_a_chain_of_references_is_not()
    {
        static string Nested(int depth) =>
            string.Concat(Enumerable.Repeat("<a {", depth)) + string.Concat(Enumerable.Repeat("}>", depth));

        Assert.Equal(ReadLimits.Nesting, GraphText.Read(Nested(ReadLimits.Nesting)).VertexCount);
        GraphText.AssertFault(Nested(ReadLimits.Nesting + 1), 1, "nesting");

        const int length = 15_000;
        DataGraph ring = GraphText.Read(
            string.Concat(Enumerable.Range(0, length).Select(i => $"<{i}:: a {{&{(i + 1) % length}}}>")));
        Assert.Equal((1, length, length), (ring.DocumentCount, ring.VertexCount, ring.EdgeCount));
        Assert.Equal(
            GraphText.Describe(ring), GraphText.Describe(GraphText.Read(GraphText.Write(ring, OutputFormat.Oem))));
    }

    [Fact]
    public void A_long_value_is_refused_only_where_it_would_be_a_label()
    {
        string text = $"<a \"{new string('x', ReadLimits.LabelLength + 5)}\">";
        Assert.Equal(1, GraphText.Read(text).VertexCount);
        var error = Assert.Throws<GraphMiningException>(() => GraphText.Read(text, new() { IncludeValue = ["a"] }));
        Assert.Equal(("LabelTooLong", 1), (error.ErrorId, error.Line));
    }

    [SkippableFact]
    public void Reads_the_reference_cases()
    {
        var rows = SharedData.Table("cases", "cases.tsv").FindAll(row => Path.GetExtension(row["file"]) == ".oem");
        Assert.NotEmpty(rows);
        foreach (Dictionary<string, string> row in rows)
        {
            var run = new RecordedRun();
            DataGraph graph =
                GraphReader.Read([DataInput.FromFile(SharedData.PathOf("cases", row["file"]))], null, run.Context);
            Assert.Equal(
                (row["documents"], row["vertices"], row["edges"]),
                (Text(graph.DocumentCount), Text(graph.VertexCount), Text(graph.EdgeCount)));
            Assert.Equal((0, 0), (run.Errors.Count, run.Warnings.Count));
            StructureGraph held = PatternParser.Parse(row["every_document_holds"]).In(Alphabet.Of(graph))!;
            Assert.Equal(graph.DocumentCount, BruteForce.Count(graph, held, SupportMeasure.Document).Support);
        }

        static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
    }
}
