using System.Collections;
using System.Globalization;
using System.Reflection;

namespace GraphMining.Formats;

/// <summary>
/// Lists the contents of .NET objects. A host that wraps objects or adds properties to them, as PowerShell does,
/// derives from it.
/// </summary>
internal class ObjectModel
{
    public static ObjectModel Plain { get; } = new();

    /// <summary>Returns the value inside the host's wrapper, or the value itself if it has none.</summary>
    public virtual object? Unwrap(object? value) => value;

    /// <summary>
    /// Whether an unwrapped value is plain data, such as a list or a dictionary, which is followed to any depth.
    /// </summary>
    public virtual bool IsData(object value) =>
        value is IDictionary or IEnumerable<KeyValuePair<string, object?>> or IList
        || value.GetType().Name.Contains("AnonymousType");

    /// <summary>
    /// Returns a dictionary's entries in ordinal order of their keys, or null if the value is no dictionary.
    /// </summary>
    public static IEnumerable<KeyValuePair<string, object?>>? EntriesOf(object value) => (value switch
    {
        IDictionary dictionary => Entries(dictionary),
        _ => value as IEnumerable<KeyValuePair<string, object?>>,
    })?.OrderBy(entry => entry.Key, StringComparer.Ordinal);

    /// <summary>
    /// Returns the properties of a value, which may still be wrapped. A property that cannot be read is null.
    /// </summary>
    public virtual IEnumerable<KeyValuePair<string, object?>> PropertiesOf(object value) => value.GetType()
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
        .Select(property => new KeyValuePair<string, object?>(property.Name, Read(property, value)));

    private static IEnumerable<KeyValuePair<string, object?>> Entries(IDictionary dictionary)
    {
        for (IDictionaryEnumerator entry = dictionary.GetEnumerator(); entry.MoveNext();)
        {
            yield return new(Convert.ToString(entry.Key, CultureInfo.InvariantCulture) ?? "", entry.Value);
        }
    }

    private static object? Read(PropertyInfo property, object value)
    {
        try
        {
            return property.GetValue(value);
        }
        catch (Exception error) when (error is TargetInvocationException or NotSupportedException)
        {
            return null;
        }
    }
}
