using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>How documents are read with their values and keys.</summary>
public sealed record ValueOptions
{
    internal static ValueOptions Default { get; } = new();

    /// <summary>
    /// How the files are read. Every value is read, so <see cref="ReadOptions.IncludeValue"/> adds nothing.
    /// </summary>
    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    /// <summary>The keys to prefer, best first: <c>@key</c>, <c>Name</c>, or <c>assemblyIdentity/@name</c>.</summary>
    public IReadOnlyList<string> KeyName { get; init; } = [];

    /// <summary>Finds no keys, so that paths hold labels alone and all entries are matched by their content.</summary>
    public bool NoKey { get; init; }

    /// <summary>Shows secrets in full, in place of <c>***</c>.</summary>
    public bool ShowSecret { get; init; }

    /// <summary>The paths to leave out, with all that lies below them. A <c>*</c> stands for any text.</summary>
    public IReadOnlyList<string> IgnorePath { get; init; } = [];
}
