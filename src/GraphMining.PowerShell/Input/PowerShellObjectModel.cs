using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>Objects as PowerShell shows them. Script properties run, so use it on the pipeline's thread only.</summary>
internal sealed class PowerShellObjectModel : ObjectModel
{
    public static PowerShellObjectModel Instance { get; } = new();

    /// <summary>A custom object is nothing without its wrapper, so it keeps it.</summary>
    public override object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    public override bool IsData(object value) => value is PSObject || base.IsData(value);

    public override IEnumerable<KeyValuePair<string, object?>> PropertiesOf(object value) =>
        PSObject.AsPSObject(value).Properties
            .Where(property => property.IsGettable)
            .Select(property => new KeyValuePair<string, object?>(property.Name, Read(property)));

    private static object? Read(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException)
        {
            return null;
        }
    }
}
