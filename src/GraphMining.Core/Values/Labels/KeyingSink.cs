using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Values;

/// <summary>
/// Filters the events for a sink that makes a graph or a summary. A key can come last in its entry, so this holds each
/// document until it is whole. It then sends the document on, with keys moved into labels and secrets masked.
/// </summary>
/// <param name="top">The top of the label paths, whose keys have been chosen.</param>
/// <param name="options">The options that the keys were chosen with.</param>
/// <param name="tagKey">The key of the hash that tags secrets.</param>
/// <param name="next">The sink that gets the documents.</param>
/// <param name="ignored">The paths to leave out. The locations of what follows them are then wrong.</param>
internal sealed class KeyingSink(
    LabelPath top, ValueOptions options, byte[] tagKey, TreeSink next, PathFilter? ignored = null)
    : DocumentTreeSink(top, options.Reading)
{
    private const int TagBytes = 6;

    /// <summary>The next sink's name for each of this sink's, by id.</summary>
    private TreeName?[] _names = [];

    /// <summary>This process's key for tags. It is never stored, so a stored tag cannot confirm a guess.</summary>
    public static byte[] TagKey { get; } = NewTagKey();

    [MethodImpl(Jit.Hot)]
    protected override void Take(DocumentTree tree)
    {
        next.BeginDocument(tree.Document, tree.Place);
        try
        {
            Send(new KeyedDocument(tree));
        }
        catch (GraphMiningException)
        {
            next.AbandonDocument();
            throw;
        }

        next.EndDocument();
    }

    private static byte[] NewTagKey()
    {
        using var random = new HMACSHA256();
        return random.Key;
    }

    /// <summary>Adds a tag to the mask, so that two masked values are equal only if their secrets are.</summary>
    private string Hide(KeyedDocument document, int node)
    {
        using var hash = new HMACSHA256(tagKey);
        byte[] digest = hash.ComputeHash(Encoding.UTF8.GetBytes(document.Tree.ValueOf(node).Trim().ToString()));
        string tag = BitConverter.ToString(digest, 0, TagBytes).Replace("-", "");
        string masked = document.Masked(node);
        int mask = masked.IndexOf(SecretForms.Mask, StringComparison.Ordinal);
        return masked[..mask] + StandardLabels.HiddenSecret + tag + masked[(mask + SecretForms.Mask.Length)..];
    }

    [MethodImpl(Jit.Hot)]
    private void Send(KeyedDocument document)
    {
        DocumentTree tree = document.Tree;
        var isInLabel = new bool[tree.Count];
        bool[]? isIgnored = ignored is { IsEmpty: false } ? ignored.Select(document) : null;
        for (int node = 0; node < tree.Count; node++)
        {
            TreeName name = NameOf(tree[node].Name);
            if (!(isInLabel[node] && tree.IsLeaf(node)) && !IsIgnored(node))
            {
                string key = document.KeyOf(node);
                if (key.Length > 0)
                {
                    name = next.Vocabulary.WithKey(name, key);
                    MarkKeyLeaves(document, node, isInLabel);
                }

                next.Enter(name, tree[node].Line, tree[node].Traits);
                if (tree.IsLeaf(node))
                {
                    Close(node);
                }
            }

            for (int open = tree[node].Parent; open >= 0 && tree[open].End == node + 1; open = tree[open].Parent)
            {
                Close(open);
            }
        }

        bool IsIgnored(int node) => node > 0 && isIgnored?[node] == true;

        void Close(int node)
        {
            if (IsIgnored(node))
            {
                return;
            }

            if (tree[node].HasValue && !isInLabel[node] && NameOf(tree[node].Name).KeepsValue)
            {
                bool isHidden = !options.ShowSecret && document.HasSecret(node);
                next.Value(isHidden ? Hide(document, node).AsSpan() : tree.ValueOf(node), tree[node].ValueKind);
            }

            next.Leave();
        }
    }

    /// <summary>A label shows only the mask of a secret, so a leaf that holds one keeps its vertex.</summary>
    private static void MarkKeyLeaves(KeyedDocument document, int entry, bool[] isInLabel)
    {
        DocumentTree tree = document.Tree;
        foreach (LabelPath kind in tree[entry].Path.Key!.Leaves)
        {
            if (tree.SingleBelow(entry, kind) is >= 0 and int leaf)
            {
                isInLabel[leaf] = tree[leaf] is { ValueLength: > 0, ValueKind: not ValueKind.Null, IsItem: false }
                    && !document.HasSecret(leaf);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TreeName NameOf(TreeName own)
    {
        GrowingArray.Reach(ref _names, own.Id);
        return _names[own.Id] ??= next.Vocabulary.NameOf(own.Kind, own.LocalName, own.NamespaceUri);
    }
}
