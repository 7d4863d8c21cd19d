using System.Text;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>Writes a structure as an indented tree, for reading on a console.</summary>
internal static class TreeWriter
{
    private const int Step = 2;

    public static string Write(StructureOutline outline, int width)
    {
        var text = new StringBuilder();
        var open = new Stack<(string Head, int Vertex, int Depth)>();
        open.Push((PatternWriter.Vertex(outline, outline.Root), outline.Root, 0));
        while (open.Count > 0)
        {
            (string head, int vertex, int depth) = open.Pop();
            ILookup<bool, OutlineEntry> entries = outline.Entries[vertex].ToLookup(entry => IsLeaf(outline, entry));

            // Past half the width, indentation would leave no room for the labels: the depth is written instead.
            int indent = Math.Min(depth * Step, Math.Max(0, width / 2));
            head = indent < depth * Step ? $"[{depth}] {head}" : head;
            AppendLine(text, indent, head, [.. entries[true].Select(entry => Leaf(outline, entry))], width);
            foreach (OutlineEntry branch in entries[false].Reverse())
            {
                open.Push((Entry(outline, branch), branch.Arc.Neighbor, depth + 1));
            }
        }

        return text.ToString().TrimEnd('\n');
    }

    // A vertex whose only child is its value also counts as a leaf, because it reads best as name(value).
    private static bool IsLeaf(StructureOutline outline, OutlineEntry entry) =>
        entry.IsReference || outline.Entries[entry.Arc.Neighbor] is [] || ValueUnder(outline, entry) is not null;

    // The quotes tell a JSON member such as "@type" from an attribute, without the arrow that a pattern has.
    private static string Entry(StructureOutline outline, OutlineEntry entry) => IsMarkedMember(outline, entry)
        ? PatternWriter.Quoted(outline.Graph.LabelText(entry.Arc.Neighbor))
        : PatternWriter.Entry(outline, entry);

    private static bool IsMarkedMember(StructureOutline outline, OutlineEntry entry) =>
        outline.Graph.IsDirected && !entry.Arc.IsIncoming && !outline.IsPlain(entry.Arc)
        && outline.Names[entry.Arc.Neighbor] == 0
        && outline.Graph.Alphabet.EdgeLabels[entry.Arc.EdgeLabel] == StandardLabels.Child;

    private static string Leaf(StructureOutline outline, OutlineEntry entry) =>
        Entry(outline, entry)
        + (ValueUnder(outline, entry) is { } value ? $"({PatternWriter.Entry(outline, value)})" : "");

    private static OutlineEntry? ValueUnder(StructureOutline outline, OutlineEntry entry) =>
        !entry.IsReference && outline.Entries[entry.Arc.Neighbor] is [var only]
        && outline.Graph.LabelText(only.Arc.Neighbor) is [StandardLabels.ValueMark, ..]
        && !IsMarkedMember(outline, only)
        && outline.Entries[only.Arc.Neighbor] is []
            ? only
            : null;

    private static void AppendLine(StringBuilder text, int indent, string head, string[] leaves, int width)
    {
        int lineStart = text.Length;
        text.Append(' ', indent).Append(head).Append(leaves.Length > 0 ? ":" : "");
        for (int i = 0; i < leaves.Length; i++)
        {
            if (text.Length - lineStart + leaves[i].Length + 2 > width)
            {
                lineStart = text.Append('\n').Length;
                text.Append(' ', indent + (3 * Step) - 1);
            }

            text.Append(' ').Append(leaves[i]).Append(i + 1 < leaves.Length ? "," : "");
        }

        text.Append('\n');
    }
}
