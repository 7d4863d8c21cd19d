namespace GraphMining.Learning;

/// <summary>
/// Tells how well the documents agree around a place. Where all else is the same in every document, one difference is
/// likely a mistake. Where much else varies, it is likely one more variation.
/// </summary>
internal sealed class Neighbourhoods
{
    /// <summary>A place with few parts says little, so its parent's agreement counts as this many parts.</summary>
    private const double WeightOfParent = 4;

    private readonly Dictionary<ulong, Tally> _tallies = [];
    private readonly Tally _all = new();

    public Neighbourhoods(Dictionary<ulong, PlaceCounts> census)
    {
        foreach (PlaceCounts counts in census.Values.Where(counts => !counts.Has(PlaceTraits.IsKeyLeaf)))
        {
            if (counts.Place.Parent is { } above && census.TryGetValue(above.Id, out PlaceCounts? parent))
            {
                Tally tally = _tallies.GetOrAdd(above.Id);
                tally.Documents = parent.Documents;
                tally.Add(counts, parent);
                _all.Add(counts, parent);
            }
        }
    }

    /// <summary>
    /// The share, from 0 to 1, of the parts and values in a place that all but one document agree on.
    /// </summary>
    public double AgreementIn(Place place) => place.Steps.Prepend(Place.Top).Aggregate(
        (_all.Steady + 1.0) / (_all.Weight + 1.0),
        (outer, step) => _tallies.TryGetValue(step.Id, out Tally? tally)
            ? (tally.Steady + (WeightOfParent * tally.Documents * outer))
                / (tally.Weight + (WeightOfParent * tally.Documents))
            : outer);

    /// <summary>The number of parts that several nodes of a place have, and several lack.</summary>
    public int OptionalPartsIn(Place place) => _tallies.TryGetValue(place.Id, out Tally? tally) ? tally.Optional : 0;

    /// <summary>
    /// Parts and values are weighted by their documents, in whole numbers so that order cannot matter.
    /// </summary>
    private sealed class Tally
    {
        private const int Several = 3;

        public int Documents { get; set; }

        public long Steady { get; private set; }

        public long Weight { get; private set; }

        public int Optional { get; private set; }

        public void Add(PlaceCounts part, PlaceCounts parent)
        {
            bool isCommon = part.Documents >= Several;
            Optional += isCommon && part.Place.KeyHash == 0 && part.Nodes <= parent.Nodes - Several ? 1 : 0;
            Add(part.Documents, isCommon && part.Documents >= parent.Documents - 1);
            if (part is { IsField: true, Values: { HasOverflowed: true } or { Values.Count: > 0 } })
            {
                Add(part.Documents, isCommon && !part.Values.HasOverflowed
                    && part.Values.Values.Any(value => value.Nodes >= part.Nodes - 1));
            }
        }

        private void Add(int documents, bool isSteady)
        {
            Steady += isSteady ? documents : 0;
            Weight += documents;
        }
    }
}
