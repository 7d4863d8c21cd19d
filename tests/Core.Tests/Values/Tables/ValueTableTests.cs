using System.Text.Json.Nodes;
using System.Xml.Linq;
using System.Xml.XPath;
using GraphMining.Formats;
using GraphMining.Values;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Values;

public class ValueTableTests
{
    private const string Settings = "<c><s><add key='A/b' value='1'/>\n<add key='x[0]' value='2'/><clear/></s><t>3</t></c>";

    [Fact]
    public void Each_value_and_each_empty_element_is_a_row() => Assert.Equal(
        [
            "1 /c/s/add[@key='A/b']/@key = A/b", "1 /c/s/add[@key='A/b']/@value = 1", "2 /c/s/add[@key='x[0]']/@key = x[0]",
            "2 /c/s/add[@key='x[0]']/@value = 2", "2 /c/s/clear = ", "2 /c/t = 3",
        ],
        Rows(Texts(Settings)).Select(row => $"{row.Line} {row}"));

    [Theory]
    [InlineData("/c/s/add[@key='x[0]']/@value", "2")]
    [InlineData("/c/s/add[@key=\"A/b\"]", "A/b 1")]
    [InlineData("/c/s/add/@value", "1 2")]
    [InlineData("*/@value", "1 2")]
    [InlineData("*[@key='x*']/@v*", "2")]
    [InlineData("t", "3")]
    [InlineData("/c/t/", "3")]
    [InlineData("/", "A/b 1 x[0] 2  3")]
    [InlineData("/c/s/ad", "")]
    [InlineData("/t", "")]
    public void A_filter_selects_paths_and_what_lies_below_them(string filter, string expected)
    {
        (List<string> values, List<string> warnings) = ([], []);
        ValueTable.Read(Texts(Settings), row => values.Add(row.Value), [filter], context: new() { OnWarning = warnings.Add });
        Assert.Equal(expected, string.Join(" ", values));
        Assert.Equal(expected == "" ? 1 : 0, warnings.Count);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_location_selects_its_value_and_each_path_is_a_filter_for_it(bool asXml)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var document = RandomConfiguration.Make(random);
            document.Shuffle(random);
            string text = document.Write(asXml);
            List<DocumentValue> rows = Rows(Texts(text));
            Assert.Equal(document.Descendants().Count(place => place.Node.Value is not null), rows.DistinctBy(row => row.Location).Count());
            Func<string, string> select = asXml ? SelectorOf(XDocument.Parse(text)) : SelectorOf(JsonNode.Parse(text)!);
            Assert.All(rows, row => Assert.Equal(row.Value, select(row.Location)));

            string path = rows[random.Next(rows.Count)].Path;
            Assert.Equal(rows.Where(row => row.Path == path).Select(row => row.Location), Rows(Texts(text), null, path).Select(row => row.Location));
        }
    }

    [Fact]
    public void A_wide_table_has_every_column_in_every_row()
    {
        var table = new WideTable();
        ValueTable.ReadDocuments(Texts("""{"a": 1, "A": [2, 3]}""", """{"b": 4}"""), table.Add, null, new(), new());
        Assert.Equal(
            ["Document=text 1 /a=1 /A (2)=2; 3 /b=", "Document=text 2 /a= /A (2)= /b=4"],
            table.Rows().Select(row => string.Join(" ", row.Select(cell => $"{cell.Name}={cell.Value}"))));
    }

    [Fact]
    public void A_record_is_located_in_its_file() => Assert.Equal(
        ("text 1#2", "/r/@v", "/log/r[2]/@v"),
        Rows(Texts("<log><r v='1'/><r v='2'/></log>"), new() { Reading = new ReadOptions { RecordElement = ["r"] } })
            .Select(row => (row.Document, row.Path, row.Location)).Last());

    private static Func<string, string> SelectorOf(XDocument xml) =>
        location => (string)xml.XPathEvaluate($"string({location})");

    private static Func<string, string> SelectorOf(JsonNode json) => location => location.Split('/').Skip(1)
        .Aggregate(json, (node, step) => (int.TryParse(step, out int index) ? node[index] : node[step])!).GetValue<string>();
}
