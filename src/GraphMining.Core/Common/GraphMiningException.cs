namespace GraphMining;

/// <summary>What kind of thing went wrong.</summary>
public enum ErrorKind
{
    /// <summary>A file or text is not what its format demands.</summary>
    InvalidData,

    /// <summary>The request cannot be served as it was put.</summary>
    InvalidArgument,

    NotFound,
    ReadError,
    WriteError,

    /// <summary>A stated limit ended the work or refused the input.</summary>
    LimitExceeded,

    /// <summary>A program that the request needs is missing.</summary>
    NotInstalled,
}

/// <summary>Every failure that a user can cause or mend. Its message says what happened and what to do.</summary>
public sealed class GraphMiningException : Exception
{
    internal GraphMiningException(string errorId, ErrorKind kind, string message, Exception? inner = null)
        : base(message, inner)
    {
        ErrorId = errorId;
        Kind = kind;
    }

    /// <summary>A stable name for this failure, for scripts to test.</summary>
    public string ErrorId { get; }

    public ErrorKind Kind { get; }

    /// <summary>The file, or other input, that is at fault.</summary>
    public string? Path { get; private init; }

    /// <summary>The line of the fault, from 1; 0 where it is unknown.</summary>
    public long Line { get; private init; }

    /// <summary>The column of the fault, from 1; 0 where it is unknown.</summary>
    public long Column { get; private init; }

    internal static GraphMiningException BadRequest(string errorId, string message) =>
        new(errorId, ErrorKind.InvalidArgument, message);

    /// <summary>A fault of one input, worded as <c>path, line 3, column 7: cause</c>.</summary>
    internal static GraphMiningException At(
        string errorId, ErrorKind kind, string path, string cause, long line = 0, long column = 0,
        Exception? inner = null)
    {
        string place = path + (line > 0 ? $", line {line}" : "") + (column > 0 ? $", column {column}" : "");
        return new(errorId, kind, $"{place}: {cause}", inner) { Path = path, Line = line, Column = column };
    }

    /// <summary>The same failure, which had no place yet, in this input.</summary>
    internal GraphMiningException In(string path, long line = 0, long column = 0) =>
        At(ErrorId, Kind, path, Message, line, column, InnerException);

    /// <summary>The same failure, with one more sentence.</summary>
    internal GraphMiningException WithNote(string note) =>
        new(ErrorId, Kind, $"{Message} {note}", InnerException) { Path = Path, Line = Line, Column = Column };
}
