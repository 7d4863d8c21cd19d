using System.Text.RegularExpressions;

namespace GraphMining.Graphs;

/// <summary>One part of an entry's key. The leaf is written as in a path: <c>assemblyIdentity/@name</c>.</summary>
internal readonly record struct KeyPart(string Leaf, string Value);

/// <summary>A label such as <c>add[@key='Timeout']</c>, taken apart. A plain label has an empty key.</summary>
internal readonly record struct KeyedLabel(string Name, KeyPart[] Key)
{
    private const string Part = """\[([^\[\]=]+)=(?:'((?>(?:[^']|'')*))'|"([^"]*)"|([^\[\]'"]+))\]""";

    private static readonly Regex NextPart = new(@"\G" + Part, RegexOptions.CultureInvariant);
    private static readonly Regex AnyPart = new(Part, RegexOptions.CultureInvariant);

    /// <summary>The key as a label writes it.</summary>
    public string KeyText => string.Concat(Key.Select(part => PathText.Predicate(part.Leaf, part.Value)));

    /// <summary>The key without its values, such as <c>[@key]</c>. All entries of one kind share it.</summary>
    public string KeyForm => string.Concat(Key.Select(part => $"[{part.Leaf}]"));

    /// <summary>Takes a label apart. Brackets are a key only if they are written just as a path writes one.</summary>
    public static KeyedLabel Of(string label)
    {
        if (label is [not StandardLabels.ValueMark, .., '\'' or '"', ']']
            && AnyPart.Match(label) is { Success: true } first)
        {
            int at = first.Index;
            KeyedLabel keyed = Read(label[..at], label, ref at);
            return keyed.ToString() == label ? keyed : new(label, []);
        }

        return new(label, []);
    }

    /// <summary>Reads the key at this place, if there is one. A typed value may have either quotes, or none.</summary>
    public static KeyedLabel Read(string name, string text, ref int at)
    {
        List<KeyPart> key = [];
        for (; text.AsSpan(at) is ['[', ..] && NextPart.Match(text, at) is { Success: true } part; at += part.Length)
        {
            GroupCollection groups = part.Groups;
            key.Add(new(groups[1].Value, groups[2].Value.Replace("''", "'") + groups[3].Value + groups[4].Value));
        }

        return new(name, [.. key]);
    }

    /// <summary>Divides a typed <c>@debug=true</c> into a label and a value, which is null if there is none.</summary>
    public static (string Label, string? Value) SplitValue(string typed)
    {
        int at = typed is [not StandardLabels.ValueMark, ..] ? typed.IndexOfAny([StandardLabels.ValueMark, '[']) : -1;
        if (at >= 0)
        {
            Read("", typed, ref at);
        }

        return at < 0 || typed.AsSpan(at) is not [StandardLabels.ValueMark, _, ..] ? (typed, null)
            : typed[(at + 1)..] is ['\'', .. var single, '\''] ? (typed[..at], single)
            : typed[(at + 1)..] is ['"', .. var quoted, '"'] ? (typed[..at], quoted)
            : (typed[..at], typed[(at + 1)..]);
    }

    public override string ToString() => Name + KeyText;
}
