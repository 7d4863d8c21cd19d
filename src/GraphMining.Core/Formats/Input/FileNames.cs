namespace GraphMining.Formats;

/// <summary>Keeps files of one name apart, so that a row of results says which of them it means.</summary>
internal static class FileNames
{
    /// <summary>Where different files would share a name, each gets its path below their common folder.</summary>
    public static List<DataInput> MakeDistinct(List<DataInput> inputs)
    {
        var folderLengths = inputs.OfType<FileInput>().GroupBy(file => Path.GetFileName(file.Path))
            .Where(ShareAName).ToDictionary(files => files.Key, CommonFolderLength);
        return folderLengths.Count == 0 ? inputs : inputs.ConvertAll(input =>
            input is FileInput file && folderLengths.TryGetValue(Path.GetFileName(file.Path), out int length)
                ? new FileInput(file.Path)
                {
                    Name = file.Path[length..].Replace(Path.DirectorySeparatorChar, '/'),
                    IsListed = file.IsListed,
                }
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
}
