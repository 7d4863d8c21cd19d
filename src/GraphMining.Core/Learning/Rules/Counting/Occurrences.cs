using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>How often something occurs, and in which documents. The nodes of a document are added in a row.</summary>
internal abstract class Occurrences
{
    private int _latestDocument = -1;

    public long Nodes { get; set; }

    public int Documents { get; private set; }

    /// <summary>A hash of the set of documents. Two things have the same if the same documents hold them.</summary>
    public ulong DocumentSet { get; private set; }

    public void AddNode(int document)
    {
        Nodes++;
        if (_latestDocument != document)
        {
            _latestDocument = document;
            Documents++;
            DocumentSet += TextHash.Combine(0, (ulong)document);
        }
    }

    public void AddCounts(Occurrences other)
    {
        Nodes += other.Nodes;
        Documents += other.Documents;
        DocumentSet += other.DocumentSet;
    }

    public void WriteCounts(StableJsonWriter json) =>
        json.Name("nodes").Value(Nodes).Name("documents").Value(Documents).Name("set").Hash(DocumentSet);

    public void ReadCounts(StoredValue stored, DocumentRange range) => (Nodes, Documents, DocumentSet) = (
        stored["nodes"].Number(1, (long)int.MaxValue * range.Count), (int)stored["documents"].Number(1, range.Count),
        stored["set"].Hash());
}
