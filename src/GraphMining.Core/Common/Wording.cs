using System.Globalization;

namespace GraphMining;

/// <summary>Numbers and text as messages and pictures show them, the same in every culture.</summary>
internal static class Wording
{
    private const int LongestForeignText = 2000;

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary><c>1 file</c>, <c>1,200 files</c>.</summary>
    public static string Count(long number, string singular, string? plural = null) =>
        $"{Number(number)} {(number == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>Another machine's text, cut short and with no characters that a terminal would act on.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Take(LongestForeignText).Select(c => char.IsControl(c) ? ' ' : c));
}
