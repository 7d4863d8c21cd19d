using System.Runtime.InteropServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Seus;

/// <summary>
/// Numbers structures by canonical form, in the order in which they are first seen. SEuS reaches a structure from each
/// of its parents, so it must remember them all. If that exceeds the memory budget, the search ends with an error.
/// </summary>
internal sealed class SeenStructures(Alphabet alphabet, MiningRequest request)
{
    /// <summary>
    /// An edge takes four integers. That is doubled for lists that are half empty, and doubled again to leave memory
    /// for counting.
    /// </summary>
    public const int BytesPerEdge = 64;

    private const int BytesPerStructure = 256;

    private readonly SequenceTable _forms = new();
    private readonly IntList _key = new();
    private long _bytes;

    public int Count => _forms.Count;

    /// <summary>Returns the structure with this id, in canonical form.</summary>
    public StructureGraph this[int id]
    {
        get
        {
            ReadOnlySpan<int> form = _forms[id];
            ReadOnlySpan<Link> links = MemoryMarshal.Cast<int, Link>(form[(1 + form[0])..]);
            return new(alphabet, form.Slice(1, form[0]).ToArray(), links.ToArray());
        }
    }

    /// <summary>Gives the structure's id, and returns false if the structure has been seen before.</summary>
    public bool Add(StructureGraph structure, out int id)
    {
        StructureGraph form = CanonicalForm.Of(structure);
        _key.Clear();
        _key.Add(form.VertexCount);
        _key.AddRange(form.Labels);
        _key.AddRange(MemoryMarshal.Cast<Link, int>(form.Links));
        int next = Count;
        if ((id = _forms.Intern(_key.Span)) < next)
        {
            return false;
        }

        request.CheckMemory(_bytes += BytesPerStructure + ((long)BytesPerEdge * form.EdgeCount));
        return true;
    }
}
