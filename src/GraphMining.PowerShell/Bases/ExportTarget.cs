namespace GraphMining.PowerShell;

/// <summary>The file that an <c>Export-</c> cmdlet writes, and the rules for replacing it.</summary>
internal sealed class ExportTarget(ExportCmdlet cmdlet, string path)
{
    public string Path => path;

    /// <summary>Finds the file and checks that it may be written. Returns null if no path was given.</summary>
    public static ExportTarget? Resolve(ExportCmdlet cmdlet)
    {
        if (cmdlet.Path is not null && cmdlet.LiteralPath is not null)
        {
            throw GraphMiningException.BadRequest("TwoPaths", "Give -Path or -LiteralPath, not both.");
        }

        if ((cmdlet.LiteralPath ?? cmdlet.Path) is not { } typed)
        {
            return null;
        }

        string path = cmdlet.Path is not null && SessionPaths.HasWildcard(typed)
            ? OnlyMatch(cmdlet, typed)
            : SessionPaths.Literal(cmdlet, typed);
        var target = new ExportTarget(cmdlet, path);
        target.CheckMayWrite();
        return target;
    }

    /// <summary>Calls <paramref name="writeFile"/>, unless <c>-WhatIf</c> is given or the user declines.</summary>
    public void Write(Action<string> writeFile)
    {
        if (!cmdlet.ShouldProcess(Path, "Write file"))
        {
            return;
        }

        CheckMayWrite();
        var file = new FileInfo(Path);
        bool wasReadOnly = file is { Exists: true, IsReadOnly: true };
        try
        {
            if (cmdlet.Force)
            {
                file.Directory?.Create();
            }

            SetReadOnly(false);
            try
            {
                writeFile(Path);
            }
            finally
            {
                SetReadOnly(true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal("WriteFailed", $"cannot be written: {error.Message}");
        }

        if (cmdlet.PassThru)
        {
            // The item comes from the provider, so that it has the PSPath that other cmdlets bind.
            string qualified = $"{SessionPaths.FileSystem}::{Path}";
            var items = cmdlet.InvokeProvider.Item.Get([qualified], force: true, literalPath: true);
            cmdlet.WriteObject(items, enumerateCollection: true);
        }

        void SetReadOnly(bool isReadOnly)
        {
            if (wasReadOnly)
            {
                new FileInfo(Path).IsReadOnly = isReadOnly;
            }
        }
    }

    private static string OnlyMatch(PSCmdlet cmdlet, string pattern) => SessionPaths.Existing(cmdlet, pattern) switch
    {
        [var only] => only,
        _ => throw GraphMiningException.At("AmbiguousPath", ErrorKind.InvalidArgument, pattern, "names several files."),
    };

    private void CheckMayWrite()
    {
        var file = new FileInfo(Path);
        if (Directory.Exists(Path))
        {
            throw Refusal("PathIsFolder", "is a folder. Name a file.");
        }

        if (file.Exists && cmdlet.NoClobber)
        {
            throw Refusal("NoClobber", "exists, and -NoClobber keeps it.");
        }

        if (file is { Exists: true, IsReadOnly: true } && !cmdlet.Force)
        {
            throw Refusal("ReadOnlyFile", "is read-only. -Force replaces it.");
        }

        if (file.Directory is { Exists: false } && !cmdlet.Force)
        {
            throw Refusal("FolderNotFound", "its folder does not exist. -Force creates it.");
        }
    }

    private GraphMiningException Refusal(string errorId, string cause) =>
        GraphMiningException.At(errorId, ErrorKind.WriteError, Path, cause);
}
