using GraphMining.Graphs;
using GraphMining.Mining.Subdue;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CompressingStructure")]
[OutputType(typeof(CompressingStructure))]
public sealed class FindCompressingStructureCommand : SubdueCmdlet
{
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = new SubdueOptions().Top;

    [Parameter]
    [ValidateNotNull]
    public object? Against { get; set; }

    private protected override bool TakesStructures => false;

    private protected override void End()
    {
        DataGraph graph = ReadGraph();
        if (graph.DocumentCount == 0)
        {
            return;
        }

        DataGraph? against = Against is null ? null : Compute(GraphArgument.Reader(this, Against, ReadOptions));
        SubdueOptions options = SearchOptions with { Top = Top };
        WriteSearch(context => GraphCompressor.FindStructures(graph, options, against, context));
    }
}
