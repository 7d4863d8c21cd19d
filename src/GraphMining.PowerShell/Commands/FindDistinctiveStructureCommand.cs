using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Values;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "DistinctiveStructure")]
[OutputType(typeof(DistinctiveStructure))]
public sealed class FindDistinctiveStructureCommand : ClassCmdlet
{
    private static readonly DistinctionFinder Defaults = new();

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNull]
    public object[]? Against { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = Defaults.Top;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? MaximumEdges { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private protected override void Begin()
    {
        if (Against is not null && (Class is not null || ClassField is not null))
        {
            throw GraphMiningException.BadRequest("TwoClassifications", "Give -Against or a class, not both.");
        }
    }

    private protected override void End()
    {
        ClassedData data = Against is null ? ReadClasses() : ReadTwoSets();
        var finder = new DistinctionFinder(Top)
        {
            MaximumEdges = MaximumEdges ?? Defaults.MaximumEdges,
            TimeLimit = TimeLimit ?? Defaults.TimeLimit,
        };
        Stream((context, emit) => finder.Find(data, emit, context));
    }

    private ClassedData ReadTwoSets()
    {
        var against = new InputCollector(this) { Recurse = Recurse };
        against.AddArgument(Against);
        (IReadOnlyList<DataInput> first, IReadOnlyList<DataInput> second) = (Input.Resolve(), against.Finish());
        ValueOptions options = ValueOptions;
        return ClassedData.OfTwoSets(Compute(context => ClassReader.Read(first, second, options, context)));
    }
}
