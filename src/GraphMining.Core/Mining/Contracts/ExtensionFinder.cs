using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining;

/// <summary>
/// An edge that could be added to a structure, with what is known about it before the larger structure is matched.
/// </summary>
/// <param name="Extension">The edge.</param>
/// <param name="Images">How many of the data vertices that its structure vertex may map to have an arc for it.</param>
/// <param name="Bound">An upper bound on the support of the larger structure.</param>
internal readonly record struct ExtensionCandidate(Extension Extension, int Images, long Bound);

/// <summary>
/// Finds the one-edge extensions of a structure that are within a request's limits and may be frequent. It lists no
/// embeddings, and looks only at the <see cref="Candidates"/>: the data vertices that each vertex of the structure may
/// map to. The order of the extensions depends on the labels and on the structure's vertex numbers, never on the
/// data's.
/// </summary>
internal sealed class ExtensionFinder(Matcher matcher, MiningRequest request)
{
    private readonly GraphIndex _index = matcher.Index;
    private readonly Dictionary<long, int> _tallyOfType = [];
    private ArcTally[] _tallies = new ArcTally[16];

    /// <summary>
    /// Lists the extensions vertex by vertex. A caller that has each vertex's <see cref="SpareArcs"/> already can pass
    /// them in.
    /// </summary>
    public IEnumerable<ExtensionCandidate> All(
        Candidates candidates, IReadOnlyList<ExtensionCandidate[]>? spareArcs = null)
    {
        for (int vertex = 0; vertex < candidates.Structure.VertexCount; vertex++)
        {
            ExtensionCandidate[] spare = spareArcs?[vertex] ?? SpareArcs(candidates, vertex);
            foreach (ExtensionCandidate found in spare.Concat(ClosingEdges(candidates, spare)))
            {
                if (Allows(candidates, found.Extension))
                {
                    yield return found;
                }
            }
        }
    }

    /// <summary>
    /// Lists the edges from this vertex to a new vertex. A data vertex has a spare arc of some type if it has more arcs
    /// of that type than the structure uses there. The request's limits on size and shape are not applied here.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ExtensionCandidate[] SpareArcs(Candidates candidates, int vertex)
    {
        matcher.Cancellation.ThrowIfCancellationRequested();
        _tallyOfType.Clear();
        var cursor = new DocumentCursor(matcher.Graph);
        foreach (int image in candidates[vertex])
        {
            cursor.MoveTo(image);
            ReadOnlySpan<Arc> arcs = _index.Adjacency.Of(image);
            for (int start = 0, end = 1; start < arcs.Length; end++)
            {
                if (end == arcs.Length || arcs[end].Type != arcs[start].Type)
                {
                    ref ArcTally tally = ref TallyOf(candidates.ArcGroups[vertex], arcs[start]);
                    if (end - start > tally.Used)
                    {
                        tally.Add(cursor.Document);
                    }

                    start = end;
                }
            }
        }

        List<ExtensionCandidate> spare = [];
        foreach (KeyValuePair<long, int> type in _tallyOfType)
        {
            Add(spare, new(vertex, (int)(type.Key >> 32), (int)type.Key), _tallies[type.Value]);
        }

        return [.. spare.OrderBy(one => (one.Extension.Kind, one.Extension.NeighborLabel))];
    }

    /// <summary>Whether every data vertex that the extension's vertex may map to has a spare arc for it.</summary>
    [MethodImpl(Jit.Hot)]
    public bool IsSpareEverywhere(Candidates candidates, Extension extension)
    {
        int used = UsedArcs(candidates.ArcGroups[extension.Vertex], extension.Kind, extension.NeighborLabel).Length;
        foreach (int image in candidates[extension.Vertex])
        {
            if (_index.Adjacency.Of(image, extension.Kind, extension.NeighborLabel).Length <= used)
            {
                return false;
            }
        }

        return true;
    }

    // Lists the edges between two vertices that the structure has already. Each edge is listed from one end only: its
    // source, or the lower vertex if it is undirected.
    private List<ExtensionCandidate> ClosingEdges(Candidates candidates, ExtensionCandidate[] spare)
    {
        List<ExtensionCandidate> closing = [];
        int[] labels = candidates.Structure.Labels;
        foreach ((Extension arc, _, _) in request.Shape == StructureShape.Graph ? spare : [])
        {
            if ((arc.Kind & 1) != 0 || !_index.IsOnCycle(new(labels[arc.Vertex], arc.Kind, arc.NeighborLabel)))
            {
                continue;
            }

            Arc[] used = UsedArcs(candidates.ArcGroups[arc.Vertex], arc.Kind, arc.NeighborLabel);
            for (int other = candidates.Structure.IsDirected ? 0 : arc.Vertex; other < labels.Length; other++)
            {
                if (labels[other] == arc.NeighborLabel && !Array.Exists(used, own => own.Neighbor == other))
                {
                    Extension edge = arc with { Neighbor = other };
                    Add(closing, edge, TallyClosing(candidates, edge));
                }
            }
        }

        return closing;
    }

    /// <summary>Whether the structure is still within the request's limits once the extension is added.</summary>
    public bool Allows(Candidates candidates, Extension extension)
    {
        (int vertex, int kind, int label, int neighbor) = extension;
        bool HasRoom(int at, int ownKind, int otherLabel) =>
            request.MaximumRepeat == 0
            || UsedArcs(candidates.ArcGroups[at], ownKind, otherLabel).Length < request.MaximumRepeat;

        return candidates.Structure.EdgeCount < request.MaximumEdges
            && (request.Shape != StructureShape.Path
                || candidates.ArcGroups[vertex].Sum(group => group.Arcs.Length) < 2)
            && HasRoom(vertex, kind, label)
            && (extension.AddsVertex
                || HasRoom(neighbor, candidates.Reverse(kind), candidates.Structure.Labels[vertex]));
    }

    private static Arc[] UsedArcs(ArcGroup[] groups, int kind, int label) =>
        ArcGroup.Find(groups, kind, label) is >= 0 and int group ? groups[group].Arcs : [];

    private void Add(List<ExtensionCandidate> extensions, Extension extension, ArcTally tally)
    {
        long bound = request.Measure switch
        {
            SupportMeasure.Document => tally.Documents,
            SupportMeasure.MinimumImage or SupportMeasure.VertexDisjoint => tally.Images,
            _ => long.MaxValue,
        };
        if (tally.Images > 0 && bound >= request.MinimumSupport)
        {
            extensions.Add(new(extension, tally.Images, bound));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ArcTally TallyOf(ArcGroup[] groups, Arc arc)
    {
        long type = arc.Type;
        if (!_tallyOfType.TryGetValue(type, out int at))
        {
            _tallyOfType.Add(type, at = _tallyOfType.Count);
            GrowingArray.Reach(ref _tallies, at);
            _tallies[at] = new ArcTally { Used = UsedArcs(groups, arc.Kind, arc.NeighborLabel).Length };
        }

        return ref _tallies[at];
    }

    [MethodImpl(Jit.Hot)]
    private ArcTally TallyClosing(Candidates candidates, Extension edge)
    {
        matcher.Cancellation.ThrowIfCancellationRequested();
        var (tally, cursor) = (default(ArcTally), new DocumentCursor(matcher.Graph));
        (Domain targets, bool isLoop) = (candidates[edge.Neighbor], edge.Neighbor == edge.Vertex);
        foreach (int image in candidates[edge.Vertex])
        {
            foreach (ref readonly Arc arc in _index.Adjacency.Of(image, edge.Kind, edge.NeighborLabel))
            {
                if ((arc.Neighbor == image) == isLoop && targets.Has(arc.Neighbor))
                {
                    cursor.MoveTo(image);
                    tally.Add(cursor.Document);
                    break;
                }
            }
        }

        return tally;
    }

    private struct ArcTally
    {
        public int Used;
        public int Images;
        public int Documents;
        private int _lastDocument;

        public void Add(int document)
        {
            Documents += Images++ == 0 || document != _lastDocument ? 1 : 0;
            _lastDocument = document;
        }
    }
}
