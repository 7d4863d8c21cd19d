using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>
/// Puts a JSON object together again. The pipeline takes a Newtonsoft <c>JObject</c> or a <see cref="JsonObject"/>
/// apart, and passes on its members one by one.
/// </summary>
internal sealed class PipedMembers
{
    private readonly Dictionary<string, object?> _members = new(StringComparer.Ordinal);
    private object? _owner;

    public object Whole => _members;

    /// <summary>Returns the member that a value is, or null. A null in a JsonObject does not know its owner.</summary>
    public static (string Key, object? Value, object? Owner)? MemberOf(object value) => value switch
    {
        ValueType when value.GetType().GenericTypeArguments is [_, { Name: nameof(JsonNode) }] => JsonMemberOf(value),
        _ when NewtonsoftTokens.KindOf(value) == "JProperty" => (
            (string)NewtonsoftTokens.Property(value, "Name")!,
            NewtonsoftTokens.Property(value, "Value"),
            NewtonsoftTokens.Property(value, "Parent")),
        _ => null,
    };

    /// <summary>Adds a member, or returns false if it begins another object.</summary>
    public bool TryAdd((string Key, object? Value, object? Owner) member)
    {
        if (_members.ContainsKey(member.Key) || !ReferenceEquals(_owner ??= member.Owner, member.Owner ?? _owner))
        {
            return false;
        }

        _members.Add(member.Key, member.Value);
        return true;
    }

    // Naming the type loads System.Text.Json, so this stays apart from the code that sees every piped value.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (string, object?, object?)? JsonMemberOf(object value) =>
        value is KeyValuePair<string, JsonNode?> member ? (member.Key, member.Value, member.Value?.Parent) : null;
}
