using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Compare, "Document")]
[OutputType(typeof(DocumentChange))]
public sealed class CompareDocumentCommand : ValueCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [SupportsWildcards]
    public object[] Reference { get; set; } = [];

    [Parameter(Position = 1)]
    [Alias(nameof(Path))]
    [SupportsWildcards]
    [ValidateNotNull]
    public object[]? Difference { get => base.Path; set => base.Path = value; }

    /// <summary>This hides the inherited parameter, which is called <see cref="Difference"/> here.</summary>
    public new object[]? Path => Difference;

    private protected override void End()
    {
        var reference = new InputCollector(this) { Recurse = Recurse };
        reference.AddArgument(Reference);
        (IReadOnlyList<DataInput> before, IReadOnlyList<DataInput> after) = (reference.Finish(), Input.Resolve());
        ValueOptions options = ValueOptions;
        Stream((context, emit) => DocumentComparer.Compare(before, after, emit, options, context));
    }
}
