namespace GraphMining.Formats;

/// <summary>
/// Divides an OEM text's objects into documents. A top-level object that nothing refers to starts one. Any other
/// joins the document that it is written after, if that one leads to it, or else the first that does.
/// </summary>
internal sealed class OemDocuments
{
    private readonly bool[] _isTaken;

    private OemDocuments(int objectCount) => _isTaken = new bool[objectCount];

    /// <summary>Each document's objects: its root first, and each other one after an object that leads to it.</summary>
    /// <param name="objects">All the objects, by index.</param>
    /// <param name="rules">The records to make documents of and the labels to drop, if any.</param>
    public static List<List<OemObject>> Of(IReadOnlyList<OemObject> objects, LabelRules? rules = null)
    {
        List<OemObject> roots = Roots(objects);
        var division = new OemDocuments(objects.Count);
        foreach (OemObject dropped in objects.Where(item => rules?.Excluded.Matches(item.Label) == true))
        {
            division._isTaken[dropped.Index] = true;
        }

        roots.RemoveAll(root => division._isTaken[root.Index]);
        return division.Divide(rules is { Records.IsEmpty: false } ? division.Records(roots, rules.Records) : roots);
    }

    /// <summary>
    /// The fewest top-level objects that lead to all. Besides those that nothing refers to, that is the first
    /// object of each cycle that nothing outside it refers to.
    /// </summary>
    private static List<OemObject> Roots(IReadOnlyList<OemObject> objects)
    {
        var forwards = new OemDocuments(objects.Count);
        List<OemObject> starts = [.. objects.Where(item => item.Parent is null && forwards.TakeFrom(item))];

        // No start leads to a later one, so going backwards meets each root before the starts that it leads to.
        starts.Reverse();
        var backwards = new OemDocuments(objects.Count);
        return [.. starts.Where(backwards.TakeFrom).Reverse()];
    }

    /// <summary>The outermost objects of the given names. Those on the way to them belong to no document.</summary>
    private List<OemObject> Records(List<OemObject> roots, NamePatterns names)
    {
        List<OemObject> records = [];
        Dictionary<OemObject, OemObject?> reachedFrom = roots.ToDictionary(root => root, _ => (OemObject?)null);
        for (Queue<OemObject> waiting = new(roots); waiting.Count > 0;)
        {
            OemObject outer = waiting.Dequeue();
            if (names.Matches(outer.Label))
            {
                records.Add(outer);
                continue;
            }

            foreach (var inner in outer.Contents.Where(inner => !_isTaken[inner.Index] && !reachedFrom.ContainsKey(inner)))
            {
                reachedFrom[inner] = outer;
                waiting.Enqueue(inner);
            }
        }

        foreach (OemObject record in records)
        {
            for (OemObject? outer = reachedFrom[record]; outer is not null && Take(outer); outer = reachedFrom[outer])
            {
            }
        }

        return [.. records.OrderBy(record => record.Index)];
    }

    private List<List<OemObject>> Divide(List<OemObject> roots)
    {
        roots.ForEach(root => Take(root));
        List<List<OemObject>> documents = [.. roots.Select(root => new List<OemObject> { root })];
        for (int i = 0; i < roots.Count; i++)
        {
            TakeContents(roots[i], documents[i], roots[i].Index, i + 1 < roots.Count ? roots[i + 1].Index : int.MaxValue);
        }

        foreach (List<OemObject> document in documents)
        {
            Array.ForEach([.. document], member => TakeContents(member, document));
        }

        return documents;
    }

    /// <summary>Takes the object and all that it leads to; false if it was taken before.</summary>
    private bool TakeFrom(OemObject start)
    {
        bool isNew = Take(start);
        if (isNew)
        {
            TakeContents(start, []);
        }

        return isNew;
    }

    /// <summary>
    /// Takes, depth first, the free objects that <paramref name="start"/> leads to within a range of indexes.
    /// </summary>
    private void TakeContents(OemObject start, List<OemObject> taken, int first = 0, int end = int.MaxValue)
    {
        for (Stack<OemObject> waiting = new(start.Contents.Reverse()); waiting.Count > 0;)
        {
            OemObject next = waiting.Pop();
            if (next.Index >= first && next.Index < end && Take(next))
            {
                taken.Add(next);
                foreach (OemObject inner in next.Contents.Reverse())
                {
                    waiting.Push(inner);
                }
            }
        }
    }

    private bool Take(OemObject item) => !_isTaken[item.Index] && (_isTaken[item.Index] = true);
}
