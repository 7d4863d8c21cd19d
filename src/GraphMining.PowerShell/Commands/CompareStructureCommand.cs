using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Compare, "Structure")]
[OutputType(typeof(StructureComparison))]
public sealed class CompareStructureCommand : GraphMiningCmdlet
{
    private Structure _reference = null!;

    [Parameter(Mandatory = true, Position = 0)]
    public object Reference { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    public object[] Difference { get; set; } = [];

    [Parameter]
    public double InsertVertexCost { get; set; } = 1;

    [Parameter]
    public double DeleteVertexCost { get; set; } = 1;

    [Parameter]
    public double RelabelVertexCost { get; set; } = 1;

    [Parameter]
    public double InsertEdgeCost { get; set; } = 1;

    [Parameter]
    public double DeleteEdgeCost { get; set; } = 1;

    [Parameter]
    public double RelabelEdgeCost { get; set; } = 1;

    [Parameter]
    public double ReverseEdgeCost { get; set; } = 1;

    [Parameter]
    [ValidateRange(0, long.MaxValue)]
    public long Budget { get; set; } = StructureComparison.DefaultBudget;

    private EditCosts Costs => new()
    {
        InsertVertex = InsertVertexCost,
        DeleteVertex = DeleteVertexCost,
        RelabelVertex = RelabelVertexCost,
        InsertEdge = InsertEdgeCost,
        DeleteEdge = DeleteEdgeCost,
        RelabelEdge = RelabelEdgeCost,
        ReverseEdge = ReverseEdgeCost,
    };

    private protected override void Begin()
    {
        Costs.Validate();
        _reference = StructureArgument.Read(Reference, InlineContext);
    }

    private protected override void Process() => Array.ForEach(Difference, value => Attempt(() =>
    {
        Structure difference = StructureArgument.Read(value, InlineContext);
        WriteObject(StructureComparison.Of(_reference, difference, Costs, Budget, InlineContext));
    }));
}
