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
        _reference = StructureOf(Reference);
    }

    private protected override void Process() => Array.ForEach(Difference, value => Attempt(() =>
    {
        Structure difference = StructureOf(value);
        WriteObject(StructureComparison.Of(_reference, difference, Costs, Budget, InlineContext));
    }));

    // A file's path is also a valid pattern of one vertex, and comparing those would be a silent wrong answer.
    private Structure StructureOf(object value)
    {
        object inner = PSObject.AsPSObject(value).BaseObject;
        bool isFile = inner is FileSystemInfo || (inner is string text
            && (StructureArgument.LooksLikeFile(this, text)
                || new InputCollector(this).ExistingPath(text) is not null));
        return isFile
            ? throw GraphMiningException.At(
                "NotAStructure", ErrorKind.InvalidArgument, $"{inner}",
                "names a file or folder, but this compares structures. Compare-Document compares files. If it is a "
                + "label, put it in double quotes.")
            : StructureArgument.Read(value, InlineContext);
    }
}
