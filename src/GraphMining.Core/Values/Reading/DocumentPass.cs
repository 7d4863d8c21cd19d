namespace GraphMining.Values;

/// <summary>
/// The side of a <see cref="DocumentPass{TResult}"/> that a remote machine uses, which needs no result type.
/// </summary>
internal interface IDocumentPass
{
    /// <summary>Runs the pass on this machine's documents, and returns what writes the members of its result.</summary>
    Action<StableJsonWriter> Answer(DocumentSource documents);
}

/// <summary>
/// One question about all documents, whose answer adds up across threads and machines.
/// </summary>
/// <remarks>
/// To write a pass:
/// <list type="number">
/// <item>Keep the question in fields that never change, since all threads share the pass.</item>
/// <item>Make the result the same however the documents are divided and ordered. Where one has to win, take the
/// least <see cref="PassDocument.Number"/>. Name places by paths or their hashes, never by a label path's id.</item>
/// <item>Keep a value as <see cref="KeyedDocument.Shown"/>, and compare it by <see cref="PassDocument.HashOf"/>. Never
/// sort by that hash, which differs from call to call for a secret.</item>
/// <item>Give it a static <c>Read(StoredValue question)</c>, and list that in <c>PassCatalog</c>.</item>
/// </list>
/// </remarks>
internal abstract class DocumentPass<TResult> : IDocumentPass
{
    /// <summary>The title of its progress reports.</summary>
    public abstract string Activity { get; }

    /// <summary>The result for no documents.</summary>
    public abstract TResult Start();

    public abstract void Add(TResult result, PassDocument document);

    /// <summary>Adds the result for other documents, which is not used again.</summary>
    public abstract void Merge(TResult result, TResult other);

    /// <summary>Adds members to an open object. It may leave out what concerns documents outside the range.</summary>
    public abstract void WriteQuestion(StableJsonWriter json, DocumentRange range);

    /// <summary>Adds members to an open object.</summary>
    public abstract void WriteResult(StableJsonWriter json, TResult result);

    /// <summary>
    /// Reads one machine's result, which is not trusted. Check each count, index and document number against the range
    /// and the question, throw <see cref="StoredValue.Fault"/> at a wrong one, and take the machine from the range.
    /// </summary>
    public abstract TResult ReadResult(StoredValue result, DocumentRange range);

    Action<StableJsonWriter> IDocumentPass.Answer(DocumentSource documents)
    {
        TResult result = documents.Run(this);
        return json => WriteResult(json, result);
    }
}

/// <summary>The numbers of one machine's documents in the overall order. The machine is null for local files.</summary>
internal sealed record DocumentRange(string? Machine, int First, int Count)
{
    /// <summary>Reads the number of one of these documents.</summary>
    public int ReadNumber(StoredValue number) => (int)number.Number(First, First + Count - 1L);
}
