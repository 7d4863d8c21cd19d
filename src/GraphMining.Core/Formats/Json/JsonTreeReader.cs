using System.Collections.Concurrent;

namespace GraphMining.Formats;

/// <summary>
/// Streams one worker's JSON inputs through a ring of batches. Where a thread is spare, as it is for one huge file, it
/// maps batches while later ones are parsed.
/// </summary>
internal sealed class JsonTreeReader
{
    // The parser is the slower of the two, and with this many it need not wait for a mapper that is slow to wake.
    private const int RingSize = 5;

    private readonly JsonBatch[] _batches = [.. Enumerable.Range(0, RingSize).Select(_ => new JsonBatch())];
    private readonly JsonKeyCache _keys = new();

    public void Read(TextInput input, TreeFeed feed)
    {
        var tokenizer = new JsonTokenizer(input);
        var mapper = new JsonMapper(input, feed, _keys);

        // Transcoding may warn, and the order of the warnings must not depend on timing.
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

    // The mapper has a thread of its own: the pool would wake others, which take turns from the parser.
    private void Overlap(JsonTokenizer tokenizer, JsonMapper mapper)
    {
        // Besides those that wait, one batch is being mapped and one filled.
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
            // The sink must be at rest before anyone goes on, and a fault in an earlier batch comes first.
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
