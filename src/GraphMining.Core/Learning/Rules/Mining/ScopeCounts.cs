using System.Runtime.CompilerServices;

namespace GraphMining.Learning;

/// <summary>A claim about the nodes of a scope: where one fact is true, another is true too, or is not.</summary>
/// <param name="Rule">The claim as a rule with no condition.</param>
/// <param name="Given">The fact that makes a node a case.</param>
/// <param name="Fact">The fact that a case must have. It is true only of cases.</param>
/// <param name="IsNegated">Whether a case must lack that fact instead.</param>
internal sealed record Claim(Rule Rule, int Given, int Fact, bool IsNegated = false)
{
    /// <summary>The cases that obey, from the number of nodes with each fact.</summary>
    public long Agreeing(long[] nodes) => IsNegated ? nodes[Given] - nodes[Fact] : nodes[Fact];
}

/// <summary>A rule that holds, with its counts from the table of facts.</summary>
internal sealed record MinedRule(Rule Rule, long Agreeing, long Peers)
{
    public long Exceptions => Peers - Agreeing;
}

/// <summary>Answers questions about the rows of one scope.</summary>
internal sealed class ScopeCounts
{
    private readonly FactRows _rows;
    private readonly IntList?[] _rowsWith;

    public ScopeCounts(FactRows rows)
    {
        _rows = rows;
        _rowsWith = new IntList?[rows.Documents.Length];
        Nodes = new long[rows.Documents.Length];
        for (int row = 0; row < rows.Rows.Count; row++)
        {
            Total += rows.Nodes[row];
            foreach (int fact in rows.Rows[row])
            {
                Nodes[fact] += rows.Nodes[row];
                (_rowsWith[fact] ??= new IntList(4)).Add(row);
            }
        }
    }

    public long Total { get; }

    /// <summary>For each fact, the number of nodes that it is true of.</summary>
    public long[] Nodes { get; }

    public int[] Documents => _rows.Documents;

    /// <summary>Fills an array as <see cref="Nodes"/>, but only from the nodes that have a fact.</summary>
    [MethodImpl(Jit.Hot)]
    public void CountWith(int fact, long[] nodes)
    {
        Array.Clear(nodes, 0, nodes.Length);
        foreach (int row in _rowsWith[fact]!.Span)
        {
            long weight = _rows.Nodes[row];
            foreach (int other in _rows.Rows[row])
            {
                nodes[other] += weight;
            }
        }
    }

    /// <summary>The number of nodes that have both facts, and whose rows are not yet covered.</summary>
    [MethodImpl(Jit.Hot)]
    public long CountUncovered(int fact, int other, bool[] isCovered)
    {
        long nodes = 0;
        foreach (int row in _rowsWith[fact]!.Span)
        {
            nodes += !isCovered[row] && _rows.Rows[row].BinarySearch(other) >= 0 ? _rows.Nodes[row] : 0;
        }

        return nodes;
    }

    public bool[] NothingCovered() => new bool[_rows.Rows.Count];

    public void Cover(int fact, bool[] isCovered)
    {
        foreach (int row in _rowsWith[fact]!.Span)
        {
            isCovered[row] = true;
        }
    }

    /// <summary>The values of a column that rules may name, each with its fact, the most frequent first.</summary>
    public List<(CountedValue Value, int Fact)> ValuesOf(ScopeColumn column) =>
    [
        .. column.Values.Select((value, index) => (Value: value, Fact: column.Facts.Value(index)))
            .Where(one => !column.Counts.Values.HasOverflowed
                || (Nodes[one.Fact] >= Scope.MinShareOfValue * column.Counts.Nodes && Documents[one.Fact] > 1))
            .OrderByDescending(one => Nodes[one.Fact]).ThenBy(one => one.Value.Text, StringComparer.Ordinal),
    ];
}
