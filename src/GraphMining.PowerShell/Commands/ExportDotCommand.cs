using GraphMining.Drawing;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "Dot", SupportsShouldProcess = true)]
[OutputType(typeof(string), typeof(FileInfo))]
public sealed class ExportDotCommand : PictureCmdlet
{
    private protected override bool IsPathOptional => true;

    private protected override void Export(Picture picture)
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
