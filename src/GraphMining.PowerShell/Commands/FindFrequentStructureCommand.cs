using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "FrequentStructure")]
[OutputType(typeof(Structure))]
public sealed class FindFrequentStructureCommand : ReaderCmdlet
{
    private static readonly MiningOptions Defaults = new();

    /// <summary>
    /// The threshold. This is the first positional parameter, so it gets the data in a call that has no threshold,
    /// such as <c>Find-FrequentStructure ./folder</c>.
    /// </summary>
    [Parameter(Position = 0)]
    [Threshold(AllowsData = true)]
    [ValidateNotNull]
    public object? MinimumSupport { get; set; }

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
    public StructureRanking RankBy { get; set; }

    [Parameter]
    public double ComplexityMeasure { get; set; } = Defaults.ComplexityMeasure;

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    public object? Against { get; set; }

    [Parameter]
    [Threshold]
    public SupportThreshold? MaximumAgainstSupport { get; set; }

    [Parameter]
    public SwitchParameter WithDocument { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    [Parameter]
    public long MaximumResult { get; set; } = Defaults.MaximumResult;

    [Parameter]
    public long MaximumMemory { get; set; } = Defaults.MaximumMemory;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    private long DataBudget => FileSearch.BudgetFor(MaximumMemory);

    private protected override void Begin()
    {
        Input.AcceptSummary();
        if (MinimumSupport is not (null or SupportThreshold))
        {
            Input.Path = !Input.HasPaths && !Input.HasPipedData
                ? LanguagePrimitives.ConvertTo<object[]>(MinimumSupport)
                : throw SupportThreshold.Refusal(MinimumSupport);
        }
    }

    private protected override void End()
    {
        MiningOptions options = ReadMiningOptions();
        RequestRules.Check(options);
        Stream(Session is null ? LocalSearch(options) : RemoteSearch(options, Session));
    }

    private void Report(SearchOutcome outcome, MiningOptions options, RunContext context)
    {
        if (outcome != SearchOutcome.Complete && SearchAdvice.ErrorFor(outcome, options, Input.LacksKeys) is { } error)
        {
            context.Error(error);
        }
    }

    private Action<RunContext, Action<object>> LocalSearch(MiningOptions options)
    {
        IReadOnlyList<DataInput> inputs = Input.Resolve();
        return Input.SummaryInsteadOf(inputs) is { } summary
            ? (context, emit) => Report(StructureFinder.Find(summary, options, emit, context), options, context)
            : (context, emit) => Report(FindInFiles(context, emit), options, context);

        SearchOutcome FindInFiles(RunContext context, Action<object> emit)
        {
            var search = new FileSearch(inputs, Input.GraphOptions(context), context);
            return search.FitsIn(DataBudget)
                ? search.Find(options, emit, context)
                : LargeFileSearch.Find(search, DataBudget, options, emit, context);
        }
    }

    private Action<RunContext, Action<object>> RemoteSearch(MiningOptions options, PSSession[] sessions) =>
        Input.FleetOf(sessions, TimeLimit, DataBudget).Work(
            (machines, context, emit) => Report(FleetSearch.Find(machines, options, emit, context), options, context));

    private MiningOptions ReadMiningOptions() => new()
    {
        MinimumSupport = MinimumSupport as SupportThreshold,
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
        RankBy = RankBy,
        ComplexityMeasure = ComplexityMeasure,
        Against = Against is null ? null : Input.ReadArgument(Against),
        MaximumAgainstSupport = MaximumAgainstSupport,
        WithDocument = WithDocument,
        TimeLimit = TimeLimit,
        MaximumResult = MaximumResult,
        MaximumMemory = MaximumMemory,
    };
}
