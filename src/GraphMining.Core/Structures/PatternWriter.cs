using System.Globalization;
using System.Text;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>Writes the pattern notation, which <see cref="PatternParser"/> reads.</summary>
internal static class PatternWriter
{
    public static string Write(StructureOutline outline)
    {
        var text = new StringBuilder(Vertex(outline, outline.Root));
        for (var open = new Stack<(int Vertex, int Next)>([(outline.Root, 0)]); open.Count > 0;)
        {
            (int vertex, int next) = open.Pop();
            OutlineEntry[] entries = outline.Entries[vertex];
            if (next == entries.Length)
            {
                text.Append(next > 0 ? ")" : "");
                continue;
            }

            text.Append(next == 0 ? "(" : ", ").Append(Entry(outline, entries[next]));
            open.Push((vertex, next + 1));
            if (!entries[next].IsReference)
            {
                open.Push((entries[next].Arc.Neighbor, 0));
            }
        }

        // A lone label with a leading slash would be read back as a path.
        string pattern = text.ToString();
        return PathPattern.IsPath(pattern) ? Quoted(outline.Graph.LabelText(outline.Root)) : pattern;
    }

    /// <summary>Writes an entry's arrow and vertex, but not the entries below it.</summary>
    public static string Entry(StructureOutline outline, OutlineEntry entry)
    {
        var arc = entry.Arc;
        string end = entry.IsReference ? Name(outline, arc.Neighbor) : Vertex(outline, arc.Neighbor);
        if (outline.IsPlain(arc))
        {
            return end;
        }

        string label = Label(outline.Graph.Alphabet.EdgeLabels[arc.EdgeLabel]);
        return !outline.Graph.IsDirected ? $"-[{label}]- {end}"
            : arc.IsIncoming ? $"<-[{label}]- {end}"
            : $"-[{label}]-> {end}";
    }

    public static string Vertex(StructureOutline outline, int vertex) =>
        WithKey(outline.Graph.LabelText(vertex)) + Name(outline, vertex);

    /// <summary>Writes a label, in quotes if it needs them.</summary>
    public static string Label(string label) =>
        label is [not '-', ..] && label.All(IsBare) && !InvisibleText.IsIn(label)
            ? label
            : Quoted(label);

    public static string Quoted(string label) =>
        $"\"{InvisibleText.Escape(label.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    // A key has quotes of its own, but no escapes. One with invisible characters is quoted together with its name.
    private static string WithKey(string label) =>
        KeyedLabel.Of(label) is { Key: not [] } keyed && !InvisibleText.IsIn(keyed.KeyText)
            ? Label(keyed.Name) + keyed.KeyText
            : Label(label);

    // The parser accepts surrogate pairs without quotes. They are quoted anyway, as a console may not show them.
    private static bool IsBare(char c) => PatternParser.IsBare(c) && !char.IsSurrogate(c);

    private static string Name(StructureOutline outline, int vertex) =>
        outline.Names[vertex] == 0 ? "" : "#" + outline.Names[vertex].ToString(CultureInfo.InvariantCulture);
}
