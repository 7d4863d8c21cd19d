using System.Text.RegularExpressions;
using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// A path in which each step may have a key. A step with no key fits every entry, so <c>/appSettings/add</c> holds all
/// settings, and <c>/appSettings/add[@key='Timeout']</c> holds one of each document. Equal places have equal ids on
/// every machine.
/// </summary>
internal sealed class Place
{
    /// <summary>An item of a list of plain values has its value as its key, written <c>[.='tls12']</c>.</summary>
    private const string ItemKeyStart = "[.=";

    private static readonly Regex StepPattern =
        new("""\G/(\[\]|[^/\[]+)((?:\[[^=\[]*(?:\[\][^=\[]*)*=(?:'(?:[^']|'')*'|"[^"]*")\])*)""");

    private Place(Place? parent, string label, string key)
    {
        (Parent, Label, Key) = (parent, label, key);
        LabelHash = TextHash.Of(label.AsSpan(), parent?.LabelHash ?? 0);
        KeyHash = HashKey(LabelHash, key);
        KeySum = (parent?.KeySum ?? 0) + KeyHash;
        KeyCount = (parent?.KeyCount ?? 0) + (key.Length > 0 ? 1 : 0);
    }

    /// <summary>The root of each JSON document, and the parent of each XML root.</summary>
    public static Place Top { get; } = new(null, "$", "");

    public Place? Parent { get; }

    public string Label { get; }

    /// <summary>The last step's key, such as <c>[@key='Timeout']</c>. It is empty if the step has none.</summary>
    public string Key { get; }

    /// <summary>
    /// The hash of the labels alone. It equals the <see cref="LabelPath.Hash"/> of the nodes here, and the id of the
    /// same place with no keys.
    /// </summary>
    public ulong LabelHash { get; }

    public ulong KeyHash { get; }

    /// <summary>The sum of the hashes of all keys in the path.</summary>
    public ulong KeySum { get; }

    public int KeyCount { get; }

    public ulong Id => LabelHash + KeySum;

    /// <summary>The last step, with its key and without its slash.</summary>
    public string Name => PathText.Escape(Label) + Key;

    public bool IsItem => Key.StartsWith(ItemKeyStart, StringComparison.Ordinal);

    /// <summary>The value of a place that <see cref="IsItem"/>.</summary>
    public string ItemValue =>
        Key[ItemKeyStart.Length] == '"' ? Key[4..^2] : Key[4..^2].Replace("''", "'");

    /// <summary>This place and its ancestors, outermost first, without the top.</summary>
    public IEnumerable<Place> Steps
    {
        get
        {
            var steps = new Stack<Place>();
            for (Place step = this; step.Parent is not null; step = step.Parent)
            {
                steps.Push(step);
            }

            return steps;
        }
    }

    public static ulong HashKey(ulong labelHash, string key) =>
        key.Length == 0 ? 0 : TextHash.Of(key.AsSpan(), labelHash);

    public static string ItemKey(string value) => PathText.Predicate(".", value);

    public Place Child(string label, string key = "") => new(this, label, key);

    /// <summary>The place that steps such as <c>/a/b[@key='c']</c> lead to, or null if the text is no path.</summary>
    public Place? Descendant(string steps)
    {
        (Place place, int length) = (this, steps == "/" ? 1 : 0);
        for (Match step = StepPattern.Match(steps); step.Success; step = step.NextMatch())
        {
            place = place.Child(
                PathText.Unescape(step.Groups[1].Value), PathText.PreferSingleQuotes(step.Groups[2].Value));
            length += step.Length;
        }

        return length == steps.Length && length > 0 ? place : null;
    }

    /// <summary>The ids of the places that have these labels and only some of these keys.</summary>
    public List<ulong> WiderIds()
    {
        List<ulong> ids = [LabelHash];
        foreach (Place step in Steps.Where(step => step.KeyHash != 0))
        {
            ids.AddRange(ids.ConvertAll(id => id + step.KeyHash));
        }

        ids.RemoveAt(ids.Count - 1);
        return ids;
    }

    /// <summary>Whether a node here can be a node of the other place, or lie inside one.</summary>
    public bool MayLieIn(Place other)
    {
        Place? own = this;
        while (own is not null && own.LabelHash != other.LabelHash)
        {
            own = own.Parent;
        }

        for (Place? step = other; own is not null; (own, step) = (own.Parent, step.Parent))
        {
            if (own.KeyHash != step!.KeyHash && own.KeyHash != 0 && step.KeyHash != 0)
            {
                return false;
            }

            if (own.Parent is null)
            {
                return true;
            }
        }

        return false;
    }

    public override string ToString() => Parent is null ? "/" : "/" + string.Join("/", Steps.Select(step => step.Name));
}
