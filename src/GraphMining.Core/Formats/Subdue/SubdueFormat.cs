using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// The text format of Subdue. <c>XP</c> starts a positive example and <c>XN</c> a negative one. <c>PS</c> and
/// <c>S</c> start a substructure, which is read as a positive example. A <c>v</c> line is a vertex, a <c>d</c> or
/// <c>e</c> line is a directed edge, and a <c>u</c> line is an undirected edge.
/// </summary>
internal sealed class SubdueFormat() : GraphFormat(InputFormat.Subdue, ".subdue", ".g")
{
    public const char CommentMark = '%';

    public override bool Recognizes(string head, string extension) => LineDialect.Of(head, extension) == Id;

    public override DataGraph Read(TextInput input) => new Parser(input, IsOnlyGuessed(input)).Parse();

    /// <summary>Whether neither an option nor the extension says that the text is Subdue's.</summary>
    private bool IsOnlyGuessed(TextInput input) =>
        input.Options is { Format: InputFormat.Auto, IsDirected: null } && !HasExtension(input.Origin.Extension);

    private sealed class Parser(TextInput input, bool mayBeGSpan)
        : LineGraphParser(input, isDirectedWithoutEdges: true)
    {
        protected override char FieldEnd => CommentMark;

        protected override string AdviceOnSpaces => "Put a label with spaces in double quotes.";

        protected override void ParseLine(ReadOnlySpan<char> keyword)
        {
            mayBeGSpan &= keyword is "v" or "e";
            if (mayBeGSpan && keyword is "e")
            {
                Input.WarnOnce("format", "could be Subdue or gSpan text, and was read as Subdue's, with directed "
                    + "edges. -Format chooses.");
            }

            switch (keyword)
            {
                case "v":
                    ParseVertex();
                    break;
                case "d" or "e" or "u":
                    ParseEdge(isDirected: keyword is not "u");
                    break;
                case "XP" or "XN" or "PS" or "S":
                    // The first XP may be left out.
                    SetMissingClass("positive");
                    BeginGraph(isNegative: keyword is "XN");
                    SetMissingClass(keyword is "XN" ? "negative" : "positive");
                    ExpectLineEnd();
                    break;
                case "t":
                    throw Error("'t' begins a line of gSpan text, not Subdue. Try -Format GSpan.");
                default:
                    throw Error($"a line of Subdue text begins with XP, XN, v, d, u or e, not {Excerpt.Of(keyword)}.");
            }
        }

        protected override string? NextLabel()
        {
            if (Scanner.Rest is not ['"', .. var quoted])
            {
                return Scanner.NextField(FieldEnd) is { IsEmpty: false } label ? label.ToString() : null;
            }

            int length = quoted.IndexOf('"');
            if (length < 0)
            {
                throw Error("the label's closing quote is missing.");
            }

            Scanner.Skip(length + 2);
            return quoted[..length].ToString();
        }
    }
}
