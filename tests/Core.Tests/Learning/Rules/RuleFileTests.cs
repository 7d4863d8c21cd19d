using GraphMining.Formats;
using GraphMining.Learning;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Learning;

public sealed class RuleFileTests : IDisposable
{
    private static readonly string Fixture =
        Path.Combine(Checkout.Root, "tests", "Core.Tests", "Learning", "Rules", "rules-version-1.json");

    private readonly TempFolder _folder = new();

    private string Copy => Path.Combine(_folder.Path, "rules.json");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Version_1_is_read_and_written_unchanged()
    {
        StructureRules.Save(StructureRules.Load(Fixture), Copy);

        Assert.Equal(File.ReadAllText(Fixture), File.ReadAllText(Copy));
    }

    [Fact]
    public void Each_rule_of_version_1_still_means_the_same()
    {
        DataInput[] sites = Texts(
            "<site host='a' port='8000'><settings><add key='Stage' value='test'/></settings><mock/></site>",
            "<site host='b' port='auto'/>",
            """
            <site host="b" port="80"><hook/><mock/><sink to="file">/tmp</sink><sink to="net"/>
            <tls><v>ssl3</v></tls><settings><add key="Stage" value="prod"/><add key="Stage"/>
            <add key="Timeout" value="5"/><add key="New"/></settings></site>
            """);
        IReadOnlyList<StructureRule> rules = StructureRules.Load(Fixture);

        IReadOnlyList<Finding> findings = OddDocuments.Find(sites, new FindingOptions { Rules = rules });

        Assert.Equal(
            rules.Select(rule => rule.Rule).Order(), findings.Select(finding => finding.Rule).Distinct().Order());
        Assert.DoesNotContain(findings, finding => finding.Document == "text 1");
    }

    [Fact]
    public void Stored_rules_flag_the_exceptions_that_they_were_learned_with()
    {
        DataInput[] sites = RandomSites.Inputs(RandomSites.Generate(seed: 5, count: 80));
        IReadOnlyList<StructureRule> rules = StructureRules.Find(sites, new RuleOptions { All = true });
        StructureRules.Save(rules, Copy);

        IReadOnlyList<Finding> findings =
            OddDocuments.Find(sites, new FindingOptions { Rules = StructureRules.Load(Copy) });

        Assert.NotEmpty(findings);
        Assert.Equal(
            rules.SelectMany(rule => rule.Exceptions).Distinct().Order(),
                findings.Select(one => one.Document).Distinct().Order());
    }

    [Theory]
    [InlineData("a/b")]
    [InlineData("it's")]
    [InlineData("it's \\\"x\\\"]/[y='z']")]
    [InlineData("~0 [] =\\n")]
    public void Any_name_or_key_survives_storage(string odd)
    {
        string text =
            $$"""{"{{odd}}": [{"name": "{{odd}}", "on": 1}, {"name": "b", "on": 2}], "": [["{{odd}}", "b"]]}""";
        IReadOnlyList<StructureRule> rules = StructureRules.Find(Texts([.. Enumerable.Repeat(text, 6)]));
        StructureRules.Save(rules, Copy);
        var options = new FindingOptions { Rules = StructureRules.Load(Copy) };

        Assert.Equal(rules.Select(rule => rule.Rule), options.Rules.Select(rule => rule.Rule));
        Assert.Empty(OddDocuments.Find(Texts(text), options));
        Assert.Equal("7", Assert.Single(OddDocuments.Find(Texts(text.Replace(": 1}", ": 7}")), options)).Actual);
    }

    [Fact]
    public void Lines_can_be_deleted_commented_out_or_written_by_hand()
    {
        List<string> lines = [.. File.ReadAllLines(Fixture).Where(line => !line.Contains("tls12"))];
        lines[7] = "// " + lines[7];
        lines.Insert(8, """{"path": "/site/settings/add[@key=\"Owner\"]", "kind": "Present"},""");
        File.WriteAllLines(Copy, lines);

        IReadOnlyList<StructureRule> rules = StructureRules.Load(Copy);

        Assert.Equal((10, "/site/settings/add[@key='Owner'] is present.", 1.0),
            (rules.Count, rules[0].Rule, rules[0].Confidence));
    }

    [Theory]
    [InlineData("\"Unique\"", "\"Uniq\"", 9, "rules[1].kind must be one of")]
    [InlineData("\"Number\"", "\"7\"", 10, "must be one of")]
    [InlineData("\"5300\"", "\"53000\"", 11, "two rising numbers")]
    [InlineData("\"is\": \"prod\"", "\"iss\": \"prod\"", 12, "unknown or repeated member")]
    [InlineData("add[@key='Timeout']/@", "add[@name='Timeout']/@", 15, "that 'keys' does not list")]
    [InlineData("add[@key='Timeout']/@", "add[@key='Timeout/@", 15, "must be a path")]
    [InlineData("\"../@to\"", "\"@to\"", 17, "../ and one name")]
    [InlineData("[\"@key\"]", "[]", 5, "one or two leaves")]
    [InlineData("\"kind\": \"Once\",", "\"kind\": \"Once\"", 14, "not valid JSON")]
    public void A_wrong_edit_is_an_error_with_its_line(string old, string edited, int line, string cause)
    {
        File.WriteAllText(Copy, File.ReadAllText(Fixture).Replace(old, edited));

        var error = Assert.Throws<GraphMiningException>(() => StructureRules.Load(Copy));

        Assert.Equal(("DamagedFile", Copy, line), (error.ErrorId, error.Path, error.Line));
        Assert.Contains(cause, error.Message);
    }
}
