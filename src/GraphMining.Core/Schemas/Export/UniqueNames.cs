namespace GraphMining.Schemas;

/// <summary>Hands out names for definitions: the one wished for, or that with the lowest free number.</summary>
internal sealed class UniqueNames(IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = [.. reserved];
    private readonly Dictionary<string, int> _lastNumbers = [];

    public string Take(string wish)
    {
        _lastNumbers.TryGetValue(wish, out int number);
        string name;
        do
        {
            name = ++number == 1 ? wish : $"{wish}{number}";
        }
        while (!_taken.Add(name));
        _lastNumbers[wish] = number;
        return name;
    }
}
