namespace GraphMining.Schemas;

/// <summary>
/// Gives each definition a unique name: the preferred name if it is free, or else that name with a number.
/// </summary>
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
