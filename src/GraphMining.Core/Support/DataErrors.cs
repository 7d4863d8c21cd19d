using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>The errors and warnings for data in which a structure cannot be counted as the user expects.</summary>
internal static class DataErrors
{
    public static GraphMiningException NoData(Structure structure) => GraphMiningException.BadRequest(
        "GraphMissing", $"There is no data to look for {structure} in. Give a graph, files or a folder with -Graph.");

    public static GraphMiningException SummaryAlone(string wanted) => GraphMiningException.BadRequest(
        "SummaryStandsAlone",
        $"A summary that stands alone does not determine {wanted}. Give the files, or their graph, with -Graph.");

    /// <summary>Warns, and returns true, if the structure has values and the data was read with none.</summary>
    public static bool WarnIfValuesUnread(Structure structure, IMinedData data, DataLabels labels, RunContext context)
    {
        bool areUnread = data.Origin == DataOrigin.Documents && !labels.HasValues
            && structure.Graph.Links.Any(link => structure.Graph.LabelText(link) == StandardLabels.Value);
        if (areUnread)
        {
            context.Warn($"{structure} has values, but the data has none. Values are read only under -IncludeValue.");
        }

        return areUnread;
    }
}
