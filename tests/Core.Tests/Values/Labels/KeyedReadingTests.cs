using System.Text;
using System.Xml.Linq;
using System.Xml.XPath;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;
using GraphMining.Values;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Values;

public class KeyedReadingTests
{
    private static readonly ValueOptions AllValues = new() { Reading = new() { IncludeValue = ["*"] } };

    [Theory]
    [InlineData("<s><add key='A' value='1'/><add value='2' key='B'/></s>",
        "s(add[@key='A'](@value(=1)), add[@key='B'](@value(=2)))")]
    [InlineData("<s><p><On>1</On><Name>it's</Name></p><p><Name lang='en'>a, b</Name></p></s>",
        "s(p[Name=\"it's\"](On(=1)), p[Name='a, b'](Name(@lang(=en))))")]
    [InlineData("<s><d><i name='A' v='1'/></d><d><i name='B'/></d></s>",
        "s(d[i/@name='A'](i(@v(=1))), d[i/@name='B'](i))")]
    [InlineData("""[{"name": "a", "n": 1}, {"name": "b\n", "n": 1}]""",
        "$(\"[]\"[name='a'](n(=1)), \"[][name='b\\n']\"(n(=1)))")]
    [InlineData("<g { <r1:: r { <name \"A\"> <near &r2> }> <r2:: r { <name \"B\"> }> }>",
        "g(r[name='A'](near(=&r2)), r[name='B'])")]
    public void The_key_moves_into_the_label_and_the_pattern_parses_back(string text, string pattern)
    {
        DataGraph graph = Read(Texts(text, text));
        Assert.Equal([pattern], Mine(graph, "100%").ConvertAll(found => found.Pattern));
        Assert.Equal(2, new StructureCounter(graph).Count(Structure.Parse(pattern))!.Documents);
    }

    [Fact]
    public void Any_label_prints_as_a_pattern_that_parses_back()
    {
        string[] pieces = ["a", "/", "[", "]", "[]", "=", "'", "\"", "[k='v']", "[@k=\"'\"]", " ", "(", "\n", "#", "-"];
        var random = new Random(1);
        for (int i = 0; i < 5000; i++)
        {
            string[] labels = [.. Enumerable.Range(0, 1 + (i % 2))
                .Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 5))))];
            var graph = StructureGraph.FromText(labels, labels.Length == 1 ? [] : [(0, 1, "child")], isDirected: true);
            Assert.Equal(labels, Structure.Parse(graph.ToString()).Vertices.Select(vertex => vertex.Label));
        }
    }

    [Fact]
    public void A_location_counts_the_siblings_of_every_key()
    {
        const string Xml = "<s><add key='A' value='1'/><add value='2'/><add key='B' value='3'/><add key='C'/></s>";
        var instance = Assert.Single(InstanceFinder.Find(Structure.Parse("/s/add[@key='B']"), Read(Texts(Xml))));
        Assert.Equal("3", XDocument.Parse(Xml).XPathSelectElement(instance.Location!)!.Attribute("value")!.Value);

        DataGraph json = Read(Texts("""{"vms": [{"name": "a", "n": 1}, {"name": "b", "n": 1}]}"""));
        Assert.Equal(
            "/vms/1/n", Assert.Single(InstanceFinder.Find(Structure.Parse("/vms[name='b']/n"), json)).Location);
    }

    [Theory]
    [InlineData("<s><add key='a/b' value='1'/><add key='[c]'/><d><i name='A'/></d><d><i name='B' v='1'/></d></s>")]
    [InlineData("""{"vms": [{"name": "a", "@id": 1}, {"name": "b", "x y": {"": [1]}}], "n": [[1], [2]]}""")]
    public void Every_path_of_the_table_of_values_is_found(string text)
    {
        DataGraph graph = Read(Texts(text));
        Assert.All(Rows(Texts(text)), row => Assert.NotEmpty(InstanceFinder.Find(Structure.Parse(row.Path), graph)));
    }

    [Fact]
    public void A_streamed_summary_is_that_of_the_keyed_graph()
    {
        DataInput[] inputs = Texts(Settings("A=1", "B=2"), "<s><add key='X'>", Settings("A=1", "C=2", "Pwd=hunter2"));
        var run = new RecordedRun();
        ReadOptions keyed = KeyedReading.Prepare(inputs, AllValues, context: run.Context);
        string streamed = Saved(GraphSummary.Read(inputs, keyed, context: run.Context));
        Assert.Single(run.Errors);
        Assert.Equal(Saved(GraphSummary.FromGraph(GraphReader.Read(inputs, keyed, run.Context))), streamed);
        Assert.Contains("add[@key='C']", streamed);
        Assert.DoesNotContain("hunter2", streamed);
    }

    [Fact]
    public void Files_that_are_mined_in_parts_give_the_same_structures()
    {
        using var folder = new TempFolder();
        DataInput[] inputs = [.. Enumerable.Range(0, 40).Select(
            i => DataInput.FromFile(folder.Write($"{i}.xml", Settings($"A={i % 2}", $"B={i % 3}"))))];
        ReadOptions keyed = KeyedReading.Prepare(inputs, AllValues);
        var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse("30%"), MaximumRepeat = 2 };
        var (whole, parts, run) = (new List<Structure>(), new List<Structure>(), new RecordedRun());
        StructureFinder.Find(GraphReader.Read(inputs, keyed), options, whole.Add);
        var search = new FileSearch(inputs, keyed, run.Context);
        LargeFileSearch.Find(search, budget: 16_000, options, parts.Add, run.Context);
        Assert.Contains(run.Verbose, message => message.EndsWith("parts.", StringComparison.Ordinal));
        Assert.Contains(whole, found => found.Pattern.Contains("add[@key='A'](@value(=1))"));
        Assert.Equal(whole.Select(Row).Order(), parts.Select(Row).Order());

        static string Row(Structure found) => $"{found.Support} {found}";
    }

    [Fact]
    public void Secrets_are_masked_but_compared_in_full()
    {
        DataInput[] inputs = Texts(
            Settings("DbPassword=hunter2", "Db=Server=a;Pwd=tiger1"),
            Settings("DbPassword=hunter2", "Db=Server=a;Pwd=tiger2"));
        Assert.DoesNotMatch("hunter|tiger", string.Concat(Read(inputs).VertexLabels.All));
        Assert.Matches(
            @"^s\(add\[@key='Db'\]\(@value\), add\[@key='DbPassword'\]\(@value\(=\*\*\*~\w{12}\)\)\)$",
            Assert.Single(Mine(Read(inputs), "100%"), found => found.Vertices[0].Label == "s").Pattern);
        Assert.Contains("=hunter2", Read(inputs, AllValues with { ShowSecret = true }).VertexLabels.All);
    }

    [Fact]
    public void Other_files_get_the_keys_of_the_structure_that_is_sought()
    {
        Structure sought = Structure.Parse("s(rule[@port='80'], site(@name(=a)))");
        DataInput[] other =
            Texts("<s><rule name='x' port='80'/><rule name='y' port='80'/><site name='a'/><site name='b'/></s>");
        var run = new RecordedRun();
        Assert.Empty(InstanceFinder.Find(sought, Read(other), run.Context));
        Assert.Contains("labels such entries as rule[@name]", Assert.Single(run.Warnings));
        Assert.Single(InstanceFinder.FindUnique(
            sought, GraphReader.Read(other, KeyedReading.Prepare(other, AllValues, [sought]))));
    }

    [SkippableFact]
    public void The_fleet_has_few_structures_and_two_servers_share_all_but_one_value()
    {
        string fleet = SharedData.PathOf("configs", "fleet");
        Assert.InRange(Mine(Read([DataInput.FromFolder(fleet)]), "90%").Count, 1, 20);

        DataGraph two = Read(
            [DataInput.FromFile($"{fleet}/prod-web01.config"), DataInput.FromFile($"{fleet}/prod-web02.config")]);
        Assert.Equal((two.VertexCount / 2) - 1, Mine(two, "100%").Max(found => found.VertexCount));
    }

    private static string Settings(params string[] pairs) => "<s>"
        + string.Concat(pairs.Select(pair => pair.Split('=', 2))
            .Select(pair => $"<add key='{pair[0]}' value='{pair[1]}'/>"))
        + "</s>";

    private static DataGraph Read(DataInput[] inputs, ValueOptions? options = null) =>
        GraphReader.Read(inputs, KeyedReading.Prepare(inputs, options ?? AllValues));

    private static List<Structure> Mine(DataGraph graph, string support)
    {
        List<Structure> found = [];
        StructureFinder.Find(graph, new() { MinimumSupport = SupportThreshold.Parse(support) }, found.Add);
        return found;
    }

    private static string Saved(GraphSummary summary)
    {
        using var stream = new MemoryStream();
        summary.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
