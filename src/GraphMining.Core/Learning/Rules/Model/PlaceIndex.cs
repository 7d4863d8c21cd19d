namespace GraphMining.Learning;

/// <summary>Numbers the places that a pass looks at, and their ancestors. It is only read once the pass runs.</summary>
internal sealed class PlaceIndex
{
    private readonly Dictionary<ulong, int> _numbers = [];
    private readonly List<Place> _places = [];

    public PlaceIndex() => Add(Place.Top);

    public int Count => _places.Count;

    /// <summary>The label hashes of the lists whose items are told apart by their values.</summary>
    public HashSet<ulong> PlainLists { get; } = [];

    public Place this[int number] => _places[number];

    /// <summary>Returns the place's number, and adds the place first if it is new.</summary>
    public int Add(Place place)
    {
        for (Place? step = place; step is not null && !_numbers.ContainsKey(step.Id); step = step.Parent)
        {
            _numbers.Add(step.Id, _places.Count);
            _places.Add(step);
            if (step.IsItem)
            {
                PlainLists.Add(step.LabelHash);
            }
        }

        return _numbers[place.Id];
    }

    /// <summary>The number of the place with this id, or -1.</summary>
    public int Find(ulong id) => _numbers.TryGetValue(id, out int number) ? number : -1;
}
