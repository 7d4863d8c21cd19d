using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Caches the <see cref="TreeName"/> of each XML name. XmlReader returns the same string object for equal names, so the
/// cache compares references and never reads the characters.
/// </summary>
internal sealed class XmlNameCache
{
    private const int Buckets = 4096;

    private readonly Entry[] _entries = new Entry[Buckets];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TreeName Find(Vocabulary vocabulary, NodeKind kind, string localName, string namespaceUri)
    {
        ref Entry entry = ref _entries[((RuntimeHelpers.GetHashCode(localName) << 1) + (int)kind) & (Buckets - 1)];
        if (!ReferenceEquals(entry.LocalName, localName) || !ReferenceEquals(entry.NamespaceUri, namespaceUri)
            || entry.Vocabulary != vocabulary)
        {
            entry = new Entry(vocabulary, localName, namespaceUri, vocabulary.NameOf(kind, localName, namespaceUri));
        }

        return entry.Name;
    }

    private readonly record struct Entry(Vocabulary Vocabulary, string LocalName, string NamespaceUri, TreeName Name);
}
