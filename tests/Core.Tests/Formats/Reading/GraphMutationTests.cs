using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Tests.Formats;

/// <summary>Whatever is done to a text, its parser gives a graph or one located error.</summary>
public class GraphMutationTests
{
    private const string Marks = "<>{}&:,\"'\\/*%#-\n\r \0tvedu019é";

    [Theory]
    [InlineData(InputFormat.GSpan, "t # 0\nv 0 C\nv 1 O\ne 0 1 2\nt # 1\nv 0 N\nv 1 N\ne 1 0 1\nt # -1\n")]
    [InlineData(InputFormat.Subdue, "% note\nXP\nv 1 \"a b\"\nv 2 c\nd 1 2 x\nXN\nv 1 a\nv 2 a\nu 1 2 y % z\n")]
    [InlineData(InputFormat.Oem, "<g { <a:: r { <n \"C\\u0041\\\"\"> <near &b> }> /* c */ <b:: r { <n 1> <&a> }> }>")]
    [InlineData(InputFormat.Oem, "<&a, g, set, {&b, <r, set, {&a}, &c>}>\n<&b, r, set, {&c}> <n, string, \"x\">")]
    [InlineData(InputFormat.Oem, "{g: {r: &a {n: \"C\", near: &b}, r: &b {n: &c 2, &a}}} // d")]
    [InlineData(InputFormat.GraphML, "<graphml><key id='label'><default>a</default></key><graph><node id='0'><data "
        + "key='label'>b</data></node><edge source='0' target='1'/></graph><graph><node id='1'/></graph></graphml>")]
    [InlineData(InputFormat.Yaml, "a: &x {b: [1, 'c'], d: !Ref e}\nr:\n  - <<: *x\n    f: |\n      g\n"
        + "---\n? h\n: \"\\u0041\"\n")]
    [InlineData(InputFormat.Clixml, "<Objs><Obj RefId='0'><MS><I32 N='r'>1</I32><Obj N='b'><DCT><En><S N='Key'>k</S>"
        + "<Ref N='Value' RefId='0'/></En></DCT></Obj></MS></Obj><Ref RefId='0'/></Objs>")]
    [InlineData(InputFormat.Sdf, Molecules.Water + "> <A>\n1\n\n$$$$\n" + Molecules.Water)]
    [InlineData(InputFormat.EdgeList, "# c\nsource,target,label\na,\"b, c\",x\n\na,d,y\n")]
    public void A_mutated_text_gives_a_graph_or_a_located_error(InputFormat format, string sample)
    {
        var random = new Random(sample.Length);
        var outcomes = new int[2];
        for (int round = 0; round < 400; round++)
        {
            string text = Enumerable.Range(0, random.Next(1, 4))
                .Aggregate(sample, (mutant, _) => Mutate(mutant, random));
            var run = new RecordedRun();
            string[] records = round % 4 == 0 ? ["r"] : [];
            var options = new ReadOptions { Format = format, IncludeValue = ["*"], RecordElement = records };
            DataGraph graph = GraphText.Read(text, options, run);
            Assert.True(run.Errors.ToArray() is [] or [{ Line: > 0 } or { ErrorId: "EmptyInput" }], text);
            Assert.All(graph.Arrays.EdgeTarget, target => Assert.InRange(target, 0, graph.VertexCount - 1));
            Assert.InRange(FormatDetector.Formats.OfType<GraphFormat>().Count(one => one.Recognizes(text, "")), 0, 1);
            outcomes[run.Errors.Count]++;
        }

        Assert.DoesNotContain(0, outcomes);
    }

    [Theory]
    [InlineData(InputFormat.GSpan, "")]
    [InlineData(InputFormat.Subdue, "% nothing")]
    [InlineData(InputFormat.Oem, "{}")]
    [InlineData(InputFormat.Clixml, "")]
    [InlineData(InputFormat.Sdf, "\n")]
    [InlineData(InputFormat.GraphML, "<graphml/>")]
    public void A_text_with_no_graph_is_an_error(InputFormat format, string text) =>
        GraphText.AssertFault(text, line: 0, "holds no", format);

    private static string Mutate(string text, Random random)
    {
        int start = random.Next(text.Length + 1);
        int end = Math.Min(text.Length, start + random.Next(1, 12));
        return random.Next(9) switch
        {
            0 => text[..start],
            1 or 2 => text[..start] + text[end..],
            3 or 4 => text.Insert(random.Next(text.Length + 1), text[start..end]),
            5 or 6 => text.Insert(start, $"{Marks[random.Next(Marks.Length)]}"),
            _ => text[..start] + Marks[random.Next(Marks.Length)] + text[Math.Min(end, start + 1)..],
        };
    }
}
