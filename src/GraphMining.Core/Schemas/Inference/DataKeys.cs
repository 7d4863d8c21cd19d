namespace GraphMining.Schemas;

/// <summary>Tells the JSON keys that are data from those that name a field, by their spelling alone.</summary>
internal static class DataKeys
{
    /// <summary>A regular expression that every key matches for which <see cref="IsData"/> holds.</summary>
    public const string Pattern = "[0-9.]";

    private const int DigitsOfADate = 8;

    private static readonly string[] Domains =
        [".com", ".net", ".org", ".edu", ".gov", ".io", ".local", ".lan", ".corp", ".internal", ".example", ".test"];

    /// <summary>
    /// Whether no one would name a field so: a date, IP address, GUID, hash, long id, mail address or full host
    /// name. Such a key is an entry at once, so the test must be sure.
    /// </summary>
    public static bool IsData(string key)
    {
        if (LongestDigitRun(key) is > 0 and int run
            && (run >= 6 || IsDateOrAddress(key) || IsHexadecimal(key)
                || ValueForms.OfString(key.AsSpan()) is Forms.LocalDateTime or Forms.ZonedDateTime))
        {
            return true;
        }

        int at = key.IndexOf('@');
        bool isMailAddress = at > 0 && key.IndexOf('.', at) > 0;
        return (isMailAddress || key.IndexOf('.') != key.LastIndexOf('.'))
            && Array.Exists(Domains, domain => key.EndsWith(domain, StringComparison.Ordinal));
    }

    /// <summary>
    /// Whether it may be data, like <c>web01</c> or <c>7</c>, though it may be a name too, like <c>sha256</c> or
    /// <c>3166-1</c>.
    /// </summary>
    public static bool MayBeData(string key) => LongestDigitRun(key) >= 2 || IsNumeric(key) || key.IndexOf('@') > 0;

    private static bool IsDateOrAddress(string key) =>
        IsNumeric(key) && (key.Count(ValueForms.IsDigit) >= DigitsOfADate || key.Count(c => c == '.') == 3);

    private static bool IsNumeric(string key) =>
        key.Length > 0 && ValueForms.IsDigit(key[0])
        && key.All(c => ValueForms.IsDigit(c) || c is '.' or '-' or ':' or '/' or ' ');

    private static bool IsHexadecimal(string key) =>
        key.Length >= 12 && key.All(c => ValueForms.IsHexDigit(c) || c is '-' or ':' or '{' or '}');

    private static int LongestDigitRun(string key)
    {
        int longest = 0;
        int run = 0;
        foreach (char letter in key)
        {
            run = ValueForms.IsDigit(letter) ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }
}
