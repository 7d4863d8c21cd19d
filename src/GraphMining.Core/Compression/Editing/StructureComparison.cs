using GraphMining.Compression;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// A vertex of the reference structure and the vertex that an edit turns it into. A deleted vertex has no
/// <c>Difference</c>, and an inserted one has no <c>Reference</c>.
/// </summary>
public sealed record VertexMatch(StructureVertex? Reference, StructureVertex? Difference)
{
    public override string ToString() => $"{Name(Reference)} -> {Name(Difference)}";

    private static string Name(StructureVertex? vertex) => vertex is null ? "(none)" : $"{vertex.Label}#{vertex.Id}";
}

/// <summary>The cheapest edit that was found from one structure to another.</summary>
public sealed class StructureComparison
{
    internal const long DefaultBudget = 2_000_000;

    private StructureComparison(Structure reference, Structure difference, Edit edit)
    {
        (Reference, Difference, Cost, IsExact) = (reference, difference, edit.Cost, edit.IsExact);
        HashSet<int> paired = [.. edit.Partners];
        IReadOnlyList<StructureVertex> targets = difference.Vertices;
        Mapping = new ResultList<VertexMatch>(reference.Vertices
            .Zip(edit.Partners, (vertex, partner) => new VertexMatch(vertex, partner < 0 ? null : targets[partner]))
            .Concat(targets.Where(vertex => !paired.Contains(vertex.Id))
                .Select(added => new VertexMatch(null, added))));
    }

    public Structure Reference { get; }

    public Structure Difference { get; }

    public double Cost { get; }

    /// <summary>
    /// Whether no cheaper edit exists. If the budget ran out this is false, and <see cref="Cost"/> is only the cost of
    /// <see cref="Mapping"/>.
    /// </summary>
    public bool IsExact { get; }

    /// <summary>One match for each vertex of the reference, in order, followed by the inserted vertices.</summary>
    public IReadOnlyList<VertexMatch> Mapping { get; }

    /// <summary>
    /// Compares two structures, exactly unless that takes more than <paramref name="budget"/> trial pairings of two
    /// vertices. If either is undirected, directions are ignored.
    /// </summary>
    public static StructureComparison Of(
        Structure reference, Structure difference, EditCosts? costs = null, long budget = DefaultBudget,
        RunContext? context = null)
    {
        (costs ??= EditCosts.Unit).Validate();
        if (reference.Pattern == difference.Pattern)
        {
            return new(reference, difference, new(0, [.. Enumerable.Range(0, reference.VertexCount)], IsExact: true));
        }

        (StructureGraph from, StructureGraph to) = (reference.Numbered, difference.Numbered);
        var shared = new Alphabet(
            LabelTable.Of(from.Alphabet.VertexLabels.All.Concat(to.Alphabet.VertexLabels.All)),
            LabelTable.Of(from.Alphabet.EdgeLabels.All.Concat(to.Alphabet.EdgeLabels.All)),
            (from.IsDirected || from.EdgeCount == 0) && (to.IsDirected || to.EdgeCount == 0));
        Edit? edit = EditSearch.Find(
            from.In(shared)!, to.In(shared)!, costs, budget, double.PositiveInfinity, context ?? RunContext.Default);
        return new(reference, difference, edit!);
    }
}
