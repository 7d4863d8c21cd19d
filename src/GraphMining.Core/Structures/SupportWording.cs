using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>Puts a structure's support into plain words, such as <c>In 851 of 874 files, 2,240 times</c>.</summary>
internal static class SupportWording
{
    public static string Of(Structure structure)
    {
        if (structure.Source is not { } data)
        {
            return "Not counted";
        }

        bool countsDocuments = structure.SupportMeasure == SupportMeasure.Document;
        long holders = countsDocuments ? structure.Support : structure.Documents;
        string documents = $"In {Wording.Number(holders)} of {Wording.Count(data.DocumentCount, NounFor(data))}";
        string times = Times(structure.Support) + Overlap(structure.SupportMeasure);
        string support = countsDocuments ? documents
            : data.DocumentCount > 1 ? $"{documents}, {times}"
            : $"Occurs {times}";
        string against = structure.AgainstSupport is not { } other ? ""
            : countsDocuments ? $", and in {Wording.Number(other)} of the others"
            : $", and {Times(other)} in the others";
        return support + (structure.IsExact ? "" : " (estimated)") + against;
    }

    /// <summary>The word for the data's documents: <c>file</c> if each is known to be one.</summary>
    public static string NounFor(IMinedData data) => data.Graph?.HasFileForEachDocument == true ? "file" : "document";

    private static string Times(long count) => count == 1 ? "once" : $"{Wording.Number(count)} times";

    private static string Overlap(SupportMeasure measure) => measure switch
    {
        SupportMeasure.EdgeDisjoint => " with no shared edge",
        SupportMeasure.VertexDisjoint => " with no shared vertex",
        SupportMeasure.Instance => " counting overlaps",
        _ => "",
    };
}
