using System.Management.Automation.Runspaces;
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

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private PassInput Documents => new(this, Input, ValueOptions, Session, TimeLimit);

    private protected override void End()
    {
        if (Session is not null)
        {
            Documents.WriteResults(documents =>
            {
                List<object> rows = [];
                List(take => ValueTable.ReadMachines(documents, take, Filter), rows.Add);
                return rows;
            });
            return;
        }

        // Local rows are emitted while the files are read, so that memory does not follow the size of the input.
        ValueOptions options = ValueOptions;
        Documents.StreamHere((inputs, context, emit) =>
            List(take => ValueTable.ReadDocuments(inputs, take, Filter, options, context), emit));
    }

    private void List(Action<Action<DocumentRows>> read, Action<object> emit)
    {
        if (!AsTable)
        {
            read(document => document.Rows.ForEach(emit));
            return;
        }

        var table = new WideTable();
        read(table.Add);
        foreach (IEnumerable<(string Name, object? Value)> cells in table.Rows())
        {
            var row = new PSObject();
            foreach ((string name, object? value) in cells)
            {
                row.Properties.Add(new PSNoteProperty(name, value), preValidated: true);
            }

            emit(row);
        }
    }
}
