using System.Collections.ObjectModel;

namespace GraphMining;

/// <summary>
/// A read-only list for the properties of result objects. PowerShell can index it, and <c>Export-Csv</c> shows its
/// items instead of its type name.
/// </summary>
internal sealed class ResultList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    public override string ToString() => string.Join("; ", this);
}
