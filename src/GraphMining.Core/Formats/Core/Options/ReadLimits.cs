namespace GraphMining.Formats;

/// <summary>
/// The limits that stop broken or hostile input from using up memory. They are far above what real files need, and
/// docs/formats.md lists them.
/// </summary>
internal static class ReadLimits
{
    public const int Nesting = 10_000;
    public const int LabelLength = 1_000_000;
    public const int ArchiveNesting = 4;
    public const int DocumentTypeLength = 20_000_000;
    public const int TokenLength = 1 << 29;
    public const int ObjectValues = 10_000_000;

    /// <summary>Returns how many characters entities may add to a text of this length.</summary>
    public static long EntityExpansion(long length) => 10_000_000 + (10 * length);

    /// <summary>Returns how many bytes an archive of this size may unpack to.</summary>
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

    /// <summary>
    /// Makes the error for an exceeded limit. <see cref="TextInput.Locate"/> adds the file and the line later.
    /// </summary>
    public static GraphMiningException Exceeded(string errorId, string cause) =>
        new(errorId, ErrorKind.LimitExceeded, cause);
}
