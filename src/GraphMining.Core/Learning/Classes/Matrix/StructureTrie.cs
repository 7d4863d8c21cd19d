using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>A step of a <see cref="StructureTrie"/>, which adds one edge to the structure of its parent node.</summary>
internal struct TrieNode
{
    /// <summary>The <see cref="Arc.Type"/> of the edge, seen from <see cref="From"/>.</summary>
    public long Type;
    public int From;

    /// <summary>The vertex at the edge's other end, or <see cref="Extension.NewVertex"/>.</summary>
    public int To;
    public int Parent;
    public int FirstChild;
    public int EndChild;

    /// <summary>The end of the run of siblings that have the same <see cref="From"/>.</summary>
    public int EndGroup;

    /// <summary>The first structure that ends at this node, or -1.</summary>
    public int Structure;
}

/// <summary>
/// Many structures as one tree of steps, in which structures that begin alike share their first steps. A miner grows
/// its results from each other, so they need about one node each. Node 0 is the empty structure, and its children are
/// lone vertices. The children of a node are adjacent, and sorted by vertex and type.
/// </summary>
internal sealed class StructureTrie
{
    /// <summary>Translates the structures into the alphabet. One with a label that it lacks gets no node.</summary>
    public StructureTrie(IReadOnlyList<StructureGraph> structures, Alphabet alphabet, CancellationToken cancellation)
    {
        Structures = [.. structures.Select(structure => structure.In(alphabet))];
        NextAtNode = new int[structures.Count];
        List<Draft> path = [new Draft(default)];
        Dictionary<(Draft, Extension), Draft> drafts = [];
        for (int index = 0; index < Structures.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Structures[index] is { } structure)
            {
                Follow(StepsOf(structure), path, drafts);
                (NextAtNode[index], path[^1].Structure) = (path[^1].Structure, index);
                MaxEdges = Math.Max(MaxEdges, structure.EdgeCount);
            }
        }

        Nodes = LayOut(path[0], drafts.Count + 1);
    }

    public StructureGraph?[] Structures { get; }

    public TrieNode[] Nodes { get; }

    /// <summary>For each structure, the next that ends at the same node, or -1.</summary>
    public int[] NextAtNode { get; }

    public int MaxEdges { get; }

    /// <summary>
    /// The steps that build a structure from its vertex 0. They keep the order of its edges, as far as each edge
    /// touches those before it. Vertices are numbered as they are added.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static List<Extension> StepsOf(StructureGraph structure)
    {
        var numbers = new int[structure.VertexCount];
        numbers.AsSpan(1).Fill(Extension.NewVertex);
        List<Extension> steps = new(structure.EdgeCount + 1) { new(0, 0, structure.Labels[0]) };
        int added = 1;
        Link[] links = [.. structure.Links];
        for (int done = 0; done < links.Length; done++)
        {
            int next = done;
            while (numbers[links[next].Source] < 0 && numbers[links[next].Target] < 0)
            {
                next++;
            }

            (int source, int target, int label) = links[next];
            for (; next > done; next--)
            {
                links[next] = links[next - 1];
            }

            bool isTurned = numbers[source] < 0;
            (int from, int to) = isTurned ? (target, source) : (source, target);
            int kind = Arc.KindOf(label, isIncoming: isTurned && structure.IsDirected);
            steps.Add(new(numbers[from], kind, structure.Labels[to], numbers[to]));
            numbers[to] = numbers[to] < 0 ? added++ : numbers[to];
        }

        return steps;
    }

    // The path still holds the structure before, which usually differs only in its last steps.
    [MethodImpl(Jit.Hot)]
    private static void Follow(List<Extension> steps, List<Draft> path, Dictionary<(Draft, Extension), Draft> drafts)
    {
        int shared = 0;
        while (shared < steps.Count && shared + 1 < path.Count && path[shared + 1].Step == steps[shared])
        {
            shared++;
        }

        path.RemoveRange(shared + 1, path.Count - shared - 1);
        for (int next = shared; next < steps.Count; next++)
        {
            if (!drafts.TryGetValue((path[^1], steps[next]), out Draft? child))
            {
                path[^1].Children.Add(drafts[(path[^1], steps[next])] = child = new Draft(steps[next]));
            }

            path.Add(child);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static TrieNode[] LayOut(Draft root, int count)
    {
        var nodes = new TrieNode[count];
        List<Draft> order = new(count) { root };
        for (int node = 0; node < count; node++)
        {
            List<Draft> children = order[node].Children;
            children.Sort((x, y) => x.Step.Vertex != y.Step.Vertex ? x.Step.Vertex - y.Step.Vertex
                : x.Type != y.Type ? x.Type.CompareTo(y.Type)
                : x.Step.Neighbor - y.Step.Neighbor);
            (int first, int end) = (order.Count, order.Count + children.Count);
            order.AddRange(children);
            (nodes[node].FirstChild, nodes[node].EndChild, nodes[node].Structure) = (first, end, order[node].Structure);
            for (int child = end - 1; child >= first; child--)
            {
                Extension step = order[child].Step;
                bool endsGroup = child == end - 1 || nodes[child + 1].From != step.Vertex;
                nodes[child] = new TrieNode
                {
                    Type = order[child].Type,
                    From = step.Vertex,
                    To = step.Neighbor,
                    Parent = node,
                    EndGroup = endsGroup ? child + 1 : nodes[child + 1].EndGroup,
                };
            }
        }

        return nodes;
    }

    private sealed class Draft(Extension step)
    {
        public Extension Step => step;

        public long Type => new Arc(step.Kind, step.NeighborLabel, 0, 0).Type;

        public List<Draft> Children { get; } = [];

        public int Structure { get; set; } = -1;
    }
}
