using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "DescriptionLength")]
[OutputType(typeof(DescriptionLength))]
public sealed class MeasureDescriptionLengthCommand : ReaderCmdlet
{
    private CompressionInput _input = null!;

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[]? Structure { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; }

    [Parameter]
    public SwitchParameter AllowOverlap { get; set; }

    private protected override void Begin() => _input = new(this, Input);

    private protected override void End()
    {
        (DataGraph graph, List<Structure> structures) = _input.Read(Structure);
        if (graph.DocumentCount == 0)
        {
            return;
        }

        if (structures.Count == 0)
        {
            if (IsBound(nameof(Tolerance)) || IsBound(nameof(AllowOverlap)))
            {
                throw GraphMiningException.BadRequest(
                    "StructureMissing", "-Tolerance and -AllowOverlap choose instances. Give a structure with them.");
            }

            WriteObject(Compute(_ => GraphCompressor.Measure(graph)));
        }

        foreach (Structure structure in structures)
        {
            CompressionOptions options = _input.OptionsFor(structure, Tolerance, AllowOverlap);
            WriteObject(Compute(context => GraphCompressor.Measure(graph, structure, options, context)));
        }
    }
}
