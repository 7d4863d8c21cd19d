namespace GraphMining.Formats;

/// <summary>
/// Streams one worker's JSON inputs through two batches. Where a thread is spare, as it is for one huge file, it maps
/// one batch while the next is parsed.
/// </summary>
internal sealed class JsonTreeReader
{
    private readonly JsonBatch[] _batches = [new(), new()];
    private readonly JsonKeys _keys = new();

    public void Read(TextInput input, TreeFeed feed)
    {
        var tokenizer = new JsonTokenizer(input);
        var mapper = new JsonMapper(input, feed, _keys);

        // Transcoding may warn, and the order of the warnings must not depend on timing.
        bool overlaps = input.Run.HasSpareThreads && input.Text.IsUtf8;
        Task mapping = Task.CompletedTask;
        try
        {
            for (int turn = 0; ; turn ^= 1)
            {
                JsonBatch batch = _batches[turn];
                bool isLast = !tokenizer.Fill(batch);
                mapping.GetAwaiter().GetResult();
                if (overlaps && !isLast)
                {
                    mapping = Task.Run(() => mapper.Map(batch), CancellationToken.None);
                    continue;
                }

                mapper.Map(batch);
                if (isLast)
                {
                    return;
                }
            }
        }
        finally
        {
            // The sink must be at rest before anyone goes on, and a fault in an earlier batch comes first.
            mapping.GetAwaiter().GetResult();
        }
    }
}
