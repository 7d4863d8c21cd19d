namespace GraphMining.Learning;

/// <summary>
/// Turns the breaches of one document into one row for each cause. A single edit can break many rules: a misspelt name
/// is missing and unexpected, a changed key loses an entry and gains one, and a changed setting contradicts all that
/// go with it. The row that stays takes on the greatest surprise of those that it explains.
/// </summary>
internal static class Causes
{
    public static List<Suspect> Merge(IEnumerable<Suspect> breaches)
    {
        List<Suspect> rows = [.. breaches.GroupBy(Subject, (_, same) => Plainest([.. same]))];
        if (rows.Count > 1)
        {
            MergeChangedKeys(rows);
            MergeSubtrees(rows);
            MergeMissingLists(rows);
            MergeConditions(rows);
        }

        return rows;
    }

    /// <summary>Merges the rows for a fault that a document has in several entries of one kind.</summary>
    public static IEnumerable<Suspect> MergeRepeats(List<Suspect> rows) => rows
        .GroupBy(row => row.Kind switch
        {
            FindingKind.Unexpected or FindingKind.Misspelt => (row.Kind, row.Rule.Scope.LabelHash, row.Breach.Actual),
            FindingKind.Missing => (row.Kind, row.Rule.Part.LabelHash, row.Rule.Part.Key),
            _ => (row.Kind, (ulong)row.Breach.Rule, row.Breach.Actual),
        })
        .Select(same =>
        {
            Suspect best = same.OrderByDescending(row => row.Surprise).ThenBy(row => row.Breach.Node).First();
            best.Repeats = same.Count() - 1;
            return best;
        });

    private static (int Node, string? MissingPath) Subject(Suspect suspect) =>
        (suspect.Breach.Node, suspect.Kind == FindingKind.Missing ? suspect.Breach.Path : null);

    /// <summary>Of the rules that one node breaks, the one that says most. A misspelling explains the others.</summary>
    private static Suspect Plainest(List<Suspect> same)
    {
        Suspect best = same.OrderByDescending(one => one.Kind == FindingKind.Misspelt)
            .ThenByDescending(one => one.Rule is { Kind: RuleKind.Value, Expected.Count: 1, Condition: null }
                && one.Peers - one.Agreeing <= 1)
            .ThenBy(one => one.IsChoice).ThenByDescending(one => one.Surprise).ThenBy(one => one.Rule.Kind)
            .ThenBy(one => one.Breach.Rule).First();
        best.Surprise = same.Max(one => one.Surprise);
        return best;
    }

    /// <summary>Removes each row for which <paramref name="causeOf"/> gives another that is still there.</summary>
    private static void Absorb(List<Suspect> rows, Func<Suspect, Suspect?> causeOf)
    {
        HashSet<Suspect> explained = [];
        foreach (Suspect row in rows)
        {
            if (causeOf(row) is { } cause && cause != row && !explained.Contains(cause))
            {
                cause.Surprise = Math.Max(cause.Surprise, row.Surprise);
                explained.Add(row);
            }
        }

        rows.RemoveAll(explained.Contains);
    }

    /// <summary>An entry whose key is wrong or gone is not also a missing entry and an unexpected one.</summary>
    private static void MergeChangedKeys(List<Suspect> rows)
    {
        ILookup<int, Suspect> byEntry = rows.Where(row => row.Breach.Entry >= 0).ToLookup(row => row.Breach.Entry);
        Absorb(rows, row => row.Kind == FindingKind.Unexpected ? FaultInKey(row.Breach.Node)
            : LacksEntry(row) ? FaultInKey(row.Breach.Entry)
            : null);

        Suspect? FaultInKey(int entry) =>
            byEntry[entry].Count(LacksEntry) == 1 ? byEntry[entry].FirstOrDefault(row => !LacksEntry(row)) : null;
    }

    private static bool LacksEntry(Suspect row) => row is { Kind: FindingKind.Missing, Rule.Part.KeyHash: not 0 };

    /// <summary>What lies in a part that should not be there, or that has the wrong name, needs no rows.</summary>
    private static void MergeSubtrees(List<Suspect> rows)
    {
        Dictionary<Suspect, Suspect> causes = [];
        Suspect? open = null;
        foreach (Suspect row in rows.OrderBy(row => row.Breach.Node).ThenBy(row => row.Kind == FindingKind.Missing))
        {
            if (row.Breach.Node < open?.Breach.End)
            {
                causes.Add(row, open);
            }
            else if (row.Kind is FindingKind.Unexpected or FindingKind.Misspelt or FindingKind.Type
                || row.Rule.Kind == RuleKind.Once)
            {
                open = row;
            }
        }

        Absorb(rows, row => causes.TryGetValue(row, out Suspect? cause) ? cause : null);
    }

    /// <summary>
    /// A list that is gone is one row. If it had one usual entry, that entry is the more telling name.
    /// </summary>
    private static void MergeMissingLists(List<Suspect> rows)
    {
        ILookup<(int, ulong), Suspect> lists = rows.Where(row => row.Kind == FindingKind.Missing).ToLookup(ListOf);
        Absorb(rows, row => row.Kind != FindingKind.Missing ? null
            : lists[ListOf(row)].FirstOrDefault(other => !LacksEntry(other)) is not { } whole ? null
            : lists[ListOf(row)].Where(LacksEntry).Take(2).ToList() is [var only] ? only : whole);

        static (int, ulong) ListOf(Suspect row) => (row.Breach.Holder, row.Rule.Part.LabelHash);
    }

    /// <summary>
    /// A setting that contradicts several others is the one to blame, so it absorbs the rows whose condition it is.
    /// </summary>
    private static void MergeConditions(List<Suspect> rows)
    {
        ILookup<int, Suspect> byWitness =
            rows.Where(row => row.Breach.Witness >= 0).ToLookup(row => row.Breach.Witness);
        Dictionary<Suspect, Suspect> causes = [];
        HashSet<Suspect> blamed = [];
        foreach (Suspect row in rows.Where(row => row.Kind != FindingKind.Missing)
            .OrderByDescending(row => byWitness[row.Breach.Node].Count()).ThenByDescending(row => row.Surprise))
        {
            if (!causes.ContainsKey(row) && blamed.Add(row))
            {
                byWitness[row.Breach.Node].Where(other => !blamed.Contains(other)).ToList()
                    .ForEach(other => causes[other] = row);
            }
        }

        Absorb(rows, row => causes.TryGetValue(row, out Suspect? cause) ? cause : null);
    }
}
