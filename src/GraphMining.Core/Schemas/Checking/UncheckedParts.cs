namespace GraphMining.Schemas;

/// <summary>Words the warnings about what a comparison or a test passed over.</summary>
internal static class UncheckedParts
{
    private const int MaxListed = 5;

    private const string NoMapAdvice = "A schema made with -NoMap has each key as a field, up to 1,000 in one object.";

    /// <summary>
    /// Says how the keys of a map differ between two schemas, given its entry in each. Returns null only if they are
    /// known to be the same.
    /// </summary>
    public static string? KeyDifference(SchemaField old, SchemaField now)
    {
        if (old.Container.Guess is not { HasOtherKeys: false } before
            || now.Container.Guess is not { HasOtherKeys: false } after)
        {
            return now.Path;
        }

        int came = after.Keys.Count(key => !before.Keys.Contains(key));
        int went = before.Keys.Count(key => !after.Keys.Contains(key));
        return came + went == 0 ? null : $"{now.Path} ({Wording.Number(came)} new, {Wording.Number(went)} gone)";
    }

    public static void WarnOfUncomparedKeys(IEnumerable<string> maps, RunContext context) =>
        Warn(maps, "The keys of maps were taken as data and not compared", NoMapAdvice, context);

    public static void WarnOfAcceptedKeys(IEnumerable<string> maps, RunContext context) =>
        Warn(maps, "Keys that the schema does not list were accepted as entries of maps", NoMapAdvice, context);

    public static void WarnOfUntestedItems(IEnumerable<string> arrays, RunContext context) =>
        Warn(arrays, "The items of some arrays were not tested", "The schema has only seen those empty.", context);

    private static void Warn(IEnumerable<string> places, string what, string more, RunContext context)
    {
        List<string> all = [.. places.Distinct().OrderBy(place => place, StringComparer.Ordinal)];
        if (all.Count > 0)
        {
            string rest = all.Count > MaxListed ? $" and {Wording.Number(all.Count - MaxListed)} more" : "";
            context.Warn($"{what}: {string.Join(", ", all.Take(MaxListed))}{rest}. {more}");
        }
    }
}
