using System.IO.Compression;

namespace GraphMining.Formats;

/// <summary>Finds and opens the files of one TU data set, in a folder or in a zip file.</summary>
internal sealed class TuFiles(InputOrigin origin, string name, string ownSuffix)
{
    public const string Edges = "_A.txt";
    public const string GraphIndicator = "_graph_indicator.txt";
    public const string GraphLabels = "_graph_labels.txt";
    public const string NodeLabels = "_node_labels.txt";
    public const string EdgeLabels = "_edge_labels.txt";

    private static readonly string[] Suffixes =
    [
        Edges, GraphIndicator, GraphLabels, NodeLabels, EdgeLabels,
        "_graph_attributes.txt", "_node_attributes.txt", "_edge_attributes.txt",
    ];

    /// <summary>The name of the data set, with which the names of its files begin.</summary>
    public string Name => name;

    /// <summary>Whether the file that led here is the list of edges.</summary>
    public bool IsAtEdges => ownSuffix == Edges;

    /// <summary>Whether the two files that every data set needs are there.</summary>
    public bool IsWhole => Has(Edges) && Has(GraphIndicator);

    /// <summary>Returns the data set that a file belongs to by its name, or null if it is not named so.</summary>
    public static TuFiles? Of(InputOrigin origin)
    {
        if (origin.Path is not [.., 't' or 'T'] path)
        {
            return null;
        }

        string file = path[(path.LastIndexOfAny(['/', Path.DirectorySeparatorChar]) + 1)..];
        return Array.Find(Suffixes, suffix => file.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)) is { } own
            ? new TuFiles(origin, file[..^own.Length], own)
            : null;
    }

    public bool Has(string suffix) =>
        suffix == ownSuffix || (origin.Archive is null ? File.Exists(PlaceOf(suffix)) : EntryOf(suffix) is not null);

    /// <summary>What messages call one of the files.</summary>
    public string PlaceOf(string suffix) => origin.Place[..^ownSuffix.Length] + suffix;

    /// <summary>Passes the text of one of the files, decoded as any input is, to a reader.</summary>
    public void Read(string suffix, TextInput edges, Action<TextInput> read)
    {
        try
        {
            using Stream stream = origin.Archive is null
                ? InputStream.OpenFile(PlaceOf(suffix))
                : origin.Unpack!(EntryOf(suffix)!);
            using var bytes = new InputStream(stream, edges.Run);
            using TextInput text = edges.Beside(bytes, new InputOrigin(name + suffix, PlaceOf(suffix)));
            read(text);
        }
        catch (Exception error) when (FileErrors.Includes(error))
        {
            throw FileErrors.Describe(error, PlaceOf(suffix));
        }
    }

    // Windows PowerShell 5.1 writes the names of entries with backslashes.
    private ZipArchiveEntry? EntryOf(string suffix) => origin.Archive!.GetEntry(origin.Subfolder + name + suffix)
        ?? origin.Archive.GetEntry(origin.Subfolder.Replace('/', '\\') + name + suffix);
}
