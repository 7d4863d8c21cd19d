using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>One worker's sink for reading some files of a <see cref="DocumentSet"/> again.</summary>
/// <param name="top">The top of the set's label paths.</param>
/// <param name="options">The options of the first reading.</param>
/// <param name="wanted">For each input, the files to read from it, by their place. An archive may hold more.</param>
/// <param name="take">Gets each document. Only one thread calls it for any one file.</param>
internal sealed class SecondReading(
    LabelPath top, ReadOptions options, List<Dictionary<string, SourceFile>> wanted,
    Action<SourceFile, DocumentTree> take)
    : DocumentTreeSink(top, options)
{
    private readonly Dictionary<SourceFile, int> _documents = [];
    private SourceFile? _file;

    /// <summary>
    /// Whether this sink found all the documents that the first reading did. A log may have grown since.
    /// </summary>
    public bool HasReadAll(SourceFile file) =>
        _documents.TryGetValue(file, out int count) && count == file.DocumentCount;

    public override bool Wants(int index, InputOrigin origin) => wanted[index].TryGetValue(origin.Place, out _file);

    protected override void Take(DocumentTree tree)
    {
        if (!HasReadAll(_file!))
        {
            _documents[_file!] = 1 + (_documents.TryGetValue(_file!, out int count) ? count : 0);
            take(_file!, tree);
        }
    }
}
