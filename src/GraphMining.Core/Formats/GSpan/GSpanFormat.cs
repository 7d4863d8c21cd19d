using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// The text format of gSpan, Gaston, gBolt and GraMi. A <c>t</c> line starts a graph, a <c>v</c> line is a vertex and
/// an <c>e</c> line is an edge.
/// </summary>
internal sealed class GSpanFormat() : GraphFormat(InputFormat.GSpan, ".gspan", ".lg")
{
    public override bool Recognizes(string head, string extension) => LineDialect.Of(head, extension) == Id;

    public override DataGraph Read(TextInput input) => new Parser(input).Parse();

    private sealed class Parser(TextInput input) : LineGraphParser(input, isDirectedWithoutEdges: false)
    {
        protected override string AdviceOnSpaces => "A gSpan label cannot hold a space.";

        protected override void ParseLine(ReadOnlySpan<char> keyword)
        {
            switch (keyword)
            {
                case "v":
                    ParseVertex();
                    break;
                case "e":
                    ParseEdge(isDirected: false);
                    break;
                case "t" or "t#":
                    ParseHeader();
                    break;
                case "x" or "x:" or "where:" or "Support:" or "parent" or "parent:" or ['-', '-', '-', ..]:
                    // A miner's output has these lines to say where it found a pattern. They are ignored.
                    break;
                case "d" or "u" or "XP" or "XN":
                    throw Error($"{Excerpt.Of(keyword)} begins a line of Subdue text, not gSpan. Try -Format Subdue.");
                default:
                    throw Error($"a line of gSpan text begins with t, v or e, not {Excerpt.Of(keyword)}.");
            }
        }

        /// <summary>GraMi writes its header as <c># t 1</c>.</summary>
        protected override bool IsHeaderComment() =>
            Scanner.NextField() is "#" && Scanner.NextField() is "t" && Scanner.NextField() is [>= '0' and <= '9', ..]
            && Scanner.Rest.IsEmpty;

        protected override string? NextLabel() =>
            Scanner.NextField() is { IsEmpty: false } label ? label.ToString() : null;

        /// <summary>Starts a graph, except at <c>t # -1</c>, with which some tools mark the end of the file.</summary>
        private void ParseHeader()
        {
            Scanner.Skip(Scanner.Rest is ['#', ..] ? 1 : 0);
            if (Scanner.NextField() is "-1")
            {
                EndGraph();
            }
            else
            {
                BeginGraph();
            }
        }
    }
}
