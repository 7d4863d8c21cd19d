using System.Text.RegularExpressions;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Matches names against case-sensitive patterns with PowerShell's wildcards. A pattern always matches its own text, so
/// <c>[]</c> needs no escape. It records which patterns have matched, and is safe for threads to share.
/// </summary>
internal sealed class NamePatterns(IEnumerable<string> patterns)
{
    private readonly Pattern[] _patterns = [.. patterns.Select(text => new Pattern(text))];

    public bool IsEmpty => _patterns.Length == 0;

    public bool Matches(string name)
    {
        bool matches = false;
        foreach (Pattern pattern in _patterns)
        {
            matches |= pattern.Matches(name);
        }

        return matches;
    }

    /// <summary>Whether one of the patterns is exactly this name. A match by wildcard does not count.</summary>
    public bool HasExactly(string name) =>
        Array.Exists(_patterns, pattern => pattern.Text == name && pattern.Matches(name));

    /// <summary>
    /// Returns the patterns that never matched. A near miss is a name that was seen and differs from the pattern only
    /// in case or a leading @.
    /// </summary>
    public IEnumerable<(string Pattern, string? NearMiss)> Unmatched() =>
        _patterns.Where(pattern => !pattern.HasMatched).Select(pattern => (pattern.Text, pattern.NearMiss));

    private sealed class Pattern(string text)
    {
        private readonly Regex? _wildcard = text.IndexOfAny(['*', '?', '[', '`']) < 0 ? null : Translate(text);

        public string Text => text;

        public bool HasMatched { get; private set; }

        public string? NearMiss { get; private set; }

        public bool Matches(string name)
        {
            if (name == text || _wildcard?.IsMatch(name) == true)
            {
                return HasMatched = true;
            }

            if (Bare(name).Equals(Bare(text), StringComparison.OrdinalIgnoreCase))
            {
                lock (this)
                {
                    NearMiss = NearMiss is null || string.CompareOrdinal(name, NearMiss) < 0 ? name : NearMiss;
                }
            }

            return false;
        }

        private static ReadOnlySpan<char> Bare(string name) => name.AsSpan().TrimStart(StandardLabels.AttributeMark);

        private static Regex? Translate(string wildcard)
        {
            string body = Regex.Replace(wildcard, @"`.|\[[^\]]+\]|.", part => part.Value switch
            {
                "*" => ".*",
                "?" => ".",
                ['`', var escaped] => Regex.Escape(escaped.ToString()),
                ['[', .. var set, ']'] => $"[{Regex.Escape(set)}]",
                var literal => Regex.Escape(literal),
            });
            try
            {
                return new Regex($@"\A{body}\z", RegexOptions.Singleline | RegexOptions.CultureInvariant);
            }
            catch (ArgumentException)
            {
                // A range such as [z-a] is not a valid wildcard. It may still be a JSON key, so it is matched
                // literally.
                return null;
            }
        }
    }
}
