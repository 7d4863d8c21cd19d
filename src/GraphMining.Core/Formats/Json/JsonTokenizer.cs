using System.Runtime.CompilerServices;
using System.Text.Json;

namespace GraphMining.Formats;

/// <summary>
/// Parses one input into batches of tokens. It accepts any number of top-level values, as in JSON Lines.
/// </summary>
internal sealed class JsonTokenizer(TextInput input, JsonWindow window, JsonLineRecovery lines)
{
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
        batch.BadLines.Clear();
        window.SlideInto(batch);
        lines.BeginWindow();
        for (bool goesOn = true; goesOn && (_isInValue || FindValue(batch));)
        {
            LineOutcome outcome = ReadValue(batch) ? LineOutcome.Passed : lines.Recover(batch);
            (_isInValue, goesOn) = (outcome == LineOutcome.Open, outcome == LineOutcome.Passed);
            (_depth, _heldBack) = (_isInValue ? _depth : 0, 0);
        }

        if (window.HasEnded)
        {
            batch.Fault ??= _isInValue || !window.Rest.IsEmpty ? CutOff()
                : _valueStart.Line == 0 ? input.Error("EmptyInput", "is empty.") : null;
        }

        (batch.HadControls, batch.HasPlaceholders) = (_hadControls, _hasPlaceholders);
        return !window.HasEnded && batch.Fault is null;
    }

    /// <summary>
    /// Moves to the next top-level value and returns whether one starts in this window. It skips white space, comments,
    /// the byte-order marks of concatenated files, and the zero bytes of preallocated ones.
    /// </summary>
    private bool FindValue(JsonBatch batch)
    {
        if (!lines.SkipUnwanted())
        {
            return false;
        }

        int length;
        do
        {
            length = window.Rest switch
            {
                [<= (byte)' ', ..] => 1,
                [0xEF, 0xBB, 0xBF, ..] => 3,
                [] or [0xEF] or [0xEF, 0xBB] => 0,
                var rest => JsonRepairs.CommentLength(rest),
            };
            window.Start += Math.Max(0, length);
        }
        while (length > 0);

        if (length < 0)
        {
            (_isInValue, _valueStart, _state) = (true, window.Place(), new JsonReaderState(Options));
            lines.BeginValue(_valueStart, batch.TokenCount);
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
                Span<byte> upToFault = lines.UpTo(error);
                if (!Repair(error, upToFault))
                {
                    batch.Fault = Describe(error, upToFault);
                    return false;
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool ReadTokens(JsonBatch batch)
    {
        var reader = new Utf8JsonReader(window.Rest[..^_heldBack], isFinalBlock: false, _state);
        (int offset, int depth, int first) = (window.Start, _depth, batch.TokenCount);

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

        (window.Start, _state, _depth) = (offset + (int)reader.BytesConsumed, reader.CurrentState, depth);
        return depth == 0 && count > first;
    }

    /// <summary>
    /// Tries to repair the window, and returns whether anything changed, so that parsing again may succeed. The text
    /// up to the fault is tried first, so that each of many bad lines does not cost a pass over the whole window.
    /// </summary>
    private bool Repair(JsonException error, Span<byte> upToFault)
    {
        if (JsonFaults.IsControlCharacter(error) && JsonRepairs.BlankControls(window.Rest))
        {
            return _hadControls = true;
        }

        (bool hadComment, bool hadWord, int cutComment) = JsonRepairs.RepairBetweenStrings(upToFault, lines.IsOn);
        _hasPlaceholders |= hadWord;
        if (upToFault.Length == window.Rest.Length)
        {
            return hadComment || hadWord
                || (_heldBack == 0 && (_heldBack = Math.Max(cutComment, JsonRepairs.CutWordLength(upToFault))) > 0);
        }

        if (hadComment || hadWord)
        {
            _hasPlaceholders |= JsonRepairs.RepairBetweenStrings(window.Rest, byLine: true).HadWord;
        }

        return hadComment || hadWord;
    }

    private GraphMiningException Describe(JsonException error, ReadOnlySpan<byte> text)
    {
        (long breaks, long bytes) = (error.LineNumber ?? 0, error.BytePositionInLine ?? 0);
        (long line, long column) = (_valueStart.Line + breaks, (breaks == 0 ? _valueStart.Column : 1) + bytes);
        return window.HasEnded && text.Length == window.Rest.Length && EndOfText() == (line, column)
            ? CutOff()
            : input.Error("MalformedJson", JsonFaults.CauseOf(error, text), line, column);
    }

    private (long Line, long Column) EndOfText() =>
        TextPlaces.After<byte>(window.Place(), window.Rest[..Math.Max(0, window.Rest.Length - 1)], (byte)'\n');

    private GraphMiningException CutOff()
    {
        (long line, long column) = EndOfText();
        return input.Error("MalformedJson", "the text ends in the middle of a value.", line, column);
    }
}
