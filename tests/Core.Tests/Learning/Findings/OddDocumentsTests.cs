using System.Xml;
using System.Xml.Linq;
using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Values;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Learning;

public sealed class OddDocumentsTests
{
    [Theory]
    [InlineData("value='30'", "value='31'", FindingKind.Value,
        "/site/settings/add[@key='Timeout']/@value is 31. The other 39 have 30.")]
    [InlineData("<add key='Timeout' value='30'/>", "", FindingKind.Missing,
        "/site/settings/add[@key='Timeout'] is missing. The other 39 have it.")]
    [InlineData(
        "<logging level='warn'><file keep='7'/></logging>", "", FindingKind.Missing, "/site/logging is missing.")]
    [InlineData("<v>tls12</v>", "", FindingKind.Missing, "/site/tls/v lacks tls12. The other 39 include it.")]
    [InlineData("<v>tls12</v>", "<v>ssl3</v>", FindingKind.Value, "/site/tls/v is ssl3.")]
    [InlineData("<tls>", "<trace on='1'><to>x</to></trace><tls>", FindingKind.Unexpected,
        "/site/trace is unexpected. The other 39 do not have it.")]
    [InlineData("<settings>", "<settings><add key='Hook' value='1'/>", FindingKind.Unexpected,
        "add[@key='Hook'] is unexpected. The other 39 do not")]
    [InlineData("logging", "loging", FindingKind.Misspelt,
        "/site/loging looks like a misspelling of logging, which the other 39 have.")]
    [InlineData("Timeout", "Timeuot", FindingKind.Misspelt,
        "add[@key='Timeuot'] looks like a misspelling of add[@key='Timeout']")]
    [InlineData("key='Timeout'", "kye='Timeout'", FindingKind.Misspelt, "add/@kye looks like a misspelling of @key")]
    [InlineData("port='8007'", "port='auto'", FindingKind.Type, "/site/@port is auto. The other 39 have a number.")]
    [InlineData("10.0.0.7'", "10.0.0.700'", FindingKind.Type, "The other 39 have an IP address.")]
    [InlineData("port='8007'", "port='80070'", FindingKind.Value,
        "is 80070. The other 39 have a number between 5300 and 13000.")]
    [InlineData("<settings>", "<settings><add key='Timeout' value='30'/>", FindingKind.Duplicate,
        "add[@key='Timeout'] is repeated.")]
    [InlineData("</logging>", "</logging><logging level='warn'><file keep='7'/></logging>", FindingKind.Duplicate,
        "/site/logging is repeated.")]
    [InlineData("debug='false'", "debug='true'", FindingKind.Value,
        "/site/@debug is true. Where /site/settings/add[@key='Stage']/@value is prod, the other 29 have false.")]
    [InlineData("value='prod'", "value='test'", FindingKind.Value, "/site/settings/add[@key='Stage']/@value is test.")]
    [InlineData(
        "hunter2", "hunter3", FindingKind.Value, "/site/db/@password differs. The other 39 have the same secret.")]
    [InlineData("site", "shop", FindingKind.Unlike, "It resembles no other document.")]
    public void One_edit_is_one_row(string old, string edited, FindingKind kind, string message)
    {
        Finding finding =
            Assert.Single(OddDocuments.Find(Fleet((i, text) => i == 7 ? text.Replace(old, edited) : text)));

        Assert.Equal(("text 8", kind), (finding.Document, finding.Kind));
        Assert.Contains(message, finding.Message);
        Assert.DoesNotContain("hunter", $"{finding.Actual}{finding.Expected}{finding.Rule}");
    }

    [Fact]
    public void Free_values_and_the_differences_of_a_group_are_no_findings()
    {
        Assert.Empty(OddDocuments.Find(Fleet((_, text) => text), new FindingOptions { All = true }));
        Assert.Empty(OddDocuments.Find(Fleet((_, text) => text).Take(33)));
    }

    [Fact]
    public void Both_holders_of_a_shared_value_are_named()
    {
        IReadOnlyList<Finding> findings = OddDocuments.Find(Fleet((_, text) => text.Replace("'web7'", "'web3'")));

        Assert.Equal(
            ["text 4, line 1: /site/@host is web3, as in text 8. 38 of 40 have their own.", "text 8"],
            [findings[0].ToString(), Assert.Single(findings.Skip(1)).Document]);
    }

    [Fact]
    public void A_document_is_judged_within_its_kind()
    {
        IReadOnlyList<Finding> findings = OddDocuments.Find(Texts(
        [
            .. Enumerable.Range(0, 300).Select(i => $$"""{"version": 1, "user": "u{{i}}", "mail": true, "quota": 5}"""),
            .. Enumerable.Range(0, 15)
            .Select(i => $$"""{"version": {{(i == 4 ? 1 : 2)}}, "disk": "d{{i}}", "raid": 6, "hot": false}"""),
        ]));

        Finding finding = Assert.Single(findings);
        Assert.Equal(
            ("text 305", "/version", 14, 15), (finding.Document, finding.Path, finding.Agreeing, finding.Peers));
    }

    [Theory]
    [InlineData("\"8080\"", "/port is \"8080\". The other 19 have a number.")]
    [InlineData("{\"http\": 8080}", "/port is a structure. The other 19 have 8080.")]
    public void Json_types_count(string port, string message) => Assert.Equal(message, Assert.Single(OddDocuments.Find(
        Texts([.. Enumerable.Range(0, 20).Select(i => $$"""{"on": true, "port": {{(i == 3 ? port : "8080")}}}""")])))
            .Message);

    [Fact]
    public void A_document_that_is_wrong_in_every_value_is_one_row()
    {
        Finding finding = Assert.Single(OddDocuments.Find(Texts([.. Enumerable.Range(0, 30).Select(i =>
            $"<c {string.Join(" ", Enumerable.Range(0, 100).Select(a => $"a{a}='{(i == 2 ? "x" : "y")}'"))}/>")])));

        Assert.Equal(("text 3", FindingKind.Unlike), (finding.Document, finding.Kind));
    }

    [Fact]
    public void Every_count_equals_a_plain_recount()
    {
        HashSet<FindingKind> seen = [];
        for (int seed = 0; seed < 12; seed++)
        {
            List<XDocument> sites = RandomSites.Generate(seed, 20 + (10 * seed));
            foreach (Finding finding in OddDocuments.Find(RandomSites.Inputs(sites), new FindingOptions { All = true }))
            {
                List<(int Document, bool Obeys)> cases = RandomSites.Cases(finding.Definition!, sites);
                Assert.Equal((finding.Rule, cases.Count(one => one.Obeys), cases.Count),
                    (finding.Rule, (int)finding.Agreeing, (int)finding.Peers));
                Assert.Contains((XmlConvert.ToInt32(finding.Document), false), cases);
                seen.Add(finding.Kind);
            }
        }

        Assert.Equal(Enum.GetValues<FindingKind>().Except([FindingKind.Unlike]), seen.Order());
    }

    [Fact]
    public void Findings_are_the_same_for_any_order_threads_or_machines()
    {
        List<XDocument> sites = RandomSites.Generate(seed: 4, count: 120);
        DataInput[] inputs = RandomSites.Inputs(sites);
        var all = new FindingOptions { All = true };
        using var fleet = new InProcessFleet("site.xml", sites.Select(site => site.ToString()));

        IReadOnlyList<Finding> expected = OddDocuments.Find(inputs, all, new RunContext { Threads = 1 });

        Assert.NotEmpty(expected);
        Assert.Equal(Rows(expected), Rows(fleet.Use(documents => OddDocuments.Find(documents, all))!));
        Assert.Equal(Rows(expected).Order(),
            Rows(OddDocuments.Find(Enumerable.Reverse(inputs), all, new() { Threads = 3 })).Order());

        static IEnumerable<string> Rows(IEnumerable<Finding> findings) =>
            findings.Select(one => $"{one.Score} {one.Kind} {one.Location} {one.Agreeing} {one.Peers} {one.Rule}");
    }

    [Theory]
    [InlineData("/site/settings/add[@key='Timeout']")]
    [InlineData("settings")]
    public void An_ignored_path_is_neither_wrong_nor_missing(string path)
    {
        DataInput[] fleet = Fleet((i, text) => text.Replace("key='Timeout' value='30'", i switch
        {
            3 => "key='Timeout' value='31'",
            4 => "key='Timeout'",
            _ => "key='Timeout' value='30'",
        }).Replace(i == 5 ? "<add key='Timeout' value='30'/>" : "\0", ""));
        var options = new FindingOptions { Rules = StructureRules.Find(Fleet((_, text) => text)) };
        var ignoring = new ValueOptions { IgnorePath = [path] };

        Assert.Equal(3, OddDocuments.Find(fleet, options).Count);
        Assert.Empty(OddDocuments.Find(fleet, options with { Values = ignoring }));
        Assert.Empty(OddDocuments.Find(fleet, new FindingOptions { Values = ignoring }));
    }

    [Fact]
    public void A_document_that_no_rule_is_about_does_not_pass()
    {
        var options = new FindingOptions
        {
            Rules = [.. StructureRules.Find(Fleet((_, text) => text))
                .Where(rule => rule.Path == "/site/logging/@level")],
        };

        Finding finding = Assert.Single(OddDocuments.Find(Texts("<site><other/></site>", "<shop/>"), options));

        Assert.Equal(("text 2", FindingKind.Unlike), (finding.Document, finding.Kind));
    }

    [Fact]
    public void Too_few_documents_get_a_warning()
    {
        List<string> warnings = [];

        Assert.Empty(OddDocuments.Find(Texts("<a/>", "<a/>", "<b/>"), context: new() { OnWarning = warnings.Add }));
        Assert.StartsWith("3 documents are too few to judge", Assert.Single(warnings));
    }

    /// <summary>Thirty production servers, and then ten test servers.</summary>
    private static DataInput[] Fleet(Func<int, string, string> edit) =>
        Texts([.. Enumerable.Range(0, 40).Select(i => edit(i, $"""
        <site host='web{i}' port='{8000 + i}' address='10.0.0.{i}' debug='{(i < 30 ? "false" : "true")}'>
          <settings>
            <add key='Stage' value='{(i < 30
                ? "prod" : "test")}'/><add key='Timeout' value='30'/><add key='Size' value='9'/>
          </settings>
          <logging level='warn'><file keep='7'/></logging>{(i < 30 ? "" : "<mock/>")}
          <tls><v>tls11</v><v>tls12</v><v>tls13</v></tls><db password='hunter2' pool='{(i < 30 ? "big" : "small")}'/>
        </site>
        """))]);
}
