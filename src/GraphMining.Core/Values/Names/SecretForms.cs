using System.Runtime.CompilerServices;
using System.Text;

namespace GraphMining.Values;

/// <summary>
/// Finds secrets by their form, whatever their name: a private key, a well-known kind of access token, or a password
/// within a connection string, a URL, a command line or embedded JSON.
/// </summary>
internal static class SecretForms
{
    /// <summary>What is shown in place of a secret.</summary>
    public const string Mask = "***";

    private const int ShortestToken = 20;
    private const string Digits = "0123456789";

    private static readonly string[] TokenStarts =
        ["eyJ", "ghp_", "gho_", "ghs_", "github_pat_", "glpat-", "xoxb-", "xoxp-", "sk_live_", "Bearer ", "Basic "];

    private static readonly string[] Switches =
        ["true", "false", "yes", "no", "on", "off", "enabled", "disabled", "null"];

    /// <summary>Names that mark a secret only in a connection string or a URL's query.</summary>
    private static readonly string[] InlineNames = ["sig", "signature", "pass"];

    /// <summary>
    /// Whether a value cannot be a secret: it is blank, a boolean, or a number of up to three digits.
    /// </summary>
    public static bool IsTrivial(ReadOnlySpan<char> value) =>
        value.IsWhiteSpace() || value.IsAnyOf(Switches)
        || (value.TrimStart('-') is { Length: <= 3 } small && IsDigits(small));

    /// <summary>The value with each secret in it masked, or null if its form shows none.</summary>
    [MethodImpl(Jit.Hot)]
    public static string? Masked(ReadOnlySpan<char> value)
    {
        if (value.Length >= ShortestToken && (IsToken(value) || value.IndexOf("PRIVATE KEY".AsSpan()) >= 0
            && value.IndexOf("-----BEGIN".AsSpan()) >= 0))
        {
            return Mask;
        }

        StringBuilder? masked = null;
        int copied = 0;
        var known = default(Searched);
        for (int at = 0; value[at..].IndexOfAny('=', ':', '-') is >= 0 and int skipped;)
        {
            at += skipped;
            (int start, int end) = SecretAfter(value, at, ref known);
            if (end > start)
            {
                (masked ??= new StringBuilder()).Append(value[copied..start].ToString()).Append(Mask);
                copied = end;
            }

            at = Math.Max(at + 1, end);
        }

        return masked?.Append(value[copied..].ToString()).ToString();
    }

    private static bool IsToken(ReadOnlySpan<char> value)
    {
        foreach (string start in TokenStarts)
        {
            // A sentence can begin with "Basic" too, but it goes on with more words.
            if (value[0] == start[0] && value.StartsWith(start.AsSpan()) && value[start.Length..].IndexOf(' ') < 0)
            {
                return start != "Basic " || value[start.Length..].IndexOfAny("0123456789=+/".AsSpan()) >= 0;
            }
        }

        return false;
    }

    /// <summary>The range of the secret that the mark at this place introduces. It is empty if there is none.</summary>
    private static (int Start, int End) SecretAfter(ReadOnlySpan<char> value, int mark, ref Searched known)
    {
        if (value[mark] != '-' && TokenAfter(value, mark) is { End: > 0 } token)
        {
            return token;
        }

        if (value[mark..] is [':', '/', '/', ..])
        {
            return PasswordOfUrl(value, mark + 3, ref known);
        }

        if (value[mark] == '-')
        {
            // This is a switch on a command line, as in "-Password hunter2".
            bool startsSwitch = mark == 0 || value[mark - 1] == ' ';
            int length = startsSwitch ? value[mark..].IndexOfAny(' ', '=', ':') : -1;
            return length > 1 && value[(mark + length)..] is [' ', not '-', ..]
                && IsSecretName(value.Slice(mark, length))
                ? ValueAt(value, mark + length + 1, endsAtSpace: true, ref known)
                : default;
        }

        ReadOnlySpan<char> before = value[..mark].TrimEnd(' ');
        bool isQuoted = before is [.., '"' or '\''];
        before = isQuoted ? before[..^1] : before;
        int nameStart = before.Length;
        while (nameStart > 0 && (char.IsLetterOrDigit(before[nameStart - 1]) || before[nameStart - 1] is '_' or '-'))
        {
            nameStart--;
        }

        // A bare colon is too common in prose and in identifiers. It counts after a quoted name, a switch or
        // "password".
        ReadOnlySpan<char> name = before[nameStart..];
        bool isSwitch = name is ['-', ..] || before[..nameStart] is [.., ' ', '/'];
        bool assigns = value[mark] == '=' || isQuoted || isSwitch
            || name.EndsWith("password".AsSpan(), StringComparison.OrdinalIgnoreCase);
        return assigns && IsSecretName(name) ? ValueAt(value, mark + 1, endsAtSpace: isSwitch, ref known) : default;
    }

    /// <summary>Finds a well-known kind of token inside a value, such as in a header or before a URL's host.</summary>
    private static (int Start, int End) TokenAfter(ReadOnlySpan<char> value, int mark)
    {
        const int LongestScheme = 7;
        ReadOnlySpan<char> rest = value[(mark + 1)..].TrimStart("/ \"'".AsSpan());
        if (rest.Length < ShortestToken || rest[..ShortestToken][LongestScheme..].IndexOf(' ') >= 0
            || !IsToken(rest[..ShortestToken]))
        {
            return default;
        }

        int start = value.Length - rest.Length;
        int length = rest[LongestScheme..].IndexOfAny(" \n\"'@;&".AsSpan());
        return (start, length < 0 ? value.Length : start + LongestScheme + length);
    }

    private static bool IsSecretName(ReadOnlySpan<char> name) =>
        name.Length >= 3 && (name.IsAnyOf(InlineNames) || SecretNames.SaysSecret(name));

    /// <summary>Finds the password in <c>user:password@host</c>. People leave an <c>@</c> in it unescaped.</summary>
    private static (int Start, int End) PasswordOfUrl(ReadOnlySpan<char> value, int start, ref Searched known)
    {
        ReadOnlySpan<char> rest = value[start..];
        int colon = rest.IndexOfAny(':', '/', ' ');
        if (colon < 0 || rest[colon] != ':')
        {
            return default;
        }

        // A password may hold a slash, but digits and then a slash are a port and a path.
        ReadOnlySpan<char> after = rest[(colon + 1)..];
        start += colon + 1;
        if (start < known.NoAtSignBefore || after.TrimStart(Digits.AsSpan()) is ['/', ..])
        {
            return default;
        }

        after = after.IndexOfAny(' ', '\n', '"') is >= 0 and int end ? after[..end] : after;
        known.NoAtSignBefore = start + after.Length;
        return after.LastIndexOf('@') is > 0 and int length ? (start, start + length) : default;
    }

    private static (int Start, int End) ValueAt(
        ReadOnlySpan<char> value, int start, bool endsAtSpace, ref Searched known)
    {
        start = value.Length - value[start..].TrimStart(' ').Length;
        ReadOnlySpan<char> rest = value[start..];
        int length = rest switch
        {
            ['"' or '\'', ..] => QuotedLength(rest, rest[0]),
            ['{', ..] => QuotedLength(rest, '}'),
            _ when endsAtSpace => rest.IndexOfAny(' ', '\n'),

            // Only in a URL's query does an ampersand end a value. Elsewhere it is a letter of the password.
            _ when known.IsInQuery(value, start) => rest.IndexOfAny('&', '\n'),
            _ => rest.IndexOfAny(';', '\n'),
        };
        rest = length < 0 ? rest : rest[..length];
        return IsTrivial(rest.Trim("\"' ,}".AsSpan())) ? default : (start, start + rest.Length);
    }

    /// <summary>A quote that is doubled, or follows a backslash, does not end the text.</summary>
    private static int QuotedLength(ReadOnlySpan<char> text, char quote)
    {
        for (int i = 1; i < text.Length; i++)
        {
            if (text[i] == '\\' || (text[i] == quote && i + 1 < text.Length && text[i + 1] == quote))
            {
                i++;
            }
            else if (text[i] == quote)
            {
                return i + 1;
            }
        }

        return text.Length;
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => text.Trim(Digits.AsSpan()).IsEmpty;

    /// <summary>What is known of one value, so that a long one is not searched again at each of its marks.</summary>
    private struct Searched
    {
        /// <summary>The rest of the text up to here holds no <c>@</c> that ends a password.</summary>
        public int NoAtSignBefore;

        private (int Question, int Semicolon)? _first;

        /// <summary>Whether a question mark comes before this place, and no semicolon does.</summary>
        public bool IsInQuery(ReadOnlySpan<char> value, int place)
        {
            (int question, int semicolon) = _first ??= (value.IndexOf('?'), value.IndexOf(';'));
            return question >= 0 && question < place && (semicolon < 0 || semicolon >= place);
        }
    }
}
