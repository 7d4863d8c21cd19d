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

        string support = $"{(structure.IsExact ? "Support" : "Estimated support")} {Wording.Number(structure.Support)}";
        long all = structure.Source.DocumentCount;
        return structure.SupportMeasure != SupportMeasure.Document || all == 0
            ? $"{support} ({structure.SupportMeasure})"
            : $"{support} of {Wording.Count(all, "document")} ({DisplayText.Percent((double)structure.Support / all)})";
    }

    private static string Subtitle(Structure structure)
    {
        long all = structure.Source?.DocumentCount ?? 0;
        bool addsDocuments = all > 1 && structure is { IsExact: true, SupportMeasure: not SupportMeasure.Document };
        return DisplayText.Joined(
            DisplayText.Size(structure.VertexCount, structure.EdgeCount),
            addsDocuments ? $"in {Wording.Number(structure.Documents)} of {Wording.Count(all, "document")}" : null,
            structure.AgainstSupport is { } other ? $"support {Wording.Number(other)} in the contrasted data" : null);
    }
}
