using System.IO.Compression;

namespace GraphMining.Formats;

/// <summary>Where a run of bytes came from, and what is known of it before it is read.</summary>
/// <param name="Name">What its documents are called.</param>
/// <param name="Path">Its file; for an entry of an archive, the archive's path and then the entry's.</param>
internal sealed record InputOrigin(string Name, string? Path)
{
    /// <summary>What messages call it.</summary>
    public string Place => Path ?? Name;

    /// <summary>The folder in or under which its DTD may lie, on disk or in <see cref="Archive"/>.</summary>
    public string? Folder { get; init; }

    public ZipArchive? Archive { get; init; }

    /// <inheritdoc cref="FileInput.IsListed"/>
    public bool IsListed { get; init; }

    /// <summary>Set where it is declared; it then outranks the options.</summary>
    public InputFormat Format { get; init; }

    /// <summary>False for values that the user never saw as text.</summary>
    public bool HasLines { get; init; } = true;

    /// <summary>In lower case, with its dot, and looking through <c>.gz</c>.</summary>
    public string Extension
    {
        get
        {
            string name = Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name;
            int dot = name.LastIndexOf('.');
            return dot < 0 ? "" : name[dot..].ToLowerInvariant();
        }
    }
}
