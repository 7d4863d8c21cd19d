using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.PowerShell;

/// <summary>
/// The base of the cmdlets that look for given structures in data. Either may be piped in: once <c>-Structure</c> is
/// on the command line, what is piped is the data.
/// </summary>
public abstract class StructureCmdlet : GraphMiningCmdlet
{
    private readonly List<GraphSummary> _summaries = [];
    private InputCollector? _pipedData;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("Pattern")]
    public PSObject[] Structure { get; set; } = [];

    [Parameter(Position = 1)]
    [SupportsWildcards]
    [ValidateNotNull]
    public object? Graph { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? RecordElement { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? IncludeValue { get; set; }

    /// <summary>Null leaves each structure to the data that it was found in.</summary>
    private protected IMinedData? Data { get; private set; }

    private bool HasReadOptions => RecordElement is not null || IncludeValue is not null;

    /// <summary>An error that it throws is the structure's own, and the others are still taken.</summary>
    private protected abstract void Take(Structure structure);

    private protected override void Begin()
    {
        var collector = new InputCollector(this, InlineContext.Cancellation) { Intercept = TakeSummary };
        collector.AddArgument(Graph);
        if (Structure.Length > 0 && (MyInvocation.ExpectingInput || InputObject is not null))
        {
            _pipedData = collector;
        }
        else if (Graph is not null)
        {
            Data = Read(collector);
        }
        else if (HasReadOptions)
        {
            throw NothingToRead();
        }
    }

    private protected sealed override void Process()
    {
        if (_pipedData is null)
        {
            TakeAll();
        }
        else
        {
            _pipedData.AddPiped(InputObject);
        }
    }

    private protected sealed override void End()
    {
        if (_pipedData is not null)
        {
            Data = Read(_pipedData);
            TakeAll();
        }
    }

    private static GraphMiningException NothingToRead() => GraphMiningException.BadRequest(
        "NothingToRead", "-RecordElement and -IncludeValue say how to read files. Name the files with -Graph.");

    // A structure that went through a CSV or CLIXML file keeps its measure.
    private static Structure StructureOf(PSObject item)
    {
        Structure structure = StructureArgument.Read(item);
        return item.BaseObject is not Structures.Structure
            && Enum.TryParse($"{item.Properties["SupportMeasure"]?.Value}", out SupportMeasure measure)
                ? new(structure.Graph, measure, default, source: null)
                : structure;
    }

    private void TakeAll()
    {
        foreach (PSObject item in Structure)
        {
            try
            {
                Take(StructureOf(item));
            }
            catch (GraphMiningException error)
            {
                WriteError(new ErrorRecord(error, error.ErrorId, ErrorRecords.Of(error).CategoryInfo.Category, item));
            }
        }
    }

    private bool TakeSummary(object value)
    {
        if (value is GraphSummary summary)
        {
            _summaries.Add(summary);
        }

        return value is GraphSummary;
    }

    private IMinedData Read(InputCollector collector)
    {
        IReadOnlyList<DataInput> inputs = collector.Finish();
        if (HasReadOptions && inputs.All(input => input is GraphInput))
        {
            throw NothingToRead();
        }

        var options = new ReadOptions { RecordElement = RecordElement ?? [], IncludeValue = IncludeValue ?? [] };
        IMinedData data = (_summaries, inputs) switch
        {
            ([], _) => Compute(context => GraphReader.Read(inputs, options, context)),
            ([var only], []) => only,
            _ => throw GraphMiningException.BadRequest(
                "SeveralSummaries", "Give one summary and nothing beside it. Merge-GraphSummary joins several."),
        };

        // With no documents nothing would be missing, and a script would take that for a pass.
        return data.DocumentCount > 0
            ? data
            : throw GraphMiningException.BadRequest("NoDocuments", "There are no documents to look in.");
    }
}
