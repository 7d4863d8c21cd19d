using System.Text.RegularExpressions;
using GraphMining.Distribution;
using GraphMining.Learning;
using GraphMining.Values;

namespace GraphMining.Tests.Distribution;

public sealed class FleetDocumentsTests
{
    private const string File = "web.config";

    [Fact]
    public void Five_hundred_machines_give_the_values_and_kinds_of_one()
    {
        using var fleet = new InProcessFleet(File, Enumerable.Range(0, 500).Select(Configuration));
        fleet.Write("m003", "more.jsonl", "{\"a\": 1}\n{\"a\": 2}\n");
        List<DocumentValue> expected = [];
        ValueTable.Read(fleet.Local, expected.Add);

        var (rows, kinds) = fleet.Use(all => Tuple.Create(Rows(all), DocumentKinds.Sort(all).Groups))!;

        Assert.Equal(
            expected.Select(row => (row.Document, row.Path, row.Value, row.Line, row.Location, row.File)),
            rows.Select(
                row => ($"{row.Machine}/{row.Document}", row.Path, row.Value, row.Line, row.Location, row.File)));
        Assert.Equal(DocumentKinds.Find(fleet.Local).Select(Describe), kinds.Select(Describe));
        Assert.Equal([400, 100, 2], kinds.Select(kind => kind.Count));
        Assert.Equal(["m003"], kinds[2].Machine);
        Assert.Equal("m003: more.jsonl#1", kinds[2].Typical);
    }

    [Fact]
    public void The_odd_machine_is_named_and_its_secret_stays_there()
    {
        using var fleet = new InProcessFleet(File, Enumerable.Range(0, 60).Select(machine => $"""
            <site host="web{machine}"><add key="Debug" value="{machine == 7}"/><add key="Port" value="443"/>
            <smtp password="{(machine == 9 ? "hunter2-old" : "hunter2-new")}"/>{(machine == 11 ? "" : "<log/>")}</site>
            """));

        List<Finding> findings = fleet.Use(documents => OddDocuments.Find(documents, new FindingOptions()))!;

        Assert.Equal(["m007", "m009", "m011"], findings.Select(finding => finding.Machine).Order());
        Assert.Equal(
            OddDocuments.Find(fleet.Local).Select(finding => ($"{finding}", finding.Score, finding.Location)),
            findings.Select(
                finding => ($"{finding}".Replace($": {File}", $"/{File}"), finding.Score, finding.Location)));
        Assert.DoesNotContain("hunter2", string.Concat(fleet.Messages));
        Assert.DoesNotContain(PlainHash("hunter2-old"), string.Concat(fleet.Messages));
    }

    [SkippableTheory]
    [InlineData("configs", "fleet")]
    [InlineData("configs", "web-config")]
    [InlineData("documents", "unattend")]
    public void Real_files_on_a_machine_each_give_the_findings_of_one(string folder, string set)
    {
        using var fleet = new InProcessFleet(
            File, Directory.GetFiles(SharedData.PathOf(folder, set)).Order().Select(System.IO.File.ReadAllText));
        var options = new FindingOptions { All = true };
        List<string> expected = [.. OddDocuments.Find(fleet.Local, options).Select(finding => $"{finding}")];

        List<Finding> findings = fleet.Use(documents => OddDocuments.Find(documents, options))!;

        Assert.NotEmpty(expected);
        Assert.Equal(expected, findings.Select(finding => $"{finding}".Replace($": {File}", $"/{File}")));
    }

    [Fact]
    public void Keys_come_from_the_counts_of_all_machines()
    {
        // By itself, the second machine would see no list, and so no key.
        using var fleet = new InProcessFleet(File, ["<a><b pass='x'/><b pass='y'/></a>", "<a><b pass='x'/></a>"]);

        Assert.Equal("/a/b[@pass='x']/@pass", fleet.Use(documents => Rows(documents))![^1].Path);
    }

    [Fact]
    public void No_message_holds_a_secret_or_a_plain_hash_of_one()
    {
        // The last secret is known as one only after the caller has chosen @which as the key.
        string[] secrets = ["hunter2-by-key", "hunter2-in-string", "hunter2-by-name", "hunter2-by-chosen-key"];
        string text = $"""
            <c><s><add key="DbPassword" value="{secrets[0]}"/><add key="Db" value="Server=a;Password={secrets[1]}"/></s>
            <smtp password="{secrets[2]}"/>
            <o><set which="Password" to="{secrets[3]}"/><set which="Size" to="4"/><set which="Depth" to="4"/></o></c>
            """;
        using var fleet = new InProcessFleet(File, [text, text, text]);

        var rows = fleet.Use(documents => Tuple.Create(Rows(documents), DocumentKinds.Sort(documents)))!.Item1;

        Assert.Equal(3 * secrets.Length, rows.Count(row => row.Value.Contains("***")));
        string sent = string.Concat(fleet.Messages);
        Assert.Contains(PlainHash("Size"), sent);
        Assert.DoesNotContain("hunter2", sent);
        Assert.All(secrets, secret => Assert.DoesNotContain(PlainHash(secret), sent));
    }

    [Fact]
    public void A_secret_has_one_hash_within_a_call_and_another_in_the_next()
    {
        var (first, second) = (Hashes(), Hashes());

        Assert.Equal(first[0], first[1]);
        Assert.NotEqual(first[0], first[2]);
        Assert.NotEqual(first[0], second[0]);

        static ulong[] Hashes()
        {
            var documents = new LocalDocuments(
                Values.ValueSamples.Texts("<pwd>one1</pwd>", "<pwd>one1</pwd>", "<pwd>two2</pwd>"), new(), new());
            return [.. documents.Set.Load(documents.Set.Files).Values.Select(trees => new PassDocument(
                documents.Set.Keyed(trees![0]), 0, null, new PathFilter([]), documents.HashKey).HashOf(0))];
        }
    }

    [Fact]
    public void Showing_secrets_is_refused_before_any_machine_is_asked()
    {
        using var fleet = new InProcessFleet(File, [Configuration(0)]);

        var error = Assert.Throws<GraphMiningException>(
            () => fleet.Use(documents => Rows(documents), new ValueOptions { ShowSecret = true }));

        Assert.Equal("SecretsStayOnMachine", error.ErrorId);
        Assert.Empty(fleet.Messages);
    }

    [Fact]
    public void A_path_is_warned_of_only_if_it_matches_on_no_machine()
    {
        using var fleet = new InProcessFleet(File, ["<a x='1' y='2'/>", "<b z='3'/>"]);
        var run = new RecordedRun();

        var rows = fleet.Use(all => Rows(all, "/a", "/c"), new() { IgnorePath = ["@y", "@q"] }, run.Context)!;

        Assert.Equal("/a/@x", Assert.Single(rows).Path);
        Assert.Equal(
            ["-IgnorePath '@q'", "-Filter '/c'"], run.Warnings.Select(warning => warning.Split(" matches")[0]));
    }

    [Theory]
    [InlineData("\"documents\": 1", "\"documents\": 2")]
    [InlineData("\"present\": 2", "\"present\": 0")]
    [InlineData("\"leaf\": \"@key\"", "\"leaf\": \"a/b/c\"")]
    [InlineData("\"parent\": 0", "\"parent\": 99")]
    [InlineData("\"shapes\": [[0, ", "\"shapes\": [[")]
    [InlineData("\"shape\": 0", "\"shape\": 1")]
    public void A_machine_whose_answer_is_wrong_is_left_out(string right, string wrong)
    {
        using var fleet = new InProcessFleet(File, Enumerable.Range(1, 3).Select(Configuration));
        fleet.Tamper = (machine, text) => machine == "m001" ? text.Replace(right, wrong) : text;
        var run = new RecordedRun();

        var kinds = fleet.Use(documents => DocumentKinds.Sort(documents).Groups, context: run.Context)!;

        Assert.Equal(["m000", "m002"], Assert.Single(kinds).Machine);
        Assert.Matches("^m001: .* covers m002, m000.$", Assert.Single(run.Errors).Message);
    }

    [Fact]
    public void No_wrong_number_in_an_answer_costs_more_than_that_machine()
    {
        using var fleet = new InProcessFleet(File, Enumerable.Range(0, 3).Select(Configuration));
        var random = new Random(1);
        string[] numbers = ["-1", "0", "1", "7", "2147483647", "9223372036854775807", "null"];
        fleet.Tamper = (machine, text) => machine != "m001" ? text : Regex.Replace(
            text, @"(?<=[ \[])\d+", found => random.Next(40) == 0 ? numbers[random.Next(numbers.Length)] : found.Value);
        for (int round = 0; round < 100; round++)
        {
            var kinds =
                fleet.Use(documents => DocumentKinds.Sort(documents).Groups, context: new RecordedRun().Context)!;

            Assert.Equal(
                ["m000", "m002"], kinds.SelectMany(kind => kind.Machine).Where(name => name != "m001").Order());
        }
    }

    [Fact]
    public void Every_pass_can_be_sent() => Assert.Equal(
        typeof(IDocumentPass).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IDocumentPass))).Select(type => type.Name)
            .Order(),
        PassCatalog.Readers.Keys.Order());

    private static string Configuration(int machine) => machine % 5 == 0
        ? $"<database><port>{5000 + machine}</port></database>"
        : $"<site><settings><add key='Host' value='web{machine}'/>"
            + $"<add key='Key{machine % 7}' value='1'/></settings></site>";

    private static string PlainHash(string value) => $"{unchecked((long)TextHash.Of(value))}";

    private static List<DocumentValue> Rows(DocumentSource documents, params string[] filter)
    {
        List<DocumentValue> rows = [];
        ValueTable.ReadMachines(documents, document => rows.AddRange(document.Rows), filter);
        return rows;
    }

    private static string Describe(DocumentGroup kind) =>
        $"{kind.Name} {kind.Typical} {kind.Documents} {kind.Distinctive}".Replace(": ", "/");
}
