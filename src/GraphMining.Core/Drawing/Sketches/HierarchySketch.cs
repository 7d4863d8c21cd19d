using GraphMining.Mining.Subdue;

namespace GraphMining.Drawing;

/// <summary>Sketches which levels of a compression hierarchy are built from which.</summary>
internal static class HierarchySketch
{
    public static Sketch Of(IReadOnlyList<HierarchyLevel> levels)
    {
        string subtitle = $"{Wording.Count(levels.Count, "structure")}, with arrows to those that each contains";
        var sketch = new Sketch("Hierarchy", subtitle, isDirected: true) { Noun = "structures", AlwaysFolds = true };
        Dictionary<HierarchyLevel, SketchVertex> vertices = levels.Distinct().ToDictionary(
            level => level, level => sketch.Add(level.Label, Detail(level), palette: Palette.Substructure));
        foreach (HierarchyLevel level in vertices.Keys)
        {
            foreach (HierarchyLevel part in level.Parts.Where(vertices.ContainsKey))
            {
                int uses = level.Vertices.Count(vertex => vertex.Label == part.Label);
                sketch.Join(vertices[level], vertices[part], $"×{Wording.Number(uses)}");
            }
        }

        return sketch;
    }

    /// <summary>Returns the substructure palette if the label names one of these levels, and otherwise null.</summary>
    public static Palette? PaletteOf(string label, IReadOnlyList<HierarchyLevel>? levels) =>
        levels is not null && levels.Any(level => level.Label == label) ? Palette.Substructure : null;

    private static string Detail(HierarchyLevel level) =>
        DisplayText.Joined(Wording.Count(level.Support, "instance"), $"saves {DisplayText.Percent(level.Compression)}");
}
