using System.Runtime.CompilerServices;

namespace GraphMining.Formats;

/// <summary>
/// The text that the YAML parser reads. It blanks control characters, since the parser would take a NUL for the end of
/// the file, and drops the byte-order marks of joined files. It also notes the lines that have a template's marks.
/// </summary>
internal sealed class YamlText(TextInput input) : TextReader
{
#if NET
    private static readonly System.Buffers.SearchValues<char> PlainCharacters = System.Buffers.SearchValues.Create(
        [.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => code == '{' ? '\n' : (char)code)]);
#endif

    private readonly List<int> _templateLines = [];

    /// <summary>The latest characters, with the newest in the lowest byte.</summary>
    private uint _recent = '\n';

    /// <summary>The line that has been read up to, which is ahead of the parser's events.</summary>
    public int Line { get; private set; } = 1;

    public long Length { get; private set; }

    /// <summary>Whether all the text so far is white space.</summary>
    public bool IsBlank { get; private set; } = true;

    private bool IsAtLineStart => (char)(byte)_recent is '\n' or '\r';

    /// <summary>Returns the first line in this range that has a template's marks, or 0 if none has.</summary>
    public int TemplateLineIn(long first, long last) => _templateLines.Find(line => line >= first && line <= last);

    [MethodImpl(Jit.Hot)]
    public override int Read(char[] buffer, int index, int count)
    {
        int end = index;
        for (int read; end == index && (read = input.Text.Read(buffer, index, count)) > 0;)
        {
            end += Clean(buffer.AsSpan(index, read));
        }

        // Whether an editor ends the last line must not change the value of a block there.
        if (end == index && count > 0 && !IsAtLineStart)
        {
            _recent = buffer[end++] = '\n';
        }

        IsBlank = IsBlank && buffer.AsSpan(index, end - index).IsWhiteSpace();
        Length += end - index;
        return end - index;
    }

    /// <summary>Cleans the characters in place, and returns how many are left.</summary>
    [MethodImpl(Jit.Hot)]
    private int Clean(Span<char> text)
    {
#if NET
        // Most text has nothing to clean or note, and vector instructions find that out several times faster.
        if (text is [.., var third, var second, var last] && !text.ContainsAnyExcept(PlainCharacters)
            && (byte)_recent is not ((byte)'{' or (byte)'\r') && (byte)(_recent >> 8) != '{')
        {
            Line += text.Count('\n');
            _recent = (uint)((third << 16) | (second << 8) | last);
            return text.Length;
        }
#endif
        (int length, uint recent) = (0, _recent);
        foreach (char read in text)
        {
            char letter = read;
            if (letter is < ' ' or > '~' || (byte)(recent >> 8) == '{')
            {
                _recent = recent;
                if (letter == '\uFEFF' && IsAtLineStart)
                {
                    continue;
                }

                NoteTemplate(letter);
                letter = letter < ' ' ? AfterControl(letter) : letter;
            }

            text[length++] = letter;
            recent = (recent << 8) | Math.Min(letter, byte.MaxValue);
        }

        _recent = recent;
        return length;
    }

    private char AfterControl(char control)
    {
        if (control is not ('\t' or '\r' or '\n'))
        {
            input.WarnOnce("controls", "control characters, which YAML forbids, were read as spaces.");
            return ' ';
        }

        Line += control == '\r' || (control == '\n' && (byte)_recent != '\r') ? 1 : 0;
        return control;
    }

    /// <summary>
    /// Looks at the characters around a brace. Valid YAML has <c>${{</c> in GitHub's workflows and <c>"{{</c> in
    /// Ansible's playbooks, so those do not count.
    /// </summary>
    private void NoteTemplate(char next)
    {
        bool isMark = At(1) == '{' && At(0) is '{' or '%' && (next == '-' || At(2) is not ('$' or '"' or '\''));
        if (isMark && (_templateLines.Count == 0 || _templateLines[^1] != Line))
        {
            _templateLines.Add(Line);
        }

        char At(int back) => (char)(byte)(_recent >> (8 * back));
    }
}
