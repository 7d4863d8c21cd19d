namespace GraphMining.Formats;

/// <summary>
/// Finds which records of an XML file refer to each other, so that no cut separates them. It keeps the file's ids and
/// the references that leave their own record, but no vertices.
/// </summary>
internal sealed class RecordLinks(FileCutter cutter)
{
    private readonly Dictionary<string, int> _firstRecordWith = new(StringComparer.Ordinal);
    private readonly HashSet<(int Record, string Id)> _outgoing = [];

    /// <summary>Notes the ids and references of a piece. Call it before the cutter takes the piece.</summary>
    /// <param name="starts">The first vertex of each of the piece's records.</param>
    /// <param name="ids">The ids, sorted by the vertex of their element.</param>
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

        int RecordOf(int element) => cutter.DocumentsTaken + IdIndex.CountBelow(starts, element + 1) - 1;
    }

    /// <summary>
    /// Tells the cutter to keep each record with those that it refers to. Call it at the end of the file.
    /// </summary>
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
