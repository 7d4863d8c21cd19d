using System.Runtime.CompilerServices;
using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>
/// Finds the values of a document that are secret by a name. The name can be the value's own (<c>password="…"</c>), an
/// ancestor's (<c>Password/Value</c>), or the key of its entry (<c>&lt;add key="DbPassword" value="…"/&gt;</c>).
/// <see cref="SecretForms"/> finds the secrets that no name announces.
/// </summary>
internal static class SecretFinder
{
    /// <summary>A key with more spaces than this is a title, such as "Do not allow passwords to be saved".</summary>
    private const int MaxSpacesInName = 2;

    /// <summary>
    /// Under <c>auth</c>, a value up to this length is taken for the name of a scheme, such as Kerberos.
    /// </summary>
    private const int MaxSchemeLength = 11;

    [Flags]
    private enum Evidence : byte
    {
        None = 0,

        /// <summary>The node has a secret's name, or lies inside a node that has.</summary>
        InsideSecret = 1,

        /// <summary>
        /// A title or type of this entry mentions a secret, so its text and its <c>value</c> are hidden.
        /// </summary>
        MentionsSecret = 2,

        /// <summary>The key of this entry is a secret's name, so its other leaves are hidden too.</summary>
        KeyedAsSecret = 4,
        HasUser = 8,
        HasContent = 16,

        /// <summary>
        /// The node is or lies in the content of a secret, such as <c>data</c>, where no name describes.
        /// </summary>
        InsideContent = 32,
    }

    /// <summary>
    /// For each node, whether its whole value is a secret. It is null if the document has no such value.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static bool[]? Find(DocumentTree tree)
    {
        bool[]? isSecret = null;
        var evidence = new Evidence[tree.Count];
        for (int node = 0; node < tree.Count; node++)
        {
            Evidence parent = node == 0 ? Evidence.None : evidence[tree[node].Parent];
            Evidence own = tree.IsLeaf(node) ? Evidence.None : FromChildren(tree, node);
            if (IsHidden(tree, node, parent))
            {
                bool isContent = tree[node].Path.Meaning.Convention == KeyConvention.Content;
                own |= Evidence.InsideSecret | (isContent ? Evidence.InsideContent : parent & Evidence.InsideContent);
            }

            evidence[node] = own;
            if ((own & (Evidence.InsideSecret | Evidence.MentionsSecret)) != 0
                && !SecretForms.IsTrivial(tree.ValueOf(node)))
            {
                (isSecret ??= new bool[tree.Count])[node] = true;
            }
        }

        return isSecret;
    }

    private static bool IsHidden(DocumentTree tree, int node, Evidence parent)
    {
        NameMeaning name = tree[node].Path.Meaning;
        bool isMarked = (tree[node].Traits & NodeTraits.Secret) != 0;
        if (isMarked || name.SaysSecret || (name.IsPass && (parent & Evidence.HasUser) != 0)
            || (name.IsAuthorization && tree[node].ValueLength > MaxSchemeLength))
        {
            return true;
        }

        if ((parent & (Evidence.InsideSecret | Evidence.MentionsSecret)) == 0)
        {
            return false;
        }

        if (name.Convention == KeyConvention.Content || (parent & Evidence.InsideContent) != 0)
        {
            return true;
        }

        if (!tree.IsLeaf(node))
        {
            return (parent & Evidence.InsideSecret) != 0;
        }

        // Beside a value, a leaf called "key" names the secret. With no value beside it, it may be the secret.
        bool namesSecret = IsKeyLeaf(tree, node) && (parent & (Evidence.HasContent | Evidence.KeyedAsSecret)) != 0;
        return (parent & (Evidence.InsideSecret | Evidence.KeyedAsSecret)) != 0 && !name.IsDescriptive && !namesSecret;
    }

    [MethodImpl(Jit.Hot)]
    private static Evidence FromChildren(DocumentTree tree, int entry)
    {
        Evidence found = tree[entry].HasValue ? Evidence.HasContent : Evidence.None;
        foreach (int child in tree.ChildrenOf(entry))
        {
            NameMeaning name = tree[child].Path.Meaning;
            found |= name.IsUser ? Evidence.HasUser : Evidence.None;
            found |= name.Convention == KeyConvention.Content ? Evidence.HasContent : Evidence.None;
            found |= name.Convention >= KeyConvention.Plausible ? FromName(tree, entry, child) : Evidence.None;
        }

        foreach (LabelPath leaf in tree[entry].Path.Key?.Leaves ?? [])
        {
            found |= tree.SingleBelow(entry, leaf) is >= 0 and int node ? FromName(tree, entry, node) : Evidence.None;
        }

        return found;
    }

    /// <summary>What the value of a leaf that may name its entry says about the rest of that entry.</summary>
    private static Evidence FromName(DocumentTree tree, int entry, int leaf)
    {
        ReadOnlySpan<char> value = tree.ValueOf(leaf);
        if (!SecretNames.SaysSecret(value))
        {
            return Evidence.None;
        }

        int spaces = 0;
        foreach (char letter in value)
        {
            spaces += letter == ' ' ? 1 : 0;
        }

        // A root whose name mentions passwords is a document about them, so its other values are not hidden.
        return entry != 0 && spaces <= MaxSpacesInName && IsKeyLeaf(tree, leaf)
            ? Evidence.MentionsSecret | Evidence.KeyedAsSecret
            : Evidence.MentionsSecret;
    }

    private static bool IsKeyLeaf(DocumentTree tree, int leaf)
    {
        LabelPath path = tree[leaf].Path;
        return path.Meaning.Convention == KeyConvention.Conventional || path.Parent?.Key?.Leaves.Contains(path) == true;
    }
}
