using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "FrequentStructure")]
[OutputType(typeof(Structure))]
public sealed class FindFrequentStructureCommand : ReaderCmdlet
{
    private static readonly MiningOptions Defaults = new();

    private readonly List<GraphSummary> _summaries = [];

    [Parameter(Position = 0)]
    [Threshold]
    [ValidateNotNull]
    public SupportThreshold? MinimumSupport { get; set; }

    [Parameter]
    [Threshold]
    public SupportThreshold? MaximumSupport { get; set; }

    [Parameter]
    public SupportMeasure? SupportMeasure { get; set; }

    [Parameter]
    public KeepRule? Keep { get; set; }

    [Parameter]
    public int? MaximumRepeat { get; set; }

    [Parameter]
    public int? MinimumEdges { get; set; }

    [Parameter]
    public int? MaximumEdges { get; set; }

    [Parameter]
    public StructureShape Shape { get; set; } = Defaults.Shape;

    [Parameter]
    public MiningAlgorithm Algorithm { get; set; }

    [Parameter]
    public SwitchParameter Estimate { get; set; }

    [Parameter]
    public int? Top { get; set; }

    [Parameter]
    public double ComplexityMeasure { get; set; } = Defaults.ComplexityMeasure;

    [Parameter]
    [ValidateNotNull]
    public object? Against { get; set; }

    [Parameter]
    [Threshold]
    public SupportThreshold? MaximumAgainstSupport { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    [Parameter]
    public long MaximumResult { get; set; } = Defaults.MaximumResult;

    [Parameter]
    public long MaximumMemory { get; set; } = Defaults.MaximumMemory;

    private protected override bool Take(object value)
    {
        if (value is GraphSummary summary)
        {
            _summaries.Add(summary);
        }

        return value is GraphSummary;
    }

    private protected override void End()
    {
        MiningOptions options = ReadMiningOptions();
        RequestRules.Check(options);
        IMinedData data = ReadData();
        Stream((context, emit) =>
        {
            if (StructureFinder.ErrorFor(StructureFinder.Find(data, options, emit, context), options) is { } error)
            {
                context.Error(error);
            }
        });
    }

    private IMinedData ReadData()
    {
        IReadOnlyList<DataInput> inputs = ResolveInputs();
        return (_summaries, inputs) switch
        {
            ([], _) => ReadGraph(inputs),
            ([var only], []) => only,
            _ => throw GraphMiningException.BadRequest(
                "SeveralSummaries", "A search takes one summary and nothing beside it. Merge-GraphSummary joins several."),
        };
    }

    private MiningOptions ReadMiningOptions() => new()
    {
        MinimumSupport = MinimumSupport,
        MaximumSupport = MaximumSupport,
        SupportMeasure = SupportMeasure,
        Keep = Keep,
        MaximumRepeat = MaximumRepeat,
        MinimumEdges = MinimumEdges,
        MaximumEdges = MaximumEdges,
        Shape = Shape,
        Algorithm = Algorithm,
        Estimate = Estimate,
        Top = Top,
        ComplexityMeasure = ComplexityMeasure,
        Against = Against is null ? null : Compute(GraphArgument.Reader(this, Against, ReadOptions)),
        MaximumAgainstSupport = MaximumAgainstSupport,
        TimeLimit = TimeLimit,
        MaximumResult = MaximumResult,
        MaximumMemory = MaximumMemory,
    };
}
