using System.Security.Cryptography;
using System.Text;

namespace GraphMining.Values;

/// <summary>A document as a <see cref="DocumentPass{TResult}"/> gets it.</summary>
internal sealed class PassDocument(KeyedDocument keyed, int number, string? machine, PathFilter ignored, byte[] hashKey)
{
    public KeyedDocument Keyed => keyed;

    public DocumentTree Tree => keyed.Tree;

    /// <summary>Its place among the documents of all machines, from 0. It is the same in every pass.</summary>
    public int Number => number;

    /// <summary>The machine that has the document, or null for a local file.</summary>
    public string? Machine => machine;

    /// <summary>
    /// For each node, whether <see cref="ValueOptions.IgnorePath"/> leaves it out. The array is null if that option is
    /// empty.
    /// </summary>
    public bool[]? Ignored { get; } = ignored.IsEmpty ? null : ignored.Select(keyed);

    public bool IsIgnored(int node) => Ignored?[node] == true;

    /// <summary>
    /// A hash by which values can be compared between machines. For a secret it is an HMAC under a key that is made
    /// anew for each command, so it cannot be compared with a later command's.
    /// </summary>
    public ulong HashOf(int node) => keyed.HasSecret(node)
        ? KeyedHash(hashKey, Encoding.UTF8.GetBytes(Tree.ValueOf(node).ToString()))
        : TextHash.Of(Tree.ValueOf(node));

    /// <summary>The first 64 bits of HMAC-SHA-256.</summary>
    public static ulong KeyedHash(byte[] key, byte[] secret)
    {
        using var hmac = new HMACSHA256(key);
        return BitConverter.ToUInt64(hmac.ComputeHash(secret), 0);
    }
}
