using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// What a format's parser is given: the decoded text of one file, archive entry or string, the options, and the means
/// to report errors and warnings that name the input.
/// </summary>
internal sealed class TextInput : IDisposable
{
    private readonly InputReport _report;
    private List<string>? _warned;

    public TextInput(InputStream bytes, InputOrigin origin, bool isUtf8, InputReport report)
    {
        (Origin, _report) = (origin, report);
        var named = Options.Encoding ?? origin.Selection?.Rules.Options.Encoding;
        Text = new DecodedText(bytes, isUtf8 ? TextEncodings.Utf8 : named, WarnOnce);
    }

    public InputOrigin Origin { get; }

    /// <summary>The text, without its byte-order mark. Reading it checks for cancellation.</summary>
    public DecodedText Text { get; }

    /// <summary>Where a graph format can hand over documents early, or null if the graph is wanted whole.</summary>
    public IPieceReceiver? Pieces { get; set; }

    /// <summary>Whether only the content of a listed file, and no extension or option, suggested its format.</summary>
    public bool IsFormatGuessed { get; set; }

    /// <summary>Whether <see cref="Fail"/> only warns of text that cannot be parsed.</summary>
    public bool IsFaultTolerated { get; set; }

    public ReadRun Run => _report.Run;

    public LabelRules Rules => Run.Rules;

    public ReadOptions Options => Rules.Options;

    public CancellationToken Cancellation => Run.Context.Cancellation;

    public void Dispose()
    {
        if (Text.IsMixed)
        {
            WarnOnce("mixed", "is partly UTF-16 and partly UTF-8, as when two PowerShells append to one file. Each "
                + "part was read in its own encoding.");
        }

        Text.Dispose();
    }

    /// <summary>Opens a text that belongs with this one, and shares its options and its report.</summary>
    public TextInput Beside(InputStream bytes, InputOrigin origin) => new(bytes, origin, isUtf8: false, _report);

    /// <summary>Describes a document of this input.</summary>
    /// <param name="line">The line that the document starts on.</param>
    /// <param name="number">
    /// The record's number, counted from 1 and shown as <c>name#number</c>. It is 0 for a whole file.
    /// </param>
    /// <param name="isNegative">Whether it is a negative example.</param>
    /// <param name="className">Its <see cref="GraphDocument.Class"/>.</param>
    public GraphDocument NewDocument(int line, int number = 0, bool isNegative = false, string? className = null) =>
        new(Origin.Name, Origin.Path, Origin.HasLines ? line : 0)
        {
            Number = number,
            IsNegative = isNegative,
            Class = className,
        };

    public GraphMiningException Error(string errorId, string cause, long line = 0, long column = 0) =>
        Locate(new GraphMiningException(errorId, ErrorKind.InvalidData, cause), line, column);

    /// <summary>Adds this input's name, line and column to an error, unless it already names a file.</summary>
    public GraphMiningException Locate(GraphMiningException error, long line = 0, long column = 0) =>
        error.Path is not null ? error
        : Origin.HasLines ? error.In(Origin.Place, line, column) : error.In(Origin.Place);

    /// <summary>
    /// Reports an error. One that ends the reading comes with the number of complete documents that are kept.
    /// </summary>
    public void Fail(GraphMiningException error, int documentsKept = 0)
    {
        error = Locate(error);
        string kept = documentsKept == 1
            ? "The 1 whole record before it is kept."
            : $"The {Wording.Number(documentsKept)} whole records before it are kept.";
        error = documentsKept == 0 ? error : error.WithNote($"{kept} Nothing after it was read.");
        if (IsFaultTolerated && error.Kind is ErrorKind.InvalidData or ErrorKind.LimitExceeded)
        {
            _report.Warn(error.Message);
        }
        else
        {
            _report.Error(error, Origin);
        }
    }

    /// <summary>Warns, naming the input, unless it has already warned of this <paramref name="topic"/>.</summary>
    public void WarnOnce(string topic, string message)
    {
        if (!(_warned ??= []).Contains(topic))
        {
            _warned.Add(topic);
            _report.Warn($"{Origin.Place}: {message}");
        }
    }

    public void Omit(OmissionList list) => _report.Omit(list, Origin);

    public void Verbose(string message) => _report.Verbose($"{Origin.Place}: {message}");
}
