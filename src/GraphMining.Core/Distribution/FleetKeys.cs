using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Distribution;

/// <summary>
/// Makes all machines put the same keys into their labels. One round adds up their key counts, and the keys that are
/// chosen from those go out with the question for each machine's summary.
/// </summary>
internal static class FleetKeys
{
    /// <summary>Call this before any other round. A machine that fails here is reported by the next one.</summary>
    public static void Agree(Fleet fleet, ValueOptions options, RequiredKeys required, RunContext context)
    {
        var counts = new KeyCounts();

        // The summary reports the files that cannot be read, so this round does not.
        FleetDocuments.CountKeys(fleet, new LabelPath(), KeyingSink.TagKey, options, context.Quiet)
            .ForEach(census => counts.Add(census.KeyCounts));
        List<EntryKey> keys = KeyedReading.ChooseKeys(counts, options, required, context);
        foreach (RemoteShard shard in fleet.Shards.Cast<RemoteShard>())
        {
            shard.WriteKeys = json => json.Write(keys).Name("tagKey").Value(Convert.ToBase64String(KeyingSink.TagKey));
        }
    }

    /// <summary>A machine's options for reading, with the keys if the question has any. Secrets stay masked.</summary>
    public static ReadOptions ReadingOf(StoredValue question)
    {
        if (question.Optional("tagKey") is not { } tagKey)
        {
            return question.ReadOptions();
        }

        var top = new LabelPath();
        question.Keys(top).ForEach(key => key.Entry.Key = key);
        return KeyedReading.WithKeys(
            top, new ValueOptions { Reading = question.ReadOptions() }, Convert.FromBase64String(tagKey.Text()));
    }
}
