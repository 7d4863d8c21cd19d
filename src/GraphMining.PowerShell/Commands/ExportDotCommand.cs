using GraphMining.Drawing;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "Dot", SupportsShouldProcess = true)]
[OutputType(typeof(string), typeof(FileInfo))]
public sealed class ExportDotCommand : ExportCmdlet
{
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaximumVertices { get; set; } = Picture.DefaultMaximumVertices;

    private PictureInput Input => field ??= new(this, new Picture { Title = Title, MaximumVertices = MaximumVertices });

    private protected override bool IsPathOptional => true;

    private protected override void Process() => Input.Collector.AddPiped(InputObject);

    private protected override void End() => Input.Finish(Export);

    private void Export(Picture picture)
    {
        if (TargetPath is null)
        {
            WriteObject(Compute(picture.ToDot));
        }
        else
        {
            WriteFile((path, context) => picture.Save(path, PictureFormat.Dot, context));
        }
    }
}
