using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

internal static class DataOverview
{
    public static void Mine(IMinedData data, MiningRequest request, IStructureSink sink, RunContext context)
    {
        ShapeSet shapes = MinerChoice.ShapesOf(data, context)!;
        foreach (StructureGraph structure in new ForestOverview(shapes, request, context.Cancellation).Structures(2).Take(10))
        {
            sink.Add(structure, ShapeCounter.Count(shapes, structure, request.Measure)!.Value);
        }
    }
}
