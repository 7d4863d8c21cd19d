using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>Why an extension is not searched.</summary>
internal enum Exclusion
{
    None,

    /// <summary>All that contains it has been found already.</summary>
    Searched,

    /// <summary>It was too rare for a smaller structure.</summary>
    Rare,
}

/// <summary>
/// The extensions that the structures on the search's path have finished with. A ban holds for all that grows from the
/// structure that it was made for. Banning an edge to a new vertex also bans that edge to any vertex added later.
/// </summary>
internal sealed class ExcludedExtensions
{
    private readonly Dictionary<Extension, (Exclusion Reason, int VertexCount)> _excluded = [];
    private readonly Stack<Extension> _trail = new();

    /// <summary>A point to go back to.</summary>
    public int Mark => _trail.Count;

    /// <summary>The labels whose structures are found from other roots.</summary>
    public Predicate<int> IsSearchedLabel { get; set; } = _ => false;

    public void Add(Candidates from, Extension extension, Exclusion reason)
    {
        _excluded.Add(extension, (reason, from.Structure.VertexCount));
        _trail.Push(extension);
    }

    public void UndoTo(int mark)
    {
        while (_trail.Count > mark)
        {
            _excluded.Remove(_trail.Pop());
        }
    }

    public Exclusion Of(Candidates from, Extension extension)
    {
        if (_excluded.TryGetValue(extension, out (Exclusion Reason, int) own))
        {
            return own.Reason;
        }

        if (extension.AddsVertex)
        {
            return IsSearchedLabel(extension.NeighborLabel) ? Exclusion.Searched : Exclusion.None;
        }

        return (Exclusion)Math.Max((int)AsNewVertex(extension), (int)AsNewVertex(from.Reverse(extension)));
    }

    private Exclusion AsNewVertex(Extension edge) =>
        _excluded.TryGetValue(edge with { Neighbor = Extension.NewVertex }, out var found)
        && edge.Neighbor >= found.VertexCount
            ? found.Reason
            : Exclusion.None;
}
