namespace GraphMining.Tests.Fixtures;

/// <summary>The real inputs in <c>../shared/data</c>. A skippable test that asks for them skips without them.</summary>
internal static class SharedData
{
    public static string PathOf(params string[] parts)
    {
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
