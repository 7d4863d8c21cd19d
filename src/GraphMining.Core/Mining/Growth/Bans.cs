using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>Why an extension is not searched.</summary>
internal enum Ban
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
internal sealed class Bans
{
    private readonly Dictionary<Extension, (Ban Ban, int VertexCount)> _bans = [];
    private readonly Stack<Extension> _trail = new();

    /// <summary>A point to go back to.</summary>
    public int Mark => _trail.Count;

    /// <summary>The labels whose structures are found from other roots.</summary>
    public Predicate<int> IsSearchedLabel { get; set; } = _ => false;

    public void Add(Candidates from, Extension extension, Ban ban)
    {
        _bans.Add(extension, (ban, from.Structure.VertexCount));
        _trail.Push(extension);
    }

    public void UndoTo(int mark)
    {
        while (_trail.Count > mark)
        {
            _bans.Remove(_trail.Pop());
        }
    }

    public Ban Of(Candidates from, Extension extension)
    {
        if (_bans.TryGetValue(extension, out (Ban Ban, int) own))
        {
            return own.Ban;
        }

        if (extension.AddsVertex)
        {
            return IsSearchedLabel(extension.NeighborLabel) ? Ban.Searched : Ban.None;
        }

        return (Ban)Math.Max((int)AsNewVertex(extension), (int)AsNewVertex(from.Reverse(extension)));
    }

    private Ban AsNewVertex(Extension edge) =>
        _bans.TryGetValue(edge with { Neighbor = Extension.NewVertex }, out (Ban Ban, int VertexCount) found)
        && edge.Neighbor >= found.VertexCount
            ? found.Ban
            : Ban.None;
}
