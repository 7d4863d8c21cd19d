using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Drawing;

/// <summary>Sketches a structure in the order of its pattern, under a title that gives its support.</summary>
internal static class StructureSketch
{
    public static Sketch Of(Structure structure, string titlePrefix = "")
    {
        var sketch = new Sketch(titlePrefix + Title(structure), Subtitle(structure), structure.IsDirected);
        foreach (StructureVertex vertex in structure.Vertices)
        {
            sketch.Add(
                vertex.Label, palette: HierarchySketch.PaletteOf(vertex.Label, (structure as HierarchyLevel)?.Parts));
        }

        foreach (StructureEdge edge in structure.Edges)
        {
            sketch.Link(sketch.Vertices[edge.Source], sketch.Vertices[edge.Target], edge.Label);
        }

        return sketch;
    }

    private static string Title(Structure structure)
    {
        if (structure.Source is null)
        {
            return "Pattern, not counted";
        }

        if (structure is CompressingStructure compressing)
        {
            string instances = Wording.Count(structure.Support, "instance");
            return $"Saves {DisplayText.Percent(compressing.Compression)} with {instances}";
        }

        return SupportWording.Of(structure);
    }

    // The title of a structure from Subdue says what it saves, so its other counts go here.
    private static string Subtitle(Structure structure) => DisplayText.Joined(
        DisplayText.Size(structure.VertexCount, structure.EdgeCount),
        structure is CompressingStructure { Source: { DocumentCount: > 1 } data }
            ? $"in {Wording.Number(structure.Documents)} of "
                + Wording.Count(data.DocumentCount, SupportWording.NounFor(data))
            : null,
        structure is CompressingStructure { AgainstSupport: { } other }
            ? $"{Wording.Count(other, "instance")} in the negative examples"
            : null);
}
