using static GraphMining.AsciiDigits;

namespace GraphMining.Graphs;

/// <summary>
/// Decides from its spelling whether a JSON key is data, such as a date or an id, or the name of a field.
/// </summary>
internal static class DataKeys
{
    /// <summary>
    /// A regular expression that matches every key that <see cref="FitsNumberedMap"/> accepts, and some others too.
    /// </summary>
    public const string Pattern = "[0-9.@]";

    private const int DigitsOfADate = 8;

    private static readonly string[] Domains =
        [".com", ".net", ".org", ".edu", ".gov", ".io", ".local", ".lan", ".corp", ".internal", ".example", ".test"];

    /// <summary>
    /// Whether the key is certainly data: a date, IP address, GUID, hash, long id, mail address or full host name. Such
    /// a key is counted as a map entry at once, which cannot be undone, so the test is strict.
    /// </summary>
    public static bool IsData(string key)
    {
        if (LongestDigitRun(key) is > 0 and int run
            && (run >= 6 || IsDateOrAddress(key) || IsHexadecimal(key)
                || IsoTimes.KindOf(key.AsSpan()) is TimeKind.LocalDateTime or TimeKind.ZonedDateTime))
        {
            return true;
        }

        int at = key.IndexOf('@');
        bool isMailAddress = at > 0 && key.IndexOf('.', at) > 0;
        return (isMailAddress || key.IndexOf('.') != key.LastIndexOf('.'))
            && Array.Exists(Domains, domain => key.EndsWith(domain, StringComparison.Ordinal));
    }

    /// <summary>
    /// Whether the key could be data, like <c>web01</c> or <c>7</c>. Some field names pass too, like <c>sha256</c> or
    /// <c>3166-1</c>.
    /// </summary>
    public static bool MayBeData(string key) => LongestDigitRun(key) >= 2 || IsNumeric(key) || key.IndexOf('@') > 0;

    /// <summary>Whether the key can be an entry once its object is known to be a map with numbered keys.</summary>
    public static bool FitsNumberedMap(string key) => LongestDigitRun(key) > 0 || MayBeData(key) || IsData(key);

    private static bool IsDateOrAddress(string key) =>
        IsNumeric(key) && (key.Count(IsDigit) >= DigitsOfADate || key.Count(c => c == '.') == 3);

    private static bool IsNumeric(string key) =>
        key.Length > 0 && IsDigit(key[0])
        && key.All(c => IsDigit(c) || c is '.' or '-' or ':' or '/' or ' ');

    private static bool IsHexadecimal(string key) =>
        key.Length >= 12 && key.All(c => IsHexDigit(c) || c is '-' or ':' or '{' or '}');

    private static int LongestDigitRun(string key)
    {
        int longest = 0;
        int run = 0;
        foreach (char letter in key)
        {
            run = IsDigit(letter) ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }
}
