using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace GraphMining.Tests.Values;

/// <summary>
/// A random document that can be written as XML or JSON, and edited. It has single parts, keyed entries, entries with no
/// key, and lists of plain values.
/// </summary>
internal sealed class RandomConfiguration(string name, string? value = null)
{
    private const string KeyLeaf = "name";

    public string Name => name;

    public string? Value { get; set; } = value;

    public bool IsListed { get; init; }

    public List<RandomConfiguration> Children { get; } = [];

    public bool IsKey => name == KeyLeaf;

    public static RandomConfiguration Make(Random random) => Section("root", random, depth: 3);

    /// <summary>A list's entry whose values repeat among its siblings, so that none of them is a key.</summary>
    public static RandomConfiguration Unkeyed(Random random) => new("rule")
    {
        IsListed = true,
        Children = { new("allow", random.Next(2) == 0 ? "true" : "false"), new("limit", $"{random.Next(5, 8)}"), new("value", $"v{random.Next(3)}") },
    };

    public IEnumerable<(RandomConfiguration Parent, RandomConfiguration Node)> Descendants() =>
        Children.SelectMany(child => child.Descendants().Prepend((this, child)));

    public void Shuffle(Random random)
    {
        random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Children));
        Children.ForEach(child => child.Shuffle(random));
    }

    public string Write(bool asXml, bool isIndented = true) => asXml
        ? ToXml().ToString(isIndented ? SaveOptions.None : SaveOptions.DisableFormatting)
        : ToJson().ToJsonString(new() { WriteIndented = isIndented });

    private static RandomConfiguration Section(string name, Random random, int depth)
    {
        var section = new RandomConfiguration(name);
        section.Children.AddRange("abc"[..random.Next(1, 4)].Select(letter => new RandomConfiguration($"{letter}", $"é{random.Next(9)}")));
        if (depth > 0)
        {
            section.Children.AddRange(Enumerable.Range(0, random.Next(3)).Select(i => Section($"part{i}", random, depth - 1)));
            section.Children.AddRange(Enumerable.Range(0, random.Next(4)).Select(i => new RandomConfiguration("add")
            {
                IsListed = true,
                Children = { new(KeyLeaf, $"it's {i}"), Section("body", random, depth - 2) },
            }));
            section.Children.AddRange(Enumerable.Range(0, 4 * random.Next(3)).Select(_ => Unkeyed(random)));
            section.Children.AddRange(Enumerable.Range(0, 2 * random.Next(3)).Select(_ => new RandomConfiguration("tag", $"t{random.Next(4)}") { IsListed = true }));
        }

        return section;
    }

    private XElement ToXml() => new(name, Value, Children.Select(child =>
        child.Name is KeyLeaf or "a" ? (object)new XAttribute(child.Name, child.Value!) : child.ToXml()));

    private JsonNode ToJson() => Value is not null ? JsonValue.Create(Value) : new JsonObject(Children.GroupBy(child => child.Name)
        .Select(alike => KeyValuePair.Create<string, JsonNode?>(
            alike.Key, alike.First().IsListed ? new JsonArray([.. alike.Select(child => child.ToJson())]) : alike.Single().ToJson())));
}
