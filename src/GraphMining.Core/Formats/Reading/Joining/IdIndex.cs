namespace GraphMining.Formats;

/// <summary>
/// Finds the elements of one file by id. Concatenated files repeat their ids, so an id is looked up in the referring
/// element's own document first.
/// </summary>
internal sealed class IdIndex
{
    private readonly Dictionary<string, List<int>> _elements = new(StringComparer.Ordinal);
    private readonly List<int> _documentStarts;

    /// <param name="ids">The ids, sorted by the vertex of their element.</param>
    /// <param name="documentStarts">Each document's first vertex.</param>
    public IdIndex(List<(int Element, string Id)> ids, List<int> documentStarts)
    {
        _documentStarts = documentStarts;
        foreach ((int element, string id) in ids)
        {
            if (!_elements.TryGetValue(id, out List<int>? holders))
            {
                _elements.Add(id, [element]);
            }
            else if (holders[^1] != element)
            {
                holders.Add(element);
            }
        }
    }

    public bool Has(string id) => _elements.ContainsKey(id);

    /// <summary>
    /// Returns the first element with this id in the referrer's document, or else the first in the file.
    /// </summary>
    public int Find(string id, int referrer, out bool isAmbiguous)
    {
        List<int> holders = _elements[id];
        int next = CountBelow(_documentStarts, referrer + 1);
        int first = CountBelow(holders, _documentStarts[next - 1]);
        int end = next < _documentStarts.Count ? CountBelow(holders, _documentStarts[next]) : holders.Count;
        isAmbiguous = (first < end ? end - first : holders.Count) > 1;
        return holders[first < end ? first : 0];
    }

    /// <summary>Returns how many numbers of a strictly rising list are below the bound.</summary>
    public static int CountBelow(List<int> sorted, int bound) =>
        sorted.BinarySearch(bound) is var at && at < 0 ? ~at : at;
}
