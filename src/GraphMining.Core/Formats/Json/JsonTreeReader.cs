using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GraphMining.Formats;

/// <summary>Streams one worker's JSON inputs: any number of top-level values, so JSON Lines too.</summary>
internal sealed class JsonTreeReader
{
    private readonly JsonWindow _window = new();
    private readonly JsonMapper _mapper = new();

    /// <summary>How much of the window has been mapped since the parser's state was last saved.</summary>
    private long _mapped;

    /// <summary>The depth is one over the limit, so that the mapper refuses first and in our words.</summary>
    public static JsonReaderOptions Leniency => new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = ReadLimits.Nesting + 1,
    };

    public void Read(TextInput input, TreeFeed feed)
    {
        _window.Open(input.Text.IsUtf8 ? input.Text.Bytes : new Utf8Transcoder(input.Text));
        _mapper.Begin(input, feed);
        try
        {
            bool isEmpty = true;
            for (; SkipToValue(input); isEmpty = false)
            {
                ReadValue(input);
            }

            if (isEmpty)
            {
                throw input.Error("EmptyInput", "is empty.");
            }
        }
        catch (GraphMiningException error)
        {
            throw input.Locate(error, _window.LineAt(0));
        }
    }

    /// <summary>Skips blanks and comments, and the marks and padding of joined or preallocated files.</summary>
    private bool SkipToValue(TextInput input)
    {
        while (true)
        {
            Span<byte> rest = _window.Rest;
            int length = rest switch
            {
                [<= (byte)' ', ..] => 1,
                [0xEF, 0xBB, 0xBF, ..] => 3,
                [] or [0xEF] or [0xEF, 0xBB] => 0,
                _ => JsonRepairs.CommentLength(rest),
            };
            if (length < 0)
            {
                return true;
            }

            _window.Start += length;
            if (length == 0 && !_window.Slide())
            {
                return _window.Rest.IsEmpty ? false : throw CutOff(input);
            }
        }
    }

    private void ReadValue(TextInput input)
    {
        (long line, long column) = _window.Place();
        var state = new JsonReaderState(Leniency);
        for (_mapped = 0; ;)
        {
            try
            {
                if (MapWindow(ref state))
                {
                    return;
                }

                if (!_window.Slide())
                {
                    throw CutOff(input);
                }
            }
            catch (JsonException error)
            {
                if (!Mend(error, input))
                {
                    throw Describe(error, line, column, input);
                }
            }
        }
    }

    /// <summary>Maps the window's whole tokens, and returns whether the top-level value has ended.</summary>
    [MethodImpl(Jit.Hot)]
    private bool MapWindow(ref JsonReaderState state)
    {
        var reader = new Utf8JsonReader(_window.Rest, isFinalBlock: false, state);
        while (reader.BytesConsumed < _mapped)
        {
            reader.Read();
        }

        bool hasEnded = false;
        while (!hasEnded && reader.Read())
        {
            _mapper.Map(ref reader, _window);
            (_mapped, hasEnded) = (reader.BytesConsumed, _mapper.IsAtTop);
        }

        _window.Start += (int)reader.BytesConsumed;
        (state, _mapped) = (reader.CurrentState, 0);
        return hasEnded;
    }

    /// <summary>Returns whether it changed the part of the window that is not yet mapped.</summary>
    private bool Mend(JsonException error, TextInput input)
    {
        Span<byte> rest = _window.Rest[(int)_mapped..];
        if (Regex.IsMatch(error.Message, "^'0x(0[0-9BCEF]|1[0-9A-F])'") && JsonRepairs.BlankControls(rest))
        {
            input.WarnOnce("controls", "control characters, which JSON forbids, were read as spaces.");
            return true;
        }

        bool hasReplaced = JsonRepairs.ReplaceNonNumbers(rest);
        _mapper.HasStandIns |= hasReplaced;

        // The window may end in the middle of such a word.
        return hasReplaced || (JsonRepairs.EndsInPartOfWord(rest) && _window.Slide());
    }

    /// <summary>The parser counts from the start of the top-level value, which is at this line and column.</summary>
    private GraphMiningException Describe(JsonException error, long line, long column, TextInput input)
    {
        (long lines, long bytes) = (error.LineNumber ?? 0, error.BytePositionInLine ?? 0);
        (line, column) = (line + lines, (lines == 0 ? column : 1) + bytes);
        if (_window.HasEnded && CutOff(input) is var cutOff && (cutOff.Line, cutOff.Column) == (line, column))
        {
            return cutOff;
        }

        string cause = Regex.Replace(error.Message, @" LineNumber: \d+ \| BytePositionInLine: \d+\.$", "");
        cause = Regex.Replace(cause, "^'0x0[AD]'", "A line break");

        // Of a bad literal the parser quotes all the rest of the window.
        cause = Regex.Replace(cause, @"(?s)^'(\w{1,20}).*' is an invalid JSON literal.*", "'$1' is no JSON value.");
        return input.Error("MalformedJson", cause, line, column);
    }

    private GraphMiningException CutOff(TextInput input)
    {
        _window.Start += Math.Max(0, _window.Rest.Length - 1);
        (long line, long column) = _window.Place();
        return input.Error("MalformedJson", "the text ends in the middle of a value.", line, column);
    }
}
