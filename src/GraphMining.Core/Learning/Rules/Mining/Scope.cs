namespace GraphMining.Learning;

/// <summary>A place with enough nodes to learn rules at, and the plan of its table of facts.</summary>
internal sealed class Scope
{
    /// <summary>Where the census could not keep all values, only those with this share of the nodes are used.</summary>
    public const double MinShareOfValue = 0.05;

    /// <summary>The census undercounts by less than the gap between the two shares, so no such value is lost.</summary>
    private const double MinCountedShare = MinShareOfValue - (1.0 / FrequentValues.Capacity);

    private Scope(PlaceCounts counts, IEnumerable<PlaceCounts> parts, int documentConditions, RuleStandard standard)
    {
        Table = new FactTable(documentConditions);
        Add(counts, hasValues: true);
        foreach (PlaceCounts part in parts.Where(part => standard.IsUsualPart(part, counts))
            .OrderBy(part => part.Place.Label, StringComparer.Ordinal)
            .ThenBy(part => part.Place.Key, StringComparer.Ordinal))
        {
            Add(part, part.IsField && part.Place.KeyHash == 0);
        }

        void Add(PlaceCounts column, bool hasValues)
        {
            CountedValue[] values = [.. column.Values.Values.Where(value => hasValues && (column.Values.HasOverflowed
                ? value.Nodes >= MinCountedShare * column.Nodes
                : value.Documents >= standard.UsualAmong(column.Documents)))];
            Table.AddColumn(column.Place, hasValues ? Array.ConvertAll(values, value => value.Hash) : null);
            Columns.Add(new ScopeColumn(Table.Columns[^1], column, values));
        }
    }

    public FactTable Table { get; }

    /// <summary>The columns, in the table's order, so the first is the scope itself.</summary>
    public List<ScopeColumn> Columns { get; } = [];

    public Place Place => Table.Self.Place;

    /// <summary>The scopes of a census. A place comes after those that have only some of its keys.</summary>
    public static List<Scope> Plan(Dictionary<ulong, PlaceCounts> census, int documentConditions, RuleStandard standard)
    {
        // XML roots lie under the top too, but they are no parts of the JSON documents whose root it is.
        ILookup<ulong?, PlaceCounts> parts = census.Values
            .Where(counts => counts.Place.Parent != Place.Top || !counts.Has(PlaceTraits.IsElement))
            .ToLookup(counts => counts.Place.Parent?.Id);
        return
        [
            .. census.Values
                .Where(counts => counts.Documents >= standard.MinimumSupport && !counts.IsField && !counts.Place.IsItem)
                .Where(counts => counts.Place.KeyCount == 0 || !HasSameNodesWithoutKeys(counts))
                .OrderBy(counts => counts.Place.KeyCount).ThenBy(counts => counts.Place.Id)
                .Select(counts => new Scope(counts, parts[counts.Place.Id], documentConditions, standard)),
        ];

        bool HasSameNodesWithoutKeys(PlaceCounts counts) =>
            census.TryGetValue(counts.Place.LabelHash, out PlaceCounts? keyless) && keyless.Nodes == counts.Nodes;
    }
}

/// <summary>A column of a scope's table, with what the census knows of its place and of its values.</summary>
internal sealed record ScopeColumn(FactColumn Facts, PlaceCounts Counts, CountedValue[] Values)
{
    public Place Place => Counts.Place;
}
