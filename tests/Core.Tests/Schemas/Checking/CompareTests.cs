using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class CompareTests
{
    private const string Xsi = "xmlns:i='http://www.w3.org/2001/XMLSchema-instance'";

    [Theory]
    [InlineData("<a/>", "<a><b x='1'><c/></b></a>", "/a/b Added: -> Element")]
    [InlineData("<a><b>1</b></a>", "<a><b>x</b></a>", "/a/b TypeChanged: Integer -> String")]
    [InlineData("<a><b>1</b></a>", "<a><b/></a>", "/a/b TypeChanged: Integer -> Integer or Empty")]
    [InlineData("<a x='1'/>", "<a/>", "/a/@x BecameOptional: 1..1 -> 0..1")]
    [InlineData("<a><b/></a>", "<a><b/><b/></a>", "/a/b BecameRepeated: 1..1 -> 1..2")]
    [InlineData("<a/>", "<a xmlns='urn:2'/>", "/{urn:2}a Added: -> Empty in urn:2")]
    [InlineData($"<a {Xsi} i:type='S'/>", $"<a {Xsi} i:type='T'/>", "/a/@type TypeChanged: S -> S or T")]
    [InlineData("""{"a": 1}""", """{"a": null}""", "/a TypeChanged: Integer -> Integer or Null")]
    [InlineData("""{"a": null}""", """{"a": {"b": 1, "c": 1}}""", "/a TypeChanged: Null -> Object or Null")]
    [InlineData("""{"a": 1}""", """{"a": [1]}""", "/a BecameRepeated: Integer -> Integer, or array of Integer")]
    [InlineData("""{"a": [1]}""", """{"a": 1}""", "/a TypeChanged: array of Integer -> Integer, or array of Integer")]
    [InlineData("""{"1.1.1.1": {"a": 1}}""", """{"x": {"a": 1, "b": 1}, "2": {"a": 1}}""", "/*/b Added: -> Integer")]
    [InlineData("""{"2026-03-01": 1}""", """{"2026-03-02": 1, "total": 1}""", "/total Added: -> Integer")]
    [InlineData("""{"a": 1}""", """{"a": 1.5}""", "/a TypeChanged: Integer -> Decimal")]
    [InlineData("""{"a": 1.5}""", """{"a": "NaN"}""", "/a TypeChanged: Decimal -> Decimal or String")]
    public void An_odd_document_is_one_row_that_names_it_either_way_round(string usual, string odd, string expected)
    {
        DocumentSchema before = SchemaOf(usual, usual);
        DocumentSchema after = SchemaOf(usual, usual, odd, usual);
        SchemaChange change = Assert.Single(DocumentSchema.Compare(before, after));
        SchemaChange back = Assert.Single(DocumentSchema.Compare(after, before));

        Assert.Equal(expected, $"{change.Path} {change.Change}: {change.Before} -> {change.After}".Replace("  ", " "));
        Assert.Equal((Opposite(change.Change), change.After, change.Before), (back.Change, back.Before, back.After));
        Assert.Equal(("d2", "d2"), (change.Example, back.Example));
    }

    [Theory]
    [InlineData("<a x='1' y='2'><b/><c/></a>", "<a y='3' x='4'><c/><b/></a>")]
    [InlineData("<p:a xmlns:p='urn:a'><p:b/></p:a>", "<a xmlns='urn:a'><b/></a>")]
    [InlineData($"<a {Xsi} xmlns:p='urn:t' i:type='p:T'/>", $"<a {Xsi} xmlns:q='urn:t' i:type='q:T'/>")]
    [InlineData("<a><b>x</b><b>y</b></a>", "<a><b>x</b><b/><b>1</b></a>")]
    [InlineData("<a><a><a/></a></a>", "<a><a><a><a><a/></a></a></a></a>")]
    [InlineData("""{"a": [1]}""", """{"a": [1, 2, 3]}""")]
    [InlineData("""{"1.1.1.1": {"up": true}}""", """{"web02": {"up": true}, "web03": {"up": false}}""")]
    [InlineData("""{"a": 1.0, "b": [2e3], "c": 1.0}""", """{"a": 1, "b": [2000], "c": 1.5}""")]
    public void Order_prefixes_amounts_depth_and_the_keys_of_maps_are_no_change(string first, string second)
    {
        Assert.Empty(DocumentSchema.Compare(SchemaOf(first), SchemaOf(second, second)));
        Assert.Empty(DocumentSchema.Compare(SchemaOf(second), SchemaOf(first)));
    }

    [Fact]
    public void Each_example_is_the_document_that_brought_the_change() => Assert.All(Enumerable.Range(0, 70), seed =>
    {
        List<string> texts = seed % 2 == 0 ? RandomDocuments.Xml(seed / 2, 4) : RandomDocuments.Json(seed, 4);
        DocumentSchema before = SchemaOf(texts[..3]);
        IReadOnlyList<SchemaChange> changes = DocumentSchema.Compare(before, SchemaOf(texts));
        Assert.All(changes, change => Assert.Equal("d3", change.Example));
        Assert.True(changes.Count > 0 || before.Problems(texts[3]).Length == 0);
    });

    private static SchemaChangeKind Opposite(SchemaChangeKind kind) => kind switch
    {
        SchemaChangeKind.Added => SchemaChangeKind.Removed,
        SchemaChangeKind.BecameOptional => SchemaChangeKind.BecameRequired,
        SchemaChangeKind.BecameRepeated => SchemaChangeKind.BecameSingle,
        _ => kind,
    };
}
