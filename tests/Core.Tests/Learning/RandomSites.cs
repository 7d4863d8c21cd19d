using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using GraphMining.Formats;
using GraphMining.Learning;

namespace GraphMining.Tests.Learning;

/// <summary>Seeded sets of XML documents, and a plain recount of any rule on them that uses XPath alone.</summary>
internal static class RandomSites
{
    /// <summary>
    /// Two stages with settings that follow them, free values, lists, and about one slip in a hundred.
    /// </summary>
    public static List<XDocument> Generate(int seed, int count)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(Site)];

        bool Slips() => random.Next(100) == 0;
        string Or(string usual, string slip) => Slips() ? slip : usual;
        XElement? Maybe(XElement part) => Slips() ? null : part;
        XElement Setting(string key, string value) =>
            new("add", new XAttribute("key", key), new XAttribute("value", value));

        XDocument Site(int number)
        {
            bool isTest = random.Next(3) == 0;
            return new(new XElement(
                "site",
                new XAttribute("host", Or($"web{number}", "web0")),
                new XAttribute("port", Or($"{8000 + random.Next(300)}", random.Next(2) == 0 ? "auto" : "64000")),
                new XElement(
                    "settings",
                    Setting("Stage", isTest ? "test" : "prod"),
                    Maybe(Setting("Debug", isTest ^ Slips() ? "on" : "off")),
                    Maybe(Setting(Or("Timeout", "Timeuot"), Or("30", "31"))),
                    Slips() ? Setting(random.Next(2) == 0 ? "Stage" : "Extra", "1") : null,
                    Setting("Colour", Or($"c{random.Next(3)}", "mauve"))),
                isTest ^ Slips() ? new XElement("mock") : null,
                Maybe(new XElement(Or("logging", "loging"), new XAttribute("level", Or("warn", "trace")))),
                Slips() ? new XElement(random.Next(2) == 0 ? "logging" : "hook") : null,
                new XElement("tls", Maybe(new XElement("v", "tls12")), new XElement("v", Or("tls13", "ssl3"))),
                Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(2) == 0).Select(isFile => new XElement(
                    "sink", new XAttribute("to", isFile ? "file" : "net"),
                    isFile ^ Slips() ? new XAttribute("keep", Or("7", "9")) : null))));
        }
    }

    public static DataInput[] Inputs(IEnumerable<XDocument> documents) =>
        [.. documents.Select((document, i) => DataInput.FromText(document.ToString(), $"{i}"))];

    /// <summary>Each case of a rule: the index of its document, and whether it obeys.</summary>
    public static List<(int Document, bool Obeys)> Cases(Rule rule, List<XDocument> documents)
    {
        Condition? condition = rule.Condition;
        string test = condition is null || condition.Kind is not null ? "true()"
            : (condition.IsOnDocument ? $"{condition.Place}" : condition.Place.Name)
                + (condition.Value is null ? "" : $"='{condition.Value}'");
        IReadOnlyList<string>? kind =
            condition?.Kind is { } index ? DocumentKinds.Find(Inputs(documents))[index].Documents : null;
        List<(int Document, XElement Holder)> holders =
        [
            .. documents.SelectMany((document, i) => document.XPathSelectElements($"{rule.Scope}[{test}]")
                .Where(_ => kind?.Contains($"{i}") != false).Select(holder => (i, holder))),
        ];
        List<string> allValues = [.. holders.SelectMany(one => Parts(one.Holder)).Select(ValueOf)];
        return [.. holders.SelectMany(one => Verdicts(Parts(one.Holder)), (one, obeys) => (one.Document, obeys))];

        List<XObject> Parts(XElement holder) =>
            [.. ((IEnumerable<object>)holder.XPathEvaluate(rule.IsAboutScope ? "." : rule.Part.Name)).Cast<XObject>()];

        IEnumerable<bool> Verdicts(List<XObject> parts) => rule.Kind switch
        {
            RuleKind.Present => [parts.Count > 0],
            RuleKind.Absent => [parts.Count == 0],
            RuleKind.Once or RuleKind.OnlyKeys when parts.Count == 0 => [],
            RuleKind.Once => [parts.Select(KeyOf).Distinct().Count() == parts.Count],
            RuleKind.OnlyKeys => [parts.All(part => rule.Expected.Contains(KeyOf(part)))],
            RuleKind.OnlyParts => parts.Cast<XElement>().Select(part => part.Elements().Select(child => $"{child.Name}")
                .Concat(part.Attributes().Select(attribute => $"@{attribute.Name}")).All(rule.Expected.Contains)),
            _ => parts.Select(ValueOf).Select(Obeys),
        };

        bool Obeys(string value) => (rule.Kind, int.TryParse(value, out int number)) switch
        {
            (RuleKind.Value, _) => rule.Expected.Contains(value),
            (RuleKind.Type, var isNumber) => value != "" && isNumber == (rule.Format == ValueFormat.Number),
            (RuleKind.Range, var isNumber) =>
                !isNumber || (number >= XmlConvert.ToInt32(rule.Expected[0]) && number <= XmlConvert.ToInt32(rule.Expected[1])),
            _ => allValues.Count(other => other == value) == 1,
        };
    }

    private static string ValueOf(XObject node) => (node as XAttribute)?.Value ?? ((XElement)node).Value;

    private static string KeyOf(XObject node) =>
        (node as XElement)?.Attribute("key") is { } key ? $"[@key='{key.Value}']" : "";
}
