using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Gaston;

namespace GraphMining.Tests.Mining.Gaston;

internal static class GastonRun
{
    public static ListSink Mine(DataGraph graph, MiningRequest request, int threads = 1)
    {
        // A search that has lost its pruning would never end.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var sink = new ListSink();
        GastonMiner.Mine(graph, request, sink, new RunContext { Threads = threads, Cancellation = patience.Token });
        return sink;
    }
}
