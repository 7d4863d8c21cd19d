using System.Globalization;
using System.Text.RegularExpressions;

namespace GraphMining;

/// <summary>Formats numbers and text for messages and pictures, in the same way in every culture.</summary>
internal static class Wording
{
    private const int MaxForeignTextLength = 2000;

    private static Regex TerminalControls => field ??= new(@"[\p{Cc}\u202A-\u202E\u2066-\u2069-[\t\n\r]]|\r(?!\n)");

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Formats a number with its noun, as in <c>1 file</c> or <c>1,200 files</c>.</summary>
    public static string Count(long number, string singular, string? plural = null) =>
        $"{Number(number)} {(number == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>
    /// Makes untrusted text, such as another machine's output, safe to print. It limits the length and replaces control
    /// characters, which a terminal would act on, by spaces.
    /// </summary>
    public static string Printable(string text) =>
        string.Concat(text.Take(MaxForeignTextLength).Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>
    /// Writes the characters that a terminal would act on as JSON escapes, such as <c>\u001b</c>. Those are the control
    /// characters but for tabs and line breaks, and the marks that reverse the direction of text.
    /// </summary>
    public static string Escape(string text) => text.All(c => c is >= ' ' and <= '~') ? text : TerminalControls.Replace(
        text, found => "\\u" + ((int)found.Value[0]).ToString("x4", CultureInfo.InvariantCulture));

    /// <summary>A short text whole, or the part of a long one that begins a little before the given place.</summary>
    public static string Excerpt(string text, int around = 0)
    {
        const int Length = 200;
        const int Lead = 40;
        int start = text.Length <= Length ? 0 : Math.Max(0, around - Lead);
        int end = Math.Min(text.Length, start + Length);
        return (start > 0 ? "..." : "") + text[start..end] + (end < text.Length ? "..." : "");
    }
}
