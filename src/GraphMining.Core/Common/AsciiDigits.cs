using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>Recognizes the digits 0 to 9. <c>char.IsDigit</c> would accept those of other scripts too.</summary>
internal static class AsciiDigits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsDigit(char letter) => (uint)(letter - '0') <= 9;

    public static bool IsHexDigit(char letter) => IsDigit(letter) || (uint)((letter | 0x20) - 'a') <= 5;

    /// <summary>The number of digits that the text starts with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LeadingDigits(ReadOnlySpan<char> text)
    {
        int count = 0;
        while (count < text.Length && IsDigit(text[count]))
        {
            count++;
        }

        return count;
    }
}
