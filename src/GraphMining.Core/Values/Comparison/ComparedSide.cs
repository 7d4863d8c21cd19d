using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>The files on one side of a comparison, each under its name relative to the folder or archive.</summary>
internal sealed class ComparedSide
{
    private readonly bool _isOneArchive;

    /// <summary>
    /// Whether a folder could not be listed, or the only archive opened. Any file may then still be there.
    /// </summary>
    private readonly bool _hasUnknownFiles;
    private HashSet<string>? _failed;
    private HashSet<string>? _present;

    public ComparedSide(IReadOnlyList<DataInput> inputs, DocumentSet documents)
    {
        string? archive = inputs is [FileInput only] ? only.Name + "/" : null;
        _isOneArchive = archive is not null
            && documents.Files.TrueForAll(file => file.Name.StartsWith(archive, StringComparison.Ordinal));
        Files = documents.Files.ConvertAll(file => (_isOneArchive ? file.Name[archive!.Length..] : file.Name, file));
        IsOneFile = inputs is [not FolderInput] && !_isOneArchive && Files.Count == 1;

        // An input that failed before it had a name of its own is known by its full path.
        _hasUnknownFiles = documents.Files.Exists(file => file.HasFailed && (IsOneFile || file.Name == file.Place));
    }

    public List<(string Name, SourceFile File)> Files { get; private set; }

    /// <summary>Whether the user gave a single file or text, rather than a folder or an archive.</summary>
    public bool IsOneFile { get; }

    public void LeaveTopFolderOut()
    {
        string top = _isOneArchive && Files is [var first, ..] ? first.Name[..(first.Name.IndexOf('/') + 1)] : "";
        if (top.Length > 0 && Files.TrueForAll(named => named.Name.StartsWith(top, StringComparison.Ordinal)))
        {
            Files = Files.ConvertAll(named => (named.Name[top.Length..], named.File));
        }
    }

    public Dictionary<string, SourceFile> ByName() =>
        Files.GroupBy(named => named.Name).ToDictionary(same => same.Key, same => same.First().File);

    /// <summary>Whether an error was reported for this file, or for an archive or folder that it could be in.</summary>
    public bool MayHaveFailed(string name)
    {
        _failed ??= [.. Files.Where(named => named.File.HasFailed).Select(named => named.Name)];
        for (int end = name.Length; end > 0 && _failed.Count > 0; end = name.LastIndexOf('/', end - 1))
        {
            if (_failed.Contains(name[..end]))
            {
                return true;
            }
        }

        return _hasUnknownFiles && !(_present ??= [.. Files.Select(named => named.Name)]).Contains(name);
    }
}
