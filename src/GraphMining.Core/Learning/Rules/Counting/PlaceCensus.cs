using System.Runtime.CompilerServices;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Counts the nodes, documents and values of each place, by <see cref="Place.Id"/>. A node counts under its labels
/// alone, under each single key on its path, and under the outermost keys together.
/// </summary>
/// <param name="recurringKeys">The hashes of the keys that get places of their own.</param>
/// <param name="plainLists">The label hashes of the lists whose items are told apart by their values.</param>
internal sealed class PlaceCensus(HashSet<ulong> recurringKeys, HashSet<ulong> plainLists)
    : DocumentPass<Dictionary<ulong, PlaceCounts>>
{
    private const int MaxKeysInPlace = 3;

    public override string Activity => "Counting parts and values";

    public static Dictionary<ulong, PlaceCounts> Take(DocumentSource documents)
    {
        var recurring = documents.Run(new KeyCensus()).Keys.Where(key => key.Value.Document == KeyUse.Several).ToList();
        return documents.Run(
            new PlaceCensus([.. recurring.Select(key => key.Key)], [.. recurring.Select(key => key.Value.PlainList)]));
    }

    public static PlaceCensus Read(StoredValue question) =>
        new([.. question["keys"].Hashes()], [.. question["lists"].Hashes()]);

    public override Dictionary<ulong, PlaceCounts> Start() => [];

    [MethodImpl(Jit.Hot)]
    public override void Add(Dictionary<ulong, PlaceCounts> result, PassDocument document)
    {
        var view = new DocumentView(document, plainLists);
        DocumentTree tree = document.Tree;

        // The places of all nodes lie in a row, after the top. Those of a node end at ends[node + 1].
        List<Place> places = new(2 * tree.Count) { Place.Top };
        (var ends, var keyedSteps) = (new int[tree.Count + 1], new int[tree.Count + 1]);
        ends[0] = 1;
        for (int node = 0; node < tree.Count; node++)
        {
            int parent = tree[node].Parent;
            LabelPath path = tree[node].Path;
            string key = node == 0 ? "" : view.KeyOf(node);
            ulong keyHash = Place.HashKey(path.Hash, key);
            bool recurs = keyHash != 0 && recurringKeys.Contains(keyHash);
            (PlaceTraits traits, double? number) = (PlaceCounts.TraitsOf(document.Keyed, node), view.NumberOf(node));
            keyedSteps[node + 1] = keyedSteps[parent + 1] + (path.Key is null ? 0 : 1);
            for (int i = parent < 0 ? 0 : ends[parent]; i < ends[parent + 1] && !document.IsIgnored(node); i++)
            {
                Place above = places[i];
                Count(above, "", 0);
                if (recurs && above.KeyCount < MaxKeysInPlace
                    && (above.KeyCount == 0 || above.KeyCount == keyedSteps[parent + 1]))
                {
                    Count(above, key, keyHash);
                }
            }

            ends[node + 1] = places.Count;

            void Count(Place above, string ownKey, ulong ownKeyHash)
            {
                ulong id = path.Hash + above.KeySum + ownKeyHash;
                if (!result.TryGetValue(id, out PlaceCounts? counts))
                {
                    result.Add(id, counts = new(path.Parent is null ? Place.Top : above.Child(path.Label, ownKey)));
                }

                counts.Add(view, node, traits, number);
                places.Add(counts.Place);
            }
        }
    }

    public override void Merge(Dictionary<ulong, PlaceCounts> result, Dictionary<ulong, PlaceCounts> other)
    {
        foreach (PlaceCounts counts in other.Values)
        {
            if (result.TryGetValue(counts.Place.Id, out PlaceCounts? known))
            {
                known.Add(counts);
            }
            else
            {
                result.Add(counts.Place.Id, counts);
            }
        }
    }

    public override void WriteQuestion(StableJsonWriter json, DocumentRange range) =>
        json.Name("keys").Hashes(recurringKeys).Name("lists").Hashes(plainLists);

    public override void WriteResult(StableJsonWriter json, Dictionary<ulong, PlaceCounts> result) =>
        json.Name("places").Lines(result.Values, counts => counts.Write(json));

    public override Dictionary<ulong, PlaceCounts> ReadResult(StoredValue result, DocumentRange range)
    {
        Dictionary<ulong, PlaceCounts> places = [];
        foreach (PlaceCounts counts in result["places"].Items().Select(stored => PlaceCounts.Read(stored, range)))
        {
            places[counts.Place.Id] = counts;
        }

        return places;
    }
}
