using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.PowerShell;

/// <summary>
/// Drives a cmdlet that looks for given structures in data, and calls <c>lookUp</c> for each structure. Either the
/// structures or the data may be piped in: if <c>-Structure</c> is on the command line, the pipeline carries the data.
/// If <c>lookUp</c> throws, the error is written and the other structures are still looked up.
/// </summary>
internal sealed class StructureLookup(GraphMiningCmdlet cmdlet, CmdletInput input, Action<Structure> lookUp)
{
    /// <summary>
    /// The piped structures, if the data is read only once all have come. Under <c>-Keyed</c> they decide its keys.
    /// </summary>
    private List<PSObject>? _waiting;

    /// <summary>The data to look in. If it is null, each structure uses the data that it was found in.</summary>
    public IMinedData? Data { get; private set; }

    /// <summary>Whether the data is on other machines, so that none is read here.</summary>
    public bool IsRemote { get; init; }

    public void Begin(PSObject[] structures, object[]? graph)
    {
        input.AcceptSummary();
        input.Path = graph is null ? input.Path : [.. input.Path ?? [], .. graph];
        input.HasPipedData &= structures.Length > 0;
        if (input.HasPipedData || IsRemote)
        {
            return;
        }

        if (input is { HasPaths: true, Keying: not null })
        {
            _waiting = [];
        }
        else if (input.HasPaths)
        {
            Data = ReadData(structures);
        }
        else
        {
            input.RefuseReadOptions();
        }
    }

    public void Process(PSObject[] structures, PSObject? inputObject)
    {
        if (input.HasPipedData)
        {
            input.Collector.AddPiped(inputObject);
        }
        else if (_waiting is not null)
        {
            _waiting.AddRange(structures);
        }
        else
        {
            LookUpAll(structures);
        }
    }

    public void End(PSObject[] structures)
    {
        if (_waiting is not null || (input.HasPipedData && !IsRemote))
        {
            structures = _waiting?.ToArray() ?? structures;
            Data = ReadData(structures);
            LookUpAll(structures);
        }
    }

    // A structure that went through a CSV or CLIXML file keeps its measure.
    private Structure StructureOf(PSObject item)
    {
        Structure structure = StructureArgument.Read(item, cmdlet.InlineContext);
        string name = item.BaseObject is Structure ? "" : $"{item.Properties["SupportMeasure"]?.Value}";
        if (name.Length == 0)
        {
            return structure;
        }

        return Enum.TryParse(name, ignoreCase: true, out SupportMeasure measure)
            && Enum.IsDefined(typeof(SupportMeasure), measure)
                ? new(structure.Graph, measure, default, source: null) { Path = structure.Path }
                : throw GraphMiningException.BadRequest(
                    "UnknownMeasure", $"{structure} has the SupportMeasure '{name}', and there is no such measure.");
    }

    private void LookUpAll(PSObject[] structures) =>
        Array.ForEach(structures, item => cmdlet.Attempt(() => lookUp(StructureOf(item)), target: item));

    // The error for an item that is no structure is written when that item is looked up.
    private Structure? StructureOrNull(PSObject item)
    {
        try
        {
            return StructureArgument.Read(item, cmdlet.InlineContext);
        }
        catch (GraphMiningException)
        {
            return null;
        }
    }

    // Data without documents is an error. Otherwise -Missing would emit nothing, and a script would see a pass.
    private IMinedData ReadData(PSObject[] structures)
    {
        IReadOnlyList<DataInput> inputs = input.Resolve();
        input.Seek([.. structures.Select(StructureOrNull).OfType<Structure>()]);
        IMinedData data = input.SummaryInsteadOf(inputs) ?? (IMinedData)input.ReadGraph(inputs);
        return data.DocumentCount > 0
            ? data
            : throw GraphMiningException.BadRequest("NoDocuments", "There are no documents to look in.");
    }
}
