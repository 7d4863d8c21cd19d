using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>
/// Where each document of a <see cref="DocumentSet"/> came from. It holds no reference to the trees, so their memory
/// can be freed.
/// </summary>
internal sealed class DocumentOrigins(List<DataInput> inputs, IEnumerable<SourceFile> files, ReadOptions reading)
{
    private readonly (int Input, string Place, int Count)[] _files =
        [.. files.Select(file => (file.InputIndex, file.Place, file.DocumentCount))];

    /// <summary>The inputs that yield just the documents with these numbers.</summary>
    public IEnumerable<DataInput> InputsOf(IEnumerable<int> documents)
    {
        HashSet<int> wanted = [.. documents];
        var rules = new LabelRules(reading);
        var selections = new SortedDictionary<int, DocumentSelection>();
        int first = 0;
        foreach ((int input, string place, int count) in _files)
        {
            int[] records = [.. Enumerable.Range(0, count).Where(record => wanted.Contains(first + record))];
            first += count;
            if (records.Length == 0)
            {
                continue;
            }

            DocumentSelection? earlier = inputs[input].Selection;
            if (!selections.TryGetValue(input, out DocumentSelection? selection))
            {
                bool heldRecords = earlier?.Files.Values.Any(chosen => chosen is not null) == true;
                selections.Add(input, selection = new DocumentSelection(heldRecords ? earlier!.Rules : rules));
            }

            // An input that came from an earlier group yields only some of its file's records, so the numbers are
            // mapped back to positions in the file.
            int[]? yielded = earlier?.Files[place];
            selection.Files[place] = yielded is not null ? Array.ConvertAll(records, record => yielded[record])
                : records.Length == count && reading.RecordElement.Count == 0 ? null
                : records;
        }

        return selections.Select(selection => inputs[selection.Key].Only(selection.Value));
    }
}
