using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// Phase 3 of path join, which builds level k + 1 from level k. The bijective sum of two compositions with the same
/// core consists of that core and both last paths. A splice then merges vertices of those two paths, in a way that some
/// frequent pair of the same two paths shares them.
/// <para>
/// No frequent structure is missed. Take its least cover, and a spanning tree in which paths that meet are neighbours.
/// Removing either or both of two leaves of that tree leaves a connected, frequent least cover. If the two leaves meet
/// each other, they are a frequent pair.
/// </para>
/// </summary>
internal sealed class CoverJoin(FrequentSets sets, Level pairs)
{
    public Level Next(Level level)
    {
        var next = new Level(level.PathNumber + 1, sets.OpenAccount());
        var candidates = new CandidateSet<Composition>(sets, next.PathNumber);
        foreach (Composition joined in level.ByCore.SelectMany(JoinsOnOneCore))
        {
            sets.Context.Cancellation.ThrowIfCancellationRequested();
            if (joined.Realize() is { } graph && PathCover.Size(graph) == next.PathNumber)
            {
                candidates.Add(graph, joined);
            }
        }

        foreach ((FrequentGraph found, List<Composition> ways) in candidates.SelectFrequent())
        {
            foreach (Composition least in Composition.PMinimal(ways))
            {
                found.Cover = least.Cover();
                next.Add(least);
            }
        }

        if (level != pairs)
        {
            level.Memory.Release();
        }

        return next;
    }

    /// <summary>
    /// Returns the rows of the second path in the spliced sum of two compositions. Returns null if the splice
    /// contradicts how the two paths already meet, or do not meet, on the core.
    /// </summary>
    /// <param name="first">The composition whose rows the sum keeps.</param>
    /// <param name="firstRows">Its <see cref="Composition.Rows"/>.</param>
    /// <param name="second">The second path's placement on the same core.</param>
    /// <param name="splice">For each vertex of the second path, the vertex of the first that it joins, if any.</param>
    public static int[]? SumAndSplice(Composition first, int[] firstRows, int[] second, ReadOnlySpan<int> splice)
    {
        for (int vertex = 0; vertex < second.Length; vertex++)
        {
            bool agrees = splice[vertex] == Composition.Unshared
                ? second[vertex] == Composition.Unshared || Array.IndexOf(first.Shared, second[vertex]) < 0
                : first.Shared[splice[vertex]] == second[vertex];
            if (!agrees)
            {
                return null;
            }
        }

        int[] rows = [.. second];
        for (int vertex = 0; vertex < rows.Length; vertex++)
        {
            rows[vertex] = splice[vertex] == Composition.Unshared ? rows[vertex] : firstRows[splice[vertex]];
        }

        return rows;
    }

    /// <summary>
    /// Joins every ordered pair of compositions on one core. The first one's structure is the core of the result.
    /// </summary>
    private IEnumerable<Composition> JoinsOnOneCore(List<Placements> ofCore)
    {
        foreach (Composition first in ofCore.SelectMany(placements => placements.Distinct))
        {
            StructureGraph realized = first.Realize()!;
            int[] positions = CanonicalForm.Positions(realized);
            FrequentGraph core = sets.Find(realized.Renumbered(positions))!;
            foreach (Placements seconds in ofCore)
            {
                foreach (int[] rows in Sums(first, seconds))
                {
                    yield return new(core, seconds.Path, Composition.Renumbered(rows, positions));
                }
            }
        }
    }

    /// <summary>
    /// Lists the sums in which the two last paths do not meet, and those in which they meet as a frequent pair does.
    /// </summary>
    private IEnumerable<int[]> Sums(Composition first, Placements seconds)
    {
        int[] firstRows = first.Rows();
        int[] apart = Array.ConvertAll(seconds.Path.Graph.Labels, _ => Composition.Unshared);
        SequenceTable? splices = pairs.Find(first.Path, seconds.Path)?.All;
        foreach (int[] second in seconds.UnderCoreSymmetries)
        {
            sets.Context.Cancellation.ThrowIfCancellationRequested();
            for (int id = -1; id < (splices?.Count ?? 0); id++)
            {
                if (SumAndSplice(first, firstRows, second, id < 0 ? apart : splices![id]) is { } rows)
                {
                    yield return rows;
                }
            }
        }
    }
}
