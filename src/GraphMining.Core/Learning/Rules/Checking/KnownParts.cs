using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>What the other documents have, as far as a check needs it beyond the rules.</summary>
/// <param name="Usual">
/// The label hash plus own key hash of each part that is too common to be a misspelling of another.
/// </param>
/// <param name="Familiar">The label hashes that more than one document has.</param>
/// <param name="MinShare">A document is unfamiliar if no more than this share of its label paths is familiar.</param>
internal sealed record KnownParts(HashSet<ulong> Usual, HashSet<ulong> Familiar, double MinShare)
{
    /// <summary>The parts that stored rules name. A document is unfamiliar only if it has none of them.</summary>
    public static KnownParts NamedBy(IEnumerable<Rule> rules)
    {
        var index = new PlaceIndex();
        foreach (Place place in rules.SelectMany(rule => new PreparedRule(rule, 0, index).AllowedPlaces))
        {
            index.Add(place);
        }

        List<Place> places = [.. Enumerable.Range(0, index.Count).Select(number => index[number])];
        return new KnownParts(
            [.. places.Select(place => place.LabelHash + place.KeyHash)],
            [.. places.Select(place => place.LabelHash)],
            MinShare: 0);
    }

    public static KnownParts Read(StoredValue stored) =>
        new([.. stored["usual"].Hashes()], [.. stored["familiar"].Hashes()], stored["share"].Real());

    public void Write(StableJsonWriter json) => json.Name("usual").Hashes(Usual).Name("familiar").Hashes(Familiar)
        .Name("share").Value(ValueFormats.Write(MinShare));

    /// <summary>
    /// A large new subtree does not make a document unfamiliar, so its outer parts must be strange too.
    /// </summary>
    public bool IsUnfamiliar(DocumentTree tree) => ShareOfFamiliar(tree, outerOnly: true) <= MinShare
        && ShareOfFamiliar(tree, outerOnly: false) <= MinShare
        && (tree.Count > 1 || !Familiar.Contains(tree[0].Path.Hash));

    private double ShareOfFamiliar(DocumentTree tree, bool outerOnly)
    {
        HashSet<ulong> paths = [];
        for (int node = 1; node < tree.Count; node = outerOnly ? tree[node].End : node + 1)
        {
            paths.Add(tree[node].Path.Hash);
        }

        return (double)paths.Count(Familiar.Contains) / Math.Max(1, paths.Count);
    }
}
