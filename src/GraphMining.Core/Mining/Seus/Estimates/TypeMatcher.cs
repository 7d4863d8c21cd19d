using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GraphMining.Graphs;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining.Seus;

/// <summary>The vertex types of one level that match a vertex of a structure, with their total counts.</summary>
internal sealed class TypeMatch(int id, int level, int firstType, int typeCount)
{
    public int Id => id;

    public int Level => level;

    /// <summary>The first type of the vertex's label.</summary>
    public int FirstType => firstType;

    /// <summary>A bit for each type of the label, from <see cref="FirstType"/>.</summary>
    public ulong[] Types { get; } = Bits.Empty(typeCount);

    /// <summary>The number of data vertices that have these types, which is the paper's c(v).</summary>
    public long Vertices { get; set; }

    public long Documents { get; set; }

    /// <summary>How many edge-disjoint copies of the vertex's outgoing edges those data vertices have.</summary>
    public long EdgeDisjointStars { get; set; }

    public bool Has(int type) => (uint)(type - firstType) < (uint)typeCount && Bits.Has(Types, type - firstType);
}

/// <summary>
/// Finds the vertex types that match each vertex of a structure, level by level. A type matches if it has a distinct
/// arc for each outgoing edge of the vertex, leading to a type that matches the neighbour one level down. At level 1
/// these are the paper's lattice nodes whose edges include the vertex's. Matches are cached, because candidates share
/// most of their vertices.
/// </summary>
internal sealed class TypeMatcher(SummaryCounts counts)
{
    private const int MaxCachedMatches = 1 << 16;

    private readonly List<TypeMatch> _matches = [];
    private readonly ArcMultisets _needs = new();
    private readonly IntList _key = new();
    private readonly BipartiteMatching _assignment = new();
    private SequenceTable _matchKeys = new();

    /// <summary>
    /// Returns the matches by level and then by vertex, starting with level 1. It leaves out levels above the
    /// structure's number of edges, which can add nothing.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public TypeMatch[][] Match(StructureView view)
    {
        if (_matches.Count > MaxCachedMatches)
        {
            _matches.Clear();
            _matchKeys = new();
        }

        var levels = new TypeMatch[Math.Min(counts.Levels.Length, Math.Max(1, view.Structure.EdgeCount))][];
        for (int i = 0; i < levels.Length; i++)
        {
            levels[i] = new TypeMatch[view.Arcs.Length];
            for (int vertex = 0; vertex < view.Arcs.Length; vertex++)
            {
                _needs.Open();
                foreach (Arc arc in view.Arcs[vertex])
                {
                    if (!arc.IsIncoming)
                    {
                        _needs.Add(arc.EdgeLabel, i == 0 ? arc.NeighborLabel : levels[i - 1][arc.Neighbor].Id);
                    }
                }

                levels[i][vertex] = FindCached(i + 1, view.Structure.Labels[vertex], _needs.Close());
            }
        }

        return levels;
    }

    /// <summary>Returns the smallest number of outgoing edges with these labels that any matching type has.</summary>
    [MethodImpl(Jit.Hot)]
    public int MinArcs(TypeMatch match, int edgeLabel, int neighborLabel)
    {
        VertexTypes? lower = match.Level > 1 ? counts.Levels[match.Level - 2] : null;
        long fewest = int.MaxValue;
        for (var types = Bits.Members(match.Types); fewest > 0 && types.MoveNext();)
        {
            long arcs = 0;
            foreach (TypeArc arc in counts.Levels[match.Level - 1].ArcsOf(match.FirstType + types.Current))
            {
                bool isSuch = arc.EdgeLabel == edgeLabel && (lower?.LabelOf(arc.Type) ?? arc.Type) == neighborLabel;
                arcs += isSuch ? arc.Repeats : 0;
            }

            fewest = Math.Min(fewest, arcs);
        }

        return (int)fewest;
    }

    // Returns the cached match, or finds it. A need is an arc that a type must have. At level 1 its Type is a label,
    // and above that it is the id of a match one level down.
    [MethodImpl(Jit.Hot)]
    private TypeMatch FindCached(int level, int label, ReadOnlySpan<TypeArc> needs)
    {
        _key.Clear();
        _key.Add(level);
        _key.Add(label);
        _key.AddRange(MemoryMarshal.Cast<TypeArc, int>(needs));
        int id = _matchKeys.Intern(_key.Span);
        if (id == _matches.Count)
        {
            _matches.Add(Find(level, label, needs));
        }

        return _matches[id];
    }

    [MethodImpl(Jit.Hot)]
    private TypeMatch Find(int level, int label, ReadOnlySpan<TypeArc> needs)
    {
        VertexTypes types = counts.Levels[level - 1];
        (int first, int end) = (types.FirstWith(label), types.FirstWith(label + 1));
        var match = new TypeMatch(_matches.Count, level, first, end - first);
        bool mayCompete = level > 1 && NeedsCompete(needs);
        for (int type = first; type < end; type++)
        {
            long stars = Stars(level, types.ArcsOf(type), needs);
            if (stars > 0 && (!mayCompete || CanServeAll(level, types.ArcsOf(type), needs)))
            {
                Bits.Add(match.Types, type - first);
                match.Vertices += types.CountOf(type);
                match.Documents += types.DocumentsOf(type);
                match.EdgeDisjointStars = needs.IsEmpty
                    ? long.MaxValue
                    : match.EdgeDisjointStars + (stars * types.CountOf(type));
            }
        }

        return match;
    }

    [MethodImpl(Jit.Hot)]
    private long Stars(int level, ReadOnlySpan<TypeArc> arcs, ReadOnlySpan<TypeArc> needs)
    {
        long stars = long.MaxValue;
        for (int i = 0; i < needs.Length && stars > 0; i++)
        {
            long supply = 0;
            foreach (TypeArc arc in arcs)
            {
                supply += Serves(level, arc, needs[i]) ? arc.Repeats : 0;
            }

            stars = Math.Min(stars, supply / needs[i].Repeats);
        }

        return stars;
    }

    // Returns whether two needs have the same edge label and neighbour label, so that they may compete for one arc.
    private bool NeedsCompete(ReadOnlySpan<TypeArc> needs) =>
        needs.ToArray().GroupBy(need => (need.EdgeLabel, _matches[need.Type].FirstType)).Count() < needs.Length;

    private bool CanServeAll(int level, ReadOnlySpan<TypeArc> arcs, ReadOnlySpan<TypeArc> needs)
    {
        TypeArc[] rows = [.. needs.ToArray().SelectMany(need => Enumerable.Repeat(need, need.Repeats))];
        _assignment.Begin(rows.Length);
        foreach (TypeArc need in rows)
        {
            bool wantsMore = true;
            for (int arc = 0; arc < arcs.Length && wantsMore; arc++)
            {
                for (int copy = 0; wantsMore && copy < arcs[arc].Repeats && Serves(level, arcs[arc], need); copy++)
                {
                    wantsMore = _assignment.Offer((arc * rows.Length) + copy);
                }
            }

            _assignment.EndRow();
        }

        return _assignment.Exists();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Serves(int level, TypeArc arc, TypeArc need) =>
        arc.EdgeLabel == need.EdgeLabel && (level == 1 ? arc.Type == need.Type : _matches[need.Type].Has(arc.Type));
}
