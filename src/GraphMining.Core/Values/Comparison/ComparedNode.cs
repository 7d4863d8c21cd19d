using System.Globalization;
using System.Runtime.CompilerServices;
using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>A node on one side of a comparison.</summary>
internal readonly record struct ComparedNode(ComparedDocument Side, int Index)
{
    public ref readonly TreeNode Node => ref Side.Tree[Index];

    public ulong Hash => Side.Hashes[Index];

    /// <inheritdoc cref="ComparedDocument.HashOwn"/>
    public ulong OwnHash => ComparedDocument.HashOwn(Side.Tree, Index);

    public string Path => Side.Document.PathOf(Index);

    public string Key => Side.Document.KeyOf(Index);

    /// <summary>The nodes of its subtree that are compared, itself first.</summary>
    public IEnumerable<ComparedNode> Subtree =>
        Enumerable.Range(Index, Node.End - Index).Where(Side.IsCompared).Select(Side.At);
}

/// <summary>
/// A document with a hash of each subtree. The hash leaves out the order of siblings and the ignored paths, so two
/// subtrees with the same hash need no closer look.
/// </summary>
internal sealed class ComparedDocument
{
    /// <summary>What makes a node an object, an array or an empty list, rather than a plain value.</summary>
    public const NodeTraits Container = NodeTraits.Object | NodeTraits.Array | NodeTraits.EmptyArray;

    /// <summary>The seed differs in each process, so that nobody can prepare a change that keeps the hash.</summary>
    private static readonly ulong Seed = BitConverter.ToUInt64(Guid.NewGuid().ToByteArray(), 0);

    private readonly bool[]? _isIgnored;

    public ComparedDocument(KeyedDocument document, PathFilter ignored)
    {
        Document = document;
        _isIgnored = ignored.IsEmpty ? null : ignored.Select(document);
        Hashes = HashSubtrees(document.Tree, _isIgnored);
    }

    public KeyedDocument Document { get; }

    public DocumentTree Tree => Document.Tree;

    public ulong[] Hashes { get; }

    /// <summary>The hash of a whole document. It needs no keys, so it can be taken in the first reading.</summary>
    public static ulong Fingerprint(DocumentTree tree) => HashSubtrees(tree, null)[0];

    /// <summary>
    /// A hash of the node's label path, type and own value. The numbers 1.0 and 1 are the same value.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static ulong HashOwn(DocumentTree tree, int node)
    {
        ReadOnlySpan<char> value = tree.ValueOf(node);
        ValueKind kind = tree[node].ValueKind == ValueKind.QualifiedName ? ValueKind.Text : tree[node].ValueKind;
        if (kind == ValueKind.Number && value.IndexOfAny('.', 'e', 'E') >= 0)
        {
            value = PlainNumber(value.ToString()).AsSpan();
        }

        uint type = ((uint)kind << 16) | (uint)(tree[node].Traits & (Container | NodeTraits.Item));
        return TextHash.Of(value, TextHash.Combine(Seed ^ tree[node].Path.Hash, type));
    }

    public bool IsCompared(int node) => _isIgnored?[node] != true;

    public ComparedNode At(int node) => new(this, node);

    /// <summary>Writes a number with no exponent and no trailing zeros, if a decimal holds it exactly.</summary>
    private static string PlainNumber(string text)
    {
        const int ExactDigits = 20;
        return text.Length <= ExactDigits
            && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && (Math.Abs(number) >= 1e-8m || text.IndexOfAny(['e', 'E']) < 0)
            ? number.ToString("0.############################", CultureInfo.InvariantCulture)
            : text;
    }

    [MethodImpl(Jit.Hot)]
    private static ulong[] HashSubtrees(DocumentTree tree, bool[]? isIgnored)
    {
        // Children are hashed first, and each adds its hash to its parent's element. A sum is the same in any order.
        var hashes = new ulong[tree.Count];
        for (int node = tree.Count - 1; node >= 0; node--)
        {
            hashes[node] = TextHash.Combine(HashOwn(tree, node), hashes[node]);
            if (node > 0 && isIgnored?[node] != true)
            {
                hashes[tree[node].Parent] += hashes[node];
            }
        }

        return hashes;
    }
}
