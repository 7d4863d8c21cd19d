namespace GraphMining.Formats;

/// <summary>
/// Divides the objects of an OEM text into documents. Each top-level object that nothing refers to is the root of one.
/// Any other object joins the document that it is written after, if that document reaches it, and otherwise the first
/// document that does. An object is "taken" once it is assigned or dropped.
/// </summary>
internal sealed class OemDocuments(int objectCount)
{
    private readonly bool[] _isTaken = new bool[objectCount];

    /// <summary>
    /// Returns the objects of each document. The root comes first, and every other object follows one that leads to it.
    /// </summary>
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
    /// Returns the fewest top-level objects from which all objects can be reached. They are those that nothing refers
    /// to, and the first object of each cycle that nothing outside it refers to.
    /// </summary>
    public static List<OemObject> Roots(IReadOnlyList<OemObject> objects)
    {
        var forwards = new OemDocuments(objects.Count);
        List<OemObject> starts = [.. objects.Where(item => item.Parent is null && forwards.TakeFrom(item))];

        // A start never reaches a later start. Going backwards therefore finds each root before the starts that it
        // reaches.
        starts.Reverse();
        var backwards = new OemDocuments(objects.Count);
        return [.. starts.Where(backwards.TakeFrom).Reverse()];
    }

    /// <summary>
    /// Returns the outermost objects with the given names. The objects above them belong to no document.
    /// </summary>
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

            foreach (var inner in outer.Contents.Where(one => !_isTaken[one.Index] && !reachedFrom.ContainsKey(one)))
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
            int end = i + 1 < roots.Count ? roots[i + 1].Index : int.MaxValue;
            TakeContents(roots[i], documents[i], roots[i].Index, end);
        }

        foreach (List<OemObject> document in documents)
        {
            Array.ForEach([.. document], member => TakeContents(member, document));
        }

        return documents;
    }

    /// <summary>Takes the object and everything that it reaches. Returns false if it was already taken.</summary>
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
    /// Takes, depth first, the objects that the start reaches, if they are not yet taken and their indexes are in the
    /// range.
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
