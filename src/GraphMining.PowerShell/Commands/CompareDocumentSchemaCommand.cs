using GraphMining.Schemas;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Compare, "DocumentSchema")]
[OutputType(typeof(SchemaChange))]
public sealed class CompareDocumentSchemaCommand : GraphMiningCmdlet
{
    private DocumentSchema _reference = null!;

    [Parameter(Mandatory = true, Position = 0)]
    [SupportsWildcards]
    public object Reference { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [SupportsWildcards]
    public object Difference { get; set; } = null!;

    private protected override void Begin() => _reference = StoredArgument.Schema(this, Reference);

    private protected override void Process()
    {
        DocumentSchema difference = StoredArgument.Schema(this, Difference);
        WriteObject(
            Compute(context => DocumentSchema.Compare(_reference, difference, context)), enumerateCollection: true);
    }
}
