namespace GraphMining.Formats;

/// <summary>A member of an object, or with no key an item of an array.</summary>
internal readonly record struct ComposedEntry(string? Key, int Line, ComposedValue Value);

/// <summary>
/// A scalar, object or array that is held in memory, because a YAML alias or a CLIXML reference may use it again. One
/// value can lie inside many others, so a small file can describe a huge tree. <see cref="Size"/> says how huge.
/// </summary>
internal sealed class ComposedValue
{
    /// <summary>The characters that a value counts as, besides its text and its key.</summary>
    public const int Overhead = 10;

    private ComposedValue()
    {
    }

    public static ComposedValue Null { get; } = Scalar("null", ValueKind.Null);

    /// <summary>The text of a scalar, as JSON would write it but without quotes. It is null for the others.</summary>
    public string? Text { get; private init; }

    public ValueKind Kind { get; private init; }

    public NodeTraits Traits { get; private init; }

    /// <summary>The members or items. It is null for a scalar.</summary>
    public List<ComposedEntry>? Entries { get; private init; }

    public bool IsArray => Traits == NodeTraits.Array;

    public bool IsObject => Traits == NodeTraits.Object;

    /// <summary>About how many characters the value would take if it were written out in full.</summary>
    public long Size { get; private set; } = Overhead;

    public static ComposedValue Scalar(string text, ValueKind kind = ValueKind.Text) =>
        new() { Text = text, Kind = kind, Size = Overhead + text.Length };

    public static ComposedValue Secret(string text) =>
        new() { Text = text, Traits = NodeTraits.Secret, Size = Overhead + text.Length };

    public static ComposedValue Collection(bool isArray) =>
        new() { Traits = isArray ? NodeTraits.Array : NodeTraits.Object, Entries = [] };

    /// <summary>Adds a member or item, which must be complete, and returns this collection.</summary>
    public ComposedValue Add(string? key, int line, ComposedValue value)
    {
        Entries!.Add(new ComposedEntry(key, line, value));
        Size += (key?.Length ?? 0) + value.Size;
        return this;
    }
}
