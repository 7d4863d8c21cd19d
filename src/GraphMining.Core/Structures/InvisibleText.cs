using System.Globalization;
using System.Text;

namespace GraphMining.Structures;

/// <summary>
/// Finds and escapes characters that a reader cannot see or cannot tell from a space: controls, unusual white space,
/// lone surrogates, and the default ignorable code points of Unicode 16. The ranges are listed here because each
/// runtime has its own Unicode tables, and a pattern's text must be the same on all of them.
/// </summary>
internal static class InvisibleText
{
    public static bool IsIn(string text)
    {
        for (int i = 0; i < text.Length; i += char.IsSurrogatePair(text, i) ? 2 : 1)
        {
            if (IsAt(text, i))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Replaces each invisible character with its JSON escape.</summary>
    public static string Escape(string text)
    {
        if (!IsIn(text))
        {
            return text;
        }

        var shown = new StringBuilder();
        for (int i = 0, length; i < text.Length; i += length)
        {
            string letter = text.Substring(i, length = char.IsSurrogatePair(text, i) ? 2 : 1);
            shown.Append(IsAt(text, i) ? string.Concat(letter.Select(Escape)) : letter);
        }

        return shown.ToString();
    }

    private static string Escape(char unit) => PatternParser.Escaped.IndexOf(unit) is >= 0 and int known
        ? $"\\{PatternParser.EscapeLetters[known]}"
        : "\\u" + ((int)unit).ToString("x4", CultureInfo.InvariantCulture);

    private static bool IsAt(string text, int i) => text[i] is not (>= ' ' and <= '~')
        && (char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i) : text[i])
        is <= 0xA0 or 0xAD or 0x34F or 0x61C or 0x115F or 0x1160 or 0x1680 or 0x17B4 or 0x17B5
        or (>= 0x180B and <= 0x180F) or (>= 0x2000 and <= 0x200F) or (>= 0x2028 and <= 0x202F)
        or (>= 0x205F and <= 0x206F) or 0x3000 or 0x3164 or (>= 0xD800 and <= 0xDFFF) or (>= 0xFE00 and <= 0xFE0F)
        or 0xFEFF or 0xFFA0 or (>= 0xFFF0 and <= 0xFFFB) or 0xFFFE or 0xFFFF or (>= 0x1BCA0 and <= 0x1BCA3)
        or (>= 0x1D173 and <= 0x1D17A) or (>= 0xE0000 and <= 0xE0FFF);
}
