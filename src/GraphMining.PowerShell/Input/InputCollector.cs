using System.Collections;
using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Summaries;

namespace GraphMining.PowerShell;

/// <summary>Turns the values that a cmdlet is given into the core's inputs, and keeps their order.</summary>
internal sealed class InputCollector(GraphMiningCmdlet cmdlet)
{
    private readonly List<DataInput> _inputs = [];
    private readonly List<DocumentGroup> _groups = [];
    private readonly HashSet<string> _matchedFiles = new(FilePaths.Comparer);
    private PipedText? _text;
    private PipedMembers? _members;
    private int _namedValues;

    public bool Recurse { get; init; }

    public bool IsEmpty => _inputs.Count + _groups.Count == 0 && _text is null && _members is null;

    /// <summary>Is offered each value first. If it returns true, the value does not become an input.</summary>
    public Func<object, bool>? Intercept { get; set; }

    /// <summary>From now on, values of this type go to the returned list and do not become inputs.</summary>
    public List<T> SetAside<T>()
    {
        List<T> values = [];
        Intercept = value =>
        {
            if (value is T wanted)
            {
                values.Add(wanted);
            }

            return value is T;
        };
        return values;
    }

    /// <summary>Adds a piped value. A string is a path if such a file exists, and otherwise a line of text.</summary>
    public void AddPiped(object? value) => ForEach(value, (item, inner) =>
    {
        if (inner is string line)
        {
            AddLine(line, item as PSObject);
        }
        else
        {
            AddValue(item, inner);
        }
    });

    /// <summary>Adds a parameter's value. A string is a path, which may have wildcards.</summary>
    public void AddArgument(object? value) => ForEach(value, (item, inner) =>
    {
        if (inner is string or ValueType)
        {
            AddPaths(() => SessionPaths.Existing(cmdlet, Convert.ToString(inner, CultureInfo.InvariantCulture)!));
        }
        else
        {
            AddValue(item, inner);
        }
    });

    /// <summary>Adds the value of a parameter that can be either piped or given on the command line.</summary>
    public void AddPipedOrArgument(object? value)
    {
        if (cmdlet.MyInvocation.ExpectingInput)
        {
            AddPiped(value);
        }
        else
        {
            AddArgument(value);
        }
    }

    public void AddLiteralPath(string path) => AddPaths(() => [SessionPaths.Literal(cmdlet, path)]);

    public IReadOnlyList<DataInput> Finish()
    {
        EndPending();
        _inputs.AddRange(DocumentGroup.InputsOf(_groups));
        _groups.Clear();

        // The reader may skip a listed file that is not data. A lone file was chosen on purpose, so it is unlisted.
        return _inputs is [FileInput { Selection: null } only] ? [new FileInput(only.Path)] : _inputs;
    }

    private static object? Unwrap(object? value) => PowerShellObjectModel.Instance.Unwrap(value);

    /// <summary>Calls <c>add(item, unwrapped)</c> for the value or, if it is a list, for each item.</summary>
    private void ForEach(object? value, Action<object, object> add)
    {
        bool isOneValue = NewtonsoftTokens.KindOf(Unwrap(value)) is "JObject" or "JProperty";
        foreach (object? item in (isOneValue ? null : Unwrap(value) as IList) ?? new[] { value })
        {
            if (Unwrap(item) is not { } inner || Intercept?.Invoke(inner) == true)
            {
                continue;
            }

            if (inner is DocumentGroup group)
            {
                // Groups are joined at the end, so that a file with records of many kinds is read once.
                _groups.Add(group);
            }
            else
            {
                add(item!, inner);
            }
        }
    }

    private void AddValue(object item, object inner)
    {
        if (PipedMembers.MemberOf(inner) is { } member)
        {
            if (_members?.TryAdd(member) != true)
            {
                EndPending();
                (_members = new PipedMembers()).TryAdd(member);
            }
        }
        else if (MatchedFile(inner) is not { } path)
        {
            EndMembers();
            Add(InputOf(item, inner));
        }
        else if (_matchedFiles.Add(path))
        {
            Add(Listed(path, isFolder: false));
        }
    }

    /// <summary>Returns the file in which <c>Select-String</c> found a match, or null for any other value.</summary>
    private static string? MatchedFile(object value) =>
        value.GetType().FullName == "Microsoft.PowerShell.Commands.MatchInfo"
        && new PSObject(value).Properties["Path"].Value is string path and not "InputStream" ? path : null;

    private DataInput InputOf(object item, object inner) => inner switch
    {
        FileSystemInfo entry => Listed(entry.FullName, entry is DirectoryInfo),
        PathInfo { Provider.Name: SessionPaths.FileSystem } place => DataInput.FromPath(place.ProviderPath, Recurse),
        PathInfo place => new FailedInput(SessionPaths.NotAFile(place.Path)),
        DataGraph graph => DataInput.FromGraph(graph),
        GraphSummary summary => DataInput.FromGraph(summary.Graph ?? throw GraphMiningException.BadRequest(
            "GraphMissing", "This summary stands alone, and this command needs the data. Give it the files.")),
        DataInput input => input,
        XmlNode node => DataInput.FromXml(node, NextName("xml")),
        XNode node => DataInput.FromXml(node, NextName("xml")),
        _ when inner.GetType().FullName == "Microsoft.PowerShell.Commands.SelectXmlInfo" =>
            FromSelectXml(new PSObject(inner)),
        _ when QuikGraphTypes.Of(inner) is { } types => DataInput.FromGraph(
            new QuikGraphReader(NextName("graph"), PowerShellObjectModel.Instance).ReadAny(inner, types)),
        _ when inner.GetType().Assembly == typeof(DataGraph).Assembly => new FailedInput(GraphMiningException.At(
            "NotData", ErrorKind.InvalidArgument, inner.GetType().Name, "is not data that this command can read.")),
        PSObject copy when copy.TypeNames.FirstOrDefault(IsDeserializedResult) is { } type => new FailedInput(
            GraphMiningException.At(
                "NotData", ErrorKind.InvalidArgument, type,
                "is a copy from a job, a session or a CLIXML file, and has lost its data. Pass it on as a file: "
                + "Export-GraphSummary, Export-DocumentSchema and Export-DataGraph write one.")),
        _ => Snapshot(item),
    };

    private DataInput Snapshot(object value) => ObjectSnapshot.Take(
        value, NextName("object"), PowerShellObjectModel.Instance, cmdlet.InlineContext.Cancellation);

    private static bool IsDeserializedResult(string type) =>
        type.StartsWith("Deserialized.GraphMining.", StringComparison.Ordinal);

    private DataInput FromSelectXml(PSObject match) => DataInput.FromXml(
        (XmlNode)match.Properties["Node"].Value,
        NextName($"{Path.GetFileName(match.Properties["Path"].Value as string)} node"));

    private string NextName(string kind) => $"{kind} {++_namedValues}";

    private DataInput Listed(string path, bool isFolder) =>
        isFolder ? DataInput.FromFolder(path, Recurse) : new FileInput(path) { IsListed = true };

    private void Add(DataInput input)
    {
        EndPending();
        _inputs.Add(input);
    }

    private void AddPaths(Func<IReadOnlyList<string>> resolve)
    {
        try
        {
            IReadOnlyList<string> paths = resolve();
            foreach (string path in paths.OrderBy(path => path, StringComparer.Ordinal))
            {
                Add(paths.Count > 1 ? Listed(path, Directory.Exists(path)) : DataInput.FromPath(path, Recurse));
            }
        }
        catch (GraphMiningException error)
        {
            Add(new FailedInput(error));
        }
    }

    private void AddLine(string line, PSObject? wrapper)
    {
        EndMembers();
        string? source = wrapper?.Properties["PSPath"]?.Value as string;
        if (_text?.Path != source)
        {
            EndPending();
        }

        if (_text?.MayNameFile != false && ExistingPath(line) is { } path)
        {
            Add(DataInput.FromPath(path, Recurse));
        }
        else
        {
            (_text ??= new PipedText(source)).Add(line);
        }
    }

    /// <summary>A line that begins with two slashes is a JSON or OEM comment, and not the path of a share.</summary>
    private static bool MayBePath(string line) => !string.IsNullOrWhiteSpace(line) && line.Length <= short.MaxValue
        && line.TrimStart() is not ['/', '/', ..] && !line.Any(c => c is < ' ' or '<' or '"');

    /// <summary>Returns the file or folder that a piped string names, or null if there is none.</summary>
    public string? ExistingPath(string line)
    {
        if (!MayBePath(line))
        {
            return null;
        }

        try
        {
            string path = SessionPaths.Literal(cmdlet, line);
            return File.Exists(path) || Directory.Exists(path) ? path : null;
        }
        catch (GraphMiningException)
        {
            return null;
        }
    }

    private void EndMembers()
    {
        if (_members is not null)
        {
            _inputs.Add(Snapshot(_members.Whole));
            _members = null;
        }
    }

    /// <summary>Ends the object or the text that is being collected from several piped values.</summary>
    private void EndPending()
    {
        EndMembers();
        if (_text?.ToInput() is { } text)
        {
            _inputs.Add(text);
        }

        _text = null;
    }
}
