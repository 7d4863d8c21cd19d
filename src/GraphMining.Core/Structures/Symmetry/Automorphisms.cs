using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// Finds the automorphisms of a structure: the permutations of its vertices that keep all labels and edges. One is
/// stored as an array that holds the image of each vertex. The orbit of a vertex is all that they can map it to. Two
/// vertices are in one orbit exactly when giving either of them a unique label leads to the same canonical form.
/// </summary>
internal static class Automorphisms
{
    /// <summary>
    /// A few automorphisms whose products give all the others. For each vertex, last first, it looks for those that
    /// fix all earlier vertices and move this one somewhere new (a stabiliser chain).
    /// </summary>
    public static List<int[]> Generators(StructureGraph graph, CancellationToken cancellation)
    {
        // Vertices of different colours are in different orbits, which spares most pairs their canonical forms.
        ulong[] colors = ColorRefinement.Colors(graph);
        List<int[]> generators = [];
        for (int vertex = graph.VertexCount - 2; vertex >= 0; vertex--)
        {
            for (int image = vertex + 1; image < graph.VertexCount; image++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (colors[image] == colors[vertex] && !Orbit(vertex, generators).Contains(image)
                    && FindMapping(graph, vertex, image) is { } found)
                {
                    generators.Add(found);
                }
            }
        }

        return generators;
    }

    /// <summary>All the vertices that products of these automorphisms map the vertex to.</summary>
    public static HashSet<int> Orbit(int vertex, List<int[]> generators)
    {
        var orbit = new HashSet<int> { vertex };
        for (var open = new Stack<int>(orbit); open.Count > 0;)
        {
            int member = open.Pop();
            foreach (int[] generator in generators.Where(generator => orbit.Add(generator[member])))
            {
                open.Push(generator[member]);
            }
        }

        return orbit;
    }

    /// <summary>For each vertex, the one vertex that stands for its whole orbit.</summary>
    public static int[] Orbits(StructureGraph graph, CancellationToken cancellation)
    {
        (int[] ranks, Arc[][] childArcs, int[] core) = new LeafPeeling(graph).RankSubtrees(graph.Arcs());
        (int[] orbits, ulong[] colors) = ([.. Enumerable.Range(0, graph.VertexCount)], ColorRefinement.Colors(graph));
        foreach (int[] orbit in Split(core, vertex => (ranks[vertex], colors[vertex]))
            .SelectMany(alike => Split(alike, vertex => CanonicalForm.Of(Marked(graph, 0, vertex), cancellation))))
        {
            Array.ForEach(orbit, member => orbits[member] = orbit[0]);
        }

        // Outside the core, two vertices share an orbit if equal subtrees hang there from parents that share one.
        Dictionary<(int Parent, int Kind, int Rank), int> firsts = [];
        for (var open = new Stack<int>(core); open.Count > 0;)
        {
            int parent = open.Pop();
            foreach (Arc arc in childArcs[parent])
            {
                (int, int, int) key = (orbits[parent], arc.Kind, ranks[arc.Neighbor]);
                orbits[arc.Neighbor] = firsts.TryGetValue(key, out int first) ? first : firsts[key] = arc.Neighbor;
                open.Push(arc.Neighbor);
            }
        }

        return orbits;
    }

    /// <summary>
    /// Conditions of the form "this vertex maps to a lower data vertex than that one", which exactly one embedding of
    /// each instance meets (Grochow and Kellis, 2007). One vertex of an orbit is required to be its lowest and is then
    /// held fixed, and this repeats until no automorphism is left.
    /// </summary>
    public static List<(int Lower, int Higher)> BreakingConditions(StructureGraph graph, CancellationToken cancellation)
    {
        int[] labels = [.. graph.Labels];
        int unusedLabel = labels.Max() + 1;
        List<(int Lower, int Higher)> conditions = [];
        List<int[]> orbits = Split([.. Enumerable.Range(0, labels.Length)], vertex => labels[vertex]);
        while (orbits.Count > 0)
        {
            orbits = [.. orbits.SelectMany(members => Split(members, FormWithFixed))];
            if (orbits is [int[] orbit, ..])
            {
                conditions.AddRange(orbit.Skip(1).Select(other => (orbit[0], other)));
                labels[orbit[0]] = unusedLabel++;
                orbits[0] = [.. orbit.Skip(1)];
            }
        }

        return conditions;

        StructureGraph FormWithFixed(int vertex)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] marked = [.. labels];
            marked[vertex] = unusedLabel;
            return CanonicalForm.Of(new(graph.Alphabet, marked, graph.Links), cancellation);
        }
    }

    // Groups the vertices by key, and leaves out the groups of one.
    private static List<int[]> Split<TKey>(int[] vertices, Func<int, TKey> key) => vertices.Length < 2
        ? []
        : [.. vertices.GroupBy(key).Select(group => group.ToArray()).Where(group => group.Length > 1)];

    // Looks for an automorphism that maps the vertex to the image and fixes all vertices before it.
    private static int[]? FindMapping(StructureGraph graph, int vertex, int image)
    {
        (StructureGraph before, StructureGraph after) = (Marked(graph, vertex, vertex), Marked(graph, vertex, image));
        (int[] from, int[] to) = (CanonicalForm.Positions(before), CanonicalForm.Positions(after));
        return before.Renumbered(from).Equals(after.Renumbered(to))
            ? Array.ConvertAll(from, position => Array.IndexOf(to, position))
            : null;
    }

    // Gives a unique label to each of the first vertices, and to one other vertex.
    private static StructureGraph Marked(StructureGraph graph, int firstCount, int another)
    {
        int[] labels = [.. graph.Labels];
        for (int mark = 0; mark <= firstCount; mark++)
        {
            labels[mark < firstCount ? mark : another] = graph.Alphabet.VertexLabels.Count + mark;
        }

        return new(graph.Alphabet, labels, graph.Links);
    }
}
