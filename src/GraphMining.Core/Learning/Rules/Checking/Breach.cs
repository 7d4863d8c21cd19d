using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>One case that does not obey a rule. The node numbers serve to tell which breaches have one cause.</summary>
/// <param name="Rule">The rule's index among those that were checked.</param>
/// <param name="Node">The node at fault, or the one that lacks a part.</param>
/// <param name="End">The number of the first node after its subtree.</param>
/// <param name="Holder">The node whose part is at fault or missing.</param>
/// <param name="Path">The path of the node, or of the part that it lacks.</param>
/// <param name="Actual">
/// The value or name that was found, as a result may show it. It is null for a missing part.
/// </param>
internal sealed record Breach(int Rule, int Node, int End, int Holder, string Path, string? Actual)
{
    public int Line { get; init; }

    public string Location { get; init; } = "";

    /// <summary>The name that the node seems to be a misspelling of.</summary>
    public string? Intended { get; init; }

    public ulong ValueHash { get; init; }

    /// <summary>The node that meets the rule's condition, or -1.</summary>
    public int Witness { get; init; } = -1;

    /// <summary>The entry whose key is at fault, or that stands where a missing entry should; or -1.</summary>
    public int Entry { get; init; } = -1;

    public static Breach Read(StoredValue stored, int rules)
    {
        int[] numbers = [.. stored["nodes"].Items().Select(number => (int)number.Number(-1, int.MaxValue))];
        string? actual = stored.Optional("actual")?.Text();
        return numbers is [var node, var end, var holder, var witness, var entry, var line]
            ? new Breach(stored["rule"].Index(rules), node, end, holder, stored["path"].Text(), actual)
            {
                Line = line,
                Location = stored["location"].Text(),
                Intended = stored.Optional("intended")?.Text(),
                ValueHash = stored["hash"].Hash(),
                Witness = witness,
                Entry = entry,
            }
            : throw stored["nodes"].Fault("must hold six numbers");
    }

    public void Write(StableJsonWriter json)
    {
        json.Name("rule").Value(Rule).Name("path").Value(Path).Name("location").Value(Location);
        json.Name("nodes").Values([Node, End, Holder, Witness, Entry, Line], number => json.Value(number));
        json.Name("hash").Hash(ValueHash).Optional("actual", Actual).Optional("intended", Intended);
    }
}

/// <summary>A document that breaks a rule, or that resembles no other.</summary>
internal sealed record CheckedDocument(int Number, string Name, string? File, string? Machine)
{
    /// <summary>Whether it has hardly any of the parts that other documents have.</summary>
    public bool IsUnfamiliar { get; init; }

    /// <summary>Whether any rule applied to it, or names its root element.</summary>
    public bool IsCovered { get; init; }

    public List<Breach> Breaches { get; init; } = [];

    /// <summary>The name, with the machine if it lies on another.</summary>
    public string FullName => Machine is null ? Name : $"{Machine}: {Name}";

    public static CheckedDocument Read(StoredValue stored, DocumentRange range, int rules) => new(
        range.ReadNumber(stored["number"]), stored["name"].Text(), stored.Optional("file")?.Text(), range.Machine)
    {
        IsUnfamiliar = stored["unfamiliar"].Flag(),
        IsCovered = stored["covered"].Flag(),
        Breaches = [.. stored["breaches"].Items().Select(breach => Breach.Read(breach, rules))],
    };

    public void Write(StableJsonWriter json)
    {
        json.Name("number").Value(Number).Name("name").Value(Name).Optional("file", File);
        json.Name("unfamiliar").Value(IsUnfamiliar).Name("covered").Value(IsCovered);
        json.Name("breaches").Lines(Breaches, breach => breach.Write(json));
    }
}
