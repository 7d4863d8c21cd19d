using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>
/// Shows the core an object's properties as PowerShell sees them. Reading a property may run a script, so this class
/// must be used on the pipeline thread only.
/// </summary>
internal sealed class PowerShellObjectModel : ObjectModel
{
    public static PowerShellObjectModel Instance { get; } = new();

    /// <summary>A custom object stays wrapped, because its properties are stored in the wrapper.</summary>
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
