namespace GraphMining.Formats;

/// <summary>The limits on input, far above real use. docs/formats.md states them.</summary>
internal static class ReadLimits
{
    public const int Nesting = 10_000;
    public const int LabelLength = 1_000_000;
    public const int ArchiveNesting = 4;
    public const int DocumentTypeLength = 20_000_000;
    public const int TokenLength = 1 << 29;
    public const int ObjectValues = 10_000_000;

    /// <summary>The characters that entities may add to a text of this length.</summary>
    public static long EntityExpansion(long length) => 10_000_000 + (10 * length);

    /// <summary>The bytes that an archive of this size may unpack to.</summary>
    public static long Decompression(long size) => 100_000_000 + (400 * size);

    public static void CheckLabel(int length)
    {
        if (length > LabelLength)
        {
            throw Exceeded(
                "LabelTooLong",
                $"a name or value is longer than the limit of {Wording.Number(LabelLength)} characters.");
        }
    }

    public static GraphMiningException TooDeep() =>
        Exceeded("NestingTooDeep", $"the nesting is deeper than the limit of {Wording.Number(Nesting)} levels.");

    public static GraphMiningException TokenTooLong() =>
        Exceeded("ValueTooLong", $"one value is longer than the limit of {Wording.Number(TokenLength)} characters.");

    /// <summary>A refusal with no place yet. <see cref="TextInput.Locate"/> gives it one.</summary>
    public static GraphMiningException Exceeded(string errorId, string cause) =>
        new(errorId, ErrorKind.LimitExceeded, cause);
}
