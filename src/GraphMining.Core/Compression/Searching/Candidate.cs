using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// An edge that could be added to an instance, at the structure's vertex <c>Position</c>. <c>Target</c> is the
/// position of its other end, or -1 if that is the new data vertex <c>Neighbor</c>.
/// </summary>
internal readonly record struct InstanceExtension(
    int Instance, int Position, int Kind, int Target, int Neighbor, int Edge)
{
    public bool AddsVertex => Target < 0;

    /// <summary>Where in the structure it goes, as one number.</summary>
    public long Place => ((long)Position << 32) + Target;
}

/// <summary>A structure one edge larger than its parent, as the extensions that make its instances.</summary>
internal sealed class Candidate(Substructure parent, int newLabel, InstanceExtension[] extensions, Rating estimate)
{
    public Substructure Parent => parent;

    public InstanceExtension[] Extensions => extensions;

    /// <summary>
    /// Any of them gives the structure, up to a symmetry. This one does not depend on the documents' order.
    /// </summary>
    public InstanceExtension LeastExtension { get; } = Least(extensions);

    /// <summary>An estimate, until the candidate is rated.</summary>
    public Rating Rating { get; set; } = estimate;

    /// <summary>Its place among the candidates of its round, which settles ties.</summary>
    public int Number { get; set; }

    /// <summary>Numbered as its parent.</summary>
    public StructureGraph Graph => field ??= GraphBy(LeastExtension);

    /// <summary>Where the vertices of <see cref="Graph"/> go in <see cref="Canonical"/>.</summary>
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
    private static InstanceExtension Least(InstanceExtension[] extensions)
    {
        InstanceExtension least = extensions[0];
        foreach (InstanceExtension other in extensions)
        {
            least = other.Place < least.Place ? other : least;
        }

        return least;
    }
}
