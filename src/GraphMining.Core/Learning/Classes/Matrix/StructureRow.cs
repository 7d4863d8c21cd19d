using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>One document's row of a matrix of structures.</summary>
public sealed class StructureRow
{
    private readonly ulong[] _held;

    internal StructureRow(string document, string? className, MatrixColumns columns, ulong[] held) =>
        (Document, Class, Columns, _held) = (document, className, columns, held);

    public string Document { get; }

    /// <summary>The document's class, or null if it has none.</summary>
    public string? Class { get; }

    internal MatrixColumns Columns { get; }

    /// <summary>Whether the document holds the structure that was given at this index.</summary>
    public bool Holds(int structure) => structure >= 0 && structure < Columns.Count
        ? Bits.Has(_held, structure)
        : throw new ArgumentOutOfRangeException(nameof(structure));

    /// <summary>Writes a 0 or a 1 for each structure.</summary>
    public string ToText() => string.Concat(Enumerable.Range(0, Columns.Count).Select(at => Holds(at) ? '1' : '0'));

    public override string ToString() => Document;
}

/// <summary>The names of a matrix's columns, which are worked out when they are first needed.</summary>
internal sealed class MatrixColumns(IReadOnlyList<Structure> structures)
{
    public int Count => structures.Count;

    /// <summary>The patterns. PowerShell ignores the case of a name, so one that is taken gets a number.</summary>
    public string[] Names => field ??= DistinctNames();

    private Dictionary<string, int> Indexes => field ??=
        Enumerable.Range(0, Count).ToDictionary(column => Names[column], StringComparer.OrdinalIgnoreCase);

    /// <summary>Returns the index of a column, or -1 if none has this name.</summary>
    public int Find(string name) => Indexes.TryGetValue(name, out int column) ? column : -1;

    private string[] DistinctNames()
    {
        var uses = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase)
        {
            [nameof(StructureRow.Document)] = 1,
            [nameof(StructureRow.Class)] = 1,
        };
        return [.. structures.Select(structure => structure.Path?.Text ?? structure.Pattern).Select(pattern =>
            (uses[pattern] = uses.TryGetValue(pattern, out int before) ? before + 1 : 1) == 1
                ? pattern
                : $"{pattern} ({before + 1})")];
    }
}
