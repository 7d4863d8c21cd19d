using GraphMining.Formats;
using GraphMining.Schemas;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Test, "DocumentSchema")]
[OutputType(typeof(SchemaTestResult))]
public sealed class TestDocumentSchemaCommand : DocumentCmdlet
{
    private DocumentSchema _schema = null!;

    [Parameter(Mandatory = true)]
    [SupportsWildcards]
    public object Schema { get; set; } = null!;

    private protected override void Begin() => _schema = StoredArgument.Schema(this, Schema);

    private protected override void End()
    {
        IReadOnlyList<DataInput> inputs = Input.Resolve();
        WriteObject(Compute(context => _schema.Test(inputs, Input.Options, context)), enumerateCollection: true);
    }
}
