namespace GraphMining.Formats;

/// <summary>Collects the entries of folders that a listing leaves out, and warns of them.</summary>
internal sealed class UnlistedEntries(HashSet<string> given, RunContext context)
{
    // Version control and file managers leave these in folders. Nobody takes them for data.
    private static readonly HashSet<string> Clutter = new(StringComparer.OrdinalIgnoreCase)
    {
        ".git", ".gitignore", ".gitattributes", ".gitkeep", ".hg", ".svn", ".DS_Store", "desktop.ini", "Thumbs.db",
    };

    public OmissionList Hidden { get; } =
        new("hidden item", "Passed over {0}, which must be named to be read", "passed over, since it is hidden.");

    public OmissionList Subfolders { get; } =
        new("subfolder", "Passed over {0}, which -Recurse would read", "passed over without -Recurse.");

    public OmissionList Links { get; } =
        new("linked folder", "Passed over {0}, since links can form a cycle", "passed over, since it is a link.");

    /// <summary>Counts an entry, unless it is clutter or was also given by itself.</summary>
    public void Add(OmissionList list, FileSystemInfo entry, string prefix)
    {
        if (!Clutter.Contains(entry.Name) && entry.Name is not ['.', '_', ..] && !given.Contains(entry.FullName))
        {
            list.Add(prefix + entry.Name, entry.FullName, context);
        }
    }

    public void Warn() => Array.ForEach([Subfolders, Links, Hidden], list => list.Warn(context));
}
