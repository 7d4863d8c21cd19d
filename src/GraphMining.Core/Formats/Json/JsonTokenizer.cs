using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GraphMining.Formats;

/// <summary>
/// Parses one input into batches of tokens. It accepts any number of top-level values, as in JSON Lines.
/// </summary>
internal sealed class JsonTokenizer(TextInput input)
{
    private readonly JsonWindow _window = new(input.Text.IsUtf8 ? input.Text.Bytes : new Utf8Transcoder(input.Text));
    private JsonReaderState _state;

    /// <summary>
    /// Where the current top-level value starts, or 0 before the first. Utf8JsonReader counts its positions from there.
    /// </summary>
    private (long Line, long Column) _valueStart;
    private int _depth;
    private bool _isInValue;
    private bool _hadControls;
    private bool _hasPlaceholders;

    /// <summary>
    /// The length of an unfinished comment or word at the end of the window, which the parser must not see yet.
    /// </summary>
    private int _heldBack;

    /// <summary>
    /// The parser's options. Its depth limit is one above ours, so that the mapper reports deep nesting first, with our
    /// message. Comments are left to <see cref="JsonRepairs"/>, because the parser's own option for them slows down
    /// every file.
    /// </summary>
    public static JsonReaderOptions Options => new() { AllowTrailingCommas = true, MaxDepth = ReadLimits.Nesting + 1 };

    // Both tables are indexed by JsonTokenType. They give the change in depth, and the length of the opening quote.
    private static ReadOnlySpan<sbyte> NestingByType => [0, 1, -1, 1, -1, 0, 0, 0, 0, 0, 0, 0];

    private static ReadOnlySpan<byte> QuoteByType => [0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0];

    /// <summary>
    /// Fills the batch and returns whether another one follows. It copies the unparsed end of the previous batch but
    /// does not change that batch, so the mapper may still be reading it.
    /// </summary>
    public bool Fill(JsonBatch batch)
    {
        (batch.TokenCount, batch.Fault, _heldBack) = (0, null, 0);
        _window.SlideInto(batch);
        while ((_isInValue || FindValue()) && ReadValue(batch))
        {
            _isInValue = false;
        }

        if (_window.HasEnded)
        {
            batch.Fault ??= _isInValue || !_window.Rest.IsEmpty ? CutOff()
                : _valueStart.Line == 0 ? input.Error("EmptyInput", "is empty.") : null;
        }

        (batch.HadControls, batch.HasPlaceholders) = (_hadControls, _hasPlaceholders);
        return !_window.HasEnded && batch.Fault is null;
    }

    /// <summary>
    /// Moves to the next top-level value and returns whether one starts in this window. It skips white space, comments,
    /// the byte-order marks of concatenated files, and the zero bytes of preallocated ones.
    /// </summary>
    private bool FindValue()
    {
        int length;
        do
        {
            length = _window.Rest switch
            {
                [<= (byte)' ', ..] => 1,
                [0xEF, 0xBB, 0xBF, ..] => 3,
                [] or [0xEF] or [0xEF, 0xBB] => 0,
                var rest => JsonRepairs.CommentLength(rest),
            };
            _window.Start += Math.Max(0, length);
        }
        while (length > 0);

        if (length < 0)
        {
            (_isInValue, _valueStart, _state) = (true, _window.Place(), new JsonReaderState(Options));
        }

        return _isInValue;
    }

    /// <summary>
    /// Parses the current top-level value, with repairs if needed, and returns whether it ends in this window.
    /// </summary>
    private bool ReadValue(JsonBatch batch)
    {
        for (int before = batch.TokenCount; ; batch.TokenCount = before)
        {
            try
            {
                return ReadTokens(batch);
            }
            catch (JsonException error)
            {
                if (!Repair(error))
                {
                    batch.Fault = Describe(error);
                    return false;
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool ReadTokens(JsonBatch batch)
    {
        var reader = new Utf8JsonReader(_window.Rest[..^_heldBack], isFinalBlock: false, _state);
        (int offset, int depth, int first) = (_window.Start, _depth, batch.TokenCount);

        // The loop uses locals, because the batch may share a cache line with data that the mapper's thread writes.
        (JsonToken[] tokens, int count) = (batch.Reserve(0), first);
        try
        {
            // Parsing is the bottleneck, so this loop uses tables and never branches on the type of a token.
            while (reader.Read())
            {
                JsonTokenType type = reader.TokenType;
                int start = offset + (int)reader.TokenStartIndex + QuoteByType[(int)type];
                tokens = count < tokens.Length ? tokens : batch.Reserve(count + 1);
                tokens[count++] = new JsonToken(type, reader.ValueIsEscaped, start, reader.ValueSpan.Length);
                if ((depth += NestingByType[(int)type]) == 0)
                {
                    break;
                }
            }
        }
        finally
        {
            batch.TokenCount = count;
        }

        (_window.Start, _state, _depth) = (offset + (int)reader.BytesConsumed, reader.CurrentState, depth);
        return depth == 0 && count > first;
    }

    /// <summary>
    /// Tries to repair the window, and returns whether anything changed, so that parsing again may succeed.
    /// </summary>
    private bool Repair(JsonException error)
    {
        if (Regex.IsMatch(error.Message, "^'0x(0[0-9BCEF]|1[0-9A-F])'") && JsonRepairs.BlankControls(_window.Rest))
        {
            return _hadControls = true;
        }

        (bool hadComment, bool hadWord, int cutComment) = JsonRepairs.RepairBetweenStrings(_window.Rest);
        _hasPlaceholders |= hadWord;
        return hadComment || hadWord
            || (_heldBack == 0 && (_heldBack = Math.Max(cutComment, JsonRepairs.CutWordLength(_window.Rest))) > 0);
    }

    private GraphMiningException Describe(JsonException error)
    {
        // In East Asian code pages, the second byte of a character can equal a backslash and so break the syntax.
        string hint = IsUtf8(_window.Rest) ? "" : " The file is not UTF-8; -Encoding names its code page.";
        (long lines, long bytes) = (error.LineNumber ?? 0, error.BytePositionInLine ?? 0);
        (long line, long column) = (_valueStart.Line + lines, (lines == 0 ? _valueStart.Column : 1) + bytes);
        if (_window.HasEnded && CutOff() is var cutOff && (cutOff.Line, cutOff.Column) == (line, column))
        {
            return cutOff;
        }

        string cause = Regex.Replace(error.Message, @" LineNumber: \d+ \| BytePositionInLine: \d+\.$", "");
        cause = Regex.Replace(cause, "^'0x0[AD]'", "A line break");

        // The parser quotes the text at the fault, which may be part of a secret.
        cause = Regex.Replace(cause, "(?s)^'.*' is an invalid JSON literal.*", "This word is no JSON value.");
        cause = Regex.Replace(cause, "^'.{1,4}?' ", "This character ");
        cause = Regex.Replace(cause, " before '.'", "");
        return input.Error("MalformedJson", cause + hint, line, column);
    }

    private static bool IsUtf8(ReadOnlySpan<byte> text)
    {
        var trial = new AnsiFallback();
        trial.Utf8.GetDecoder().GetChars(text.ToArray(), 0, text.Length, new char[text.Length], 0, flush: false);
        return trial.Uses == 0;
    }

    private GraphMiningException CutOff()
    {
        _window.Start += Math.Max(0, _window.Rest.Length - 1);
        (long line, long column) = _window.Place();
        return input.Error("MalformedJson", "the text ends in the middle of a value.", line, column);
    }
}
