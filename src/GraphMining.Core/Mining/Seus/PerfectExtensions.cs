using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// Finds a structure's perfect extensions from a forest's summary. These are edges that it gains without losing
/// support, because every data vertex that can match one of its vertices has them. Any larger structure gains them too,
/// so every closed structure already has them, and a search for closed structures can add them all at once. That spares
/// it from trying each subset of a document's required parts.
/// </summary>
internal sealed class PerfectExtensions(
    SummaryCounts counts, ShapeSet? shapes, MiningRequest request, RunContext context)
{
    private readonly TypeMatcher _types = new(counts);
    private readonly ShapeMatcher? _shapes = shapes is null ? null : new(shapes);
    private readonly SummaryArcs _arcs = new(counts, _ => true);
    private readonly Dictionary<int, bool> _isRecursive = [];
    private readonly int _maxRepeats = request.MaximumRepeat == 0 ? int.MaxValue : request.MaximumRepeat;

    /// <summary>
    /// Whether every result must include all its perfect extensions. That holds when only closed or maximal structures
    /// are kept, and no limit on size or shape can stop one from growing.
    /// </summary>
    public bool AreNeededByAll => request.Keep != KeepRule.All && request.Shape != StructureShape.Path
        && request.MaximumEdges == int.MaxValue;

    /// <summary>
    /// Returns whether level 0 proves that every root with this label gains a parent without losing support.
    /// </summary>
    public bool GivesParentTo(int label) => Array.Exists(
        _arcs.Of(label),
        arc => arc.IsIncoming && KeepsSupport(label, arc, isRoot: true) && HasParent(label, arc, set: null));

    /// <summary>Adds perfect extensions until none is left. Returns the result, and the added edges in order.</summary>
    public (StructureView Closure, List<Extension> Added) Close(StructureView view)
    {
        List<Extension> added = [];
        while (Of(view) is { Count: > 0 } round)
        {
            added.AddRange(round);
            request.CheckMemory((long)added.Count * SeenStructures.BytesPerEdge);
            view = new(WithVertices(view.Structure, round));
        }

        return (view, added);
    }

    /// <summary>
    /// Returns the structure's perfect extensions. Each leads to a new vertex, and all can be added together within the
    /// limit on repeats.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public List<Extension> Of(StructureView view)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        List<Extension> perfect = [];
        if (!counts.IsForest || request.Measure == SupportMeasure.Instance)
        {
            return perfect;
        }

        ulong[][]? sets = _shapes?.Match(view);
        TypeMatch[]? types = _types.Match(view) is [.., var highest] ? highest : null;
        if ((_shapes is not null && sets is null)
            || (types is not null && Array.Exists(types, match => match.Vertices == 0)))
        {
            return perfect;
        }

        for (int vertex = 0; vertex < view.Arcs.Length; vertex++)
        {
            (int label, bool isRoot) = (view.Structure.Labels[vertex], vertex == view.TopDown![0]);
            foreach (Arc arc in _arcs.Of(label))
            {
                int present = view.Repeats(vertex, arc.Kind, arc.NeighborLabel);
                if (present == _maxRepeats || (arc.IsIncoming && !isRoot) || !KeepsSupport(label, arc, isRoot))
                {
                    continue;
                }

                int guaranteed = arc.IsIncoming
                    ? (HasParent(label, arc, sets?[vertex]) ? 1 : 0)
                    : MinChildren(label, arc, types?[vertex], sets?[vertex]);
                for (int repeats = Math.Min(guaranteed, _maxRepeats); repeats > present; repeats--)
                {
                    perfect.Add(new(vertex, arc.Kind, arc.NeighborLabel));
                    request.CheckMemory((long)perfect.Count * SeenStructures.BytesPerEdge);
                }
            }
        }

        return perfect;
    }

    private static StructureGraph WithVertices(StructureGraph structure, List<Extension> extensions) => new(
        structure.Alphabet,
        [.. structure.Labels, .. extensions.Select(extension => extension.NeighborLabel)],
        [.. structure.Links, .. extensions.Select((extension, i) => (extension.Kind & 1) == 0
            ? new Link(extension.Vertex, structure.VertexCount + i, extension.Kind >> 1)
            : new Link(structure.VertexCount + i, extension.Vertex, extension.Kind >> 1))]);

    // Given that every instance gains the edge, returns whether instances that counted separately still do. They may
    // not if two come to share a new parent, or if one grows into another, which needs a label that nests inside
    // itself.
    [MethodImpl(Jit.Hot)]
    private bool KeepsSupport(int label, Arc arc, bool isRoot)
    {
        bool staysApart = !arc.IsIncoming || counts.Edges[arc.Edge].MaxPerSource == 1;
        return request.Measure switch
        {
            SupportMeasure.Document => true,
            SupportMeasure.MinimumImage => staysApart,
            SupportMeasure.VertexDisjoint => staysApart && !IsRecursive(arc.NeighborLabel),
            _ => !isRoot && !IsRecursive(label),
        };
    }

    private bool HasParent(int label, Arc arc, ulong[]? set) => set is null
        ? counts.Edges[arc.Edge].Count == counts.Labels[label].Count
        : _shapes!.AllHaveParent(label, set, arc.EdgeLabel, arc.NeighborLabel);

    [MethodImpl(Jit.Hot)]
    private int MinChildren(int label, Arc arc, TypeMatch? types, ulong[]? set)
    {
        bool hasOne = set is null
            ? counts.Edges[arc.Edge].Parents == counts.Labels[label].Count
            : _shapes!.AllHaveChild(label, set, arc.EdgeLabel, arc.NeighborLabel);
        bool isSettled = types is null || (request.MaximumRepeat == 1 && (hasOne || set is not null));
        return Math.Max(hasOne ? 1 : 0, isSettled ? 0 : _types.MinArcs(types!, arc.EdgeLabel, arc.NeighborLabel));
    }

    private bool IsRecursive(int label) =>
        _isRecursive.TryGetValue(label, out bool known) ? known : _isRecursive[label] = _arcs.IsRecursive(label);
}
