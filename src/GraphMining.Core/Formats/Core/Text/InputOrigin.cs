using System.IO.Compression;

namespace GraphMining.Formats;

/// <summary>Says where an input's bytes come from, and what is known about them before they are read.</summary>
/// <param name="Name">What its documents are called.</param>
/// <param name="Path">Its file; for an entry of an archive, the archive's path and then the entry's.</param>
internal sealed record InputOrigin(string Name, string? Path)
{
    /// <summary>The name of the input in errors and warnings.</summary>
    public string Place => Path ?? Name;

    /// <summary>The folder on disk in or under which a DTD may lie. An entry has its <see cref="Archive"/>.</summary>
    public string? Folder { get; init; }

    /// <summary>The input's own folder, below that folder or archive. It is empty or ends in <c>/</c>.</summary>
    public string Subfolder { get; init; } = "";

    public ZipArchive? Archive { get; init; }

    /// <summary>Opens another entry of <see cref="Archive"/>, under the archive's limit on decompression.</summary>
    public Func<ZipArchiveEntry, Stream>? Unpack { get; init; }

    /// <inheritdoc cref="FileInput.IsListed"/>
    public bool IsListed { get; init; }

    /// <summary>The format, if it is known for certain, as for an XML node. It then overrides the options.</summary>
    public InputFormat Format { get; init; }

    /// <summary>The selection that this file is part of, if any.</summary>
    public DocumentSelection? Selection { get; private init; }

    /// <summary>Whether line numbers mean anything to the user. They do not for objects and XML nodes.</summary>
    public bool HasLines { get; init; } = true;

    /// <summary>The file's extension in lower case, with its dot. For <c>a.xml.gz</c> it is <c>.xml</c>.</summary>
    public string Extension
    {
        get
        {
            string name = Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name;
            int dot = name.LastIndexOf('.');
            return dot < 0 ? "" : name[dot..].ToLowerInvariant();
        }
    }

    /// <summary>A selected file is read in the format that it was read in when it was selected.</summary>
    public InputOrigin LimitedTo(DocumentSelection selection) => this with
    {
        Selection = selection,
        Format = Format == InputFormat.Auto ? selection.Rules.Options.Format : Format,
    };
}
