using GraphMining.Learning;
using GraphMining.Values;

namespace GraphMining.Distribution;

/// <summary>The passes that a machine can be sent, by the names of their classes.</summary>
internal static class PassCatalog
{
    public static IReadOnlyDictionary<string, Func<StoredValue, IDocumentPass>> Readers { get; } =
        new Dictionary<string, Func<StoredValue, IDocumentPass>>
        {
            [nameof(FactCensus)] = FactCensus.Read,
            [nameof(KeyCensus)] = KeyCensus.Read,
            [nameof(PlaceCensus)] = PlaceCensus.Read,
            [nameof(RuleChecker)] = RuleChecker.Read,
            [nameof(ShapePass)] = _ => new ShapePass(),
            [nameof(ValuePass)] = ValuePass.Read,
        };
}
