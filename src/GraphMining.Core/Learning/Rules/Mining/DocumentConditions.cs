namespace GraphMining.Learning;

/// <summary>
/// Chooses the conditions on whole documents: a setting such as <c>Environment</c> is <c>prod</c>, or a part that marks
/// a kind of document. A division of the documents that many places agree on is likely to be a real one, so those come
/// first, each under its plainest name.
/// </summary>
internal static class DocumentConditions
{
    private const int MaxConditions = 32;

    /// <summary>A place with more values than this is not a setting that sorts documents into groups.</summary>
    private const int MaxValues = 12;

    private static readonly string[] GroupWords = ["environment", "env", "stage", "role", "tier", "kind", "type"];

    public static List<Condition> Choose(Dictionary<ulong, PlaceCounts> census, int documents, RuleStandard standard) =>
    [
        .. census.Values.Where(counts => counts.Documents >= standard.MinimumSupport)
            .SelectMany(counts => Candidates(counts, census))
            .Where(one => one.Where.Documents >= standard.MinimumSupport && one.Where.Documents < documents - 1)
            .GroupBy(one => one.Where.DocumentSet)
            .Select(same => (Condition: Plainest(same.Select(one => one.Condition)),
                Weight: same.Select(one => one.Condition.Place.LabelHash + one.Condition.Place.Parent?.KeyHash)
                    .Distinct().Count() * Balance(same.First().Where.Documents, documents)))
            .OrderByDescending(one => one.Weight).ThenBy(one => one.Condition.Place.Id)
            .ThenBy(one => one.Condition.Value, StringComparer.Ordinal)
            .Take(MaxConditions).Select(one => one.Condition),
    ];

    /// <summary>A condition for each of the largest kinds, which come first in the list.</summary>
    public static IEnumerable<Condition> OfKinds(IReadOnlyList<DocumentGroup> kinds, RuleStandard standard) => kinds
        .TakeWhile(kind => kind.Count >= standard.MinimumSupport && kinds.Count > 1).Take(2 * MaxConditions)
        .Select((kind, index) => new Condition(Place.Top, kind.Name, IsOnDocument: true) { Kind = index });

    /// <summary>Whether the name of a setting, or of its entry, says that it sorts documents into groups.</summary>
    public static bool IsNamedAsGroup(Place place) => Array.Exists(GroupWords, word =>
        place.Label.EndsWith(word, StringComparison.OrdinalIgnoreCase)
        || place.Parent?.Key.EndsWith(word + "']", StringComparison.OrdinalIgnoreCase) == true);

    private static IEnumerable<(Condition Condition, Occurrences Where)> Candidates(
        PlaceCounts counts, Dictionary<ulong, PlaceCounts> census)
    {
        // A part that is wherever its parent is says nothing new.
        Place place = counts.Place;
        if (place.Parent is not null
            && !(census.TryGetValue(place.Parent.Id, out PlaceCounts? parent) && parent.Documents == counts.Documents))
        {
            yield return (new Condition(place, null, IsOnDocument: true), counts);
        }

        if (counts.Nodes == counts.Documents && !counts.Has(PlaceTraits.IsKeyLeaf)
            && counts.Values is { HasOverflowed: false, Values.Count: > 1 and <= MaxValues })
        {
            foreach (CountedValue value in counts.Values.Values.Where(value => !value.IsSecret))
            {
                yield return (new Condition(place, value.Text, IsOnDocument: true), value);
            }
        }
    }

    private static Condition Plainest(IEnumerable<Condition> equivalent) => equivalent
        .OrderByDescending(condition => condition.Value is not null && IsNamedAsGroup(condition.Place))
        .ThenBy(condition => condition.Place.Steps.Count()).ThenBy(condition => condition.Value is null)
        .ThenBy(condition => condition.Place.ToString().Length).ThenBy(condition => condition.Place.Id).First();

    private static double Balance(int some, int all) => Math.Sqrt((double)some * (all - some)) / all;
}
