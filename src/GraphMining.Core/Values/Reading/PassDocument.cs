using System.Security.Cryptography;
using System.Text;

namespace GraphMining.Values;

/// <summary>A document as a <see cref="DocumentPass{TResult}"/> gets it.</summary>
internal sealed class PassDocument(KeyedDocument keyed, int number, string? machine, PathFilter ignored, byte[] hashKey)
{
    private readonly bool[]? _isIgnored = ignored.IsEmpty ? null : ignored.Select(keyed);

    public KeyedDocument Keyed => keyed;

    public DocumentTree Tree => keyed.Tree;

    /// <summary>Its place among the documents of all machines, from 0. It is the same in every pass.</summary>
    public int Number => number;

    /// <summary>It is null for local files.</summary>
    public string? Machine => machine;

    /// <summary>Whether <see cref="ValueOptions.IgnorePath"/> leaves the node out.</summary>
    public bool IsIgnored(int node) => _isIgnored?[node] == true;

    /// <summary>
    /// A hash by which values can be compared between machines. For a secret it is an HMAC under a key that is made for
    /// the call, so it is of no use outside that call.
    /// </summary>
    public ulong HashOf(int node)
    {
        if (!keyed.HasSecret(node))
        {
            return TextHash.Of(Tree.ValueOf(node));
        }

        using var hmac = new HMACSHA256(hashKey);
        return BitConverter.ToUInt64(hmac.ComputeHash(Encoding.UTF8.GetBytes(Tree.ValueOf(node).ToString())), 0);
    }
}
