using System.Collections.Concurrent;

namespace GraphMining.Formats;

/// <summary>
/// Reads the JSON inputs of one worker in batches. If a thread is spare, as when there is one huge file, that thread
/// maps the batches to nodes while this one parses the next.
/// </summary>
internal sealed class JsonTreeReader
{
    // The batches are reused in turn. Parsing is slower than mapping, and with this many batches the parser does not
    // have to wait while the mapper's thread wakes up.
    private const int RingSize = 5;

    private readonly JsonBatch[] _batches = [.. Enumerable.Range(0, RingSize).Select(_ => new JsonBatch())];
    private readonly JsonKeyCache _keys = new();

    public void Read(TextInput input, TreeFeed feed)
    {
        int bannerLines = feed.HasRecords ? 0 : JsonStart.BannerLines(input.Text.Head);
        if (bannerLines > 0)
        {
            input.WarnOnce("banner", "text before the JSON, such as a banner, was ignored.");
        }

        var window = new JsonWindow(input.Text.IsUtf8 ? input.Text.Bytes : new Utf8Transcoder(input.Text));
        bool hasLines = feed.HasRecords || JsonStart.HasRecordOnEachLine(input.Text.Head);
        var tokenizer = new JsonTokenizer(input, window, new JsonLineRecovery(input, window, hasLines, bannerLines));
        var mapper = new JsonMapper(input, feed, _keys);

        // Text that is not UTF-8 stays on one thread. Decoding it may warn, and warnings must come in a fixed order.
        bool overlaps = input.Run.HasSpareThreads && input.Text.IsUtf8;
        for (bool hasMore = true; hasMore;)
        {
            hasMore = tokenizer.Fill(_batches[0]);
            if (hasMore && overlaps)
            {
                Overlap(tokenizer, mapper);
                return;
            }

            mapper.Map(_batches[0]);
        }
    }

    // The mapper gets a dedicated thread. The thread pool would wake more threads, which compete with the parser.
    private void Overlap(JsonTokenizer tokenizer, JsonMapper mapper)
    {
        // Two batches are never in the queue: the one being mapped and the one being filled.
        using var waiting = new BlockingCollection<JsonBatch>(RingSize - 2) { _batches[0] };
        using var ended = new CancellationTokenSource();
        Task mapping = Task.Factory.StartNew(
            MapAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            bool hasMore = true;
            for (int turn = 1; hasMore; turn = (turn + 1) % RingSize)
            {
                hasMore = tokenizer.Fill(_batches[turn]);
                waiting.Add(_batches[turn], ended.Token);
            }
        }
        finally
        {
            // Wait for the mapper, so that it no longer uses the sink. Its error, being from an earlier batch, replaces
            // any error of the parser.
            waiting.CompleteAdding();
            mapping.GetAwaiter().GetResult();
        }

        void MapAll()
        {
            try
            {
                foreach (JsonBatch batch in waiting.GetConsumingEnumerable(CancellationToken.None))
                {
                    mapper.Map(batch);
                }
            }
            finally
            {
                ended.Cancel();
            }
        }
    }
}
