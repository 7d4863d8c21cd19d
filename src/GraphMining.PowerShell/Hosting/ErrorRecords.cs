namespace GraphMining.PowerShell;

internal static class ErrorRecords
{
    /// <summary>With no target, the record's is the file at fault.</summary>
    public static ErrorRecord Of(GraphMiningException error, object? target = null) =>
        new(error, error.ErrorId, CategoryOf(error.Kind), target ?? error.Path);

    private static ErrorCategory CategoryOf(ErrorKind kind) => kind switch
    {
        ErrorKind.InvalidData => ErrorCategory.InvalidData,
        ErrorKind.InvalidArgument => ErrorCategory.InvalidArgument,
        ErrorKind.NotFound => ErrorCategory.ObjectNotFound,
        ErrorKind.ReadError => ErrorCategory.ReadError,
        ErrorKind.WriteError => ErrorCategory.WriteError,
        ErrorKind.LimitExceeded => ErrorCategory.LimitsExceeded,
        ErrorKind.NotInstalled => ErrorCategory.NotInstalled,
        _ => ErrorCategory.NotSpecified,
    };
}
