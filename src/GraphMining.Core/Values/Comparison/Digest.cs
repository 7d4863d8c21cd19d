using System.Text;
using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>
/// Writes what a change shows of a value or a subtree. Secrets are masked unless the user asked for them.
/// </summary>
internal static class Digest
{
    /// <summary>The digest of a subtree stops with "..." at about this length. A single value is never cut.</summary>
    private const int Length = 160;

    /// <summary>A node's own value. A string is quoted if only its type tells it from the other side's value.</summary>
    public static string OwnValue(ComparedNode node, ComparedNode other)
    {
        string value = node.Side.Document.Shown(node.Index);
        bool differsInType = node.Node.ValueKind == ValueKind.Text && other.Node.ValueKind != ValueKind.Text;
        return differsInType && value == other.Side.Document.Shown(other.Index) ? $"\"{value}\"" : value;
    }

    /// <summary>A leaf's value, or the first values in a subtree, such as <c>@mode=On, @port=80</c>.</summary>
    public static string Of(List<ComparedNode> nodes, bool isArray = false)
    {
        if (!isArray && nodes is [var leaf] && leaf.Side.Tree.IsLeaf(leaf.Index))
        {
            return ValueOf(leaf);
        }

        var text = new StringBuilder();
        foreach (string value in nodes.SelectMany(root => ValuesIn(root, skipsKey: !isArray)))
        {
            text.Append(text.Length > 0 ? ", " : "").Append(value);
            if (text.Length > Length)
            {
                text.Length = char.IsHighSurrogate(text[Length - 1]) ? Length - 1 : Length;
                text.Append("...");
                break;
            }
        }

        return isArray ? $"[{text}]" : text.ToString();
    }

    private static string ValueOf(ComparedNode leaf) => (leaf.Node.Traits & ComparedDocument.Container) switch
    {
        NodeTraits.None => leaf.Side.Document.Shown(leaf.Index),
        NodeTraits.Object => "{}",
        _ => "[]",
    };

    /// <summary>
    /// The values of a subtree with their labels. The path of the change already shows the entry's key.
    /// </summary>
    private static IEnumerable<string> ValuesIn(ComparedNode root, bool skipsKey) => root.Subtree
        .Where(node => node.Node.HasValue || root.Side.Tree.IsLeaf(node.Index))
        .Where(node => !skipsKey || root.Key.Length == 0 || !root.Node.Path.Key!.Leaves.Contains(node.Node.Path))
        .Select(node => node == root ? ValueOf(node)
            : ValueOf(node) is { Length: > 0 } value ? $"{node.Node.Path.Label}={value}"
            : node.Node.Path.Label);
}
