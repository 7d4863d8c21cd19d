using GraphMining.Compression;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.PowerShell;

/// <summary>
/// The input of a cmdlet that compresses a graph by given structures. It tells the structures from the data, since both
/// may be piped in or given by position. Create it in <c>Begin</c>, before anything is piped in.
/// </summary>
internal sealed class CompressionInput(GraphMiningCmdlet cmdlet, CmdletInput input)
{
    private readonly List<Structure> _structures = input.Collector.SetAside<Structure>();

    /// <summary>Returns the options that the structure was found with, overridden by the bound parameters.</summary>
    public CompressionOptions OptionsFor(Structure structure, double tolerance, bool allowOverlap)
    {
        CompressionOptions found = Placement.OptionsOf(structure);
        return found with
        {
            Tolerance = cmdlet.IsBound(nameof(found.Tolerance)) ? tolerance : found.Tolerance,
            AllowOverlap = cmdlet.IsBound(nameof(found.AllowOverlap)) ? allowOverlap : found.AllowOverlap,
        };
    }

    /// <summary>
    /// Reads the data and the structures. If no data was given, it is the graph that the first structure came from.
    /// </summary>
    /// <param name="first">
    /// The value of <c>-Structure</c>. That is the first positional parameter, so it may hold the data instead.
    /// </param>
    public (DataGraph Graph, List<Structure> Structures) Read(object[]? first)
    {
        if (cmdlet.MyInvocation.ExpectingInput && input.HasPaths && first is null && _structures.Count == 0
            && input.Collector.IsEmpty)
        {
            cmdlet.WriteWarning("No structure was piped in, so the command runs as it does without one.");
        }

        bool hasData = input.HasPaths || (cmdlet.MyInvocation.ExpectingInput && _structures.Count == 0);
        if (!hasData && first?.Any(IsPattern) != true)
        {
            (input.Path, first) = (first, null);
        }

        _structures.AddRange((first ?? []).Select(value => StructureArgument.Read(value, cmdlet.InlineContext)));
        IReadOnlyList<DataInput> inputs = input.Resolve();
        input.Seek(_structures);
        bool usesSource = inputs.Count == 0 && _structures.Count > 0;
        return (input.ReadGraph(usesSource ? [SourceOf(_structures[0])] : inputs), _structures);
    }

    private static DataInput SourceOf(Structure structure) => DataInput.FromGraph(
        structure.Source?.Graph ?? throw GraphMiningException.BadRequest(
            "GraphMissing", "The structure did not come from a graph. Name the data with -Path."));

    // A pattern ends with a parenthesis. The only likely path that does so is a folder, such as "Program Files (x86)".
    private bool IsPattern(object value) =>
        PSObject.AsPSObject(value).BaseObject is string text && text.EndsWith(")", StringComparison.Ordinal)
        && !Directory.Exists(text)
        && !Directory.Exists($"{cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath}/{text}");
}
