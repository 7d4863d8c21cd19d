using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Seus;

/// <summary>
/// The counting phase of SEuS. It finds a candidate's instances by extending each of its parent's by the new edge.
/// Repeated parts multiply the instances, so if a list would exceed its capacity, <see cref="SupportCounter"/> counts
/// instead, without a list. Only one thread at a time may use a counter.
/// </summary>
internal sealed class CandidateCounter(DataGraph data, SupportMeasure measure, long capacity, RunContext context)
{
    private readonly SupportCounter _withoutList = new(data, measure, context);
    private readonly InstanceList _instances = new();
    private readonly IntList _edges = new();
    private ulong[]? _isImage;

    /// <summary>The graph that this measure counts in.</summary>
    public DataGraph Graph => _withoutList.Matcher.Graph;

    /// <summary>Returns the candidate's count, or null if it is below the minimum, which must be at least 1.</summary>
    public Tally? Count(Candidate candidate, InstanceList? parent, long minimum)
    {
        if (parent is null
            || !_instances.Extend(parent, candidate.Extension, Graph.Adjacency, capacity, context.Cancellation))
        {
            return _withoutList.Count(candidate.Structure, minimum);
        }

        if (_instances.Count < minimum)
        {
            return null;
        }

        Packing support = Measure(candidate.Structure);
        return support.UpperBound < minimum ? null
            : !support.IsExact ? _withoutList.Count(candidate.Structure, minimum)
            : new Tally(support.Count, measure == SupportMeasure.Document ? support.Count : Documents());
    }

    private Packing Measure(StructureGraph structure)
    {
        if (measure is SupportMeasure.VertexDisjoint or SupportMeasure.EdgeDisjoint)
        {
            return measure == SupportMeasure.VertexDisjoint
                ? DisjointSolver.Solve(_instances.Rows, structure.VertexCount, context.Cancellation)
                : DisjointSolver.Solve(ListEdges(structure), structure.EdgeCount, context.Cancellation);
        }

        long support = measure switch
        {
            SupportMeasure.Document => Documents(),
            SupportMeasure.MinimumImage => Enumerable.Range(0, structure.VertexCount).Min(Images),
            _ => _instances.Count / Symmetries(structure),
        };
        return new(support, support);
    }

    [MethodImpl(Jit.Hot)]
    private long Documents()
    {
        var cursor = new DocumentCursor(Graph);
        int[] starts = Graph.Arrays.DocumentStart;
        long documents = 0;
        for (int row = 0, count = _instances.Count, counted = -1; row < count; row++)
        {
            cursor.MoveTo(_instances[row][0]);
            int document = cursor.Document;
            if (document != counted && LiesWithin(_instances[row], starts[document], starts[document + 1]))
            {
                (documents, counted) = (documents + 1, document);
            }
        }

        return documents;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool LiesWithin(ReadOnlySpan<int> vertices, int first, int end)
    {
        foreach (int vertex in vertices)
        {
            if (vertex < first || vertex >= end)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private long Images(int vertex)
    {
        ulong[] isImage = _isImage ??= Bits.Empty(Graph.VertexCount);
        ReadOnlySpan<int> rows = _instances.Rows;
        long images = 0;
        for (int at = vertex; at < rows.Length; at += _instances.Width)
        {
            images += Bits.Has(isImage, rows[at]) ? 0 : 1;
            Bits.Add(isImage, rows[at]);
        }

        for (int at = vertex; at < rows.Length; at += _instances.Width)
        {
            Bits.Remove(isImage, rows[at]);
        }

        return images;
    }

    // Counts the structure's automorphisms, as the embeddings that cover the same edges as the first one. Every
    // instance has that many embeddings.
    private int Symmetries(StructureGraph structure)
    {
        ReadOnlySpan<int> edges = ListEdges(structure);
        ReadOnlySpan<int> first = edges[..structure.EdgeCount];
        int symmetries = 0;
        for (int at = 0; at < edges.Length; at += first.Length)
        {
            int shared = 0;
            while (shared < first.Length && first.IndexOf(edges[at + shared]) >= 0)
            {
                shared++;
            }

            symmetries += shared == first.Length ? 1 : 0;
        }

        return symmetries;
    }

    [MethodImpl(Jit.Hot)]
    private ReadOnlySpan<int> ListEdges(StructureGraph structure)
    {
        _edges.Clear();
        Adjacency adjacency = Graph.Adjacency;
        for (int row = 0, count = _instances.Count; row < count; row++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> embedding = _instances[row];
            foreach ((int source, int target, int label) in structure.Links)
            {
                int kind = Arc.KindOf(label, isIncoming: false);
                _edges.Add(adjacency.FindEdge(embedding[source], kind, structure.Labels[target], embedding[target]));
            }
        }

        return _edges.Span;
    }
}
