using System.Collections.ObjectModel;

namespace GraphMining;

/// <summary>A list in a result. PowerShell can index it, and a CSV file shows its items instead of its type.</summary>
internal sealed class ResultList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    public override string ToString() => string.Join("; ", this);
}
