using System.Runtime.CompilerServices;
using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>Fills one worker's <see cref="KeyCounts"/>, a document at a time.</summary>
internal sealed class KeyCounter
{
    /// <summary>A longer value would make paths unreadable.</summary>
    private const int MaxKeyLength = 300;

    /// <summary>In entries with more leaves than this, only those with a key's name are tried in pairs.</summary>
    private const int FewLeaves = 6;

    private static readonly string[] Booleans = ["true", "false"];
    private static readonly string[] EntryNames = ["add", "remove", "item", "entry"];

    /// <summary>The state of each kind of entry, by <see cref="LabelPath.Id"/>.</summary>
    private EntryKind?[] _kinds = [];

    /// <summary>
    /// The columns. A leaf can be the key of its parent, at index 2 × its id, or of its grandparent, at the next index.
    /// </summary>
    private Column?[] _columns = [];
    private readonly List<Column> _filled = [];
    private ulong[] _hashes = [];
    private DocumentTree _tree = null!;
    private bool[]? _isSecret;
    private long _document;

    public KeyCounts Counts { get; } = new();

    [MethodImpl(Jit.Hot)]
    public void Add(DocumentTree tree)
    {
        (_tree, _isSecret) = (tree, SecretFinder.Find(tree));
        _document++;
        for (int node = 1; node < tree.Count; node++)
        {
            bool isRepeated = tree[node].IsRepeated;
            if (tree[node].FollowsAlike || (!isRepeated && tree.IsLeaf(node)))
            {
                continue;
            }

            EntryKind kind = KindOf(tree[node].Path);
            kind.Counts.Lists += isRepeated ? 1 : 0;
            kind.Counts.Lone += isRepeated ? 0 : 1;
            if (isRepeated || tree[node].IsItem || kind.IsNamedAsEntry || IsMarkedAsEntry(node))
            {
                CountSiblings(node, kind.Counts);
            }
        }
    }

    /// <summary>
    /// Whether the name shows that this is one of a list, as in <c>providers/provider</c> or <c>add</c>.
    /// </summary>
    private static bool IsNamedAsEntry(LabelPath path)
    {
        ReadOnlySpan<char> name = NameWords.Bare(path.Label);
        string singular = name.ToString();
        string plural = singular is [.. var stem, 'y'] ? stem + "ies" : singular + "s";
        return name.IsAnyOf(EntryNames) || path.Parent!.Label.EndsWith(plural, StringComparison.OrdinalIgnoreCase);
    }

    private bool IsMarkedAsEntry(int entry)
    {
        // Attributes come before all other children.
        for (int node = entry + 1; node < _tree[entry].End && _tree[node].Path.Meaning.IsAttribute; node++)
        {
            if (_tree[node].Path.Meaning.MarksEntry)
            {
                return true;
            }
        }

        return false;
    }

    private EntryKind KindOf(LabelPath path)
    {
        GrowingArray.Reach(ref _kinds, path.Id);
        return _kinds[path.Id] ??= new EntryKind(Counts.Entries.GetOrAdd(path), IsNamedAsEntry(path));
    }

    [MethodImpl(Jit.Hot)]
    private void CountSiblings(int first, EntryCounts counts)
    {
        int entries = 0;
        for (int entry = first; entry != 0; entry = _tree[entry].NextAlike, entries++)
        {
            counts.WithText += _tree[entry].HasValue ? 1 : 0;
            FillColumns(entry, entry, counts);
        }

        counts.Examined += entries;
        _filled.ForEach(CountColumn);
        if (entries > 1)
        {
            CountPairs(entries);
        }

        _filled.ForEach(column => column.Cells.Clear());
        _filled.Clear();
    }

    /// <summary>Notes the leaves of an entry, and those of its children, that could be its key.</summary>
    [MethodImpl(Jit.Hot)]
    private void FillColumns(int entry, int parent, EntryCounts counts)
    {
        foreach (int node in _tree.ChildrenOf(parent))
        {
            if (_tree[node].IsRepeated || _tree[node].IsItem)
            {
                continue;
            }

            if (CouldBeKey(node))
            {
                LabelPath leaf = _tree[node].Path;
                int place = (2 * leaf.Id) + (parent == entry ? 0 : 1);
                GrowingArray.Reach(ref _columns, place);
                Column column = _columns[place] ??= new Column(leaf, counts.Leaves.GetOrAdd(leaf));
                if (column.Cells.Count == 0)
                {
                    _filled.Add(column);
                }

                column.Cells.Add(new Cell(entry, node, TextHash.Of(_tree.ValueOf(node))));
            }

            // The attributes of a child with text describe that text, and not the entry.
            if (parent == entry && !_tree.IsLeaf(node) && !_tree[node].HasValue)
            {
                FillColumns(entry, node, counts);
            }
        }
    }

    private bool CouldBeKey(int node) =>
        _tree[node] is { ValueLength: > 0 and <= MaxKeyLength, ValueKind: not ValueKind.Null }
        && _isSecret?[node] != true && !_tree.ValueOf(node).IsAnyOf(Booleans)
        && SecretForms.Masked(_tree.ValueOf(node)) is null;

    [MethodImpl(Jit.Hot)]
    private void CountColumn(Column column)
    {
        (LeafCounts counts, List<Cell> cells) = (column.Counts, column.Cells);
        GrowingArray.Reach(ref _hashes, cells.Count);
        (int least, int most) = (int.MaxValue, 0);
        for (int i = 0; i < cells.Count; i++)
        {
            ReadOnlySpan<char> value = _tree.ValueOf(cells[i].Node);
            counts.Sample.Add(_hashes[i] = cells[i].Hash, value, _document);
            counts.TotalLength += value.Length;
            int number = SmallNumber(value);
            (least, most) = (Math.Min(least, number), Math.Max(most, number));
        }

        column.Distinct = CountDistinct(cells.Count);
        counts.Present += cells.Count;
        counts.Collisions += cells.Count - column.Distinct;
        counts.Sequential += least is 0 or 1 && most - least + 1 == cells.Count ? cells.Count : 0;
    }

    /// <summary>Counts, for each leaf with collisions among these siblings, how many another leaf resolves.</summary>
    private void CountPairs(int entries)
    {
        KeyConvention least = _filled.Count <= FewLeaves ? KeyConvention.None : KeyConvention.Plausible;
        foreach (Column first in _filled)
        {
            if (first.Distinct == first.Cells.Count || !MayPair(first))
            {
                continue;
            }

            foreach (Column second in _filled)
            {
                if (second != first && second.Distinct > 1 && MayPair(second))
                {
                    first.Counts.Resolve(second.Leaf, CountDistinctPairs(first.Cells, second.Cells) - first.Distinct);
                }
            }
        }

        bool MayPair(Column column) => 2 * column.Cells.Count >= entries && column.Leaf.Meaning.Convention >= least;
    }

    private int CountDistinctPairs(List<Cell> first, List<Cell> second)
    {
        for (int i = 0, j = 0; i < first.Count; i++)
        {
            while (j < second.Count - 1 && second[j].Entry < first[i].Entry)
            {
                j++;
            }

            _hashes[i] = TextHash.Combine(first[i].Hash, second[j].Entry == first[i].Entry ? second[j].Hash : 0);
        }

        return CountDistinct(first.Count);
    }

    private int CountDistinct(int count)
    {
        Array.Sort(_hashes, 0, count);
        int distinct = 1;
        for (int i = 1; i < count; i++)
        {
            distinct += _hashes[i] == _hashes[i - 1] ? 0 : 1;
        }

        return distinct;
    }

    /// <summary>The value as a whole number of up to eight digits, or -1 if it is none.</summary>
    private static int SmallNumber(ReadOnlySpan<char> value)
    {
        int number = value.Length <= 8 ? 0 : -1;
        for (int i = 0; i < value.Length && number >= 0; i++)
        {
            number = value[i] is >= '0' and <= '9' ? (10 * number) + value[i] - '0' : -1;
        }

        return number;
    }

    private sealed record EntryKind(EntryCounts Counts, bool IsNamedAsEntry);

    private readonly record struct Cell(int Entry, int Node, ulong Hash);

    /// <summary>The values that one leaf has in the siblings that are being counted.</summary>
    private sealed class Column(LabelPath leaf, LeafCounts counts)
    {
        public LabelPath Leaf => leaf;

        public LeafCounts Counts => counts;

        public List<Cell> Cells { get; } = [];

        public int Distinct { get; set; }
    }
}
