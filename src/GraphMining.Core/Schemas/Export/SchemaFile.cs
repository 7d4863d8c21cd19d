namespace GraphMining.Schemas;

/// <summary>A file that an export will write. Files are planned first, so that a cmdlet can check every path.</summary>
internal sealed record SchemaFile(string Path, Action<string> Write)
{
    public static SchemaFile Text(string path, Action<TextWriter> write) =>
        new(path, file => AtomicFile.WriteText(file, write));
}
