namespace GraphMining.Values;

/// <summary>
/// An old file and the new one of the same name. One of them is null if the file was added or removed.
/// </summary>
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

        (Dictionary<string, SourceFile> olds, Dictionary<string, SourceFile> news) =
            (reference.ByName(), difference.ByName());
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
