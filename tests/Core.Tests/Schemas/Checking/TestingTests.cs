using System.Text.Json.Nodes;
using System.Xml.Linq;
using GraphMining.Formats;
using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class TestingTests
{
    [Fact]
    public void Each_xml_problem_has_its_line() => Assert.Equal(
        [
            "line 1: /a/@id is missing.", "line 2: /a/n is String, not Integer.", "line 3: /a/n is repeated.",
            "line 4: /a/new is not in the schema.", "line 5: /a/c/d is missing.",
            "line 6: /a/c in urn:x is not in the schema.",
        ],
        SchemaOf("<a id='1'><n>1</n><c><d/></c></a>")
            .Problems("<a>\n<n>secret</n>\n<n>2</n>\n<new><deep/></new>\n<c/>\n<c xmlns='urn:x'/></a>"));

    [Fact]
    public void Each_json_problem_has_its_line() => Assert.Equal(
        [
            "line 1: /gone is missing.", "line 2: /n is an array, not Integer.",
            "line 3: /tags is String, not array of String.", "line 4: /o is Null, not Object.",
            "line 5: /new is not in the schema.",
        ],
        SchemaOf("""{"gone": 1, "n": 1, "tags": ["a"], "o": {"x": 1}, "none": []}""")
            .Problems("{\n\"n\": [1, 2],\n\"tags\": \"a\",\n\"o\": null,\n\"new\": [1, 2],\n\"none\": [{\"a\": 1}]}"));

    [Fact]
    public void Passes_its_own_documents_and_finds_each_damage() => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        bool isXml = seed % 2 == 0;
        List<string> texts = isXml ? RandomDocuments.Xml(seed / 2, 4) : RandomDocuments.Json(seed, 4);
        DocumentSchema schema = SchemaOf(texts);
        List<Damage> damages = Damage.Choose(
            texts.SelectMany(text => isXml
                ? Damage.OfXml(XElement.Parse(text), schema)
                : Damage.OfJson(JsonNode.Parse(text)!, schema)),
            3);
        var results = schema.Test(Inputs([.. texts, .. damages.Select(damage => damage.Apply())]));

        Assert.All(results.Take(texts.Count), result => Assert.Empty(result.Problems));
        Assert.All(
            damages, (damage, i) => Assert.Contains(results[texts.Count + i].Problems, p => p.Kind == damage.Kind));
    });

    [Fact]
    public void Lists_a_thousand_problems_and_counts_the_rest()
    {
        string text = $"<a>{string.Concat(Enumerable.Repeat("<b>x</b>", 1500))}</a>";
        SchemaTestResult result = SchemaOf("<a><b>1</b><b>2</b></a>").Test([DataInput.FromText(text)]).Single();
        Assert.Equal((1000, 1500), (result.Problems.Count, result.ProblemCount));
    }

    [Fact]
    public void An_input_that_cannot_be_read_is_an_error_and_a_result_that_is_not_valid()
    {
        using var folder = new TempFolder();
        folder.Write("a.json", "{\"n\": 1}");
        folder.Write("b.jsonl", "{\"n\": 1}\n{\"n\": secret}");
        folder.Write("c.json", "{n: 1}");
        folder.Write("d.xml", "");
        var run = new RecordedRun();
        DataInput[] inputs = [DataInput.FromFolder(folder.Path), DataInput.FromFile(folder.PathOf("gone.xml"))];
        var results = SchemaOf("{\"n\": 1}").Test(inputs, context: run.Context);

        Assert.Equal(
            ["a.json", "b.jsonl#1", "b.jsonl", "c.json", "d.xml", "gone.xml"], results.Select(each => each.Document));
        Assert.Equal([true, true, false, false, false, false], results.Select(each => each.IsValid));
        Assert.Equal(results.Skip(2).Select(each => each.Path), run.Errors.Select(error => error.Path));
        SchemaProblem problem = Assert.Single(results[2].Problems);
        Assert.Equal((SchemaProblemKind.Unreadable, 2), (problem.Kind, problem.Line));
        Assert.DoesNotContain("secret", problem.Message);
    }
}
