using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Values;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Group, "Document")]
[OutputType(typeof(DocumentGroup))]
public sealed class GroupDocumentCommand : ValueCmdlet
{
    [Parameter]
    public int? Count { get; set; }

    [Parameter]
    public double? Similarity { get; set; }

    private KindOptions KindOptions => new() { Count = Count, Similarity = Similarity };

    private protected override void Begin() => KindOptions.Check();

    private protected override void End()
    {
        (IReadOnlyList<DataInput> inputs, ValueOptions options) = (Input.Resolve(), ValueOptions);
        Stream((context, emit) => DocumentKinds.Find(inputs, KindOptions, options, context).ToList().ForEach(emit));
    }
}
