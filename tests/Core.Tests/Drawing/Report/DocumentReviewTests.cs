using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Values;

namespace GraphMining.Tests.Drawing;

public class DocumentReviewTests
{
    // Every value and key has a Z, and no name has.
    private const string Sound = """
        <r><id>Z#</id><port>80</port><mode>Zfast</mode><timeout>Z1</timeout>
        <list><add key="Zfirst'][x" v="Z2"/><add key="Zsecond" v="Z3"/></list></r>
        """;

    [Theory]
    [InlineData("Zfast", "Zslow", "/r/mode differs. The other 39 agree on another value.")]
    [InlineData("Z2", "Z9", "/r/list/add[@key=…]/@v differs. The other 39 agree on another value.")]
    [InlineData("<port>80</port>", "", "/r/port is missing. The other 39 have it.")]
    [InlineData("</list>", "</list><extra>Z</extra>", "/r/extra is unexpected. The other 39 do not have it.")]
    [InlineData("timeout", "timeuot", "/r/timeuot looks like a misspelling of timeout.")]
    [InlineData("Zsecond", "Zsecnod", "/r/list/add[@key=…] has a key that looks like a misspelling of the usual one.")]
    [InlineData("</list>", "</list><port>80</port>", "/r/port is repeated. The other 39 have no repeat.")]
    public void A_finding_can_be_worded_without_values(string sound, string faulty, string expected)
    {
        IEnumerable<Finding> findings = OddDocuments.Find(Documents(Sound.Replace(sound, faulty)));

        Assert.Equal([expected], findings.Select(ValuelessWording.Of));
    }

    [Fact]
    public void A_review_that_runs_out_of_time_says_so()
    {
        (List<DataInput> inputs, List<string> warnings) = (Documents(Sound), []);
        var slow = new RunContext { OnWarning = warnings.Add, OnProgress = _ => Thread.Sleep(50) };

        var review = DocumentReview.Of(inputs, GraphReader.Read(inputs), new ValueOptions(), TimeSpan.Zero, slow);

        Assert.Null(review.Findings);
        Assert.StartsWith("The time ran out.", review.Obstacle, StringComparison.Ordinal);
        Assert.EndsWith(review.Obstacle!, Assert.Single(warnings), StringComparison.Ordinal);
    }

    private static List<DataInput> Documents(string first) =>
    [
        .. Enumerable.Range(0, 40)
            .Select(n => DataInput.FromText((n == 0 ? first : Sound).Replace("#", $"{n}"), $"{n}")),
    ];
}
