using GraphMining.Formats;

namespace GraphMining.Schemas;

/// <summary>Options for inferring a schema.</summary>
public sealed record SchemaOptions
{
    /// <summary>
    /// How to read the inputs. Only the format, the encoding, the record element and the excluded labels affect a
    /// schema.
    /// </summary>
    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    /// <summary>Keeps a few values of each field. They may be secrets, so this is off unless it is asked for.</summary>
    public bool IncludeExample { get; init; }

    /// <summary>The paths of JSON objects that are maps, whatever their keys look like.</summary>
    public IReadOnlyList<string> MapPath { get; init; } = [];

    /// <summary>
    /// Turns off the guessing of maps. Every key is then a field, except in an object that <see cref="MapPath"/> names
    /// or that has more than 1,000 keys. The schema keeps this choice when it is stored or merged.
    /// </summary>
    public bool NoMap { get; init; }
}
