using System.Collections.Concurrent;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.BestFirst;

/// <summary>
/// Remembers the frequent structures with their candidates, and opens each structure whose parts are all among them
/// (Apriori). The part that is counted last opens it, so the order of counting does not matter. It is thread-safe.
/// </summary>
internal sealed class FrequentParts(DataGraph graph, MiningRequest request, RunContext context)
{
    private const int BytesPerStructure = 512;
    private const int BytesPerElement = 48;

    private readonly GraphIndex _index = GraphIndex.Of(graph);
    private readonly ConcurrentDictionary<StructureGraph, Part> _frequent = new();
    private readonly ConcurrentDictionary<ulong, bool> _fingerprints = new();
    private readonly ConcurrentDictionary<StructureGraph, bool> _opened = new();
    private readonly ConcurrentDictionary<StructureGraph, bool> _superseded = new();

    // The frequent single edges, as seen from each of their ends.
    private readonly List<(ArcType Type, bool IsLoop)> _edges = [];
    private long _formBytes;
    private long _domainBytes;

    public IEnumerable<OpenStructure> LoneVertices() =>
        from label in Enumerable.Range(0, graph.VertexLabels.Count)
        let count = graph.Adjacency.VerticesWith(label).Length
        where count >= request.MinimumSupport
        select new OpenStructure(StructureGraph.Lone(Alphabet.Of(graph), label), count, inherited: null, NewCounter);

    /// <summary>Adds a counted structure, and returns the larger ones that were waiting only for it.</summary>
    public List<OpenStructure> Grow(OpenStructure counted)
    {
        (StructureGraph form, Candidates candidates) = (counted.Form, counted.Candidates!);
        if (form.EdgeCount == 0)
        {
            return [.. new ExtensionFinder(candidates.Matcher, request).All(candidates)
                .Select(edge => Open(CanonicalForm.Of(edge.Extension.ApplyTo(form)), edge.Bound, inherited: null))
                .OfType<OpenStructure>()];
        }

        if (form.EdgeCount >= request.MaximumEdges)
        {
            return [];
        }

        Remember(candidates, counted.Tally!.Value.Support);
        return [.. Extensions(form, counted.Orbits).Select(extension => extension.ApplyTo(form))
            .Where(larger => request.Allows(larger) && MayHaveFrequentParts(larger))
            .Select(OpenIfReady).OfType<OpenStructure>()];
    }

    /// <summary>Marks the parts that have the same support as this structure, and so are not closed.</summary>
    public void Supersede(StructureGraph form, long support)
    {
        IEnumerable<StructureGraph> equallyFrequent = form.EdgeCount <= 1
            ? form.Labels.Where(label => form.EdgeCount == 1 && graph.Adjacency.VerticesWith(label).Length == support)
                .Select(label => StructureGraph.Lone(form.Alphabet, label))
            : PartsOf(form).Select(one => CanonicalForm.Of(one.Part, context.Cancellation))
                .Where(part => _frequent[part].Support == support);
        foreach (StructureGraph part in equallyFrequent)
        {
            _superseded[part] = true;
        }
    }

    public bool IsSuperseded(StructureGraph form) => _superseded.ContainsKey(form);

    // Lists each part, with the number that each vertex of the structure has in it, or -1.
    private static IEnumerable<(StructureGraph Part, int[] Numbers)> PartsOf(StructureGraph structure)
    {
        int[] degrees = structure.Degrees();
        for (int edge = 0; edge < structure.EdgeCount; edge++)
        {
            Link link = structure.Links[edge];
            if ((structure.IsCyclic || degrees[link.Source] == 1 || degrees[link.Target] == 1)
                && EdgeRemoval.Without(structure, edge, out int[] numbers) is { } part)
            {
                yield return (part, numbers);
            }
        }
    }

    private SupportCounter NewCounter() => new(graph, SupportMeasure.MinimumImage, context);

    private void Remember(Candidates candidates, long support)
    {
        StructureGraph form = candidates.Structure;
        lock (_edges)
        {
            for (int vertex = 0; form.EdgeCount == 1 && vertex < form.VertexCount; vertex++)
            {
                _edges.AddRange(candidates.ArcGroups[vertex].Select(group => (group.Type, form.VertexCount == 1))
                    .Where(edge => !_edges.Contains(edge)));
            }
        }

        Domain[]? domains = HasRoomFor(form) ? [.. form.Labels.Select((_, vertex) => candidates[vertex])] : null;
        _frequent[form] = new(support, domains);
        _fingerprints[ColorRefinement.Fingerprint(form)] = true;
    }

    // Candidates only save time, so they are no longer kept once they have taken half of the memory.
    private bool HasRoomFor(StructureGraph form) =>
        Interlocked.Add(ref _domainBytes, form.Labels.Sum(label => graph.Adjacency.VerticesWith(label).Length / 8L))
        <= request.MaximumMemory / 2;

    // Lists the ways to add a frequent edge, leaving out most of those that a symmetry makes equal to another.
    private IEnumerable<Extension> Extensions(StructureGraph form, int[] orbits)
    {
        (ArcType, bool)[] edges;
        lock (_edges)
        {
            edges = [.. _edges];
        }

        Arc[][] arcs = form.Arcs();
        for (int vertex = 0; vertex < form.VertexCount; vertex++)
        {
            foreach ((ArcType type, bool isLoop) in orbits[vertex] == vertex ? edges : [])
            {
                if (type.Label != form.Labels[vertex])
                {
                    continue;
                }

                if (!isLoop)
                {
                    yield return new(vertex, type.Kind, type.NeighborLabel);
                }

                for (int other = _index.IsOnCycle(type) ? form.VertexCount - 1 : -1; other >= 0; other--)
                {
                    if (form.Labels[other] == type.NeighborLabel && (other == vertex) == isLoop
                        && orbits[other] >= vertex && !HasArc(arcs[vertex], type.Kind, other))
                    {
                        yield return new(vertex, type.Kind, type.NeighborLabel, other);
                    }
                }
            }
        }

        static bool HasArc(Arc[] arcs, int kind, int neighbor) =>
            Array.Exists(arcs, arc => arc.Kind == kind && arc.Neighbor == neighbor);
    }

    // Most extensions have a rare part, and a fingerprint shows that far sooner than a canonical form.
    private bool MayHaveFrequentParts(StructureGraph larger)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        return PartsOf(larger).All(one => _fingerprints.ContainsKey(ColorRefinement.Fingerprint(one.Part)));
    }

    private OpenStructure? OpenIfReady(StructureGraph larger)
    {
        StructureGraph form = CanonicalForm.Of(larger, context.Cancellation);
        if (_opened.ContainsKey(form))
        {
            return null;
        }

        (long bound, var inherited) = (long.MaxValue, new Domain?[form.VertexCount]);
        foreach ((StructureGraph smaller, int[] numbers) in PartsOf(form))
        {
            int[] positions = CanonicalForm.Positions(smaller, context.Cancellation);
            if (!_frequent.TryGetValue(smaller.Renumbered(positions), out Part? part))
            {
                return null;
            }

            bound = Math.Min(bound, part.Support);
            for (int vertex = 0; vertex < numbers.Length; vertex++)
            {
                if (numbers[vertex] >= 0 && part.Domains?[positions[numbers[vertex]]] is { } domain)
                {
                    inherited[vertex] = inherited[vertex]?.Intersect(domain) ?? domain;
                    bound = Math.Min(bound, inherited[vertex]!.Count);
                }
            }
        }

        return Open(form, bound, HasRoomFor(form) ? inherited : null);
    }

    private OpenStructure? Open(StructureGraph form, long bound, Domain?[]? inherited)
    {
        if (bound < request.MinimumSupport || !_opened.TryAdd(form, true))
        {
            return null;
        }

        long bytes = BytesPerStructure + ((long)BytesPerElement * (form.VertexCount + form.EdgeCount));
        long domainBytes = Math.Min(Interlocked.Read(ref _domainBytes), request.MaximumMemory / 2);
        request.CheckMemory(Interlocked.Add(ref _formBytes, bytes) + domainBytes);
        return new(form, bound, inherited, NewCounter);
    }

    /// <summary>A frequent structure's support, and its candidates if there was room for them.</summary>
    private sealed record Part(long Support, Domain[]? Domains);
}
