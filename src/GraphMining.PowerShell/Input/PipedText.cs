using System.Text;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>Piped strings, joined as the lines of one text.</summary>
/// <param name="path">The file that <c>Get-Content</c> says they came from, if any.</param>
internal sealed class PipedText(string? path)
{
    /// <summary>After this many lines that named no file, it is text and not a list of files.</summary>
    private const int LinesOfDoubt = 100;

    private readonly StringBuilder _text = new();
    private int _lines;
    private char _firstMark;

    public string? Path => path;

    /// <summary>
    /// Whether the next line may be the name of a file. No line inside XML or JSON may, so that a document can never
    /// have a file, or a server's share, opened.
    /// </summary>
    public bool MayNameFile => _lines < LinesOfDoubt && _firstMark is not ('<' or '{' or '[');

    public void Add(string line)
    {
        _text.Append(_text.Length > 0 || _lines > 0 ? "\n" : "").Append(line);
        _lines++;
        if (_firstMark is not ('<' or '{' or '['))
        {
            _firstMark = line.FirstOrDefault(c => !char.IsWhiteSpace(c));
        }
    }

    /// <summary>Null for blank lines, such as a list of files has.</summary>
    public DataInput? ToInput()
    {
        string text = _text.ToString();
        string name = path is null ? NameOf(text) : System.IO.Path.GetFileName(path);
        return string.IsNullOrWhiteSpace(text) ? null : MemoryInput.OfText(text, name, path);
    }

    /// <summary>One plain line was most likely meant as a path, so its error should show it.</summary>
    private string NameOf(string text) =>
        MayNameFile && text.Length < 260 && !text.Contains('\n') ? $"'{text}'" : "text";
}
