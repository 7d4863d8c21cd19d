using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Learning;

/// <summary>A structure that a document holds, with its number of instances there.</summary>
internal readonly record struct Occurrence(int Structure, int Instances);

/// <summary>
/// Finds which of many structures each document holds. It walks their <see cref="StructureTrie"/>. A document with a
/// hub or a clique has too many embeddings for that, and goes to the <see cref="Matcher"/>, which lists none.
/// </summary>
internal sealed class JointMatcher
{
    /// <summary>Instances are counted up to this number.</summary>
    public const int MaxInstances = 1024;

    /// <summary>The walk recurses once for each edge of a structure.</summary>
    private const int MaxWalkedEdges = 500;
    private const int WorkPerEdge = 256;
    private const int WorkPerNode = 64;
    private const int WorkToCount = 1 << 24;

    private readonly StructureTrie _trie;
    private readonly bool _counts;
    private readonly RunContext _context;

    /// <summary>For each structure, its number of automorphisms, or 0 until that is needed.</summary>
    private readonly int[] _symmetries;
    private long _work;

    /// <param name="structures">The structures, in any alphabet.</param>
    /// <param name="alphabet">That of the data.</param>
    /// <param name="counts">Whether to count instances. If not, each occurrence has 1.</param>
    /// <param name="context">How to run.</param>
    public JointMatcher(IReadOnlyList<StructureGraph> structures, Alphabet alphabet, bool counts, RunContext context)
    {
        _trie = new StructureTrie(structures, alphabet, context.Cancellation);
        (_counts, _context, _symmetries) = (counts, context, new int[structures.Count]);
    }

    /// <summary>The arcs that all walks have looked at. It does not depend on the number of threads.</summary>
    public long Work => Interlocked.Read(ref _work);

    /// <summary>
    /// Maps each document's number and occurrences, on any thread. They come in no order, in a list that is reused.
    /// </summary>
    public T[] Select<T>(DataGraph data, Func<int, List<Occurrence>, T> map)
    {
        DataGraph graph = data.WithinDocuments;
        var results = new T[graph.DocumentCount];
        var workers = new (TrieWalk Walk, List<Occurrence> Found)?[_context.Threads];
        Workers.For(results.Length, _context, (document, worker) =>
        {
            (TrieWalk walk, List<Occurrence> found) = workers[worker] ??= (new TrieWalk(_trie, graph, _counts), []);
            found.Clear();
            if (_trie.MaxEdges > MaxWalkedEdges || !TryWalk(walk, graph, document, found))
            {
                MatchOneByOne(DocumentSubset.Of(graph, [document]), found);
            }

            results[document] = map(document, found);
        });
        return results;
    }

    [MethodImpl(Jit.Hot)]
    private bool TryWalk(TrieWalk walk, DataGraph graph, int document, List<Occurrence> found)
    {
        (int[] starts, int[] edgeStarts) = (graph.Arrays.DocumentStart, graph.Arrays.EdgeStart);
        long edges = edgeStarts[starts[document + 1]] - edgeStarts[starts[document]];
        long budget = (WorkPerEdge * edges) + ((long)WorkPerNode * _trie.Nodes.Length) + (_counts ? WorkToCount : 0);
        budget = Math.Min(budget, int.MaxValue / 2);
        bool isWhole = walk.TryWalk(document, budget);
        Interlocked.Add(ref _work, budget - walk.WorkLeft);
        foreach (int node in isWhole ? walk.Found.Span : [])
        {
            if (_trie.Nodes[node].Structure is >= 0 and int structure)
            {
                Add(found, structure, _counts ? walk.EmbeddingsOf(node) / SymmetriesOf(structure) : 1);
            }
        }

        return isWhole;
    }

    private void MatchOneByOne(DataGraph document, List<Occurrence> found)
    {
        var counter = new SupportCounter(
            document, _counts ? SupportMeasure.Instance : SupportMeasure.Document, _context);
        var isAbsent = new bool[_trie.Nodes.Length];
        for (int node = 1; node < isAbsent.Length; node++)
        {
            isAbsent[node] = isAbsent[_trie.Nodes[node].Parent];
            if (!isAbsent[node] && _trie.Nodes[node].Structure is >= 0 and int structure)
            {
                long instances = counter.Matcher.Match(_trie.Structures[structure]!) is { } candidates
                    ? counter.Support(candidates, minimum: 0, enough: MaxInstances)
                    : 0;
                isAbsent[node] = instances == 0;
                Add(found, isAbsent[node] ? -1 : structure, instances);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(List<Occurrence> found, int first, long instances)
    {
        for (int structure = first; structure >= 0; structure = _trie.NextAtNode[structure])
        {
            found.Add(new(structure, (int)Math.Min(instances, MaxInstances)));
        }
    }

    // Two threads may both work the number out, and they then store the same value.
    private int SymmetriesOf(int structure) => _symmetries[structure] > 0
        ? _symmetries[structure]
        : _symmetries[structure] = CountSelfEmbeddings(_trie.Structures[structure]!);

    // The walk has just listed at least as many embeddings, so plain backtracking is fast enough.
    private static int CountSelfEmbeddings(StructureGraph structure)
    {
        (List<Extension> steps, Arc[][] arcs) = (StructureTrie.StepsOf(structure), structure.Arcs());
        var images = new int[structure.VertexCount];
        int count = 0;
        for (images[0] = 0; images[0] < images.Length; images[0]++)
        {
            count += structure.Labels[images[0]] == structure.Labels[0] ? CountFrom(1, mapped: 1) : 0;
        }

        return count;

        int CountFrom(int index, int mapped)
        {
            if (index == steps.Count)
            {
                return 1;
            }

            (Extension step, int below) = (steps[index], 0);
            foreach (Arc arc in arcs[images[step.Vertex]])
            {
                if (arc.Kind == step.Kind && arc.NeighborLabel == step.NeighborLabel
                    && Array.IndexOf(images, arc.Neighbor, 0, mapped) == step.Neighbor)
                {
                    images[step.AddsVertex ? mapped : step.Neighbor] = arc.Neighbor;
                    below += CountFrom(index + 1, step.AddsVertex ? mapped + 1 : mapped);
                }
            }

            return below;
        }
    }
}
