using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace GraphMining.Tests.Schemas;

/// <summary>Seeded documents of one kind. Each name has its habits, so that there is something to infer.</summary>
internal sealed class RandomDocuments(int seed)
{
    public static readonly XNamespace Xsi = "http://www.w3.org/2001/XMLSchema-instance";

    private static readonly XNamespace[] Namespaces = ["", "urn:one", "urn:two"];

    private static readonly string[][] Texts =
    [
        ["1", "-20", " 7\n", "9223372036854775807"], ["1", "2", ""], ["1.5", "3", "-0.25"], ["1.5E-05", "2"],
        ["true", "false", " true "], ["True", "false", ""], ["2024-02-29", "0001-01-01", "\n2020-01-01 "],
        ["2024-02-29T23:59:59Z", "9999-12-31T23:59:59.9999999-14:00", " 2020-01-01T00:00:00.5 "],
        ["PT5M", "-P1Y2M3DT4H5M6.5S", " P1D "], ["0501", "word", "7", ""], ["", " "], ["2020-01-01", ""],
        ["{6f0c3f5e-8a41-4d0b-9b57-2c1e7d94a3b6}", "6F0C3F5E-8A41-4D0B-9B57-2C1E7D94A3B6"],
    ];

    private readonly Random _random = new(seed);
    private readonly Dictionary<string, XmlHabits> _xmlHabits = [];
    private readonly Dictionary<string, JsonHabits> _jsonHabits = [];

    public static List<string> Xml(int seed, int count)
    {
        var maker = new RandomDocuments(seed);
        XName root = maker.NamespaceOf(seed) + "root";
        IEnumerable<XElement> roots = Enumerable.Range(0, count).Select(_ => maker.Element(root, 0));
        return [.. roots.Select(element => element.ToString(SaveOptions.DisableFormatting))];
    }

    public static List<string> Json(int seed, int count)
    {
        var maker = new RandomDocuments(seed);
        return [.. Enumerable.Range(0, count).Select(_ => maker.Object("root", 0).ToJsonString())];
    }

    private XNamespace NamespaceOf(int number) => Namespaces[seed % 2 == 0 ? seed / 2 % 3 : number % 3];

    private T Pick<T>(params T[] options) => options[_random.Next(options.Length)];

    private bool Chance(int percent) => _random.Next(100) < percent;

    private Part[] Parts(string letters, int max) =>
    [
        .. letters.OrderBy(_ => _random.Next()).Take(_random.Next(max + 1))
            .Select(letter => new Part($"{letter}", Chance(60), Chance(25))),
    ];

    private XElement Element(XName name, int depth)
    {
        if (!_xmlHabits.TryGetValue(name.LocalName, out XmlHabits? habits))
        {
            Part[] children =
                depth == 0 ? [new("a", true, Chance(50)), .. Parts("bcdefgh", 6)] : Parts("abcdefgh", Pick(0, 0, 3));
            habits = new(children, Parts("xyz", 2), Pick(Texts), Chance(15), Chance(15), Chance(15));
            _xmlHabits.Add(name.LocalName, habits);
        }

        var element =
            new XElement(name, habits.Attributes.Where(part => part.IsAlways || Chance(50)).Select(Attribute));
        if (habits.HasType && Chance(70))
        {
            element.SetAttributeValue(XNamespace.Xmlns + "t", "urn:types");
            element.SetAttributeValue(Xsi + "type", $"t:{name.LocalName}{_random.Next(2)}");
        }

        if (habits.MayBeNil && Chance(30))
        {
            element.SetAttributeValue(Xsi + "nil", "true");
            return element;
        }

        element.Add(Children(habits, depth).OrderBy(_ => _random.Next()));
        element.Add(habits.Children.Length == 0 || habits.IsMixed ? Pick(habits.Texts) : null);
        return element;
    }

    private XAttribute Attribute(Part part) => new(
        part.Name != "z" || seed % 2 == 0 ? part.Name : seed % 4 == 1 ? XNamespace.Xml + "lang" : Namespaces[1] + "z",
        part.Name == "z" ? "en" : Pick(Texts[(seed + part.Name[0]) % Texts.Length]));

    private List<XElement> Children(XmlHabits habits, int depth) =>
    [
        .. habits.Children.Where(part => depth < 5 && (part.IsAlways || Chance(50)))
            .SelectMany(part => Enumerable.Repeat(NamespaceOf(part.Name[0]) + part.Name, part.Repeats ? Pick(1, 2) : 1))
            .Select(name => Element(name, depth + 1)),
    ];

    private JsonObject Object(string name, int depth)
    {
        JsonHabits habits = HabitsOf(name);
        var result = new JsonObject();
        foreach (Part part in habits.Members.Where(part => depth < 5 && (part.IsAlways || Chance(50))))
        {
            bool isArray = part.Repeats && !(habits.IsErratic && Chance(20));
            result[part.Name] = isArray ? Array(part.Name, depth + 1) : Value(part.Name, depth + 1);
        }

        for (int left = habits.HasDataKeys && depth < 3 ? _random.Next(3) : 0; left > 0; left--)
        {
            result[$"10.0.0.{_random.Next(200)}"] = Value("entry", depth + 1);
        }

        return result;
    }

    private JsonArray Array(string name, int depth) => new(
    [
        .. Enumerable.Range(0, _random.Next(3))
            .Select(_ => HabitsOf(name).IsErratic && Chance(30) ? Array(name, depth + 1) : Value(name, depth)),
    ]);

    private JsonNode? Value(string name, int depth) => (HabitsOf(name) is { IsErratic: true } && Chance(30)
        ? _random.Next(7) : HabitsOf(name).Type) switch
    {
        0 or 1 => Object(name, depth),
        2 => _random.Next(100),
        3 => Pick(1.5, 2, -1e-9),
        4 => Chance(50),
        5 => Pick(HabitsOf(name).Texts),
        _ => null,
    };

    private JsonHabits HabitsOf(string name) => _jsonHabits.TryGetValue(name, out JsonHabits? habits) ? habits
        : _jsonHabits[name] =
            new(Parts("abcdef/~*", name == "root" ? 8 : 3), _random.Next(6), Pick(Texts), Chance(25), Chance(20));

    private sealed record Part(string Name, bool IsAlways, bool Repeats);

    private sealed record XmlHabits(
        Part[] Children, Part[] Attributes, string[] Texts, bool IsMixed, bool MayBeNil, bool HasType);

    private sealed record JsonHabits(Part[] Members, int Type, string[] Texts, bool IsErratic, bool HasDataKeys);
}
