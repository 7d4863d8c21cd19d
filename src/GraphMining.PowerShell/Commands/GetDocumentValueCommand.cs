using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "DocumentValue")]
[OutputType(typeof(DocumentValue), typeof(PSObject))]
public sealed class GetDocumentValueCommand : ValueCmdlet
{
    [Parameter(Position = 2)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Filter { get; set; }

    [Parameter]
    public SwitchParameter AsTable { get; set; }

    private protected override void End()
    {
        (IReadOnlyList<DataInput> inputs, ValueOptions options) = (Input.Resolve(), ValueOptions);
        Stream((context, emit) =>
        {
            if (!AsTable)
            {
                ValueTable.Read(inputs, emit, Filter, options, context);
                return;
            }

            var table = new WideTable();
            ValueTable.ReadDocuments(inputs, table.Add, Filter, options, context);
            foreach (IEnumerable<(string Name, object? Value)> cells in table.Rows())
            {
                var row = new PSObject();
                foreach ((string name, object? value) in cells)
                {
                    row.Properties.Add(new PSNoteProperty(name, value), preValidated: true);
                }

                emit(row);
            }
        });
    }
}
