using System.Text.Json;
using System.Text.RegularExpressions;

namespace GraphMining;

/// <summary>
/// A JSON value in a <see cref="StoredFormat"/> file. Each accessor checks the type and range of what it reads, and its
/// error names the place in the file, such as <c>fields[3].count</c>.
/// </summary>
internal sealed class StoredValue(JsonElement element, string name, StoredValue? parent = null, int index = -1)
{
    /// <summary>Returns a required member of this object, and throws if it is missing.</summary>
    public StoredValue this[string member] => Optional(member) ?? throw Fault($"lacks '{member}'");

    /// <summary>Gives the line of a value for its error. It is set on the root, and may be null.</summary>
    public Func<IEnumerable<(string Name, int Index)>, long>? LineOf { get => field ?? parent?.LineOf; init; }

    private IEnumerable<(string Name, int Index)> Steps => parent?.Steps.Append((name, index)) ?? [];

    private string Source => parent?.Source ?? name;

    private string Place => parent is null ? "" : parent.Place + (index >= 0 ? $"[{index}]" : $".{name}");

    public StoredValue? Optional(string member) =>
        As(JsonValueKind.Object, "an object").TryGetProperty(member, out JsonElement value)
            ? new StoredValue(value, member, this)
            : null;

    public IEnumerable<StoredValue> Items() =>
        As(JsonValueKind.Array, "an array").EnumerateArray().Select((item, i) => new StoredValue(item, "", this, i));

    /// <summary>
    /// Throws if this object has an unknown or repeated member, whose data would otherwise be lost silently.
    /// </summary>
    public void AllowOnly(IReadOnlyCollection<string> members)
    {
        if (As(JsonValueKind.Object, "an object").EnumerateObject().Count()
            != members.Count(member => element.TryGetProperty(member, out _)))
        {
            throw Fault($"has an unknown or repeated member; it may have {string.Join(", ", members)}");
        }
    }

    public string Text()
    {
        JsonElement text = As(JsonValueKind.String, "a string");
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return TextWithLoneSurrogates();
        }
    }

    public long Number(long least = 0, long most = long.MaxValue) =>
        As(JsonValueKind.Number, "a number").TryGetInt64(out long number) && number >= least && number <= most
            ? number
            : throw Fault(most == long.MaxValue
                ? $"must be a whole number of at least {Wording.Number(least)}"
                : $"must be a whole number from {Wording.Number(least)} to {Wording.Number(most)}");

    /// <summary>Reads an index into a list of <paramref name="count"/> items.</summary>
    public int Index(int count) => count > 0 ? (int)Number(0, count - 1) : throw Fault("refers to nothing");

    public bool Flag() =>
        element.ValueKind != JsonValueKind.False && As(JsonValueKind.True, "true or false").GetBoolean();

    /// <summary>
    /// Creates the error for this value. <paramref name="cause"/> completes a sentence whose subject is the value, such
    /// as "must be a string".
    /// </summary>
    public GraphMiningException Fault(string cause) => GraphMiningException.At(
        "DamagedFile", ErrorKind.InvalidData, Source,
        $"is damaged: {(parent is null ? "it" : Place.TrimStart('.'))} {cause}.", LineOf?.Invoke(Steps) ?? 0);

    private JsonElement As(JsonValueKind kind, string wanted) =>
        element.ValueKind == kind ? element : throw Fault($"must be {wanted}");

    // A label may contain half of a surrogate pair. It is stored as an escape, which GetString refuses to decode.
    private string TextWithLoneSurrogates()
    {
        try
        {
            return Regex.Unescape(element.GetRawText()[1..^1]);
        }
        catch (InvalidOperationException)
        {
            throw Fault("is not valid UTF-8");
        }
    }
}
