using GraphMining.Drawing;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "Diagram", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportDiagramCommand : ExportCmdlet
{
    private PictureFormat _format;

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaximumVertices { get; set; } = Picture.DefaultMaximumVertices;

    [Parameter]
    public PictureFormat? Format { get; set; }

    private PictureInput Input => field ??= new(this, new Picture { Title = Title, MaximumVertices = MaximumVertices });

    /// <summary>A wrong extension or a missing Graphviz is reported before the pipeline's work.</summary>
    private protected override void Begin()
    {
        _format = Format ?? PictureFormats.OfPath(TargetPath!);
        if (_format.NeedsGraphviz())
        {
            Graphviz.Find();
        }
    }

    private protected override void Process() => Input.Collector.AddPiped(InputObject);

    private protected override void End() =>
        Input.Finish(picture => WriteFile((path, context) => picture.Save(path, _format, context)));
}
