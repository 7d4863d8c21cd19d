using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Tells a pass the kind of each document. A pass puts it in its question.</summary>
/// <param name="first">The number of the first document that it knows.</param>
/// <param name="kinds">For each document from that one on, the index of its <see cref="DocumentGroup"/>.</param>
internal sealed class KindMap(int first, int[] kinds)
{
    /// <summary>The kind of the document with this <see cref="PassDocument.Number"/>.</summary>
    public int this[int document] => kinds[document - first];

    public static KindMap Read(StoredValue map) =>
        new(map["first"].Index(int.MaxValue), [.. map["kinds"].Items().Select(kind => kind.Index(int.MaxValue))]);

    /// <summary>Writes one value, with the part of the map that one machine needs.</summary>
    public void Write(StableJsonWriter json, DocumentRange range) => json.BeginObject()
        .Name("first").Value(range.First)
        .Name("kinds").Values(Enumerable.Range(range.First, range.Count), document => json.Value(this[document]))
        .End();
}
