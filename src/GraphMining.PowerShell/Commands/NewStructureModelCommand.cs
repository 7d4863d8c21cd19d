using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.New, "StructureModel")]
[OutputType(typeof(StructureModel))]
public sealed class NewStructureModelCommand : ClassCmdlet
{
    [Parameter]
    [ValidateRange(2, int.MaxValue)]
    public int? CrossValidate { get; set; }

    [Parameter]
    public int Seed { get; set; }

    private protected override void End()
    {
        ClassedData data = ReadClasses();
        WriteObject(Compute(context => StructureModel.Train(data, CrossValidate, Seed, context)));
    }
}
