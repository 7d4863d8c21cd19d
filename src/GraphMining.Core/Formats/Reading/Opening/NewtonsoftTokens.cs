namespace GraphMining.Formats;

/// <summary>
/// Reads the JSON tokens of Newtonsoft.Json, which PowerShell ships. They are known by their names, since the host
/// chooses the library's version.
/// </summary>
internal static class NewtonsoftTokens
{
    /// <summary>Returns the name of a token's type, such as <c>JObject</c>, or null for any other value.</summary>
    public static string? KindOf(object? value) =>
        value?.GetType() is { Namespace: "Newtonsoft.Json.Linq" } type ? type.Name : null;

    public static object? Property(object token, string name) => token.GetType().GetProperty(name)?.GetValue(token);

    /// <summary>Returns the JSON of an object, an array or a member, or null for any other value.</summary>
    public static string? JsonOf(object value) => KindOf(value) switch
    {
        "JObject" or "JArray" => value.ToString(),
        "JProperty" => $"{{{value}}}",
        _ => null,
    };
}
