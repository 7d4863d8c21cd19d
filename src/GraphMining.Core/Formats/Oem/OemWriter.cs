using System.Globalization;
using System.Text;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Writes OEM in the angle syntax: <c>&lt;o1:: label { &lt;child {}&gt; &lt;edge &amp;o1&gt; }&gt;</c>.
/// </summary>
internal sealed class OemWriter(DataGraph graph, RunContext context) : FormatWriter("OEM", graph, context)
{
    private const string Remedy = "Use GraphML.";

    private readonly CancellationToken _cancellation = context.Cancellation;
    private List<OemObject> _objects = [];

    public override void Check()
    {
        if (!Graph.IsDirected)
        {
            throw CannotHold("it is undirected", Remedy);
        }

        var layout = new OemLayout(Graph, _cancellation);
        if (layout.RootlessDocument is { } rootless)
        {
            throw CannotHold($"no vertex of {rootless.Name} leads to all its others, as a root must", Remedy);
        }

        _objects = layout.Objects;
        if (Graph.WithinDocuments != Graph && OemDocuments.Of(_objects).Count != Graph.DocumentCount)
        {
            throw CannotHold("one document refers to the root of another, which would join the two", Remedy);
        }

        WarnOfLostNegatives();
    }

    public override void Write(TextWriter text)
    {
        HashSet<OemObject> referred =
            [.. from item in _objects from member in item.Members where !member.IsNested select member.Target];
        var open = new Stack<OemObject>();
        foreach (OemObject item in _objects)
        {
            Advance();
            CloseDownTo(item.Parent, open, text);
            string id = referred.Contains(item) ? $"{IdOf(item)}:: " : "";
            WriteLine(text, open.Count, $"<{id}{Quoted(item.Label)} {(item.Members.Count == 0 ? "{}>" : "{")}");
            if (item.Members.Count > 0)
            {
                open.Push(item);
            }
        }

        CloseDownTo(null, open, text);
    }

    /// <summary>
    /// Ends open objects, each with its references, until <paramref name="parent"/> is the innermost.
    /// </summary>
    private static void CloseDownTo(OemObject? parent, Stack<OemObject> open, TextWriter text)
    {
        while (open.Count > 0 && open.Peek() != parent)
        {
            foreach (OemMember reference in open.Pop().Members.Where(member => !member.IsNested))
            {
                string label = reference.EdgeLabel == StandardLabels.Child ? "" : Quoted(reference.EdgeLabel) + " ";
                WriteLine(text, open.Count + 1, $"<{label}&{IdOf(reference.Target)}>");
            }

            WriteLine(text, open.Count, "}>");
        }
    }

    private static void WriteLine(TextWriter text, int depth, string line) =>
        text.Write($"{new string(' ', 2 * depth)}{line}\n");

    private static string IdOf(OemObject item) => "o" + Number(item.Index + 1);

    private static string Quoted(string label)
    {
        if (label.Length > 0 && label.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.' or '@' or '$'))
        {
            return label;
        }

        bool isWhole = IsWholeText(label);
        var quoted = new StringBuilder("\"");
        foreach (char c in label)
        {
            bool needsCode = char.IsControl(c) || (char.IsSurrogate(c) && !isWhole);
            quoted.Append(
                c is '"' or '\\' ? $"\\{c}"
                : needsCode ? "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture)
                : c.ToString());
        }

        return quoted.Append('"').ToString();
    }
}
