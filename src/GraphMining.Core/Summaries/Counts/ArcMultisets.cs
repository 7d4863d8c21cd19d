using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>
/// A stack of multisets of arcs, one for each open vertex. Equal arcs are merged into one with a repeat count whenever
/// the buffer fills, so a million equal children take little memory.
/// </summary>
internal sealed class ArcMultisets
{
    private const int MaxInsertionSort = 32;

    private readonly IntList _outerStarts = new();
    private TypeArc[] _arcs = new TypeArc[256];
    private int _start;
    private int _end;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open()
    {
        _outerStarts.Add(_start);
        _start = _end;
    }

    /// <summary>Adds an arc to the multiset on top of the stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int edgeLabel, int type, int repeats = 1)
    {
        if (_end == _arcs.Length)
        {
            MakeRoom();
        }

        _arcs[_end++] = new(edgeLabel, type, repeats);
    }

    /// <summary>
    /// Pops the top multiset and returns it sorted and merged. The span is valid until the next addition.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<TypeArc> Close()
    {
        if (_end - _start > 1)
        {
            SortAndMerge();
        }

        var top = new ReadOnlySpan<TypeArc>(_arcs, _start, _end - _start);
        (_end, _start) = (_start, _outerStarts.Pop());
        return top;
    }

    public void Clear() => _outerStarts.Count = _start = _end = 0;

    private void MakeRoom()
    {
        SortAndMerge();
        if (_end > _arcs.Length / 2)
        {
            Array.Resize(ref _arcs, 2 * _arcs.Length);
        }
    }

    // Sorts the top multiset and merges equal arcs. It uses insertion, because nearly all multisets are short and
    // almost sorted.
    [MethodImpl(Jit.Hot)]
    private void SortAndMerge()
    {
        TypeArc[] arcs = _arcs;
        if (_end - _start > MaxInsertionSort)
        {
            Array.Sort(arcs, _start, _end - _start);
        }

        int kept = _start;
        for (int i = _start; i < _end; i++)
        {
            (TypeArc arc, int place) = (arcs[i], kept);
            while (place > _start && arcs[place - 1].CompareTo(arc) > 0)
            {
                place--;
            }

            if (place > _start && arcs[place - 1].CompareTo(arc) == 0)
            {
                arcs[place - 1].Repeats = (int)Math.Min(int.MaxValue, (long)arcs[place - 1].Repeats + arc.Repeats);
                continue;
            }

            for (int later = kept++; later > place; later--)
            {
                arcs[later] = arcs[later - 1];
            }

            arcs[place] = arc;
        }

        _end = kept;
    }
}
