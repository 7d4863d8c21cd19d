namespace GraphMining.Schemas;

/// <summary>What is known of a map that was judged from the counts of its keys.</summary>
internal sealed class MapGuess
{
    /// <summary>The keys that were counted as members, and then merged into the entry.</summary>
    public HashSet<FieldName> Keys { get; } = [];

    /// <summary>Whether the entry also stands for keys that were never kept, because they are plainly data.</summary>
    public bool HasOtherKeys { get; set; }

    public bool TakesAnyKey { get; set; }

    /// <summary>Adds members to a content's guess. Call it before they are merged into the entry.</summary>
    public static MapGuess Extend(Content content, IEnumerable<FieldStats> members, bool takesAnyKey)
    {
        MapGuess guess = content.Guess ??= new() { HasOtherKeys = content.Fields.ContainsKey(FieldName.MapEntry) };
        guess.Keys.UnionWith(members.Select(stats => stats.Name));
        guess.TakesAnyKey |= takesAnyKey;
        return guess;
    }

    /// <summary>Gives the kept content the guesses of both, and returns the members that are then entries.</summary>
    public static List<FieldStats> Join(Content kept, Content joined)
    {
        List<FieldStats> entries = [.. kept.MembersThatFit(joined), .. joined.MembersThatFit(kept)];
        MapGuess other = Extend(joined, [], takesAnyKey: false);
        MapGuess guess = Extend(kept, entries, other.TakesAnyKey);
        guess.Keys.UnionWith(other.Keys);
        guess.HasOtherKeys |= other.HasOtherKeys;
        return entries;
    }
}
