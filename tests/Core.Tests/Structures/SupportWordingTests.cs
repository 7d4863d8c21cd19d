using GraphMining.Formats;
using GraphMining.Structures;

namespace GraphMining.Tests.Structures;

public class SupportWordingTests
{
    [Theory]
    [InlineData(3, SupportMeasure.Document, 2, true, null, "In 2 of 3 documents")]
    [InlineData(3, SupportMeasure.Document, 2, false, 1L, "In 2 of 3 documents (estimated), and in 1 of the others")]
    [InlineData(3, SupportMeasure.MinimumImage, 2240, true, null, "In 2 of 3 documents, 2,240 times")]
    [InlineData(1, SupportMeasure.MinimumImage, 5, true, 1L, "Occurs 5 times, and once in the others")]
    [InlineData(1, SupportMeasure.EdgeDisjoint, 5, true, null, "Occurs 5 times with no shared edge")]
    public void A_heading_is_in_plain_words(
        int documents, SupportMeasure measure, long support, bool isExact, long? against, string expected)
    {
        var data = GraphReader.Read(Enumerable.Range(0, documents).Select(n => DataInput.FromText("<a/>", $"{n}")));
        var structure = new Structure(Structure.Parse("a(b)").Graph, measure, new Tally(support, 2, isExact), data)
        {
            AgainstSupport = against,
        };

        Assert.Equal($"{expected}; 1 edge", structure.ToHeading());
    }
}
