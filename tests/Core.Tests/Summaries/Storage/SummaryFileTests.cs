using System.Text.RegularExpressions;
using GraphMining.Mining;
using GraphMining.Mining.Seus;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Summaries.Storage;

public class SummaryFileTests
{
    private static readonly string Fixture =
        File.ReadAllText(Path.Combine(Checkout.Root, "tests", "Core.Tests", "Summaries", "Storage", "summary-v1.json"));

    [Fact]
    public void Version_1_is_still_read_and_written()
    {
        var summary =
            GraphSummary.FromGraph(PatternGraph.Of("book(@year, author(name), author(name), title)", "book(title)"));

        Assert.Equal(Fixture, SummaryText.Of(summary));
        Assert.Equal(summary.Edges, SummaryText.Load(Fixture).Edges);
        Assert.Equal(Fixture, SummaryText.Of(SummaryText.Load(Fixture)));
    }

    [Fact]
    public void A_file_that_is_cut_off_anywhere_says_so()
    {
        for (int length = 0; length < Fixture.TrimEnd().Length; length += 3)
        {
            Assert.Equal("TruncatedFile", Refusal(Fixture[..length]).ErrorId);
        }
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "NewerVersion", "Update GraphMining")]
    [InlineData("GraphMining.GraphSummary", "GraphMining.DocumentSchema", "WrongFormat", "Export-GraphSummary")]
    [InlineData("\"documents\": 2", "\"documents\": 3", "DamagedFile", "documentShapes does not add up")]
    [InlineData("\"directed\": true", "\"directed\": false", "DamagedFile", "traits describes no possible graph")]
    [InlineData("[\"name\", 2,", "[\"author\", 2,", "DamagedFile", "vertices[3][0] is repeated or out of order")]
    [InlineData("[\"title\", 2, 2, 1, 0]", "[\"title\", 3, 2, 2, 0]", "DamagedFile", "levels[0] does not add up")]
    [InlineData("[\"title\", 2, 2, 1, 0]", "[\"title\", 2, 2, 1]", "DamagedFile", "vertices[4] cannot have 4 items")]
    [InlineData("1, 1, 2, 1, 4, 1]", "1, 1, 1, 1, 4, 1]", "DamagedFile", "does not add up to the count of edges[2]")]
    [InlineData("\"shapes\"", "\"shape\"", "DamagedFile", "unknown or repeated member")]
    public void A_wrong_file_is_refused_with_its_name_and_the_cause(
        string from, string to, string errorId, string cause)
    {
        GraphMiningException error = Refusal(Fixture.Replace(from, to));

        Assert.Equal((errorId, "s.json"), (error.ErrorId, error.Path));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_shape_that_no_document_has_is_refused()
    {
        string text = SummaryText.Of(GraphSummary.FromGraph(PatternGraph.Of("a", "b")));

        text = Regex.Replace(text, @",\s*\[1, 1\]", "").Replace("\"documents\": 2", "\"documents\": 1");

        Assert.Contains("shapes[1] is part of no document", Refusal(text).Message);
    }

    [Fact]
    public void A_changed_number_is_refused_or_leaves_a_summary_that_can_be_merged_and_mined()
    {
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 600; round++)
        {
            var graph = round % 3 > 0 ? RandomGraphs.Forest(random) : RandomGraphs.Graph(random);
            string text = SummaryText.Of(GraphSummary.FromGraph(graph, round % 2 == 0 ? null : 2));
            Match number = random.GetItems(Regex.Matches(text, @"-?\d+").ToArray(), 1)[0];
            long other = random.GetItems(
                [-1, 0, 1, 2, 3, long.Parse(number.Value, null) + 1, int.MaxValue, long.MaxValue], 1)[0];
            GraphSummary changed;
            try
            {
                changed = SummaryText.Load($"{text[..number.Index]}{other}{text[(number.Index + number.Length)..]}");
            }
            catch (GraphMiningException)
            {
                refused++;
                continue;
            }

            GraphSummary doubled = SummaryText.Reloaded(GraphSummary.Merge([changed, changed]));
            var request =
                new MiningRequest(2, SupportMeasure.MinimumImage) { MaximumEdges = 2, MaximumRepeat = round % 4 };
            SeusEstimator.Mine(doubled, request, new ListSink(), RunContext.Default);
            Assert.Equal(2 * changed.VertexCount, doubled.VertexCount);
        }

        Assert.InRange(refused, 400, 599);
    }

    private static GraphMiningException Refusal(string text) =>
        Assert.Throws<GraphMiningException>(() => SummaryText.Load(text));
}
