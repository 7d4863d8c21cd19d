namespace GraphMining.PowerShell;

/// <summary>Where a machine's files are, as the user typed it. It travels as arguments, never as script text.</summary>
internal sealed record RemotePaths(string[] Path, string[] LiteralPath, bool Recurse)
{
    public static RemotePaths Of(DataCmdlet cmdlet) => cmdlet.MyInvocation.ExpectingInput || cmdlet.InputObject is not null
        ? throw GraphMiningException.BadRequest("InputWithSession", "With -Session, each machine reads its own files. Pipe nothing in.")
        : Of(cmdlet.Path?.Select(path => LanguagePrimitives.ConvertTo<string>(path)).ToArray(), cmdlet.LiteralPath, cmdlet.Recurse);

    public static RemotePaths Of(string[]? path, string[]? literalPath, bool recurse) => path?.Length > 0 || literalPath?.Length > 0
        ? new(path ?? [], literalPath ?? [], recurse)
        : throw GraphMiningException.BadRequest("RemotePathMissing", "-Session needs -Path: where the files are on those machines.");
}
