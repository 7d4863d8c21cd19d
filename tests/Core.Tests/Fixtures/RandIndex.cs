using GraphMining.Learning;

namespace GraphMining.Tests.Fixtures;

internal static class RandIndex
{
    /// <summary>
    /// The adjusted Rand index (Hubert and Arabie, 1985) of the kinds, against what each document's name has before its
    /// first hyphen. It is 1 for the same division, and about 0 for a random one.
    /// </summary>
    public static double Adjusted(IEnumerable<DocumentGroup> kinds)
    {
        (string Found, string True)[] labels =
            [.. kinds.SelectMany(kind => kind.Documents.Select(name => (kind.Name, name.Split('-')[0])))];
        (double found, double real) = (Pairs(label => label.Found), Pairs(label => label.True));
        double byChance = found * real / Pairs(_ => 0);
        return (Pairs(label => label) - byChance) / (((found + real) / 2) - byChance);

        double Pairs(Func<(string Found, string True), object> key) =>
            labels.GroupBy(key).Sum(same => same.Count() * (same.Count() - 1) / 2.0);
    }
}
