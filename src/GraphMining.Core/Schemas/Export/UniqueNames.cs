namespace GraphMining.Schemas;

/// <summary>Hands out names for definitions: the one wished for, or that with the lowest free number.</summary>
internal sealed class UniqueNames(IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = [.. reserved];
    private readonly Dictionary<string, int> _lastNumbers = [];

    public string Take(string preferred)
    {
        _lastNumbers.TryGetValue(preferred, out int number);
        string name;
        do
        {
            name = ++number == 1 ? preferred : $"{preferred}{number}";
        }
        while (!_taken.Add(name));
        _lastNumbers[preferred] = number;
        return name;
    }
}
