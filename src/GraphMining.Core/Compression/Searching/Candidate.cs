using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// A member of the beam: a structure in canonical form, with its instances and their rating. A dead end may be a
/// result, but is not grown further.
/// </summary>
internal sealed record Substructure(
    StructureGraph Graph, InstanceList Instances, Rating Rating, bool IsDeadEnd = false);

/// <summary>An edge of the data that could be added to one instance of a parent.</summary>
/// <param name="Instance">The index of the instance in the parent's list.</param>
/// <param name="Position">The vertex of the structure that the edge is attached to.</param>
/// <param name="Kind">The edge's label and direction, as in <see cref="Graphs.Arc.Kind"/>.</param>
/// <param name="Target">The vertex of the structure at its other end, or -1 if that vertex is new.</param>
/// <param name="Neighbor">The data vertex at its other end.</param>
/// <param name="Edge">The id of the edge in the data.</param>
internal readonly record struct InstanceExtension(
    int Instance, int Position, int Kind, int Target, int Neighbor, int Edge)
{
    public bool AddsVertex => Target < 0;

    /// <summary>
    /// <c>Position</c> and <c>Target</c> in one number, which says where the structure gains the edge.
    /// </summary>
    public long Place => ((long)Position << 32) + Target;
}

/// <summary>
/// A child that competes for the beam: a structure with one edge more than its parent. It stores only the extension of
/// each instance, because most candidates are dropped before their instances are needed.
/// </summary>
internal sealed class Candidate(Substructure parent, int newLabel, InstanceExtension[] extensions, Rating estimate)
{
    public Substructure Parent => parent;

    public InstanceExtension[] Extensions => extensions;

    /// <summary>
    /// The extension that <see cref="Graph"/> is built from. Any would do up to symmetry, but taking the one with the
    /// lowest place makes the choice independent of the order of the documents.
    /// </summary>
    public InstanceExtension Representative { get; } = LowestPlaced(extensions);

    /// <summary>The rating, which is an estimate until <see cref="BeamWorker.Rate"/> replaces it.</summary>
    public Rating Rating { get; set; } = estimate;

    /// <summary>The candidate's index among those of its round, which breaks ties.</summary>
    public int Number { get; set; }

    /// <summary>The structure, with the parent's vertices numbered as in the parent.</summary>
    public StructureGraph Graph => field ??= GraphBy(Representative);

    /// <summary>For each vertex of <see cref="Graph"/>, its number in <see cref="Canonical"/>.</summary>
    public int[] Positions => field ??= CanonicalForm.Positions(Graph);

    public StructureGraph Canonical => field ??= Graph.Renumbered(Positions);

    [MethodImpl(Jit.Hot)]
    public static int BestFirst(Candidate first, Candidate second) =>
        first.Rating.Value != second.Rating.Value ? second.Rating.Value.CompareTo(first.Rating.Value)
        : first.Rating.Saving != second.Rating.Saving ? second.Rating.Saving.CompareTo(first.Rating.Saving)
        : first.Extensions.Length != second.Extensions.Length ? second.Extensions.Length - first.Extensions.Length
        : first.Number - second.Number;

    public StructureGraph GraphBy(in InstanceExtension extension) => extension.AddsVertex
        ? parent.Graph.WithVertex(extension.Position, extension.Kind, newLabel)
        : parent.Graph.WithEdge(extension.Position, extension.Kind, extension.Target);

    [MethodImpl(Jit.Hot)]
    private static InstanceExtension LowestPlaced(InstanceExtension[] extensions)
    {
        InstanceExtension lowest = extensions[0];
        foreach (InstanceExtension other in extensions)
        {
            lowest = other.Place < lowest.Place ? other : lowest;
        }

        return lowest;
    }
}
