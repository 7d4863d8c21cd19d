using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "StructureInstance", DefaultParameterSetName = InstancesSet)]
[OutputType(typeof(StructureInstance), ParameterSetName = [InstancesSet])]
[OutputType(typeof(MissingStructure), ParameterSetName = [MissingSet])]
public sealed class GetStructureInstanceCommand : ReaderCmdlet
{
    private const string InstancesSet = "Instances";
    private const string MissingSet = "Missing";

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Pattern")]
    public PSObject[] Structure { get; set; } = [];

    /// <summary>Another name for <c>-Path</c>, which reads better when the data is a graph.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNull]
    public object[]? Graph { get; set; }

    [Parameter(ParameterSetName = InstancesSet)]
    public SwitchParameter Unique { get; set; }

    [Parameter(ParameterSetName = MissingSet)]
    public SwitchParameter Missing { get; set; }

    private StructureLookup Lookup => field ??= new(this, Input, WriteInstances);

    private protected override void Begin() => Lookup.Begin(Structure, Graph);

    private protected override void Process() => Lookup.Process(Structure, InputObject);

    private protected override void End()
    {
        Lookup.End(Structure);

        // Under -Missing, a script takes no output to mean that every document passed.
        if (Missing && Structure.Length == 0)
        {
            WriteWarning("No structure was piped in, so no document was checked.");
        }
    }

    private void WriteInstances(Structure structure)
    {
        DataGraph? graph = Lookup.Data is null
            ? null
            : Lookup.Data.Graph ?? throw DataErrors.SummaryAlone($"where {structure} is");
        IEnumerable<object> rows = Missing ? InstanceFinder.FindMissing(structure, graph, InlineContext)
            : Unique ? InstanceFinder.FindUnique(structure, graph, InlineContext)
            : InstanceFinder.Find(structure, graph, InlineContext);
        foreach (object row in rows)
        {
            WriteObject(row);
        }
    }
}
