using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "StructureInstance", DefaultParameterSetName = InstancesSet)]
[OutputType(typeof(StructureInstance), ParameterSetName = [InstancesSet])]
[OutputType(typeof(MissingStructure), ParameterSetName = [MissingSet])]
public sealed class GetStructureInstanceCommand : StructureCmdlet
{
    private const string InstancesSet = "Instances";
    private const string MissingSet = "Missing";

    [Parameter(ParameterSetName = InstancesSet)]
    public SwitchParameter Unique { get; set; }

    [Parameter(ParameterSetName = MissingSet)]
    public SwitchParameter Missing { get; set; }

    private protected override void Take(Structure structure)
    {
        DataGraph? graph = Data is null ? null : Data.Graph ?? throw DataErrors.SummaryAlone($"where {structure} is");
        IEnumerable<object> rows = Missing ? InstanceFinder.FindMissing(structure, graph, InlineContext)
            : Unique ? InstanceFinder.FindUnique(structure, graph, InlineContext)
            : InstanceFinder.Find(structure, graph, InlineContext);
        foreach (object row in rows)
        {
            WriteObject(row);
        }
    }
}
