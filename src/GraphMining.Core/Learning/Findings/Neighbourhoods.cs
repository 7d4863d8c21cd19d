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

    public Neighbourhoods(Dictionary<ulong, PlaceCounts> census, int documents)
    {
        var all = new Tally();
        foreach (PlaceCounts counts in census.Values)
        {
            if (counts.Place.Parent is null || !census.TryGetValue(counts.Place.Parent.Id, out PlaceCounts? parent)
                || counts.Has(PlaceTraits.IsKeyLeaf))
            {
                continue;
            }

            Tally tally = _tallies.GetOrAdd(parent.Place.Id);
            tally.Documents = parent.Documents;
            Add(counts.Documents >= parent.Documents - 1);
            if (counts.IsField && (counts.Values.HasOverflowed || counts.Values.Values.Count > 0))
            {
                Add(!counts.Values.HasOverflowed && counts.Values.Values.Any(value => value.Nodes >= counts.Nodes - 1));
            }

            void Add(bool isSteady)
            {
                tally.Add(isSteady && counts.Documents > 2, counts.Documents);
                all.Add(isSteady && counts.Documents > 2, counts.Documents);
            }
        }

        Overall = (all.Steady + 1.0) / (all.All + 1.0);
    }

    /// <summary>The agreement of all places together.</summary>
    public double Overall { get; }

    /// <summary>The share, from 0 to 1, of the parts and values in a place that all but one document agree on.</summary>
    public double AgreementIn(Place place) => place.Steps.Prepend(Place.Top).Aggregate(
        Overall, (outer, step) => _tallies.TryGetValue(step.Id, out Tally? tally)
            ? (((double)tally.Steady / tally.Documents) + (WeightOfParent * outer))
                / (((double)tally.All / tally.Documents) + WeightOfParent)
            : outer);

    /// <summary>Parts and values are weighted by their documents, in whole numbers so that order cannot matter.</summary>
    private sealed class Tally
    {
        public int Documents { get; set; }

        public long Steady { get; private set; }

        public long All { get; private set; }

        public void Add(bool isSteady, int documents) => (Steady, All) = (Steady + (isSteady ? documents : 0), All + documents);
    }
}
