using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "StructureReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportStructureReportCommand : ReadingExportCmdlet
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

    [Parameter]
    public SwitchParameter ShowValue { get; set; }

    private CmdletInput Input => field ??= new(this, InputObject) { Recurse = Recurse, Options = ValueOptions.Reading };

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
        Values = ValueOptions,
        Keyed = Keyed,
        ShowValue = ShowValue || IncludeValue?.Contains("*") == true,
    };

    private protected override void Begin()
    {
        base.Begin();
        _summaries = Input.Collector.SetAside<GraphSummary>();
        Func<object, bool> setAside = Input.Collector.Intercept!;
        Input.Collector.Intercept = value => value is Structure or Finding ? throw WrongInput() : setAside(value);

        // This throws if the options conflict, so the user learns of that before the pipeline does its work.
        Options.ToSearch();
    }

    private protected override void Process() => Input.Collector.AddPipedOrArgument(InputObject);

    private protected override void End()
    {
        IReadOnlyList<DataInput> inputs = Input.Collector.Finish();
        if (inputs.All(input => input is GraphInput) && inputs.Count + _summaries.Count > 0)
        {
            Input.RefuseReadOptions();
        }

        WriteFile((_summaries, inputs) switch
        {
            ([], [_, ..]) => (path, context) => StructureReport.SaveFromInputs(inputs, path, Options, context),
            ([var summary], []) => (path, context) => StructureReport.Save(summary, path, Options, context),
            ([], []) => throw GraphMiningException.BadRequest(
                "NothingToReport", "There is nothing to report on. Pipe in files, a graph or a summary."),
            _ => throw WrongInput(),
        });
    }

    private static GraphMiningException WrongInput() => GraphMiningException.BadRequest(
        "WrongReportInput",
        "A report finds its own structures and findings. Pipe in files, a graph, or one summary; Merge-GraphSummary "
        + "joins several.");
}
