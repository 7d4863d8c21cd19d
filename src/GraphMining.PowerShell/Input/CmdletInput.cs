using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Values;

namespace GraphMining.PowerShell;

/// <summary>
/// The data that one call of a cmdlet was given, with the options for reading it. It collects piped values, resolves
/// paths, and reads the data on this machine or through sessions.
/// </summary>
internal sealed class CmdletInput(GraphMiningCmdlet cmdlet, PSObject? inputObject)
{
    private List<GraphSummary> _summaries = [];
    private IReadOnlyList<DataInput>? _resolved;
    private IReadOnlyList<DataInput> _argument = [];
    private IReadOnlyList<Structure> _sought = [];
    private DataGraph? _argumentGraph;
    private ReadOptions? _graphOptions;

    public object[]? Path { get; set; }

    public string[]? LiteralPath { get; init; }

    public bool Recurse { get; init; }

    public required ReadOptions Options { get; init; }

    /// <summary>The options of <c>-Keyed</c>, or null if it was not given.</summary>
    public ValueOptions? Keying { get; set; }

    /// <summary>Whether the resolved data has values but no keys.</summary>
    public bool LacksKeys => Keying is null && (Options.IncludeValue.Count > 0
        || (_resolved ?? []).OfType<GraphInput>().Select(input => input.Graph).Concat<IMinedData>(_summaries)
            .Any(data => GraphSummary.LabelsOf(data) is { HasValues: true, HasKeys: false }));

    public bool HasPaths => Path is not null || LiteralPath is not null;

    public bool HasPipedData { get; set; } = inputObject is not null || cmdlet.MyInvocation.ExpectingInput;

    /// <summary>Whether the paths are on other machines, so that they must not be resolved here.</summary>
    private bool IsRemote => cmdlet.IsBound("Session");

    public InputCollector Collector => field ??= new(cmdlet) { Recurse = Recurse };

    /// <summary>
    /// Returns all the data that was piped or named. Call it on the pipeline thread, because it resolves the
    /// paths. A path that matches nothing becomes an input that reports its error when it is read.
    /// </summary>
    public IReadOnlyList<DataInput> Resolve()
    {
        if (_resolved is not null)
        {
            return _resolved;
        }

        if (!HasPaths && !HasPipedData)
        {
            throw GraphMiningException.BadRequest(
                "InputMissing", "There is nothing to read. Name files or folders with -Path, or pipe them in.");
        }

        Collector.AddArgument(Path);
        Array.ForEach(LiteralPath ?? [], Collector.AddLiteralPath);
        return _resolved = Collector.Finish();
    }

    /// <summary>
    /// Notes the structures to look for, before the data is read. One with a key can only mean keyed data, so it
    /// stands for <c>-Keyed</c> where files are read.
    /// </summary>
    public void Seek(IReadOnlyList<Structure> structures)
    {
        _sought = structures;
        var implied = new ValueOptions { Reading = Options };
        if (Keying is null && structures.Any(RequiredKeys.AreIn) && KeyedReading.ConflictIn(implied) is null
            && (IsRemote || Resolve().Any(input => input is not GraphInput)))
        {
            Keying = implied;
        }
    }

    /// <summary>
    /// The options for reading a graph or a summary. Under <c>-Keyed</c>, the first call reads the resolved data and
    /// that of <see cref="ReadArgument"/>, to choose keys for both.
    /// </summary>
    public ReadOptions GraphOptions(RunContext context) => _graphOptions ??=
        Keying is null ? Options : KeyedReading.Prepare([.. _resolved ?? [], .. _argument], Keying, _sought, context);

    /// <summary>Reads the inputs into one graph. If the only input is a graph, that graph is returned.</summary>
    public DataGraph ReadGraph(IReadOnlyList<DataInput> inputs) =>
        cmdlet.Compute(context => GraphReader.Read(inputs, GraphOptions(context), context));

    /// <summary>
    /// Reads a second set of data, such as that of <c>-Against</c>, with the same options. Call it before
    /// the main data is read.
    /// </summary>
    public DataGraph ReadArgument(object value)
    {
        var collector = new InputCollector(cmdlet);
        collector.AddArgument(value);
        _argument = collector.Finish();
        if (Keying is not null && !IsRemote)
        {
            Resolve();
        }

        return _argumentGraph = ReadGraph(_argument);
    }

    /// <summary>Lets one summary take the place of the data. Call it in <c>Begin</c>.</summary>
    public void AcceptSummary() => _summaries = Collector.SetAside<GraphSummary>();

    /// <summary>Returns the summary that was given, or null if the resolved inputs are the data.</summary>
    public GraphSummary? SummaryInsteadOf(IReadOnlyList<DataInput> inputs)
    {
        if (_summaries.Count == 0)
        {
            return null;
        }

        if (_summaries.Count + inputs.Count > 1)
        {
            throw GraphMiningException.BadRequest(
                "SeveralSummaries", "Give one summary and nothing beside it. Merge-GraphSummary joins several.");
        }

        RefuseReadOptions();
        if (_summaries[0].DocumentCount == 0)
        {
            cmdlet.WriteWarning("The summary that was given has no documents.");
        }

        return _summaries[0];
    }

    /// <summary>Throws if a reader's parameter was given. It would do nothing to data that is already read.</summary>
    public void RefuseReadOptions()
    {
        IEnumerable<string> names = typeof(ReadOptions).GetProperties().Select(option => option.Name)
            .Concat(["Directed", "Undirected", "Keyed"]);
        if (names.FirstOrDefault(cmdlet.IsBound) is { } name)
        {
            throw GraphMiningException.BadRequest(
                "NothingToRead",
                $"-{name} says how to read files, and there are none to read here. Give it where the files are read.");
        }
    }

    /// <summary>Returns the sessions as a fleet. Each machine resolves the typed paths for itself.</summary>
    public SessionFleet FleetOf(
        PSSession[] sessions, TimeSpan? timeLimit, long dataBudget = MiningRequest.DefaultMemory)
    {
        if (HasPipedData || !HasPaths)
        {
            throw GraphMiningException.BadRequest(
                "RemotePathMissing",
                "With -Session each machine reads its own files: name them with -Path, and pipe none.");
        }

        string[] paths = Array.ConvertAll(Path ?? [], LanguagePrimitives.ConvertTo<string>);
        Array.ForEach(paths, SessionPaths.RefuseEmpty);
        return new(sessions, new(paths, LiteralPath ?? [], Recurse), Options, timeLimit, dataBudget)
        {
            Prepare = Keying is not { } keying ? null : (fleet, context) =>
                FleetKeys.Agree(fleet, keying, new(_sought, _argumentGraph is { } graph ? [graph] : []), context),
        };
    }

    /// <summary>
    /// Emits one result for all the data. With sessions, each machine reads its own files. Without them, the inputs
    /// are read here, and a time limit is an error.
    /// </summary>
    public void WriteResult<T>(
        PSSession[]? sessions, TimeSpan? timeLimit, Func<Fleet, RunContext, T?> readThere,
        Func<IReadOnlyList<DataInput>, RunContext, T> readHere, Func<T, long> documentCount)
        where T : class
    {
        SessionFleet.CheckTimeLimit(sessions, timeLimit);
        if (sessions is null)
        {
            WriteResult(readHere, documentCount);
            return;
        }

        SessionFleet fleet = FleetOf(sessions, timeLimit);
        WriteUnlessAllFailed(
            context => fleet.Read(readThere, context), result => result is null ? 0 : documentCount(result));
    }

    /// <summary>Emits one result for all the data, which is read on this machine.</summary>
    public void WriteResult<T>(Func<IReadOnlyList<DataInput>, RunContext, T> read, Func<T, long> documentCount)
    {
        IReadOnlyList<DataInput> inputs = Resolve();
        WriteUnlessAllFailed(context => read(inputs, context), documentCount);
    }

    // If errors left no document, nothing is emitted. An empty result would look like a successful read.
    private void WriteUnlessAllFailed<T>(Func<RunContext, T> read, Func<T, long> documentCount)
    {
        bool hasFailed = false;
        T result = cmdlet.Compute(context => read(context with
        {
            OnError = error =>
            {
                hasFailed = true;
                context.Error(error);
            },
        }));
        if (!hasFailed || documentCount(result) > 0)
        {
            cmdlet.WriteObject(result);
        }
    }
}
