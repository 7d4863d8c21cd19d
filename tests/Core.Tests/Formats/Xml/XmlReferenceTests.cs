using GraphMining.Formats;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class XmlReferenceTests
{
    private const string Dtd = "<!DOCTYPE n [<!ATTLIST h id ID #IMPLIED to IDREFS #IMPLIED>]>";
    private const string Cycle = "<n><h id='a' to='b'/><h id='b' to=' a  b a'/></n>";
    private const string Linked =
        "n h @id h @id: 0-child->1 0-child->3 1-attribute->2 1-to->3 3-to->1 3-to->3 3-attribute->4";

    private static readonly ReadOptions Named = new() { IdAttribute = ["id"], ReferenceAttribute = ["@to"] };

    [Fact]
    public void Declared_and_named_references_become_edges()
    {
        Assert.Equal(Linked, Describe(Dtd + Cycle));
        Assert.Equal(Linked, Describe(Cycle, Named));
        Assert.Equal(Linked, Describe(Cycle.Replace(" id", " xml:id"), Named with { IdAttribute = [] }));
    }

    [Fact]
    public void Edges_that_the_options_make_alike_become_one() => Assert.Equal(
        "n h h: 0-_-1 0-_-2 1-_-2 2-_-2",
        Describe(Cycle, Named with { IsDirected = false, IgnoreLabel = IgnoredLabels.Edge, ExcludeLabel = ["@id"] }));

    [Fact]
    public void They_can_be_turned_off() =>
        Assert.Equal("n(h(@id @to) h(@id @to))", ReadText(Dtd + Cycle, new() { NoReference = true }).Saying().Trees);

    [Fact]
    public void A_reference_to_no_id_stays_an_attribute_with_one_warning() => Assert.Equal(
        "h @id @to h @to: 0-to->0 0-attribute->1 0-attribute->2 0-child->3 3-attribute->4",
        Describe("<h id='a' to='a x'><h to='y'/></h>", Named, "2 references to no id, such as to=\"x\" in line 1"));

    [Fact]
    public void A_reference_gives_up_its_value_and_an_excluded_id_still_counts() => Assert.Equal(
        "h =text: 0-to->0 0-value->1",
        Describe("<h id='a' to='a'>text</h>", Named with { IncludeValue = ["*"], ExcludeLabel = ["@id"] }));

    [Fact]
    public void References_cross_records_but_not_files()
    {
        ReadOptions options = Named with { RecordElement = ["h"], ExcludeLabel = ["@id"] };
        Assert.Equal("h | h: 0-to->1 1-to->0 1-to->1", Describe(Cycle, options));
        ReadAll([DataInput.FromText("<h id='a'/>"), DataInput.FromText("<h to='a'/>")], options).Saying("to no id");
    }

    [Fact]
    public void Joined_files_keep_their_ids_to_themselves() => Assert.Equal(
        "h | h: 0-to->0 1-to->1", Describe(Repeat("<h id='a' to='a'/>", 2), Named with { ExcludeLabel = ["@id"] }));

    [Fact]
    public void A_repeated_id_is_warned_of() =>
        ReadText("<h id='a' to='a'><h id='a'/></h>", Named).Saying("several elements have the id \"a\"");

    [Fact]
    public void The_ids_of_a_broken_record_are_forgotten()
    {
        Reading read = ReadText("<n><h to='b'/><h id='b' to='b'>", Named with { RecordElement = ["h"] });
        Assert.Equal(("h(@to)", 1, 1), (read.Trees, read.Errors.Count, read.Warnings.Count));
    }

    private static string Describe(string xml, ReadOptions? options = null, params string[] warnings) =>
        GraphText.Describe(ReadText(xml, options).Saying(warnings).Graph);
}
