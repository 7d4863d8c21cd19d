using System.Text;
using System.Text.Json;

namespace GraphMining;

/// <summary>
/// Reads and writes one of GraphMining's own file formats. Each is a JSON object that starts with its <c>format</c> and
/// <c>version</c>. Reading gives different errors for a file of another kind (<c>WrongFormat</c>), one that is cut off
/// (<c>TruncatedFile</c>), one from a later release (<c>NewerVersion</c>) and one with invalid content
/// (<c>DamagedFile</c>).
/// </summary>
/// <param name="name">The value of <c>format</c>.</param>
/// <param name="version">The version that is written, which is also the newest that can be read.</param>
/// <param name="description">What messages call such a file: "a schema saved by Export-DocumentSchema".</param>
internal sealed class StoredFormat(string name, int version, string description)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>
    /// Whether people edit such files. Comments and a comma after the last item are then allowed, since deleting a
    /// line can leave one, and an error names its line.
    /// </summary>
    public bool IsEditable { get; init; }

    private static JsonReaderOptions Lenient =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>Writes the header, then lets <paramref name="writeMembers"/> add to the same object.</summary>
    public void Write(Stream stream, Action<StableJsonWriter> writeMembers)
    {
        using var text = new StreamWriter(stream, Utf8, 1 << 16, leaveOpen: true);
        var json = new StableJsonWriter(text).BeginObject();
        json.Name("format").Value(name).Name("version").Value(version);
        writeMembers(json);
        json.End();
    }

    public T Load<T>(string path, Func<StoredValue, T> read)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
            return Read(stream, path, read);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw GraphMiningException.At("PathNotFound", ErrorKind.NotFound, path, "no file has this path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? "it is a folder." : error.Message;
            throw GraphMiningException.At(
                "ReadFailed", ErrorKind.ReadError, path, $"cannot be read: {cause}", inner: error);
        }
    }

    /// <summary>
    /// Checks the header and passes the root object to <paramref name="read"/>. The parsed JSON is disposed afterwards,
    /// so <paramref name="read"/> must not keep any <see cref="StoredValue"/>.
    /// </summary>
    public T Read<T>(Stream stream, string source, Func<StoredValue, T> read)
    {
        ReadOnlyMemory<byte> bytes = Utf8Bytes(stream);
        using JsonDocument document = Parse(bytes, source);
        try
        {
            return Read(document.RootElement, bytes, source, read);
        }
        catch (InvalidOperationException) when (LineOfBrokenName(bytes.Span) is > 0 and long line)
        {
            throw GraphMiningException.At(
                "DamagedFile", ErrorKind.InvalidData, source, "is damaged: a member's name is not valid Unicode.",
                line);
        }
    }

    private T Read<T>(JsonElement root, ReadOnlyMemory<byte> bytes, string source, Func<StoredValue, T> read)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("format", out JsonElement format)
            || format.ValueKind != JsonValueKind.String)
        {
            throw Fault("WrongFormat", source, $"is not {description}.");
        }

        var value = new StoredValue(root, source) { LineOf = IsEditable ? steps => LineOf(bytes.Span, steps) : null };
        if (value["format"].Text() is var found && found != name)
        {
            throw Fault("WrongFormat", source, $"is not {description}: its format is '{found}'.");
        }

        long foundVersion = value["version"].Number(least: 1);
        return foundVersion <= version ? read(value) : throw Fault(
            "NewerVersion", source,
            $"has format version {foundVersion}, and this release reads up to {version}. Update GraphMining.");
    }

    // A file that went through Out-File or an editor may have gained a byte-order mark, or become UTF-16.
    private static ReadOnlyMemory<byte> Utf8Bytes(Stream stream)
    {
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        byte[] bytes = copy.GetBuffer();
        int length = (int)copy.Length;
        return bytes.AsSpan(0, length) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => bytes.AsMemory(3, length - 3),
            [0xFF, 0xFE, ..] => Encoding.Convert(Encoding.Unicode, Utf8, bytes, 2, length - 2),
            _ => bytes.AsMemory(0, length),
        };
    }

    /// <summary>The line of the value that these member names and item indexes lead to. The text is valid.</summary>
    private static long LineOf(ReadOnlySpan<byte> bytes, IEnumerable<(string Name, int Index)> steps)
    {
        var reader = new Utf8JsonReader(bytes, Lenient);
        reader.Read();
        foreach ((string name, int index) in steps)
        {
            int passed = 0;
            while (reader.Read() && (index < 0 ? !reader.ValueTextEquals(name) : passed++ < index))
            {
                reader.Skip();
            }

            if (index < 0)
            {
                reader.Read();
            }
        }

        return LineAt(bytes, reader.TokenStartIndex);
    }

    /// <summary>
    /// The line of the first name that cannot be decoded, or 0. The parser accepts half of a surrogate pair in a name,
    /// and throws only when a member of that object is looked up.
    /// </summary>
    private static long LineOfBrokenName(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes, Lenient);
        try
        {
            while (reader.Read())
            {
                _ = reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() : null;
            }

            return 0;
        }
        catch (InvalidOperationException)
        {
            return LineAt(bytes, reader.TokenStartIndex);
        }
    }

    private static long LineAt(ReadOnlySpan<byte> bytes, long offset) =>
        1 + bytes[..(int)offset].ToArray().Count(letter => letter == '\n');

    private JsonDocument Parse(ReadOnlyMemory<byte> bytes, string source)
    {
        try
        {
            return JsonDocument.Parse(bytes, new JsonDocumentOptions
            {
                AllowTrailingCommas = IsEditable,
                CommentHandling = IsEditable ? JsonCommentHandling.Skip : JsonCommentHandling.Disallow,
            });
        }
        catch (JsonException error)
        {
            throw Diagnose(bytes.Span, source, error);
        }
    }

    private GraphMiningException Diagnose(ReadOnlySpan<byte> bytes, string source, JsonException error)
    {
        // The file is taken to be ours if it starts like our header, even if it ends in the middle of that header.
        string header = $"{{\"format\":\"{name}\"";
        string start = string.Concat(Utf8.GetString(bytes[..Math.Min(bytes.Length, 256)].ToArray()).Split());
        if (string.CompareOrdinal(start, 0, header, 0, Math.Min(start.Length, header.Length)) != 0)
        {
            return Fault("WrongFormat", source, $"is not {description}.");
        }

        return IsBeginningOfJson(bytes)
            ? Fault("TruncatedFile", source, start.Length == 0 ? "is empty." : "is cut off: it ends too early.")
            : GraphMiningException.At(
                "DamagedFile", ErrorKind.InvalidData, source, "is damaged: this is not valid JSON.",
                error.LineNumber + 1 ?? 0, error.BytePositionInLine + 1 ?? 0, error);
    }

    private static bool IsBeginningOfJson(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes, isFinalBlock: false, default);
        try
        {
            while (reader.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static GraphMiningException Fault(string errorId, string source, string cause) =>
        GraphMiningException.At(errorId, ErrorKind.InvalidData, source, cause);
}
