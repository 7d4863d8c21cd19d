using System.Xml.Linq;
using GraphMining.Formats;
using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class InferenceTests
{
    [Theory]
    [InlineData(FieldType.Boolean, "true", "False")]
    [InlineData(FieldType.Integer, "0", " -17 ", "", "9223372036854775807", "-9223372036854775808")]
    [InlineData(FieldType.Decimal, "1", "0.5", "1.5E-05", "1E+10")]
    [InlineData(FieldType.Date, "2024-02-29")]
    [InlineData(FieldType.DateTime, "2024-02-29T10:00:00", "2024-02-29T10:00:00.1234567+01:00")]
    [InlineData(FieldType.Duration, "PT0S", "P1DT2H", "-PT0.5S")]
    [InlineData(FieldType.Guid, "6f0c3f5e-8a41-4d0b-9b57-2c1e7d94a3b6", "{6F0C3F5E-8A41-4D0B-9B57-2C1E7D94A3B6}")]
    [InlineData(FieldType.Empty, "", " ")]
    [InlineData(FieldType.String, "1", "true")]
    [InlineData(FieldType.String, "2024-02-29", "2024-02-29T10:00:00")]
    public void The_type_holds_for_all_values(FieldType type, params string[] values) =>
        Assert.Equal(type, SchemaOf(values.Select(value => $"<a>{value}</a>")).Field("/a").Type);

    [Fact]
    public void What_a_type_would_change_or_cannot_hold_stays_a_string() => Assert.All(
        [
            "0501", "1.10.2", new string('7', 30), "9223372036854775808", "+1", "1.", ".5", "12E45", "1e+999", "-",
            "1,5", "٣", "TRUE", "2023-02-29", "0000-01-01", "2024-01-01T24:00:00", "2024-01-01T10:00:00+15:00", "P",
            "PT", "P1S", "P99999999999D", "\u00a01",
        ],
        value => Assert.Equal(FieldType.String, SchemaOf($"<a>{value}</a>").Field("/a").Type));

    [Fact]
    public void Counts_agree_with_a_count_of_the_loaded_documents() => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        List<string> texts = RandomDocuments.Xml(seed, 6);
        var byPath = texts.SelectMany(text => XElement.Parse(text).DescendantsAndSelf())
            .ToLookup(element => "/" + string.Join('/', FoldedSteps(element)));
        List<SchemaField> fields = [.. SchemaOf(texts).Fields.Where(field => field.Kind == FieldKind.Element)];
        Assert.Equal(
            byPath.Select(group => group.Key).Order(),
            fields.Where(f => f.RecursesTo is null).Select(f => f.Path).Order());
        foreach (SchemaField field in fields.Skip(1))
        {
            List<XElement> parents =
                [.. byPath[field.Parent!.Path].Where(e => e.Attribute(RandomDocuments.Xsi + "nil") is null)];
            List<long> counts =
                parents.ConvertAll(parent => parent.Elements().LongCount(e => e.Name.LocalName == field.Name));
            long documents =
                parents.Where((_, i) => counts[i] > 0).DistinctBy(e => e.AncestorsAndSelf().Last()).Count();
            Assert.Equal(
                (documents, counts.Min(), counts.Max(), counts.Sum()),
                (field.Documents, field.MinOccurs, field.MaxOccurs, field.Occurrences));
        }
    });

    [Fact]
    public void Json_keeps_its_own_types_and_an_array_stands_for_its_items()
    {
        DocumentSchema schema = SchemaOf(
            """{"n": 1, "s": "1", "m": 1, "tags": ["a", "b"], "one": [{"x": 1.5}], "grid": [[1], []], "a/b": null}""",
            """{"n": null, "s": "", "m": "x", "tags": [], "grid": [[2, 3]]}""");
        Assert.Equal(
            [
                "/ Object 1..1", "/a~1b Null 0..1", "/grid Array 1..2 repeated", "/grid/[] Integer 0..2 repeated",
                "/m Mixed 1..1", "/n Integer 1..1", "/one Object 0..1 repeated", "/one/x Decimal 1..1",
                "/s String 1..1", "/tags String 1..2 repeated",
            ],
            schema.Fields.Select(
                f => $"{f.Path} {f.Type} {f.MinOccurs}..{f.MaxOccurs}{(f.IsRepeated ? " repeated" : "")}"));
        Assert.True(schema.Field("/n").IsNullable && schema.Field("/s").CanBeEmpty);
    }

    [Fact]
    public void A_nil_element_is_a_null_and_does_not_make_its_children_optional()
    {
        DocumentSchema schema = SchemaOf("<a><b/></a>", $"<a xmlns:i='{RandomDocuments.Xsi}' i:nil='true'/>");
        Assert.True(schema.Field("/a").IsNullable && schema.Field("/a/b").IsRequired);
    }

    [Fact]
    public void Recursion_stays_finite()
    {
        DocumentSchema xml = SchemaOf(Nested("<dir n='1'>", "", "</dir>", 5000));
        Assert.Equal(["/dir", "/dir/@n", "/dir/dir", "/dir/dir/@n", "/dir/dir/dir"], xml.Paths());
        Assert.Equal("/dir/dir", xml.Fields[^1].RecursesTo?.Path);
        Assert.Equal(["/", "/a", "/a/a", "/a/a/a"], SchemaOf(Nested("{\"a\":", "1", "}", 5000)).Paths());
        Assert.Equal(10, SchemaOf(Nested("[", "1", "]", 5000)).Fields.Count);
    }

    [Fact]
    public void A_name_that_comes_again_once_is_not_recursion()
    {
        DocumentSchema schema = SchemaOf("""{"spec": {"replicas": 1, "template": {"spec": {"image": "x"}}}}""");
        Assert.True(schema.Field("/spec/replicas").IsRequired && schema.Field("/spec/template/spec/image").IsRequired);
    }

    [Fact]
    public void Only_a_clash_shows_a_namespace_in_a_path() => Assert.Equal(
        ["/a", "/a/{urn:x}b", "/a/{urn:y}b", "/a/c"],
        SchemaOf("<a xmlns='urn:x'><b/><b xmlns='urn:y'/><c/></a>").Paths());

    [Fact]
    public void Values_are_kept_only_when_asked_for()
    {
        List<DataInput> inputs = Inputs(["<a key='hunter2'><b>d</b><b>b</b><b>a</b><b>c</b><b>a</b></a>"]);
        Assert.DoesNotContain("hunter2", DocumentSchema.Infer(inputs).Stored());
        Assert.Equal(
            ["a", "b", "c"], DocumentSchema.Infer(inputs, new() { IncludeExample = true }).Field("/a/b").Examples);
    }

    [Theory]
    [InlineData("<a><b>1</b></a>", "<a x='1'><b>word</b><b><c/></b><d>")]
    [InlineData("""{"a": 1}""", """{"a": {"b": [1, """)]
    public void A_broken_document_leaves_no_trace(string whole, string broken)
    {
        var run = new RecordedRun();
        List<DataInput> inputs = Inputs([whole, broken, whole]);
        var schema = DocumentSchema.Infer(inputs, context: run.Context with { Threads = 1 });
        Assert.Single(run.Errors);
        Assert.Equal(DocumentSchema.Infer([inputs[0], inputs[2]]).Stored(), schema.Stored());
    }

    [Fact]
    public void Records_are_documents()
    {
        var options = new SchemaOptions { Reading = new() { RecordElement = ["user"] } };
        var schema = DocumentSchema.Infer(Inputs(["""{"user": [{"id": 1}, {"id": 2, "x": 1}]}"""]), options);
        Assert.Equal(["/user 2", "/user/id 2", "/user/x 1"], schema.Fields.Select(f => $"{f.Path} {f.Documents}"));
        Assert.Equal(schema.Stored(), Restore(schema.Stored()).Stored());
    }

    [Theory]
    [InlineData("[]", """[{"a": 1}, [1], 2]""", "/ /a /[]")]
    [InlineData("a", """{"a": [{"b": 1}, [1], 2], "c": {"a": []}}""", "/a /a/b /a/[]")]
    public void A_json_record_may_be_any_value(string record, string text, string paths)
    {
        var reading = new ReadOptions { RecordElement = [record] };
        DocumentSchema schema = Restore(DocumentSchema.Infer(Inputs([text]), new() { Reading = reading }).Stored());
        Assert.Equal(paths, string.Join(' ', schema.Paths()));
        Assert.All(schema.Test(Inputs([text]), reading), result => Assert.Empty(result.Problems));
    }

    [Fact]
    public void A_path_of_too_many_different_steps_is_an_error_of_its_document()
    {
        List<string> names = [.. Words(0, 1001)];
        string text = $"<{string.Join("><", names)}></{string.Join("></", Enumerable.Reverse(names))}>";
        var run = new RecordedRun();
        Assert.Equal(["/a"], DocumentSchema.Infer(Inputs([text, "<a/>"]), context: run.Context).Paths());
        Assert.Equal(("SchemaTooDeep", "d0"), (run.Errors.Single().ErrorId, run.Errors.Single().Path));
    }

    private static string Nested(string parentField, string core, string closer, int depth) =>
        string.Concat([.. Enumerable.Repeat(parentField, depth), core, .. Enumerable.Repeat(closer, depth)]);

    /// <summary>The element's path, cut back to the nearest namesake at each repeat after the first.</summary>
    private static List<string> FoldedSteps(XElement element)
    {
        var steps = new List<string>();
        foreach (string name in element.AncestorsAndSelf().Reverse().Select(each => each.Name.LocalName))
        {
            bool recurs = steps.Contains(name) && steps.Distinct().Count() < steps.Count;
            steps = recurs ? steps[..(steps.LastIndexOf(name) + 1)] : [.. steps, name];
        }

        return steps;
    }
}
