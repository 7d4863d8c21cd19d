using System.Collections.ObjectModel;
using GraphMining.Learning;

namespace GraphMining.PowerShell;

/// <summary>
/// Shows PowerShell each column of a <see cref="StructureRow"/> as a property, and makes it only when it is asked for.
/// A matrix of molecules has tens of millions of cells, and a note property for each would take gigabytes.
/// </summary>
public sealed class StructureRowAdapter : PSPropertyAdapter
{
    private static readonly string[] FixedNames = [nameof(StructureRow.Document), nameof(StructureRow.Class)];

    public override Collection<PSAdaptedProperty> GetProperties(object baseObject) =>
    [
        .. FixedNames.Concat(((StructureRow)baseObject).Columns.Names)
            .Select((name, index) => new PSAdaptedProperty(name, index - FixedNames.Length)),
    ];

    public override PSAdaptedProperty? GetProperty(object baseObject, string propertyName)
    {
        int index = Array.FindIndex(FixedNames, name => name.Equals(propertyName, StringComparison.OrdinalIgnoreCase));
        MatrixColumns columns = ((StructureRow)baseObject).Columns;
        return index >= 0 ? new(FixedNames[index], index - FixedNames.Length)
            : columns.Find(propertyName) is >= 0 and int column ? new(columns.Names[column], column)
            : null;
    }

    public override object? GetPropertyValue(PSAdaptedProperty adaptedProperty)
    {
        var row = (StructureRow)adaptedProperty.BaseObject;
        return adaptedProperty.Tag is >= 0 and int column ? (row.Holds(column) ? 1 : 0)
            : adaptedProperty.Name == nameof(StructureRow.Document) ? row.Document
            : row.Class;
    }

    public override string GetPropertyTypeName(PSAdaptedProperty adaptedProperty) =>
        (adaptedProperty.Tag is >= 0 ? typeof(int) : typeof(string)).FullName!;

    public override bool IsGettable(PSAdaptedProperty adaptedProperty) => true;

    public override bool IsSettable(PSAdaptedProperty adaptedProperty) => false;

    public override void SetPropertyValue(PSAdaptedProperty adaptedProperty, object value) =>
        throw new NotSupportedException();

    /// <summary>
    /// Tells the cmdlet's session about the adapter. Doing so on import would slow every import down.
    /// </summary>
    internal static void Register(PSCmdlet cmdlet, StructureRow sample)
    {
        if (new PSObject(sample).Properties[nameof(sample.Document)] is not PSAdaptedProperty)
        {
            cmdlet.InvokeCommand.InvokeScript(
                @"Microsoft.PowerShell.Utility\Update-TypeData -TypeName $args[0] -TypeAdapter $args[1] -WhatIf:$false",
                typeof(StructureRow).FullName, typeof(StructureRowAdapter));
        }
    }
}
