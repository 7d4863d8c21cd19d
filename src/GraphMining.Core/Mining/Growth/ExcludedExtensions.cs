using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>Why an extension is not searched.</summary>
internal enum Exclusion
{
    None,

    /// <summary>Every structure that contains the extension has been found already.</summary>
    Searched,

    /// <summary>The extension was already too rare for a smaller structure.</summary>
    Rare,
}

/// <summary>
/// Records the extensions that the structures on the current search path have finished with, so that their descendants
/// do not try them again. Excluding an edge to a new vertex also excludes the same edge to any vertex that is added
/// later.
/// </summary>
internal sealed class ExcludedExtensions
{
    private readonly Dictionary<Extension, (Exclusion Reason, int VertexCount)> _excluded = [];
    private readonly Stack<Extension> _trail = new();

    /// <summary>The current state, for a later call of <see cref="UndoTo"/>.</summary>
    public int Mark => _trail.Count;

    /// <summary>Tells whether all structures with a label are found from an earlier root label.</summary>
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
