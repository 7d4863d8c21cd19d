using GraphMining.Formats;

namespace GraphMining.Schemas;

/// <summary>How documents become a schema.</summary>
public sealed record SchemaOptions
{
    /// <summary>Of these, the format, the encoding, the records and the excluded labels bear on a schema.</summary>
    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    /// <summary>Keeps a few values of each field. They may be secrets, so this is off unless it is asked for.</summary>
    public bool IncludeExample { get; init; }

    /// <summary>The paths of JSON objects that are maps, whatever their keys look like.</summary>
    public IReadOnlyList<string> MapPath { get; init; } = [];

    /// <summary>
    /// Guesses no maps: every key is a field, but for those under <see cref="MapPath"/> and in an object of more than
    /// 1,000. The schema keeps this choice when it is stored or merged.
    /// </summary>
    public bool NoMap { get; init; }
}
