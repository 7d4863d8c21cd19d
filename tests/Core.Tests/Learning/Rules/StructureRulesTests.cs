using System.Xml.Linq;
using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Values;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Learning;

public sealed class StructureRulesTests
{
    private static readonly RuleOptions Every = new() { All = true };

    [Fact]
    public void Every_count_equals_a_plain_recount()
    {
        HashSet<(RuleKind, bool?)> seen = [];
        for (int seed = 0; seed < 12; seed++)
        {
            List<XDocument> sites = RandomSites.Generate(seed, 20 + (10 * seed));
            foreach (StructureRule rule in StructureRules.Find(RandomSites.Inputs(sites), Every))
            {
                List<(int Document, bool Obeys)> cases = RandomSites.Cases(rule.Definition, sites);
                double plain = ShareObeying(RandomSites.Cases(rule.Definition with { Condition = null }, sites));
                Assert.Equal((rule.Rule, cases.Count(one => one.Obeys), cases.Count),
                    (rule.Rule, (int)rule.Support, (int)rule.Peers));
                Assert.Equal(
                    cases.Where(one => !one.Obeys).Select(one => $"{one.Document}").Distinct(), rule.Exceptions);
                Assert.Equal(ShareObeying(cases), rule.Confidence);
                Assert.Equal(rule.Confidence / plain, rule.Lift, precision: 9);
                Assert.True(rule is { Support: >= 5, Confidence: >= 0.9 }, rule.Rule);
                Assert.True(rule.Condition is null || plain < 0.9, rule.Rule);
                seen.Add((rule.Kind, rule.Definition.Condition?.IsOnDocument));
            }
        }

        Assert.Equal(Enum.GetValues<RuleKind>(), seen.Select(one => one.Item1).Distinct().Order());
        Assert.Equal(3, seen.Select(one => one.Item2).Distinct().Count());

        static double ShareObeying(List<(int, bool Obeys)> cases) =>
            (double)cases.Count(one => one.Obeys) / cases.Count;
    }

    [Fact]
    public void Conditions_are_on_a_sibling_a_key_or_a_setting_elsewhere()
    {
        List<string> rules = Sentences(StructureRules.Find(Texts([.. Enumerable.Range(0, 30).Select(i => $"""
            <c><s><add key="Environment" value="{(i < 20 ? "prod" : "test")}"/><add key="Retries" value="3"/></s>
            <run debug="{i >= 20}"/><db {(i % 2 == 0 ? "server='a' provider='sql'" : "")}/></c>
            """)])));

        Assert.Contains("Where /c/s/add[@key='Environment']/@value is prod, /c/run/@debug is False.", rules);
        Assert.Contains("/c/s/add[@key='Retries']/@value is 3.", rules);
        Assert.Contains("Where @server is a, /c/db/@provider is present.", rules);
        Assert.Contains("/c/s/add/@value is present.", rules);
        Assert.DoesNotContain("/c/s/add[@key='Retries']/@value is present.", rules);
    }

    [Fact]
    public void Independent_values_give_no_condition()
    {
        var random = new Random(1);
        IReadOnlyList<StructureRule> rules = StructureRules.Find(
            Texts([.. Enumerable.Range(0, 40).Select(_ =>
                $"<c {string.Join(" ", Enumerable.Range(0, 12).Select(i => $"a{i}='{random.Next(3)}'"))}/>")]),
            Every);

        Assert.NotEmpty(rules);
        Assert.DoesNotContain(rules, rule => rule.Condition is not null);
    }

    [Fact]
    public void A_value_that_most_have_is_found_among_more_values_than_are_kept()
    {
        string[] texts = [.. Enumerable.Range(0, 2000).Select(i => $"<c mode='{(i < 150 ? $"m{i}" : "usual")}'/>")];
        foreach (string[] order in new[] { texts, [.. Enumerable.Reverse(texts)] })
        {
            StructureRule rule = StructureRules.Find(Texts(order), Every).Single(rule => rule.Kind == RuleKind.Value);
            Assert.Equal(("/c/@mode is usual.", 1850, 2000), (rule.Rule, rule.Support, rule.Peers));
        }
    }

    [Fact]
    public void Rules_are_the_same_for_any_order_threads_or_machines()
    {
        List<XDocument> sites = RandomSites.Generate(seed: 3, count: 90);
        using var fleet = new InProcessFleet("site.xml", sites.Select(site => site.ToString()));

        List<string> expected = Sentences(StructureRules.Find(RandomSites.Inputs(sites), Every, new() { Threads = 1 }));

        Assert.Equal(expected, Sentences(fleet.Use(documents => StructureRules.Find(documents, Every))!));
        Assert.Equal(
            expected, Sentences(
                StructureRules.Find(RandomSites.Inputs(Enumerable.Reverse(sites)), Every, new() { Threads = 3 })));
    }

    [Fact]
    public void A_small_group_leaves_no_rule_that_it_would_break()
    {
        DataInput[] servers = Texts([.. Enumerable.Range(0, 30).Select(i => i < 3
            ? "<c stage='test' debug='true' ssl='false' port='443'/>"
            : "<c stage='prod' debug='false' ssl='true' port='443'/>")]);

        IReadOnlyList<StructureRule> rules = StructureRules.Find(servers);

        Assert.Contains("/c/@port is 443.", Sentences(rules));
        Assert.Empty(OddDocuments.Find(servers, new FindingOptions { Rules = rules }));
    }

    [Fact]
    public void A_secret_enters_no_rule_even_if_secrets_are_shown()
    {
        using var folder = new TempFolder();
        IReadOnlyList<StructureRule> rules = StructureRules.Find(
            Texts([.. Enumerable.Range(0, 30).Select(i => $"""
                <c><db password="hunter{i % 2}" zone="z{i % 2}" at="Server=a;Password=hunter2"/>
                <pin token="{77100 + i}"/><secrets><secret>hunter3</secret><secret>hunter4</secret></secrets></c>
                """)]),
            Every with { Values = new ValueOptions { ShowSecret = true } });
        StructureRules.Save(rules, Path.Combine(folder.Path, "rules.json"));

        Assert.Contains("/c/db/@password is present.", Sentences(rules));
        Assert.DoesNotMatch(@"hunter|\*\*\*|Range", File.ReadAllText(Path.Combine(folder.Path, "rules.json")));
    }

    private static List<string> Sentences(IEnumerable<StructureRule> rules) => [.. rules.Select(rule => rule.Rule)];
}
