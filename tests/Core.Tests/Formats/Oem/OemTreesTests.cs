using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Formats;

public class OemTreesTests
{
    [Theory]
    [InlineData("<g { <a:: x { <n 1> <near &b> }> <b:: y { <&a> }> }>", "/g/x/n = 1|/g/x/near = &b|/g/y/x = &a")]
    [InlineData("<&o1, g, set, {&o2}> <&o2, r, set, {&o3, &o1}> <&o3, n, string, \"A\">", "/g/r/n = A|/g/r/g = &o1")]
    [InlineData("<g { <x { <uses &d> }> }> <d:: disk { <size 5> }>", "/g/x/uses = &d|/g/disk/size = 5")]
    [InlineData("&top {a: 1, b: {c: \"x\"}}", "/a = 1|/b/c = x")]
    public void Every_value_is_listed_once_and_a_reference_is_a_leaf(string text, string rows) =>
        Assert.Equal(rows, string.Join('|', Rows(Texts(text))));

    [Fact]
    public void Each_root_is_a_document() =>
        Assert.Equal(["text 1#1", "text 1#2"], Rows(Texts("<a 1> <a 2>")).Select(row => row.Document));

    [Fact]
    public void Entries_are_compared_by_key() => Assert.Equal(
        "/g/r[name='B']/price",
        Assert.Single(Changes(
            "<g { <r { <name \"A\"> <price 1> }> <r { <name \"B\"> <price 2> }> }>",
            "{g: {r: {name: \"B\", price: 3}, r: {name: \"A\", price: 1}}}")).Path);
}
