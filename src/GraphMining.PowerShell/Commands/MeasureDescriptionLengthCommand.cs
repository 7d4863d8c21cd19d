using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "DescriptionLength")]
[OutputType(typeof(DescriptionLength))]
public sealed class MeasureDescriptionLengthCommand : CompressionCmdlet
{
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[]? Structure { get; set; }

    private protected override void End()
    {
        (DataGraph graph, List<Structure> structures) = ReadGraphAndStructures(Structure);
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
            CompressionOptions options = OptionsFor(structure);
            WriteObject(Compute(context => GraphCompressor.Measure(graph, structure, options, context)));
        }
    }
}
