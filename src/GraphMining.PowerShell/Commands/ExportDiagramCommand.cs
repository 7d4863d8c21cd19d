using GraphMining.Drawing;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "Diagram", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportDiagramCommand : PictureCmdlet
{
    private PictureFormat _format;

    [Parameter]
    public PictureFormat? Format { get; set; }

    /// <summary>A wrong extension or a missing Graphviz is reported before the pipeline's work.</summary>
    private protected override void Begin()
    {
        base.Begin();
        _format = Format ?? PictureFormats.OfPath(TargetPath!);
        if (_format.NeedsGraphviz())
        {
            Graphviz.Find();
        }
    }

    private protected override void Export(Picture picture) =>
        WriteFile((path, context) => picture.Save(path, _format, context));
}
