using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "StructureSupport")]
[OutputType(typeof(Structure))]
public sealed class MeasureStructureSupportCommand : ReaderCmdlet
{
    // With -Session the structures wait here, so that each machine is asked only once, about all of them.
    private readonly List<Structure> _waiting = [];

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Pattern")]
    public PSObject[] Structure { get; set; } = [];

    /// <summary>Another name for <c>-Path</c>, which reads better when the data is a graph.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNull]
    public object[]? Graph { get; set; }

    [Parameter]
    public SupportMeasure? SupportMeasure { get; set; }

    [Parameter]
    [Threshold]
    [ValidateNotNull]
    public SupportThreshold? MinimumSupport { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private StructureLookup Lookup =>
        field ??= new(this, Input, Session is null ? WriteCount : _waiting.Add) { IsRemote = Session is not null };

    private StructureCounter Counter =>
        field ??= new(Lookup.Data, InlineContext) { SupportMeasure = SupportMeasure, MinimumSupport = MinimumSupport };

    private protected override void Begin()
    {
        SessionFleet.CheckTimeLimit(Session, TimeLimit);
        Lookup.Begin(Structure, Graph);
    }

    private protected override void Process() => Lookup.Process(Structure, InputObject);

    private protected override void End()
    {
        Lookup.End(Structure);
        if (Session is not null)
        {
            Input.Seek(_waiting);
            Stream(Input.FleetOf(Session, TimeLimit).Work(CountWaiting));
        }
    }

    private void WriteCount(Structure structure)
    {
        if (Counter.Count(structure) is { } counted)
        {
            WriteObject(counted);
        }
    }

    private void CountWaiting(Fleet machines, RunContext context, Action<object> emit)
    {
        foreach (Structure counted in FleetSearch.Measure(machines, _waiting, SupportMeasure, MinimumSupport, context))
        {
            emit(counted);
        }
    }
}
