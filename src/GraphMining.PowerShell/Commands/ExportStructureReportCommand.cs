using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "StructureReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportStructureReportCommand : ExportCmdlet
{
    private static readonly ReportOptions Defaults = new();

    private List<GraphSummary> _summaries = [];

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    [Threshold]
    public SupportThreshold? MinimumSupport { get; set; }

    [Parameter]
    public SupportMeasure? SupportMeasure { get; set; }

    [Parameter]
    public KeepRule? Keep { get; set; }

    [Parameter]
    public int? MaximumRepeat { get; set; }

    [Parameter]
    public int? MaximumEdges { get; set; }

    [Parameter]
    public SwitchParameter Estimate { get; set; }

    [Parameter]
    public long MaximumResult { get; set; } = Defaults.MaximumResult;

    [Parameter]
    [Duration]
    public TimeSpan TimeLimit { get; set; } = Defaults.TimeLimit;

    private ReportOptions Options => new()
    {
        Title = Title,
        MinimumSupport = MinimumSupport,
        SupportMeasure = SupportMeasure,
        Keep = Keep,
        MaximumRepeat = MaximumRepeat,
        MaximumEdges = MaximumEdges,
        Estimate = Estimate,
        MaximumResult = MaximumResult,
        TimeLimit = TimeLimit,
    };

    private protected override void Begin()
    {
        _summaries = Collector.SetAside<GraphSummary>();
        Func<object, bool> setAside = Collector.Intercept!;
        Collector.Intercept = value => value is Structure ? throw WrongInput() : setAside(value);

        // This throws if the options conflict, so the user learns of that before the pipeline does its work.
        Options.ToSearch();
    }

    private protected override void Process() => Collector.AddPipedOrArgument(InputObject);

    private protected override void End() => WriteFile((_summaries, Collector.Finish()) switch
    {
        ([], [_, ..] inputs) => (path, context) =>
            StructureReport.Save(GraphReader.Read(inputs, context: context), path, Options, context),
        ([var summary], []) => (path, context) => StructureReport.Save(summary, path, Options, context),
        ([], []) => throw GraphMiningException.BadRequest(
            "NothingToReport", "There is nothing to report on. Pipe in files, a graph or a summary."),
        _ => throw WrongInput(),
    });

    private static GraphMiningException WrongInput() => GraphMiningException.BadRequest(
        "WrongReportInput",
        "A report finds its own structures. Pipe in files, a graph, or one summary; Merge-GraphSummary joins several.");
}
