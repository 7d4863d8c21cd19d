using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

/// <summary>Numbers at the limits of a double, and keys that are spelled like steps of a path.</summary>
public class EdgeValueTests
{
    [Theory]
    [InlineData(FieldType.Decimal, "1.7976931348623157E+308", "-1.79769313486232E+308", "4.94065645841247E-324")]
    [InlineData(FieldType.Decimal, "1.5", "NaN", "INF", "-INF")]
    [InlineData(FieldType.String, "INF")]
    [InlineData(FieldType.String, "1.5E+309")]
    [InlineData(FieldType.String, "12E300")]
    public void Xml_text_is_a_decimal_as_far_as_a_double_goes(FieldType type, params string[] texts) =>
        Assert.Equal(type, SchemaOf(texts.Select(text => $"<a>{text}</a>")).Field("/a").Type);

    [Theory]
    [InlineData("1.0")]
    [InlineData("NaN")]
    [InlineData("-Infinity")]
    [InlineData("1e999")]
    public void A_json_double_is_a_decimal(string number)
    {
        string text = $"{{\"a\": {number}}}";
        Assert.Equal(FieldType.Decimal, SchemaOf(text).Field("/a").Type);
        Assert.Empty(SchemaOf("""{"a": 1.5}""").Problems(text));
    }

    [Fact]
    public void A_whole_double_fits_an_integer()
    {
        DocumentSchema schema = SchemaOf("""{"a": 1}""");
        Assert.Empty(schema.Problems("""{"a": 20.00}"""));
        Assert.Single(schema.Problems("""{"a": 20.01}"""));
    }

    [Fact]
    public void Every_key_has_a_path_of_its_own()
    {
        string text = """{"": {"": 1}, "*": 1, "10.0.0.1": 1, "~\"\"": 1}""";
        Assert.Equal(["/", "/~\"\"", "/~\"\"/~\"\"", "/~*", "/~0\"\"", "/*"], SchemaOf(text).Paths());
        Assert.Equal(["/", "/~[]", "/[]"], SchemaOf("""{"[]": 1}""", "[1]").Paths());
    }
}
