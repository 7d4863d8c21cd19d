using System.Collections;
using System.Globalization;
using System.Reflection;

namespace GraphMining.Formats;

/// <summary>Tells what an object holds. A host whose objects are more than their .NET types extends it.</summary>
internal class ObjectModel
{
    public static ObjectModel Plain { get; } = new();

    /// <summary>The value inside a host's wrapper.</summary>
    public virtual object? Unwrap(object? value) => value;

    /// <summary>Whether an unwrapped value is mere data, which is followed to any depth.</summary>
    public virtual bool IsData(object value) =>
        value is IDictionary or IEnumerable<KeyValuePair<string, object?>> or IList
        || value.GetType().Name.Contains("AnonymousType");

    /// <summary>A dictionary's entries in ordinal order of their keys; null for anything else.</summary>
    public static IEnumerable<KeyValuePair<string, object?>>? EntriesOf(object value) => (value switch
    {
        IDictionary dictionary => Entries(dictionary),
        _ => value as IEnumerable<KeyValuePair<string, object?>>,
    })?.OrderBy(entry => entry.Key, StringComparer.Ordinal);

    /// <summary>The properties of a value as it was given. One that cannot be read is null.</summary>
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
