using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Structures;
using GraphMining.Values;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "StructureMatrix")]
[OutputType(typeof(StructureRow))]
public sealed class GetStructureMatrixCommand : ReaderCmdlet
{
    private readonly List<Structure> _structures = [];

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Pattern")]
    public PSObject[] Structure { get; set; } = [];

    /// <summary>Another name for <c>-Path</c>, which reads better when the data is a graph.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNull]
    public object[]? Graph { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Class { get; set; }

    // If -Structure is on the command line, the pipeline carries the data.
    private protected override void Begin()
    {
        ClassArgument.Check(Class);
        Input.Path = Graph is null ? Input.Path : [.. Input.Path ?? [], .. Graph];
        Input.HasPipedData &= Structure.Length > 0;
    }

    private protected override void Process()
    {
        if (Input.HasPipedData)
        {
            base.Process();
        }
        else
        {
            AddStructures();
        }
    }

    private protected override void End()
    {
        if (Input.HasPipedData)
        {
            AddStructures();
        }

        if (_structures.Count == 0)
        {
            WriteWarning("No structure came in, so there is no matrix.");
            return;
        }

        DataGraph graph = Input.HasPaths || Input.HasPipedData ? ReadData() : SourceOfAll();
        string?[] classes = Class is null && _structures[0] is DistinctiveStructure { Data: var data }
            && data.Graph == graph
                ? [.. data.ClassOf.Select(index => data.Classes[index])]
                : ClassArgument.NamesOf(graph.Documents, Class);
        StructureRow[] rows = Compute(context => StructureMatrix.Of(_structures, graph, classes, context));
        StructureRowAdapter.Register(this, rows[0]);
        WriteObject(rows, enumerateCollection: true);
    }

    // A column that is left out would shift the others, so an item that is no structure ends the command.
    private void AddStructures() =>
        _structures.AddRange(Structure.Select(item => StructureArgument.Read(item, InlineContext)));

    private DataGraph SourceOfAll()
    {
        Input.RefuseReadOptions();
        return _structures.Select(structure => structure.Source?.Graph).Distinct().ToList() is [{ } graph]
            ? graph
            : throw GraphMiningException.BadRequest(
                "GraphMissing", "These structures do not all come from one graph. Name the data with -Graph.");
    }

    private DataGraph ReadData()
    {
        IReadOnlyList<DataInput> inputs = Input.Resolve();
        ValueOptions options = Keying ?? new() { Reading = Input.Options };
        var readings = _structures.Select(structure => structure switch
        {
            DistinctiveStructure distinctive => distinctive.Data.Data.Reading,
            WeightedStructure weighted => weighted.Reading,
            _ => null,
        });

        // Structures that were found with keys know them, and those suit new files better than the files' own.
        ClassReading? known = readings.Distinct().ToList() is [{ Keys: not null } only] && !Keyed ? only : null;
        DataGraph graph = Compute(context => known is not null && !inputs.Any(input => input is GraphInput)
            ? ClassReader.ReadWithKeys(inputs, known.With(options.Reading), known.Keys!, context)
            : ClassReader.ReadFor(_structures, inputs, options, Keyed, context));
        return graph.DocumentCount > 0
            ? graph
            : throw GraphMiningException.BadRequest("NoDocuments", "There are no documents to look in.");
    }
}
