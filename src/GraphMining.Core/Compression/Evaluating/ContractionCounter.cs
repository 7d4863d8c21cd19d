using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Compression;

/// <summary>Describes the positive or the negative examples after each instance is contracted to one vertex.</summary>
/// <param name="Counts">The counts of the contracted graph.</param>
/// <param name="Ends">The number of edge ends at the contracted vertices.</param>
/// <param name="Overlaps">Whether any two instances share a vertex.</param>
/// <param name="Instances">The number of instances in these examples.</param>
/// <param name="Documents">The number of documents that hold a whole instance, if that was counted.</param>
internal readonly record struct Contraction(GraphCounts Counts, long Ends, bool Overlaps, int Instances, int Documents);

/// <summary>
/// Computes the <see cref="GraphCounts"/> of the compressed graph without building it. It starts from the
/// <see cref="MatrixProfile"/> of the original and applies only what the instances change: it removes the rows of their
/// vertices, adds a row for each instance, and corrects the rows that pointed into them. The time therefore depends on
/// the edges at the instances, not on the size of the graph.
/// <para>
/// In the compressed graph the instances are numbered before all other vertices. Every edge outside the instances
/// stays, even as a parallel edge or a loop, and it is copied for each instance that contains its end. One more edge
/// joins each pair of instances that share a vertex.
/// </para>
/// </summary>
internal sealed class ContractionCounter(Examples examples, CancellationToken cancellation)
{
    private readonly DataGraph _graph = examples.Graph;

    // An edge is inside if it belongs to an instance.
    private readonly bool[] _isInside = new bool[examples.Graph.EdgeCount];

    // Each vertex has a linked list of the instances that contain it, the latest first. Entry 0 ends a list.
    private readonly int[] _firstEntry = new int[examples.Graph.VertexCount];
    private readonly IntList _entryInstance = new();
    private readonly IntList _nextEntry = new();

    // These count the edges in the matrix cells of the current instance. The first two are its row, split into cells
    // for instances and for other vertices. The third is its column.
    private readonly SparseCounts _toInstances = new(0);
    private readonly SparseCounts _toVertices = new(examples.Graph.VertexCount);
    private readonly SparseCounts _fromVertices = new(examples.Graph.VertexCount);

    // For each vertex outside the instances, this is the change in the number of filled cells in its row.
    private readonly SparseCounts _widthChanges = new(examples.Graph.VertexCount);
    private readonly SparseCounts _documents = new(examples.Graph.DocumentCount);
    private readonly IntList _rowsByWidth = new();
    private MatrixProfile _side = examples.Positive;
    private long _vertices;
    private long _edges;
    private long _ends;
    private int _fullestCell;
    private bool _overlaps;

    /// <summary>For each width, the number of rows that have it in the graph that was counted last.</summary>
    public ReadOnlySpan<int> RowsByWidth => _rowsByWidth.Span;

    /// <summary>
    /// Contracts the instances that lie in <paramref name="side"/>, which is the positive or the negative examples, and
    /// ignores the others.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Contraction Count(InstanceList instances, MatrixProfile side, bool countsDocuments)
    {
        Reset(side, instances.Count);
        int used = 0;
        for (int instance = 0; instance < instances.Count; instance++)
        {
            if (IsOnSide(instances, instance))
            {
                Remove(instance, instances.VerticesOf(instance), instances.EdgesOf(instance));
                used++;
            }
        }

        for (int instance = 0; instance < instances.Count; instance++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsOnSide(instances, instance))
            {
                AddVertexFor(instance, instances.VerticesOf(instance), countsDocuments);
            }
        }

        CorrectOtherRows();
        GraphCounts counts = GraphCounts.Of(_vertices, _edges, FullestCell(), _rowsByWidth.Span);
        InstanceList.Mark(instances.Edges.Span, _isInside, false);
        foreach (int vertex in instances.Vertices.Span)
        {
            _firstEntry[vertex] = 0;
        }

        return new(counts, _ends, _overlaps, used, _documents.Keys.Length);
    }

    private void Reset(MatrixProfile side, int instances)
    {
        (_side, _vertices, _edges) = (side, side.Counts.Vertices, side.Counts.Edges);
        (_ends, _fullestCell, _overlaps) = (0, 1, false);
        _entryInstance.Count = _nextEntry.Count = 1;
        _toInstances.Reserve(instances);
        _documents.Clear();
        _rowsByWidth.Clear();
        _rowsByWidth.AddRange(side.RowsByWidth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOnSide(InstanceList instances, int instance) =>
        examples.Negative is null || examples.IsNegative(instances.VerticesOf(instance)[0]) == _side.IsNegative;

    [MethodImpl(Jit.Hot)]
    private void Remove(int instance, ReadOnlySpan<int> vertices, ReadOnlySpan<int> edges)
    {
        foreach (int vertex in vertices)
        {
            if (_firstEntry[vertex] == 0)
            {
                _vertices--;
                _rowsByWidth[_side.RowWidths[vertex]]--;
            }
            else
            {
                _overlaps = true;
            }

            _entryInstance.Add(instance);
            _nextEntry.Add(_firstEntry[vertex]);
            _firstEntry[vertex] = _nextEntry.Count - 1;
        }

        foreach (int edge in edges)
        {
            _edges -= _isInside[edge] ? 0 : 1;
            _isInside[edge] = true;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddVertexFor(int instance, ReadOnlySpan<int> vertices, bool countsDocument)
    {
        if (_overlaps)
        {
            JoinOverlapping(instance, vertices);
        }

        Adjacency adjacency = _graph.Adjacency;
        foreach (int vertex in vertices)
        {
            TakeOverEdges(instance, vertex, adjacency.Of(vertex));
        }

        foreach (int row in _fromVertices.Keys)
        {
            _widthChanges.Add(row, 1);
        }

        _vertices++;
        AddRow(_toInstances.Keys.Length + _toVertices.Keys.Length);
        AddCells(_toInstances, endsEach: 2);
        AddCells(_toVertices, endsEach: 1);
        AddCells(_fromVertices, endsEach: 1);
        if (countsDocument)
        {
            CountDocument(vertices);
        }
    }

    // Adds exactly one edge to each later instance that shares a vertex with this one.
    [MethodImpl(Jit.Hot)]
    private void JoinOverlapping(int instance, ReadOnlySpan<int> vertices)
    {
        foreach (int vertex in vertices)
        {
            for (int entry = _firstEntry[vertex]; _entryInstance[entry] > instance; entry = _nextEntry[entry])
            {
                _toInstances.Add(_entryInstance[entry], 1 - _toInstances[_entryInstance[entry]]);
            }
        }
    }

    // Moves the outside edges of one of the instance's vertices to the contracted vertex.
    [MethodImpl(Jit.Hot)]
    private void TakeOverEdges(int instance, int vertex, ReadOnlySpan<Arc> arcs)
    {
        // Several instances may contain this vertex. Only the latest subtracts its old edges and cells.
        bool removesOld = _entryInstance[_firstEntry[vertex]] == instance;
        bool isDirected = _graph.IsDirected;
        foreach (ref readonly Arc arc in arcs)
        {
            if (_isInside[arc.Edge])
            {
                continue;
            }

            bool isInOwnRow = isDirected ? !arc.IsIncoming : vertex <= arc.Neighbor;
            if (_firstEntry[arc.Neighbor] != 0)
            {
                _edges -= removesOld && isInOwnRow ? 1 : 0;
                JoinInstances(instance, vertex, arc.Neighbor, isInOwnRow);
                continue;
            }

            (arc.IsIncoming ? _fromVertices : _toVertices).Add(arc.Neighbor, 1);
            _edges -= removesOld ? 1 : 0;
            if (removesOld && !isInOwnRow && _side.IsFirstInCell[arc.Edge])
            {
                _widthChanges.Add(arc.Neighbor, -1);
            }
        }
    }

    // Counts an edge whose other end is in an instance too. An undirected edge lies in the earlier instance's row.
    [MethodImpl(Jit.Hot)]
    private void JoinInstances(int instance, int vertex, int neighbor, bool isInOwnRow)
    {
        for (int entry = _firstEntry[neighbor]; entry != 0; entry = _nextEntry[entry])
        {
            int other = _entryInstance[entry];
            bool isInRow = other == instance || _graph.IsDirected ? isInOwnRow : other > instance;
            if (isInRow && (other == instance || vertex != neighbor))
            {
                _toInstances.Add(other, 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCells(SparseCounts cells, int endsEach)
    {
        foreach (int cell in cells.Keys)
        {
            _fullestCell = Math.Max(_fullestCell, cells[cell]);
            _edges += cells[cell];
            _ends += cells[cell] * endsEach;
        }

        cells.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(int width)
    {
        while (_rowsByWidth.Count <= width)
        {
            _rowsByWidth.Add(0);
        }

        _rowsByWidth[width]++;
    }

    [MethodImpl(Jit.Hot)]
    private void CorrectOtherRows()
    {
        foreach (int row in _widthChanges.Keys)
        {
            _rowsByWidth[_side.RowWidths[row]]--;
            AddRow(_side.RowWidths[row] + _widthChanges[row]);
        }

        _widthChanges.Clear();
    }

    // An instance that spans two documents counts for neither.
    private void CountDocument(ReadOnlySpan<int> vertices)
    {
        int document = _graph.DocumentOf(vertices[0]);
        foreach (int vertex in vertices)
        {
            if (vertex < _graph.Arrays.DocumentStart[document] || vertex >= _graph.Arrays.DocumentStart[document + 1])
            {
                return;
            }
        }

        _documents.Add(document, 1);
    }

    private int FullestCell()
    {
        MatrixCell? untouched =
            _side.MultiEdgeCells.Find(cell => _firstEntry[cell.Row] == 0 && _firstEntry[cell.Column] == 0);
        return Math.Max(_fullestCell, untouched?.Size ?? 0);
    }
}
