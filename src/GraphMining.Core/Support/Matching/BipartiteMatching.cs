using System.Runtime.CompilerServices;

namespace GraphMining.Support;

/// <summary>
/// Decides whether every row can be given one of its options, with no option used twice, by augmenting paths. A row
/// with at least as many options as there are rows can always be matched last, so it is left out.
/// </summary>
internal sealed class BipartiteMatching
{
    private readonly IntList _options = new();
    private readonly IntList _rowStarts = new();
    private readonly IntList _chosen = new();
    private readonly IntList _reachedFrom = new();
    private readonly IntList _queue = new();
    private readonly Dictionary<int, int> _owners = [];
    private int _rows;

    public void Begin(int rows)
    {
        _rows = rows;
        _options.Clear();
        _rowStarts.Clear();
        _rowStarts.Add(0);
    }

    /// <summary>
    /// Adds an option to the current row. Returns false once the row has enough options to be left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Offer(int option)
    {
        _options.Add(option);
        return _options.Count - _rowStarts[_rowStarts.Count - 1] < _rows;
    }

    /// <summary>
    /// Ends the current row. Returns true if it has so few options that it may be the reason for a failure.
    /// </summary>
    public bool EndRow()
    {
        int start = _rowStarts[_rowStarts.Count - 1];
        if (_options.Count - start >= _rows)
        {
            _options.Count = start;
            return false;
        }

        _rowStarts.Add(_options.Count);
        return true;
    }

    [MethodImpl(Jit.Hot)]
    public bool Exists()
    {
        _owners.Clear();
        _chosen.Clear();
        _reachedFrom.Clear();
        for (int row = 0; row < _rowStarts.Count - 1; row++)
        {
            _chosen.Add(-1);
            _reachedFrom.Add(-1);
            if (!Augment(row))
            {
                return false;
            }
        }

        return true;
    }

    // Matches one more row. It searches breadth first for a chain of rows that ends at a free option.
    [MethodImpl(Jit.Hot)]
    private bool Augment(int newRow)
    {
        _reachedFrom.Span.Fill(-1);
        _queue.Clear();
        _queue.Add(newRow);
        for (int next = 0; next < _queue.Count; next++)
        {
            int row = _queue[next];
            foreach (int option in _options.Span[_rowStarts[row].._rowStarts[row + 1]])
            {
                if (!_owners.TryGetValue(option, out int owner))
                {
                    Shift(row, option);
                    return true;
                }

                if (_reachedFrom[owner] < 0)
                {
                    _reachedFrom[owner] = row;
                    _queue.Add(owner);
                }
            }
        }

        return false;
    }

    private void Shift(int row, int option)
    {
        for (; row >= 0; row = _reachedFrom[row])
        {
            _owners[option] = row;
            (_chosen[row], option) = (option, _chosen[row]);
        }
    }
}
