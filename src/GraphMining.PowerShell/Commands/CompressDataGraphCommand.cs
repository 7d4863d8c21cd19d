using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Compress, "DataGraph")]
[OutputType(typeof(CompressedGraph))]
public sealed class CompressDataGraphCommand : SubdueCmdlet
{
    private static readonly string[] SearchParameters =
    [
        nameof(Iterations), nameof(BeamWidth), nameof(Limit), nameof(MinimumVertices), nameof(MaximumVertices),
        nameof(TimeLimit),
    ];

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[]? Structure { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Iterations { get; set; } = 1;

    private protected override void End()
    {
        (DataGraph graph, List<Structure> structures) = ReadGraphAndStructures(Structure);
        if (graph.DocumentCount == 0)
        {
            return;
        }

        if (structures.Count == 0)
        {
            SubdueOptions search = SearchOptions;
            WriteSearch(context => [GraphCompressor.Compress(graph, Iterations, search, context)]);
            return;
        }

        if (Array.Find(SearchParameters, IsBound) is { } needless)
        {
            throw GraphMiningException.BadRequest(
                "StructureConflict",
                $"Give a structure or -{needless}, not both: with a structure there is no search.");
        }

        foreach (Structure structure in structures)
        {
            CompressionOptions options = OptionsFor(structure);
            options = IsBound(nameof(Evaluation)) ? options with { Evaluation = Evaluation } : options;
            graph = Compute(context => GraphCompressor.Compress(graph, structure, options, context));
        }

        WriteObject(graph);
    }
}
