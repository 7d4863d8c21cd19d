namespace GraphMining.Formats;

/// <summary>
/// Finds which records of an XML file that is being cut refer to each other. It keeps the file's ids, and the
/// references that lead out of their own record, but no vertices.
/// </summary>
internal sealed class RecordLinks(FileCutter cutter)
{
    private readonly Dictionary<string, int> _firstRecordWith = new(StringComparer.Ordinal);
    private readonly HashSet<(int Record, string Id)> _outgoing = [];

    /// <summary>Call it before the piece is handed over.</summary>
    /// <param name="starts">The first vertex of each of the piece's records.</param>
    /// <param name="ids">In rising order of element.</param>
    /// <param name="references">Each names one id, or several with blanks between them.</param>
    public void AddPiece(
        List<int> starts, List<(int Element, string Id)> ids, IEnumerable<(int Element, string Ids)> references)
    {
        var held = new HashSet<(int Record, string Id)>();
        foreach ((int element, string id) in ids)
        {
            held.Add((RecordOf(element), id));
            if (!_firstRecordWith.ContainsKey(id))
            {
                _firstRecordWith.Add(id, RecordOf(element));
            }
        }

        foreach ((int element, string text) in references)
        {
            int record = RecordOf(element);
            string[] named = held.Contains((record, text))
                ? []
                : [text, .. text.Split(ReferenceGraph.Blanks, StringSplitOptions.RemoveEmptyEntries)];
            _outgoing.UnionWith(named.Select(id => (record, id)).Where(sought => !held.Contains(sought)));
        }

        int RecordOf(int element) =>
            cutter.DocumentsTaken + (starts.BinarySearch(element) is var at && at < 0 ? ~at - 1 : at);
    }

    /// <summary>At the file's end: keeps each record with those that its references lead to.</summary>
    public void KeepLinkedTogether()
    {
        foreach ((int record, string id) in _outgoing)
        {
            if (_firstRecordWith.TryGetValue(id, out int target))
            {
                cutter.KeepTogether(Math.Min(record, target), Math.Max(record, target));
            }
        }
    }
}
