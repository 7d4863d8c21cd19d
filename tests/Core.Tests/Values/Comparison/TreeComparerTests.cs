using System.Text;
using GraphMining.Formats;
using GraphMining.Values;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Values;

public class TreeComparerTests
{
    private const int Seeds = 150;
    private const string Fresh = "fresh";

    [Theory]
    [InlineData("<a xmlns:p='u'><p:b/><!-- c --> x </a>", "<a xmlns:q='u'>x<q:b></q:b></a>")]
    [InlineData("<a>one <b/> two</a>", "<a>\n  one\n  <b/>\n  two\n</a>")]
    [InlineData("""{"a": 1.50, "b": 1e2, "c": "\u0041"}""", """{"c": "A", "b": 100, "a": 1.5}""")]
    [InlineData("""{"a": 1}""", """{"a": "1"}""", "Changed /a 1 \"1\"")]
    [InlineData("""{"a": 1e-40}""", """{"a": 2e-40}""", "Changed /a 1e-40 2e-40")]
    [InlineData("""{"a": "x"}""", """{"a": "x "}""", "Changed /a x x ")]
    [InlineData("""{"a": "x"}""", """{"a": ["x"]}""", "Changed /a x [x]")]
    [InlineData("""{"a": null}""", """{"a": {"b": 1, "c": 2}}""", "Changed /a null b=1, c=2")]
    [InlineData("""{"a": []}""", """{"a": {}}""", "Changed /a [] {}")]
    [InlineData("""{"a": []}""", """{"a": ["x"]}""", "Added /a  x")]
    [InlineData("""{"a": ["x", "y"], "b": 1}""", """{"b": 1}""", "Removed /a [x, y] ")]
    [InlineData("""{"a": ["x", "y", "z"]}""", """{"a": ["z", "w", "x"]}""", "Changed /a y w")]
    [InlineData("""{"a/b": {"": 1}}""", """{"a/b": {"": 2}}""", "Changed /a~1b/~\"\" 1 2")]
    [InlineData("<a><b/></a>", "<a><b>x</b></a>", "Changed /a/b  x")]
    [InlineData("<a/>", "<b/>", "Removed /a  ", "Added /b  ")]
    [InlineData("<a><add key='x' value='1'/><add key='k'/></a>", "<a><add key='y' value='1'/><add key='k'/></a>",
        "Removed /a/add[@key='x'] @value=1 ", "Added /a/add[@key='y']  @value=1")]
    [InlineData("<a><add key='x' value='1'/><add key='k'/></a>", "<a><add value='1'/><add key='k'/></a>",
        "Removed /a/add[@key='x']/@key x ")]
    [InlineData("{\"n\":1,\"m\":1}\n{\"n\":2,\"m\":2}", "{\"n\":0,\"m\":0}\n{\"n\":1,\"m\":1}\n{\"n\":2,\"m\":2}", "Added /  n=0, m=0")]
    public void Known_changes_give_known_rows(string before, string after, params string[] expected) =>
        Assert.Equal(expected, Changes(before, after).Select(row => $"{row.Change} {row.Path} {row.Before} {row.After}"));

    [Fact]
    public void An_ignored_value_neither_shows_nor_hinders_the_matching() => Assert.Equal(
        "/e/v", Assert.Single(Changes(
            """{"e": [{"at": "1", "by": "a", "v": 1}, {"at": "2", "by": "b", "v": 2}]}""",
            """{"e": [{"at": "3", "by": "c", "v": 2}, {"at": "4", "by": "d", "v": 5}]}""",
            new() { IgnorePath = ["at", "/e/by"] })).Path);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Order_layout_and_encoding_are_no_change(bool asXml)
    {
        using var folder = new TempFolder();
        Encoding[] encodings = [Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF8];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var document = RandomConfiguration.Make(random);
            DataInput before = DataInput.FromText(document.Write(asXml));
            document.Shuffle(random);
            string after = folder.PathOf("after");
            File.WriteAllText(after, document.Write(asXml, seed % 2 == 0).ReplaceLineEndings("\r\n"), encodings[seed % 3]);
            Assert.Empty(Changes(before, DataInput.FromFile(after)));
        }
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    [InlineData(false, true)]
    public void One_edit_gives_its_one_row(bool asXml, bool noKey)
    {
        for (int seed = 0; seed < 4 * Seeds; seed++)
        {
            var random = new Random(seed);
            var document = RandomConfiguration.Make(random);
            string before = document.Write(asXml);
            (DocumentChangeKind kind, RandomConfiguration edited, string? old) = Edit(document, random, seed % 4);
            document.Shuffle(seed % 8 < 4 ? random : new Unshuffled());

            DocumentChange row = Assert.Single(Changes(before, document.Write(asXml), new() { NoKey = noKey }));
            Assert.Equal(kind, row.Change);
            Assert.Matches($@"/@?{edited.Name}(\[[^/]*\])?$", row.Path);
            if (edited.Value is not null)
            {
                Assert.Equal((old, kind == DocumentChangeKind.Removed ? null : Fresh), (row.Before, row.After));
            }
        }
    }

    [Theory]
    [InlineData("name")]
    [InlineData("value")]
    public void Many_siblings_that_all_changed_are_paired(string identity)
    {
        const int Count = 5000;
        string Write(IEnumerable<int> order, int stamp) =>
            $"<a>{string.Concat(order.Select(i => $"<e {identity}='n{i}' text='t{i}' same='1' data='{stamp}'/>"))}</a>";
        List<DocumentChange> rows = Changes(Write(Enumerable.Range(0, Count), 7), Write(Enumerable.Range(0, Count).Reverse(), 8));
        Assert.Equal(Count, rows.Count);
        Assert.All(rows, row => Assert.Equal(("7", "8"), (row.Before, row.After)));
    }

    [SkippableFact]
    public void Two_releases_of_a_guide_differ_in_one_rule_and_some_values()
    {
        string[] files = [.. "78".Select(release => SharedData.PathOf("configs", "stig", $"WindowsServer-2022-MS-2.{release}.xml"))];
        List<DocumentChange> rows = Changes(DataInput.FromFile(files[0]), DataInput.FromFile(files[1]));
        Assert.Equal(
            "/DISASTIG/DocumentRule/Rule[@id='V-254266']",
            Assert.Single(rows, row => row.Change != DocumentChangeKind.Changed).Path);

        // Paths of XML without namespaces are XPath, so .NET can check each row.
        var documents = Array.ConvertAll(files, file => new System.Xml.XPath.XPathDocument(System.Xml.XmlReader.Create(file)).CreateNavigator());
        Assert.All(rows, row => Assert.NotEqual(documents[0].SelectSingleNode(row.Path)?.Value, documents[1].SelectSingleNode(row.Path)?.Value));
        Assert.Equal(11, rows.Count);
    }

    private static (DocumentChangeKind, RandomConfiguration, string? Old) Edit(RandomConfiguration document, Random random, int way)
    {
        var places = document.Descendants().Where(place => !place.Node.IsKey && (way != 0 || place.Node.Value is not null)).ToList();
        (RandomConfiguration parent, RandomConfiguration node) = places[random.Next(places.Count)];
        string? old = node.Value;
        switch (way)
        {
            case 0:
                node.Value = Fresh;
                return (DocumentChangeKind.Changed, node, old);
            case 1:
                parent.Children.Remove(node);
                return (DocumentChangeKind.Removed, node, old);
            default:
                parent.Children.Insert(0, way == 2 ? new RandomConfiguration("extra", Fresh) : RandomConfiguration.Unkeyed(random));
                return (DocumentChangeKind.Added, parent.Children[0], null);
        }
    }

    /// <summary>Makes a shuffle leave each item where it is.</summary>
    private sealed class Unshuffled : Random
    {
        public override int Next(int minValue, int maxValue) => minValue;
    }
}
