using GraphMining.Schemas;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Merge, "DocumentSchema")]
[OutputType(typeof(DocumentSchema))]
public sealed class MergeDocumentSchemaCommand : GraphMiningCmdlet
{
    private readonly List<DocumentSchema> _schemas = [];

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [SupportsWildcards]
    public object[] Schema { get; set; } = [];

    private protected override void Process() =>
        _schemas.AddRange(Schema.SelectMany(value => StoredArgument.Schemas(this, value)));

    private protected override void End() => WriteObject(Compute(context => DocumentSchema.Merge(_schemas, context)));
}
