namespace GraphMining.Formats;

/// <summary>Turns folders into lists of files, in the same order on every system, and names the files.</summary>
internal static class FolderListing
{
    /// <summary>
    /// Replaces each folder by its files. A file that is also given directly, or by an earlier folder, is not added
    /// again, because <c>Get-ChildItem -Recurse</c> lists both the folders and their files.
    /// </summary>
    public static List<DataInput> Expand(IEnumerable<DataInput> inputs, RunContext context)
    {
        List<DataInput> given = [.. inputs];
        if (!given.Exists(input => input is FolderInput))
        {
            return given;
        }

        var seen = new HashSet<string>(given.OfType<FileInput>().Select(file => file.Path), FilePaths.Comparer);
        IEnumerable<string> folders = given.OfType<FolderInput>().Select(folder => folder.Path.TrimEnd('/', '\\'));
        var unlisted = new UnlistedEntries(new(seen.Concat(folders), FilePaths.Comparer), context);
        List<DataInput> listed = [.. given.SelectMany(input => input is FolderInput folder
            ? List(folder, unlisted, context).Where(found => found is not FileInput file || seen.Add(file.Path))
            : [input])];

        // An empty listing gets a warning of its own.
        if (listed.Count > 0)
        {
            unlisted.Warn();
        }

        return listed;
    }

    /// <summary>
    /// Renames different files that have the same name, so that results can tell them apart. Each is named by its path
    /// below the folder that they have in common.
    /// </summary>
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
                    Root = file.Root,
                    Subfolder = file.Subfolder,
                }.CutBy(file.Cuts).Only(file.Selection)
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

    private static List<DataInput> List(FolderInput root, UnlistedEntries unlisted, RunContext context)
    {
        var found = new List<DataInput>();
        var folders = new Stack<(DirectoryInfo Folder, string Prefix)>();
        folders.Push((new DirectoryInfo(root.Path), ""));
        while (folders.Count > 0)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            (DirectoryInfo folder, string prefix) = folders.Pop();
            List<FileSystemInfo> entries = Entries(folder, found);
            entries.FindAll(IsHidden).ForEach(entry => unlisted.Add(unlisted.Hidden, entry, prefix));
            entries.RemoveAll(IsHidden);
            found.AddRange(entries.OfType<FileInfo>().Select(file => new FileInput(file.FullName)
            {
                Name = prefix + file.Name,
                IsListed = true,
                Root = root.Path,
                Subfolder = prefix,
            }));

            // Links to folders are not followed, because they can form a cycle.
            var isRead = entries.OfType<DirectoryInfo>().ToLookup(inner => root.Recurse && !FileLinks.IsLink(inner));
            foreach (DirectoryInfo inner in isRead[false])
            {
                unlisted.Add(root.Recurse ? unlisted.Links : unlisted.Subfolders, inner, prefix);
            }

            foreach (DirectoryInfo inner in isRead[true].Reverse())
            {
                folders.Push((inner, $"{prefix}{inner.Name}/"));
            }
        }

        return found;
    }

    private static List<FileSystemInfo> Entries(DirectoryInfo folder, List<DataInput> failures)
    {
        try
        {
            List<FileSystemInfo> entries = [.. folder.EnumerateFileSystemInfos()];
            entries.Sort((first, second) => string.CompareOrdinal(first.Name, second.Name));
            return entries;
        }
        catch (Exception error) when (FileErrors.Includes(error))
        {
            failures.Add(new FailedInput(FileErrors.Describe(error, folder.FullName)));
            return [];
        }
    }

    // Outside Windows, a hidden file is one whose name starts with a dot. Testing that saves a system call.
    private static bool IsHidden(FileSystemInfo entry) =>
        FilePaths.IsWindows ? entry.Attributes.HasFlag(FileAttributes.Hidden) : entry.Name[0] == '.';
}
