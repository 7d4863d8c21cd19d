using System.Text;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>Joins piped strings as the lines of one text.</summary>
/// <param name="path">The file that <c>Get-Content</c> says they came from, if any.</param>
internal sealed class PipedText(string? path)
{
    /// <summary>Once this many lines have named no file, the input is text and not a list of files.</summary>
    private const int MaxLinesTriedAsPaths = 100;

    private readonly StringBuilder _text = new();
    private int _lines;
    private char _firstCharacter;

    public string? Path => path;

    /// <summary>
    /// Whether the next line may be tried as a path. Lines inside XML or JSON never are, so that a document's content
    /// cannot make the cmdlet open a file or a network share.
    /// </summary>
    public bool MayNameFile => _lines < MaxLinesTriedAsPaths && _firstCharacter is not ('<' or '{' or '[');

    public void Add(string line)
    {
        _text.Append(_text.Length > 0 || _lines > 0 ? "\n" : "").Append(line);
        _lines++;
        if (_firstCharacter is not ('<' or '{' or '['))
        {
            _firstCharacter = line.FirstOrDefault(c => !char.IsWhiteSpace(c));
        }
    }

    /// <summary>Returns null if there were only blank lines, as there may be in a list of files.</summary>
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
