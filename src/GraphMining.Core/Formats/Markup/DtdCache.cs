using System.IO.Compression;

namespace GraphMining.Formats;

/// <summary>
/// Loads DTDs for one worker. It keeps the last one, because the files of a folder usually share a DTD.
/// </summary>
internal sealed class DtdCache
{
    private (string Declaration, string? Folder, ZipArchive? Archive) _key;
    private Dtd _last = Dtd.None;

    public Dtd Load(string declaration, TextInput input, EntityExpander entities)
    {
        var key = (declaration, input.Origin.Folder, input.Origin.Archive);
        if (key != _key)
        {
            _last = new DtdParser(entities, path => DtdFiles.Read(path, input)).Parse(declaration);
            _key = key;
        }

        _last.Skipped.ForEach(path => input.Verbose($"read without {path}, which is no DTD in or under its folder."));
        if (_last.IsFaulty)
        {
            input.WarnOnce("dtd", "part of its DTD is malformed, and was ignored.");
        }

        return _last;
    }
}
