using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>What rules ask about the nodes of one document. Counting and checking share these answers.</summary>
/// <param name="document">The document.</param>
/// <param name="plainLists">The label hashes of the lists whose items are told apart by their values.</param>
internal sealed class DocumentView(PassDocument document, HashSet<ulong> plainLists)
{
    private const int MaxItemLength = 100;

    private readonly ulong[] _valueHashes = new ulong[document.Tree.Count];
    private readonly ValueFormat?[] _formats = new ValueFormat?[document.Tree.Count];

    public PassDocument Document => document;

    public DocumentTree Tree { get; } = document.Tree;

    /// <summary>The key that a leaf has as an item of a list. It is empty for a secret or a long text.</summary>
    public static string ItemKeyOf(KeyedDocument document, int node) =>
        document.Tree.IsLeaf(node) && document.Tree[node].ValueLength is > 0 and <= MaxItemLength
        && !document.HasSecret(node)
            ? Place.ItemKey(document.Tree.ValueOf(node).ToString())
            : "";

    [MethodImpl(Jit.Hot)]
    public string KeyOf(int node) => Tree[node].Path.Key is not null ? document.Keyed.KeyOf(node)
        : plainLists.Contains(Tree[node].Path.Hash) ? ItemKeyOf(document.Keyed, node) : "";

    /// <summary>The hash of the node's value, or 0 if it has none.</summary>
    public ulong ValueHash(int node) => _valueHashes[node] != 0 || !Tree[node].HasValue
        ? _valueHashes[node]
        : _valueHashes[node] = document.HashOf(node);

    public ValueFormat FormatOf(int node) => _formats[node] ??= ValueFormats.Of(document.Keyed, node);

    /// <summary>The node's value as a number, unless it is none, or a secret.</summary>
    public double? NumberOf(int node) =>
        FormatOf(node) is ValueFormat.Number or ValueFormat.QuotedNumber && !document.Keyed.HasSecret(node)
            ? ValueFormats.NumberIn(Tree.ValueOf(node).ToString())
            : null;

    /// <summary>
    /// Whether rules about values apply. An empty array is a list of no items, and not an empty item.
    /// </summary>
    public bool IsComparable(int node) => (Tree[node].Traits & NodeTraits.EmptyArray) == 0 && !document.IsIgnored(node);

    /// <summary>Whether rules about parts apply. A null in place of an object does not lack each member too.</summary>
    public bool IsContainer(int node) => !Tree.IsLeaf(node) || Tree[node].Name.Kind == NodeKind.Element
        || (Tree[node].Traits & (NodeTraits.Object | NodeTraits.Array)) != 0;

    /// <summary>
    /// The first of these siblings that repeats an earlier one's key, or its name if it is no list; or -1.
    /// </summary>
    public int FirstRepeat(ReadOnlySpan<int> siblings)
    {
        if (siblings.Length < 2)
        {
            return -1;
        }

        HashSet<string> keys = [];
        foreach (int node in siblings)
        {
            string key = document.Keyed.KeyOf(node);
            bool mayRepeat = key.Length == 0 && (Tree[node].IsItem || Tree[node].Path.Key is not null);
            if (!mayRepeat && !document.IsIgnored(node) && !keys.Add(key))
            {
                return node;
            }
        }

        return -1;
    }
}
