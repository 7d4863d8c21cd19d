namespace GraphMining;

internal static class Dictionaries
{
    /// <summary>The value under a key. If there is none, a new empty one is put there first.</summary>
    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> dictionary, TKey key)
        where TKey : notnull
        where TValue : new()
    {
        if (!dictionary.TryGetValue(key, out TValue? value))
        {
            dictionary.Add(key, value = new TValue());
        }

        return value;
    }
}
