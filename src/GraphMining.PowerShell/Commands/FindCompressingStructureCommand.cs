using GraphMining.Graphs;
using GraphMining.Mining.Subdue;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CompressingStructure")]
[OutputType(typeof(CompressingStructure))]
public sealed class FindCompressingStructureCommand : ReaderCmdlet, ISubdueParameters
{
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = SubdueSearch.Defaults.Top;

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    public object? Against { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; }

    [Parameter]
    public SwitchParameter AllowOverlap { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int BeamWidth { get; set; } = SubdueSearch.Defaults.BeamWidth;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Limit { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MinimumVertices { get; set; } = SubdueSearch.Defaults.MinimumVertices;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaximumVertices { get; set; } = SubdueSearch.Defaults.MaximumVertices;

    [Parameter]
    public Evaluation Evaluation { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private protected override void End()
    {
        DataGraph? against = Against is null ? null : Input.ReadArgument(Against);
        DataGraph graph = Input.ReadGraph(Input.Resolve());
        if (graph.DocumentCount == 0)
        {
            return;
        }

        SubdueSearch.Write(this, (options, context) =>
            GraphCompressor.FindStructures(graph, options with { Top = Top }, against, context));
    }
}
