using GraphMining.Graphs;
using GraphMining.Mining.Subdue;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Expand, "DataGraph")]
[OutputType(typeof(DataGraph))]
public sealed class ExpandDataGraphCommand : GraphMiningCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Iterations { get; set; }

    private protected override void Process() => Attempt(() =>
    {
        CompressedGraph graph = InputObject.BaseObject as CompressedGraph ?? throw GraphMiningException.BadRequest(
            "NotCompressed",
            "Only a graph that Compress-DataGraph made can be expanded. A file does not keep what that takes.");
        WriteObject(Compute(context => GraphCompressor.Expand(graph, Iterations, context)));
    });
}
