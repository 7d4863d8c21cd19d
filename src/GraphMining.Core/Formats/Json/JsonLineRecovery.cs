using System.Text.Json;

namespace GraphMining.Formats;

/// <summary>What became of a top-level value that the tokenizer tried to read.</summary>
internal enum LineOutcome
{
    /// <summary>The value was read or skipped, and the next one may follow in this window.</summary>
    Passed,

    /// <summary>The value's tokens were withdrawn. It is read again from its start in the next window.</summary>
    Postponed,

    /// <summary>The value goes on in the next window, or its fault ends the input.</summary>
    Open,
}

/// <summary>
/// Lets the reading of JSON Lines go on after a bad line. A line that is cut off can swallow the next one before the
/// parser notices, so reading resumes after the line on which the broken value began. To allow that, a value's tokens
/// are not handed on until the whole value is in one window.
/// </summary>
/// <param name="input">The input that errors name.</param>
/// <param name="window">The tokenizer's window.</param>
/// <param name="isOn">Whether the text is known to have a record on each line.</param>
/// <param name="bannerLines">How many lines to skip at the start.</param>
internal sealed class JsonLineRecovery(TextInput input, JsonWindow window, bool isOn, int bannerLines)
{
    /// <summary>A longer record is streamed, and a fault in it ends the input.</summary>
    private const int MaxHeldRecordLength = 16 << 20;
    private const int EarlierWindow = -1;

    private (long Line, long Column) _place;
    private int _offset = EarlierWindow;
    private int _firstToken;

    /// <summary>The value's first token, or that of the scalars before it on its line, as in <c>404 Gone</c>.</summary>
    private int _firstTokenOfLine;
    private bool _isScalar = true;
    private bool _isInBrokenBlock;

    /// <summary>Whether the text has a record on each line. That may show only after its first line.</summary>
    public bool IsOn { get; private set; } = isOn;

    private bool HoldsValue => IsOn && _offset != EarlierWindow;

    public void BeginWindow() => (_offset, _firstTokenOfLine) = (EarlierWindow, 0);

    public void BeginValue((long Line, long Column) place, int firstToken)
    {
        bool isScalar = window.Rest[0] is not ((byte)'{' or (byte)'[');
        IsOn |= !isScalar && !_isScalar && place.Line == _place.Line + 1;
        _firstTokenOfLine = _isScalar && place.Line == _place.Line ? _firstTokenOfLine : firstToken;
        (_place, _offset, _firstToken, _isScalar) = (place, window.Start, firstToken, isScalar);
    }

    /// <summary>
    /// Skips a banner, or the rest of a broken record that is indented over several lines. Returns false if that needs
    /// the next window.
    /// </summary>
    public bool SkipUnwanted()
    {
        while (bannerLines > 0
            || (_isInBrokenBlock && window.Rest is [] or [<= (byte)' ' or (byte)'}' or (byte)']', ..]))
        {
            int length = window.Rest.IndexOf((byte)'\n') + 1;
            if (length == 0)
            {
                return false;
            }

            (window.Start, bannerLines) = (window.Start + length, Math.Max(0, bannerLines - 1));
        }

        _isInBrokenBlock = false;
        return true;
    }

    /// <summary>Returns the window up to the end of the faulty line, or all of it if lines mean nothing.</summary>
    public Span<byte> UpTo(JsonException error)
    {
        Span<byte> rest = window.Rest;
        int end = HoldsValue ? 0 : rest.Length;
        for (long line = 0; line <= error.LineNumber && end < rest.Length; line++)
        {
            end = rest[end..].IndexOf((byte)'\n') is >= 0 and int length ? end + length + 1 : rest.Length;
        }

        return rest[..end];
    }

    /// <summary>Deals with a value that has a fault or does not end in this window.</summary>
    public LineOutcome Recover(JsonBatch batch)
    {
        if (!HoldsValue)
        {
            return LineOutcome.Open;
        }

        ReadOnlySpan<byte> text = batch.Bytes.AsSpan(_offset, batch.Length - _offset);
        int length = text.IndexOf((byte)'\n') + 1;
        if (!window.HasEnded && (batch.Fault is null || length == 0))
        {
            return text.Length < MaxHeldRecordLength ? Postpone(batch) : LineOutcome.Open;
        }

        if (window.HasEnded && Trim(text[length..]).IsEmpty)
        {
            // A fault in the last line ends the input as in any other text.
            batch.TokenCount = _firstTokenOfLine < _firstToken ? _firstTokenOfLine : batch.TokenCount;
            return LineOutcome.Open;
        }

        _isInBrokenBlock = Trim(text[..length]) is [(byte)'{' or (byte)'['];
        GraphMiningException fault = batch.Fault is { } found && (_isInBrokenBlock || found.Line == _place.Line)
            ? found
            : input.Error("MalformedJson", "the line ends in the middle of a value.", _place.Line);
        batch.BadLines.Add((_firstTokenOfLine, fault));
        (batch.TokenCount, batch.Fault, window.Start) = (_firstTokenOfLine, null, _offset + length);
        return LineOutcome.Passed;
    }

    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        while (text is [<= (byte)' ', ..] or [.., <= (byte)' '])
        {
            text = text[0] <= ' ' ? text[1..] : text[..^1];
        }

        return text;
    }

    private LineOutcome Postpone(JsonBatch batch)
    {
        (batch.TokenCount, batch.Fault, window.Start) = (_firstToken, null, _offset);
        return LineOutcome.Postponed;
    }
}
