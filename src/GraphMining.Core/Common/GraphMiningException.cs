namespace GraphMining;

/// <summary>The category of a <see cref="GraphMiningException"/>.</summary>
public enum ErrorKind
{
    /// <summary>A file or text breaks the rules of its format.</summary>
    InvalidData,

    /// <summary>An argument, or a combination of arguments, is not valid.</summary>
    InvalidArgument,

    NotFound,
    ReadError,
    WriteError,

    /// <summary>A stated limit ended the work or refused the input.</summary>
    LimitExceeded,

    /// <summary>A program that the request needs is missing.</summary>
    NotInstalled,
}

/// <summary>
/// The exception for every failure that a user can cause or fix. Its message says what happened and what to do,
/// and is safe to print: control characters from the data are escaped in it.
/// </summary>
public sealed class GraphMiningException : Exception
{
    internal GraphMiningException(string errorId, ErrorKind kind, string message, Exception? inner = null)
        : base(Wording.Escape(message), inner)
    {
        ErrorId = errorId;
        Kind = kind;
    }

    /// <summary>A stable name for this failure, for scripts to test.</summary>
    public string ErrorId { get; }

    public ErrorKind Kind { get; }

    /// <summary>The file, or other input, that is at fault.</summary>
    public string? Path { get; private init; }

    /// <summary>The line of the error, counted from 1, or 0 if it is unknown.</summary>
    public long Line { get; private init; }

    /// <summary>The column of the error, counted from 1, or 0 if it is unknown.</summary>
    public long Column { get; private init; }

    internal static GraphMiningException BadRequest(string errorId, string message) =>
        new(errorId, ErrorKind.InvalidArgument, message);

    /// <summary>Creates an error about one input, worded as <c>path, line 3, column 7: cause</c>.</summary>
    internal static GraphMiningException At(
        string errorId, ErrorKind kind, string path, string cause, long line = 0, long column = 0,
        Exception? inner = null)
    {
        string place = path + (line > 0 ? $", line {line}" : "") + (column > 0 ? $", column {column}" : "");
        return new(errorId, kind, $"{place}: {cause}", inner) { Path = path, Line = line, Column = column };
    }

    /// <summary>Returns a copy that names the input and the place, for an error that was thrown without them.</summary>
    internal GraphMiningException In(string path, long line = 0, long column = 0) =>
        At(ErrorId, Kind, path, Message, line, column, InnerException);

    /// <summary>Returns a copy with one more sentence at the end of its message.</summary>
    internal GraphMiningException WithNote(string note) =>
        new(ErrorId, Kind, $"{Message} {note}", InnerException) { Path = Path, Line = Line, Column = Column };
}
