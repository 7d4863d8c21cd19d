using GraphMining.Schemas;

namespace GraphMining.PowerShell;

/// <summary>Reads what a schema parameter was given: a schema, or the file or path of a stored one.</summary>
internal static class SchemaArgument
{
    public static DocumentSchema One(PSCmdlet cmdlet, object value) => All(cmdlet, value) switch
    {
        [var only] => only,
        _ => throw GraphMiningException.At(
            "AmbiguousPath", ErrorKind.InvalidArgument, $"{value}",
            "names several files. Merge-DocumentSchema joins them."),
    };

    public static List<DocumentSchema> All(PSCmdlet cmdlet, object value) =>
        (value is PSObject wrapped ? wrapped.BaseObject : value) switch
        {
            DocumentSchema schema => [schema],
            FileSystemInfo file => [Load(file.FullName)],
            string path => [.. SessionPaths.Existing(cmdlet, path).Select(Load)],
            var other => throw GraphMiningException.BadRequest(
                "NotASchema",
                $"A value of type {other.GetType().Name} is no schema. Give what Get-DocumentSchema emits, or the "
                + "path of a file that Export-DocumentSchema wrote."),
        };

    private static DocumentSchema Load(string path) => Directory.Exists(path)
        ? throw GraphMiningException.At(
            "NotASchema", ErrorKind.InvalidArgument, path,
            $"is a folder. For the schema of its files, give (Get-DocumentSchema '{path}').")
        : DocumentSchema.Load(path);
}
