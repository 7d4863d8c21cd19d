using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>
/// Writes a structure that is one path from a document's root as <c>/server/logging/@level = debug</c>.
/// </summary>
internal static class PathLine
{
    /// <summary>
    /// Returns null if the structure branches. Its vertices must be numbered from its end to its root.
    /// </summary>
    public static string? Of(StructureGraph structure)
    {
        if (structure.Links.Any(link => link.Source != link.Target + 1))
        {
            return null;
        }

        List<string> labels = [.. Enumerable.Range(0, structure.VertexCount).Reverse().Select(structure.LabelText)];
        bool hasValue = labels.Count > 1 && structure.LabelText(structure.Links[0]) == StandardLabels.Value;
        var steps = labels.Take(labels.Count - (hasValue ? 1 : 0)).Skip(labels[0] == "$" ? 1 : 0)
            .Select(KeyedLabel.Of).Select(step => PathText.Escape(step.Name) + step.KeyText);
        string value = hasValue ? $" = {Wording.Excerpt(labels[^1][1..])}" : "";
        return InvisibleText.Escape($"/{string.Join("/", steps)}{value}");
    }
}
