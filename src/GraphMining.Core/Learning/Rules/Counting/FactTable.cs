namespace GraphMining.Learning;

/// <summary>
/// The facts that are noted about each node of one place, the scope. A fact is a small number, and a node is the row of
/// the facts that are true of it. The first facts are the conditions on documents, and then each column has a range.
/// </summary>
internal sealed class FactTable(int documentConditions)
{
    private readonly List<FactColumn> _columns = [];

    /// <summary>The first column is the scope itself. Each part follows, and after a part its keyed entries.</summary>
    public IReadOnlyList<FactColumn> Columns => _columns;

    public FactColumn Self => _columns[0];

    public int FactCount { get; private set; } = documentConditions;

    public void AddColumn(Place place, ulong[]? values)
    {
        _columns.Add(new FactColumn(place, FactCount, values));
        FactCount = _columns[^1].End;
    }
}

/// <summary>The facts about one part of a node, or about the node itself.</summary>
/// <param name="place">The part.</param>
/// <param name="first">The number of its first fact.</param>
/// <param name="values">The hashes of the values that get a fact. It is null if another table has the values.</param>
internal sealed class FactColumn(Place place, int first, ulong[]? values)
{
    public Place Place => place;

    public ulong[]? Values => values;

    /// <summary>The part is present. For the scope itself: the node can have parts.</summary>
    public int Present => first;

    public int Repeated => first + 1;

    /// <summary>An entry of this part has a key with no column. For the scope itself: a part has no column.</summary>
    public int HasUnlisted => first + 2;

    /// <summary>Rules about values apply to the part.</summary>
    public int Comparable => first + 3;

    public int End => values is null ? Comparable : Value(values.Length);

    public int Format(ValueFormat format) => Comparable + 1 + (int)format;

    public int Value(int index) => Comparable + 1 + ValueFormats.Count + index;
}

/// <summary>The distinct rows of one <see cref="FactTable"/>, each with its number of nodes.</summary>
internal sealed class FactRows(int factCount)
{
    private readonly int[] _latestDocument = new int[factCount];

    /// <summary>The facts of a row are in rising order.</summary>
    public SequenceTable Rows { get; } = new();

    public List<long> Nodes { get; } = [];

    /// <summary>For each fact, the number of documents in which it is true of some node.</summary>
    public int[] Documents { get; } = new int[factCount];

    public void AddNode(ReadOnlySpan<int> facts, int document)
    {
        AddRow(facts, 1);
        foreach (int fact in facts)
        {
            Documents[fact] += _latestDocument[fact] == document + 1 ? 0 : 1;
            _latestDocument[fact] = document + 1;
        }
    }

    public void AddRow(ReadOnlySpan<int> facts, long nodes)
    {
        int row = Rows.Intern(facts);
        if (row == Nodes.Count)
        {
            Nodes.Add(0);
        }

        Nodes[row] += nodes;
    }

    public void Add(FactRows other)
    {
        for (int row = 0; row < other.Rows.Count; row++)
        {
            AddRow(other.Rows[row], other.Nodes[row]);
        }

        for (int fact = 0; fact < Documents.Length; fact++)
        {
            Documents[fact] += other.Documents[fact];
        }
    }
}
