using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Chooses between embedding lists and tables. Lists are the faster while a document has few embeddings, because they
/// meet only the legs that occur. Tables try every conceivable leg, but take far less time and memory for each
/// embedding.
/// </summary>
internal static class TableChoice
{
    private const int MinSupport = 32;
    private const int ManyPathsInADocument = 32;

    // With less memory for each arc than the minimum, tables have no room for their rows. Lists often need more than
    // the larger figure.
    private const int MinBytesPerArc = 16;
    private const int BytesPerArcForLists = 512;

    public static bool PrefersTables(TypedGraph graph, MiningRequest request)
    {
        long bytesPerArc = request.MaximumMemory / graph.Arcs.Length;
        return request is { Measure: SupportMeasure.Document, MinimumSupport: >= MinSupport }
            && bytesPerArc >= MinBytesPerArc
            && (bytesPerArc < BytesPerArcForLists
                || graph.Types.MostAlikePaths >= (long)ManyPathsInADocument * graph.Data.DocumentCount);
    }
}
