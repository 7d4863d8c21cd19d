using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>An old file and the new one of the same name. One of them is null if the file was added or removed.</summary>
internal readonly record struct FilePair(string Name, SourceFile? Old, SourceFile? New);

/// <summary>Decides which file of the reference is compared with which file of the difference.</summary>
internal static class FilePairing
{
    /// <summary>The pairs, ordered by name. A file that could not be read on either side is in no pair.</summary>
    public static List<FilePair> Pair(ComparedSide reference, ComparedSide difference, RunContext context)
    {
        if (reference.IsOneFile)
        {
            return reference.Files[0].File.HasFailed ? [] :
            [
                .. difference.Files.Where(named => named.File is { IsRecognized: true, HasFailed: false })
                    .Select(named => new FilePair(named.Name, reference.Files[0].File, named.File)),
            ];
        }

        // An archive of a folder often holds that folder itself at its top.
        if (!reference.Files.Select(named => named.Name).Intersect(difference.Files.Select(named => named.Name)).Any())
        {
            reference.LeaveTopFolderOut();
            difference.LeaveTopFolderOut();
        }

        (Dictionary<string, SourceFile> olds, Dictionary<string, SourceFile> news) = (reference.ByName(), difference.ByName());
        List<FilePair> pairs = [];
        foreach (string name in olds.Keys.Union(news.Keys).OrderBy(name => name, StringComparer.Ordinal))
        {
            olds.TryGetValue(name, out SourceFile? old);
            news.TryGetValue(name, out SourceFile? @new);
            if (reference.MayHaveFailed(name) || difference.MayHaveFailed(name)
                || (old?.IsRecognized != true && @new?.IsRecognized != true))
            {
                continue;
            }

            if (old?.IsRecognized == false || @new?.IsRecognized == false)
            {
                context.Error(GraphMiningException.At(
                    "UnknownFormat", ErrorKind.InvalidData, (old!.IsRecognized ? @new! : old).Place,
                    "is empty or in no format of documents, so it was not compared with its counterpart."));
                continue;
            }

            pairs.Add(new FilePair(name, old, @new));
        }

        return pairs;
    }
}

/// <summary>The files on one side of a comparison, each under its name relative to the folder or archive.</summary>
internal sealed class ComparedSide
{
    private readonly bool _isOneArchive;

    /// <summary>Whether a folder could not be listed, or the only archive opened. Any file may then still be there.</summary>
    private readonly bool _hasUnknownFiles;
    private HashSet<string>? _failed;

    public ComparedSide(IReadOnlyList<DataInput> inputs, DocumentSet documents)
    {
        string? archive = inputs is [FileInput only] ? only.Name + "/" : null;
        _isOneArchive = archive is not null && documents.Files.TrueForAll(file => file.Name.StartsWith(archive, StringComparison.Ordinal));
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

    private HashSet<string>? _present;
}
