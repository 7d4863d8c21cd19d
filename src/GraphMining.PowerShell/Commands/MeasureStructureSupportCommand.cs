using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "StructureSupport")]
[OutputType(typeof(Structure))]
public sealed class MeasureStructureSupportCommand : StructureCmdlet
{
    [Parameter]
    public SupportMeasure? SupportMeasure { get; set; }

    [Parameter]
    [Threshold]
    [ValidateNotNull]
    public SupportThreshold? MinimumSupport { get; set; }

    private StructureCounter Counter =>
        field ??= new(Data, InlineContext) { SupportMeasure = SupportMeasure, MinimumSupport = MinimumSupport };

    private protected override void Take(Structure structure)
    {
        if (Counter.Count(structure) is { } counted)
        {
            WriteObject(counted);
        }
    }
}
