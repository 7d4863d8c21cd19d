using System.Runtime.CompilerServices;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>The keys and list items that documents have, by <see cref="Place.KeyHash"/>.</summary>
internal sealed class KeyTally
{
    public Dictionary<ulong, KeyUse> Keys { get; } = [];

    public void Add(ulong hash, KeyUse use) =>
        Keys[hash] = Keys.TryGetValue(hash, out KeyUse known) && known.Document != use.Document
            ? use with { Document = KeyUse.Several }
            : use;
}

/// <param name="Document">The number of the one document that has the key, or <see cref="Several"/>.</param>
/// <param name="PlainList">The label hash of the list, if the key is an item's value. Otherwise it is 0.</param>
internal readonly record struct KeyUse(int Document, ulong PlainList)
{
    public const int Several = -1;
}

/// <summary>
/// Finds the keys that more than one document has. Only those get places of their own in <see cref="PlaceCensus"/>, so
/// a key that is made anew for each file costs a few bytes, and not a copy of its subtree.
/// </summary>
internal sealed class KeyCensus : DocumentPass<KeyTally>
{
    public override string Activity => "Counting keys";

    public static KeyCensus Read(StoredValue _) => new();

    public override KeyTally Start() => new();

    [MethodImpl(Jit.Hot)]
    public override void Add(KeyTally result, PassDocument document)
    {
        DocumentTree tree = document.Tree;
        for (int node = 1; node < tree.Count; node++)
        {
            bool isItem = tree[node].Path.Key is null && (tree[node].IsItem || tree[node].IsRepeated);
            string key = isItem ? DocumentView.ItemKeyOf(document.Keyed, node) : document.Keyed.KeyOf(node);
            if (key.Length > 0 && !document.IsIgnored(node))
            {
                ulong labelHash = tree[node].Path.Hash;
                result.Add(Place.HashKey(labelHash, key), new KeyUse(document.Number, isItem ? labelHash : 0));
            }
        }
    }

    public override void Merge(KeyTally result, KeyTally other)
    {
        foreach (KeyValuePair<ulong, KeyUse> key in other.Keys)
        {
            result.Add(key.Key, key.Value);
        }
    }

    public override void WriteQuestion(StableJsonWriter json, DocumentRange range)
    {
    }

    public override void WriteResult(StableJsonWriter json, KeyTally result) => json.Name("keys").Lines(
        result.Keys,
        key => json.Name("key").Hash(key.Key).Name("list").Hash(key.Value.PlainList)
            .Name("several").Value(key.Value.Document == KeyUse.Several));

    public override KeyTally ReadResult(StoredValue result, DocumentRange range)
    {
        // The number of any document on this machine will do, since it only has to differ from other machines' numbers.
        var tally = new KeyTally();
        foreach (StoredValue key in result["keys"].Items())
        {
            int document = key["several"].Flag() ? KeyUse.Several : range.First;
            tally.Add(key["key"].Hash(), new KeyUse(document, key["list"].Hash()));
        }

        return tally;
    }
}
