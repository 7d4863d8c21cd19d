using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Contracts;

public class SortingSinkTests
{
    private const string AsAdded = "a(d) a(b) a(b, c) a(e)";

    private readonly WatchingSink _next = new();

    private string PassedOn => string.Join(" ", _next.Found.Select(found => found.Structure));

    [Theory]
    [InlineData(nameof(ResultOrder.SupportThenSize), "a(e) a(b, c) a(d) a(b)")]
    [InlineData(nameof(ResultOrder.SupportThenSizeThenPattern), "a(e) a(b, c) a(b) a(d)")]
    [InlineData(nameof(ResultOrder.Score), "a(b, c) a(e) a(d) a(b)")]
    [InlineData(nameof(ResultOrder.Documents), "a(b) a(d) a(b, c) a(e)")]
    public void Results_are_sorted_and_ties_keep_their_order(string order, string expected)
    {
        Filled(new(_next, Enum.Parse<ResultOrder>(order))).Flush();
        Assert.Equal(expected, PassedOn);
    }

    [Fact]
    public void A_batch_ends_after_so_many_steps_or_so_many_results()
    {
        SortingSink sink = Filled(SortingSink.InBatches(_next));
        sink.NoteWork(99_999);
        Assert.Empty(_next.Found);
        sink.NoteWork();
        Assert.Equal("a(e) a(b, c) a(d) a(b)", PassedOn);

        for (int added = 0; added < 1000; added += 4)
        {
            Assert.Equal(4, _next.Found.Count);
            Filled(sink).NoteWork();
        }

        Assert.Equal(1004, _next.Found.Count);
    }

    [Fact]
    public void A_search_that_proves_long_is_not_sorted_or_held_any_more()
    {
        SortingSink sink = Filled(SortingSink.IfShort(_next, maxWork: 10));
        sink.NoteWork(10);
        Assert.Empty(_next.Found);
        sink.NoteWork();
        Filled(sink);
        Assert.Equal($"{AsAdded} {AsAdded}", PassedOn);
    }

    [Fact]
    public void A_sort_that_is_cancelled_loses_no_result()
    {
        SortingSink sink = Filled(SortingSink.IfShort(_next, maxWork: 10));
        Assert.Throws<OperationCanceledException>(() => sink.Flush(new(canceled: true)));
        sink.StopSorting();
        Assert.Equal(AsAdded, PassedOn);
    }

    private static SortingSink Filled(SortingSink sink)
    {
        sink.Add(PatternParser.Parse("a(d)"), new(3, 2));
        sink.Add(PatternParser.Parse("a(b)"), new(3, 3));
        sink.Add(PatternParser.Parse("a(b, c)"), new(3, 2));
        sink.Add(PatternParser.Parse("a(e)"), new(4, 1));
        return sink;
    }
}
