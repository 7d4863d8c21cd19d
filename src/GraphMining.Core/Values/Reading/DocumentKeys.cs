namespace GraphMining.Values;

/// <summary>The step between counting and using keys: it chooses them, and puts them on the label paths.</summary>
internal static class DocumentKeys
{
    /// <summary>Chooses the keys from the counts of all the input, and lists them for <c>-Verbose</c>.</summary>
    public static List<EntryKey> Choose(KeyCounts counts, ValueOptions options, RunContext context)
    {
        List<EntryKey> keys =
            new KeyChooser(options.KeyName, new PathFilter(options.IgnorePath).Selects).Choose(counts);
        foreach (EntryKey key in keys)
        {
            key.Entry.Key = key;
            context.Verbose($"The key of {key.Entry} is {string.Join(" with ", key.LeafNames)}.");
        }

        var used =
            new HashSet<string>(keys.SelectMany(key => key.LeafNames.Concat(key.Leaves.Select(leaf => leaf.Label))));
        foreach (string name in options.KeyName.Where(name => !used.Contains(name)))
        {
            context.Warn(options.NoKey
                ? $"-KeyName '{name}' does nothing with -NoKey."
                : $"-KeyName '{name}' is the key of no entry. Names are case-sensitive, an attribute's begins with @, "
                    + "and a secret is never a key. -Verbose lists the keys that were chosen.");
        }

        return keys;
    }
}
