namespace GraphMining.Tests.Fixtures;

/// <summary>
/// The reference data in <c>../shared/data</c>, which <c>docs/testing.md</c> describes. A skippable test that asks for
/// it skips when it is missing, so only comparisons with reference figures may use it.
/// </summary>
internal static class SharedData
{
    public static string PathOf(params string[] parts)
    {
        // .ci/run looks for this exact message to tell these skips from all others.
        Skip.IfNot(Directory.Exists(Checkout.SharedData), "../shared/data is missing.");
        return Path.Combine([Checkout.SharedData, .. parts]);
    }

    /// <summary>The rows of a tab-separated table, each by column name.</summary>
    public static List<Dictionary<string, string>> Table(params string[] parts)
    {
        string[][] lines = [.. File.ReadLines(PathOf(parts)).Select(line => line.Split('\t'))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
