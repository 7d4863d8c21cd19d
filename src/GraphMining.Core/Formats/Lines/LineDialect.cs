namespace GraphMining.Formats;

/// <summary>Tells gSpan text from Subdue text, and both from everything else, by their first lines.</summary>
internal static class LineDialect
{
    /// <summary>Returns the format of a text with this start, or <c>Auto</c> if it is neither of the two.</summary>
    public static InputFormat Of(string head, string extension)
    {
        if (head.AsSpan().TrimStart() is not ['t' or 'v' or 'X' or 'P' or 'S' or '#' or '%', ..])
        {
            return InputFormat.Auto;
        }

        var scanner = new FieldScanner(new StringReader(head), head.Length + 1);
        (bool hasHashComment, bool hasSubstructureHeader) = (false, false);
        while (scanner.NextLine())
        {
            hasHashComment |= scanner.Rest is ['#', ..];
            switch (scanner.NextField('%'))
            {
                case [] or ['#', ..]:
                    break;
                case "XP" or "XN":
                    return scanner.Rest is [] or ['%', ..] ? InputFormat.Subdue : InputFormat.Auto;
                case "PS" or "S" when scanner.Rest is [] or ['%', ..]:
                    hasSubstructureHeader = true;
                    break;
                case "t" or "t#":
                    return scanner.Rest is [] or ['#' or (>= '0' and <= '9'), ..]
                        ? InputFormat.GSpan
                        : InputFormat.Auto;
                case "v" when scanner.NextField() is var number && IsWholeNumber(number):
                    bool isLikelySubdue = extension is ".g" or ".subdue"
                        || (extension is not (".lg" or ".gspan") && number is "1" && !hasHashComment);
                    return hasSubstructureHeader ? InputFormat.Subdue : OfBareVertices(scanner, isLikelySubdue);
                default:
                    return InputFormat.Auto;
            }
        }

        return InputFormat.Auto;
    }

    /// <summary>
    /// Decides on a text that starts with a vertex and has no header. A later line may belong to only one format. If
    /// none does, the caller's guess holds. It follows the extension, or else the habits of the tools: Subdue numbers
    /// vertices from 1 and has no <c>#</c> comments, while GraMi numbers them from 0.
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

    // A change log may start with "v 1.2", which must not be taken for a vertex.
    private static bool IsWholeNumber(ReadOnlySpan<char> field) =>
        !field.IsEmpty && field.TrimStart("0123456789".AsSpan()).IsEmpty;
}
