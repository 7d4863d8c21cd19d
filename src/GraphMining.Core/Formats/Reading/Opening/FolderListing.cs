namespace GraphMining.Formats;

/// <summary>Replaces folders by their files, in an order that is the same on every system.</summary>
internal static class FolderListing
{
    /// <summary>
    /// A folder adds no file that is also given by itself or by another folder, since <c>Get-ChildItem -Recurse</c>
    /// lists both the folders and their files.
    /// </summary>
    public static List<DataInput> Expand(IEnumerable<DataInput> inputs, CancellationToken cancellation)
    {
        List<DataInput> given = [.. inputs];
        if (!given.Exists(input => input is FolderInput))
        {
            return given;
        }

        var seen = new HashSet<string>(given.OfType<FileInput>().Select(file => file.Path), FilePaths.Comparer);
        return [.. given.SelectMany(input => input is FolderInput folder
            ? List(folder, cancellation).Where(found => found is not FileInput file || seen.Add(file.Path))
            : [input])];
    }

    /// <summary>Where different files would share a name, each gets its path below their common folder.</summary>
    public static List<DataInput> MakeNamesDistinct(List<DataInput> inputs)
    {
        var folderLengths = inputs.OfType<FileInput>().GroupBy(file => Path.GetFileName(file.Path))
            .Where(ShareAName).ToDictionary(files => files.Key, CommonFolderLength);
        return folderLengths.Count == 0 ? inputs : inputs.ConvertAll(input =>
            input is FileInput file && folderLengths.TryGetValue(Path.GetFileName(file.Path), out int length)
                ? new FileInput(file.Path)
                {
                    Name = file.Path[length..].Replace(Path.DirectorySeparatorChar, '/'),
                    IsListed = file.IsListed,
                }.CutBy(file.Cuts)
                : input);
    }

    private static bool ShareAName(IEnumerable<FileInput> files) => files.Skip(1).Any()
        && files.GroupBy(file => file.Name).Any(named => named.Any(file => file.Path != named.First().Path));

    private static int CommonFolderLength(IEnumerable<FileInput> files)
    {
        string first = files.First().Path;
        int shared = files.Min(
            file => file.Path.TakeWhile((letter, i) => i < first.Length && first[i] == letter).Count());
        return first[..shared].LastIndexOf(Path.DirectorySeparatorChar) + 1;
    }

    private static List<DataInput> List(FolderInput root, CancellationToken cancellation)
    {
        var found = new List<DataInput>();
        var folders = new Stack<(DirectoryInfo Folder, string Prefix)>();
        folders.Push((new DirectoryInfo(root.Path), ""));
        while (folders.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            (DirectoryInfo folder, string prefix) = folders.Pop();
            List<FileSystemInfo> entries = VisibleEntries(folder, found);
            found.AddRange(entries.OfType<FileInfo>()
                .Select(file => new FileInput(file.FullName) { Name = prefix + file.Name, IsListed = true }));

            // Links are not followed, since they can lead in a circle.
            foreach (DirectoryInfo inner in entries.OfType<DirectoryInfo>().Reverse())
            {
                if (root.Recurse && !FileLinks.IsLink(inner))
                {
                    folders.Push((inner, $"{prefix}{inner.Name}/"));
                }
            }
        }

        return found;
    }

    private static List<FileSystemInfo> VisibleEntries(DirectoryInfo folder, List<DataInput> failures)
    {
        try
        {
            List<FileSystemInfo> entries = [.. folder.EnumerateFileSystemInfos().Where(entry => !IsHidden(entry))];
            entries.Sort((first, second) => string.CompareOrdinal(first.Name, second.Name));
            return entries;
        }
        catch (Exception error) when (FileErrors.Includes(error))
        {
            failures.Add(new FailedInput(FileErrors.Describe(error, folder.FullName)));
            return [];
        }
    }

    // Outside Windows the name tells, which saves asking the system about each file.
    private static bool IsHidden(FileSystemInfo entry) =>
        FilePaths.IsWindows ? entry.Attributes.HasFlag(FileAttributes.Hidden) : entry.Name[0] == '.';
}
