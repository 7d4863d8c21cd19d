using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Compress, "DataGraph")]
[OutputType(typeof(CompressedGraph))]
public sealed class CompressDataGraphCommand : ReaderCmdlet, ISubdueParameters
{
    private static readonly string[] SearchParameters =
    [
        nameof(Iterations), nameof(BeamWidth), nameof(Limit), nameof(MinimumVertices), nameof(MaximumVertices),
        nameof(TimeLimit),
    ];

    private CompressionInput _input = null!;

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[]? Structure { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Iterations { get; set; } = 1;

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; }

    [Parameter]
    public SwitchParameter AllowOverlap { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int BeamWidth { get; set; } = SubdueSearch.Defaults.BeamWidth;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Limit { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MinimumVertices { get; set; } = SubdueSearch.Defaults.MinimumVertices;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaximumVertices { get; set; } = SubdueSearch.Defaults.MaximumVertices;

    [Parameter]
    public Evaluation Evaluation { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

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
            SubdueSearch.Write(this, (search, context) =>
                [GraphCompressor.Compress(graph, Iterations, search, context)]);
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
            CompressionOptions options = _input.OptionsFor(structure, Tolerance, AllowOverlap);
            options = IsBound(nameof(Evaluation)) ? options with { Evaluation = Evaluation } : options;
            graph = Compute(context => GraphCompressor.Compress(graph, structure, options, context));
        }

        WriteObject(graph);
    }
}
