using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Values;

/// <summary>
/// A document as results show it: each node has a path with keys, and secrets are masked. The keys of the tree's label
/// paths must have been chosen before. One thread at a time may use it.
/// </summary>
/// <param name="tree">The document.</param>
/// <param name="showsSecrets">Whether <see cref="Shown"/> gives secrets in full. A key never holds one.</param>
internal sealed class KeyedDocument(DocumentTree tree, bool showsSecrets = false)
{
    private readonly bool[]? _isSecret = SecretFinder.Find(tree);
    private readonly string?[] _keys = new string?[tree.Count];
    private (int Node, string Path) _latestParent = (-1, "");

    public DocumentTree Tree => tree;

    /// <summary>
    /// The node's key as its path writes it, such as <c>[@key='Timeout']</c>. It is empty if there is none.
    /// </summary>
    public string KeyOf(int node) => tree[node].Path.Key is { } key ? _keys[node] ??= WriteKey(node, key) : "";

    /// <summary>Whether the node's value is part of the key of its parent or grandparent.</summary>
    public bool IsKeyLeaf(int node)
    {
        int parent = tree[node].Parent;
        return parent >= 0 && (IsKeyOf(parent) || (tree[parent].Parent >= 0 && IsKeyOf(tree[parent].Parent)));

        bool IsKeyOf(int entry) => tree[entry].Path.Key?.Leaves.Contains(tree[node].Path) == true
            && KeyOf(entry).Length > 0 && tree.ValueOf(node).Length > 0;
    }

    [MethodImpl(Jit.Hot)]
    public string PathOf(int node)
    {
        // Siblings are usually asked for one after another, so their parent's path is kept.
        if (_latestParent.Node != tree[node].Parent)
        {
            _latestParent = (tree[node].Parent, WritePath(tree[node].Parent));
        }

        string path = string.Concat(_latestParent.Path, tree[node].Path.Step, KeyOf(node));
        return path.Length == 0 ? "/" : path;
    }

    /// <summary>Whether the node's value is a secret, or holds one.</summary>
    public bool HasSecret(int node) => MaskedOrNull(node) is not null;

    /// <summary>The node's value with any secret masked, even if the user asked to see secrets.</summary>
    public string Masked(int node) => MaskedOrNull(node) ?? tree.ValueOf(node).ToString();

    /// <summary>The node's value as a result shows it.</summary>
    public string Shown(int node) => showsSecrets ? tree.ValueOf(node).ToString() : Masked(node);

    private string? MaskedOrNull(int node) =>
        _isSecret?[node] == true ? SecretForms.Mask : SecretForms.Masked(tree.ValueOf(node));

    [MethodImpl(Jit.Hot)]
    private string WritePath(int node)
    {
        int depth = 0;
        for (int ancestor = node; ancestor >= 0; ancestor = tree[ancestor].Parent)
        {
            depth++;
        }

        var pieces = new string[2 * depth];
        for (; node >= 0; node = tree[node].Parent)
        {
            depth--;
            (pieces[2 * depth], pieces[(2 * depth) + 1]) = (tree[node].Path.Step, KeyOf(node));
        }

        return string.Concat(pieces);
    }

    private string WriteKey(int entry, EntryKey key)
    {
        string text = "";
        for (int part = 0; part < key.Leaves.Length; part++)
        {
            int leaf = tree.SingleBelow(entry, key.Leaves[part]);
            if (leaf >= 0 && tree[leaf] is { ValueLength: > 0, ValueKind: not ValueKind.Null })
            {
                text += PathText.Predicate(key.LeafNames[part], Masked(leaf));
            }
            else if (part == 0)
            {
                break;
            }
        }

        return text;
    }
}
