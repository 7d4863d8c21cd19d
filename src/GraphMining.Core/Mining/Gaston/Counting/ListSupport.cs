using System.Diagnostics;
using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Computes a leg's support from its embedding list. Two cases go on to the <see cref="SupportCounter"/>: the disjoint
/// measures, which the list only bounds, and data with edges between documents, where the list does not tell which
/// documents hold an instance.
/// </summary>
internal sealed unsafe class ListSupport(SharedState search, StructureCode code, ListMemory memory)
{
    private readonly long _minimum = search.Request.MinimumSupport;
    private readonly SupportMeasure _measure = search.Request.Measure;
    private readonly IntList _rows = new();
    private long _visit;

    private SupportCounter Counter => field ??= new(search.Graph.Data, _measure, search.Context);

    private long[] VisitOfVertex => field ??= new long[search.Graph.Data.VertexCount];

    /// <summary>Tells whether the leg is frequent, and if so sets its tally. Its list must be in the draft.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFrequent(SearchNode node, ref Leg leg)
    {
        node.CountedLegs++;
        if (leg.Count < _minimum)
        {
            return false;
        }

        if (_measure != SupportMeasure.Document)
        {
            return IsFrequentInVertices(node, ref leg);
        }

        int documents = CountDocuments(node, leg);
        leg.Tally = new(documents, documents);
        return documents >= _minimum;
    }

    private bool IsFrequentInVertices(SearchNode node, ref Leg leg)
    {
        int images = _measure == SupportMeasure.EdgeDisjoint ? leg.Count : FewestImages(node, leg);
        if (images < _minimum)
        {
            return false;
        }

        Tally? tally = _measure == SupportMeasure.MinimumImage && search.Graph.Data.WithinDocuments == search.Graph.Data
            ? new Tally(images, CountDocuments(node, leg))
            : Counter.Count(code.ToStructure(with: leg), _minimum);
        leg.Tally = tally.GetValueOrDefault();
        return tally is not null;
    }

    [MethodImpl(Jit.Hot)]
    private int CountDocuments(SearchNode node, in Leg leg)
    {
        Debug.Assert(leg.Start + leg.Count <= memory.Draft.Length);
        fixed (Entry* list = &memory.Draft[leg.Start])
        fixed (Row* rows = node.Rows)
        {
            (int count, int last) = (0, -1);
            for (Entry* entry = list, end = list + leg.Count; entry < end; entry++)
            {
                int document = rows[entry->Row].Document;
                Debug.Assert(entry->Row >= 1 && entry->Row <= node.Step.Count && document >= last);
                count += document != last ? 1 : 0;
                last = document;
            }

            return count;
        }
    }

    // Returns the lowest number of images that any vertex has. It follows all embeddings back through the ancestors,
    // one vertex at a time, and stops early once a vertex has too few.
    [MethodImpl(Jit.Hot)]
    private int FewestImages(SearchNode node, in Leg leg)
    {
        (long[] visits, long visit, int images) = (VisitOfVertex, ++_visit, 0);
        _rows.Clear();
        foreach (ref readonly Entry entry in memory.Draft.AsSpan(leg.Start, leg.Count))
        {
            images += visits[entry.Vertex] != visit ? 1 : 0;
            visits[entry.Vertex] = visit;
            _rows.Add(entry.Row);
        }

        for (; images >= _minimum && node.Rows is not null; node = node.Parent!)
        {
            search.Context.Cancellation.ThrowIfCancellationRequested();
            images = Math.Min(images, StepBack(node));
        }

        return images;
    }

    // Counts the images of the node's last vertex, and moves each row to its parent.
    [MethodImpl(Jit.Hot)]
    private int StepBack(SearchNode node)
    {
        (Row[] rows, long[] visits, long visit, int images) = (node.Rows!, VisitOfVertex, ++_visit, 0);
        foreach (ref int row in _rows.Span)
        {
            int vertex = rows[row].Vertex;
            images += visits[vertex] != visit ? 1 : 0;
            visits[vertex] = visit;
            row = rows[row].Parent;
        }

        return images;
    }
}
