namespace GraphMining.Values;

/// <summary>What a first reading found out about one file, archive entry or text.</summary>
/// <param name="inputIndex">The place of its input among those of its <see cref="DocumentSet"/>.</param>
/// <param name="name">What its documents are called.</param>
/// <param name="place">What messages call it.</param>
internal sealed class SourceFile(int inputIndex, string name, string place)
{
    public int InputIndex => inputIndex;

    public string Name => name;

    public string Place => place;

    /// <summary>False for a file that was passed over, since it is in no format of documents.</summary>
    public bool IsRecognized { get; set; }

    /// <summary>Whether an error ended its reading. It may still have whole documents from before the error.</summary>
    public bool HasFailed { get; set; }

    public int DocumentCount { get; set; }

    /// <summary>The memory that its trees take.</summary>
    public long Bytes { get; set; }

    /// <summary>The sum of its documents' fingerprints, if the set was asked to take them.</summary>
    public ulong Fingerprint { get; set; }

    /// <summary>Its documents, if there was room to keep them.</summary>
    public List<DocumentTree>? Trees { get; set; } = [];
}
