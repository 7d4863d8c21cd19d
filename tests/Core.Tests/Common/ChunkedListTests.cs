namespace GraphMining.Tests.Common;

public class ChunkedListTests
{
    private const int ChunkSize = 32_768;

    [Fact]
    public void A_range_across_two_chunks_is_read_in_two_parts()
    {
        ChunkedList<int> list = Numbers(ChunkSize + 10);

        Assert.Equal([ChunkSize - 2, ChunkSize - 1], list.Stretch(ChunkSize - 2, ChunkSize + 2).ToArray());
        Assert.Equal([ChunkSize, ChunkSize + 1], list.StretchBefore(ChunkSize - 2, ChunkSize + 2).ToArray());
    }

    [Theory]
    [InlineData(5)]
    [InlineData(ChunkSize)]
    [InlineData(2 * ChunkSize)]
    public void A_truncated_list_grows_again_from_its_new_end(int count)
    {
        ChunkedList<int> list = Numbers(2 * ChunkSize);

        list.Truncate(count);
        list.Add(-1);

        Assert.Equal((count + 1, count - 1, -1), (list.Count, list[count - 1], list[count]));
    }

    private static ChunkedList<int> Numbers(int count)
    {
        var list = new ChunkedList<int>();
        Enumerable.Range(0, count).ToList().ForEach(list.Add);
        return list;
    }
}
