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
            sketch.Add(vertex.Label, tone: HierarchySketch.ToneOf(vertex.Label, (structure as HierarchyLevel)?.Parts));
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
            return $"Saves {Lettering.Percent(compressing.Compression)} with {Wording.Count(structure.Support, "instance")}";
        }

        string support = $"{(structure.IsExact ? "Support" : "Estimated support")} {Wording.Number(structure.Support)}";
        long documents = structure.Source.DocumentCount;
        return structure.SupportMeasure != SupportMeasure.Document || documents == 0
            ? $"{support} ({structure.SupportMeasure})"
            : $"{support} of {Wording.Count(documents, "document")} ({Lettering.Percent((double)structure.Support / documents)})";
    }

    private static string Subtitle(Structure structure) => Lettering.Joined(
        Lettering.Size(structure.VertexCount, structure.EdgeCount),
        structure is { IsExact: true, SupportMeasure: not SupportMeasure.Document, Source.DocumentCount: > 1 and var all }
            ? $"in {Wording.Number(structure.Documents)} of {Wording.Count(all, "document")}"
            : null,
        structure.AgainstSupport is { } against ? $"support {Wording.Number(against)} in the contrasted data" : null);
}
