namespace GraphMining.Formats;

/// <summary>Tells gSpan text from Subdue text, and both from everything else, by their first lines.</summary>
internal static class LineDialect
{
    /// <summary><c>Auto</c> where it is neither.</summary>
    public static InputFormat Of(string head)
    {
        if (head.AsSpan().TrimStart() is not ['t' or 'v' or 'X' or '#' or '%', ..])
        {
            return InputFormat.Auto;
        }

        var scanner = new FieldScanner(new StringReader(head), head.Length + 1);
        bool hasHashComment = false;
        while (scanner.NextLine())
        {
            hasHashComment |= scanner.Rest is ['#', ..];
            switch (scanner.NextField('%'))
            {
                case [] or ['#', ..]:
                    break;
                case "XP" or "XN":
                    return scanner.Rest is [] or ['%', ..] ? InputFormat.Subdue : InputFormat.Auto;
                case "t" or "t#":
                    return scanner.Rest is [] or ['#' or (>= '0' and <= '9'), ..]
                        ? InputFormat.GSpan
                        : InputFormat.Auto;
                case "v" when scanner.NextField() is var number && IsWholeNumber(number):
                    return OfBareVertices(scanner, isLikelySubdue: number is "1" && !hasHashComment);
                default:
                    return InputFormat.Auto;
            }
        }

        return InputFormat.Auto;
    }

    /// <summary>
    /// With no header, a later line may tell. Failing that: Subdue numbers its vertices from 1 and has no <c>#</c>
    /// comments, while GraMi numbers them from 0.
    /// </summary>
    private static InputFormat OfBareVertices(FieldScanner scanner, bool isLikelySubdue)
    {
        while (scanner.NextLine())
        {
            switch (scanner.NextField())
            {
                case "d" or "u" or "XP" or "XN":
                    return InputFormat.Subdue;
                case "t":
                    return InputFormat.GSpan;
            }
        }

        return isLikelySubdue ? InputFormat.Subdue : InputFormat.GSpan;
    }

    // A list of changes may begin with "v 1.2".
    private static bool IsWholeNumber(ReadOnlySpan<char> field) =>
        !field.IsEmpty && field.TrimStart("0123456789".AsSpan()).IsEmpty;
}
