using System.Xml.Linq;
using GraphMining.Drawing;
using GraphMining.Structures;
using GraphMining.Tests.Schemas;

namespace GraphMining.Tests.Drawing;

/// <summary>Checks that the SVG and DOT text hold every box, line and figure of a known picture.</summary>
public class DrawnOutputTests
{
    private const string Linked = "r(x#1, y(-[uses]-> #1))";

    [Fact]
    public void Dot_has_each_edge_with_its_direction_label_and_style() => Assert.Equal(
        ["p1v0 -> p1v1;", "p1v0 -> p1v2;", "p1v2 -> p1v1 [label=\"uses\", style=dashed];"],
        PictureOf(Linked).ToDot().Split('\n').Where(line => line.Contains(" -> ", StringComparison.Ordinal))
            .Select(line => line.Trim()).Order(StringComparer.Ordinal));

    [Fact]
    public void Svg_has_a_line_and_an_arrowhead_for_each_edge()
    {
        XElement[] elements = [.. XDocument.Parse(PictureOf(Linked).ToSvg()).Descendants()];
        ILookup<bool, XElement> isLine = elements.Where(element => element.Name.LocalName == "path")
            .ToLookup(path => path.Parent!.Attribute("stroke") is not null);

        Assert.Equal((3, 3), (isLine[true].Count(), isLine[false].Count()));
        Assert.Single(isLine[true], line => line.Attribute("stroke-dasharray") is not null);
        Assert.Equal(["1. Pattern, not counted", "3 vertices, 3 edges", "uses", "r", "x", "y"], Texts(elements));
    }

    [Fact]
    public void A_schema_is_drawn_with_each_field_and_its_type_and_range()
    {
        var picture = new Picture();
        picture.Add(Sample.SchemaOf("<a n='1'><b>x</b><b>y</b><c>true</c></a>", "<a><b>z</b><c>false</c></a>"));

        string[] texts = Texts(XDocument.Parse(picture.ToSvg()).Descendants());

        Assert.Equal("Schema of 2 documents", texts[0]);
        Assert.Equal(["a", "@n", "Integer · 0..1", "b", "String · 1..*", "c", "Boolean"], texts.Skip(2));
    }

    private static Picture PictureOf(string pattern)
    {
        var picture = new Picture();
        picture.Add(Structure.Parse(pattern));
        return picture;
    }

    private static string[] Texts(IEnumerable<XElement> elements) =>
        [.. elements.Where(element => element.Name.LocalName == "text").Select(text => text.Value)];
}
