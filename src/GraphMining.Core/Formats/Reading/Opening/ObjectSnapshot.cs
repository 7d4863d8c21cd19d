using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Copies an object as JSON, so that it gives the same graph as JSON and can be read later on any thread. A value that
/// is part of a cycle is followed once, and becomes a leaf wherever it occurs again.
/// </summary>
internal sealed class ObjectSnapshot(Utf8JsonWriter json, ObjectModel model)
{
    /// <summary>
    /// Objects other than plain data are followed only this deep, because their properties can create new objects
    /// without end.
    /// </summary>
    private const int ObjectLevels = 2;

    private readonly Stack<Container> _open = new();

    /// <summary>
    /// The values that must not be followed again. An open value maps to its depth. A closed value on a cycle maps to
    /// the least depth that it leads back to.
    /// </summary>
    private readonly Dictionary<object, int> _onCycleOrOpen = new(new IdentityComparer());
    private bool _hasCycle;
    private bool _isShortened;

    public static DataInput Take(object? value, string name, ObjectModel model, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();
        using var json = new Utf8JsonWriter(bytes, new() { SkipValidation = true, MaxDepth = ReadLimits.Nesting });
        var snapshot = new ObjectSnapshot(json, model);
        try
        {
            snapshot.WriteAll(value, cancellation);
        }
        catch (GraphMiningException error)
        {
            return new FailedInput(error.In(name));
        }

        json.Flush();
        var origin = new InputOrigin(name, null) { Format = InputFormat.Json, HasLines = false };
        return new MemoryInput(bytes.ToArray(), origin)
        {
            Warning = snapshot._hasCycle ? "holds itself; a value of that cycle is a leaf where it recurs." : null,
            IsShortened = snapshot._isShortened,
        };
    }

    private static string? TextOf(object value) => value switch
    {
        DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
        DateTimeOffset time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
        TimeSpan span => XmlConvert.ToString(span),
        byte[] bytes => Convert.ToBase64String(bytes),
        string or char or Enum or Guid or Uri or Version or Type or Delegate or IFormattable =>
            Convert.ToString(value, CultureInfo.InvariantCulture),
        _ => null,
    };

    private static bool IsNumber(object value) => value
        is double or float or sbyte or byte or short or ushort or int or uint or long or ulong or decimal or BigInteger;

    private void WriteAll(object? root, CancellationToken cancellation)
    {
        Write(root, objectLevel: 0);
        for (int values = 0; _open.Count > 0; values++)
        {
            cancellation.ThrowIfCancellationRequested();
            Container container = values < ReadLimits.ObjectValues ? _open.Peek() : throw ReadLimits.Exceeded(
                "ObjectTooLarge", $"holds more than the limit of {Wording.Number(ReadLimits.ObjectValues)} values.");
            if (!container.Rest.MoveNext())
            {
                Close();
                continue;
            }

            if (!container.IsArray)
            {
                json.WritePropertyName(container.Rest.Current.Key);
            }

            Write(container.Rest.Current.Value, container.ObjectLevel);
        }
    }

    private void Write(object? given, int objectLevel)
    {
        object? value = model.Unwrap(given);
        value = NewtonsoftTokens.KindOf(value) == "JValue" ? NewtonsoftTokens.Property(value!, "Value") : value;
        if (value is null or DBNull)
        {
            json.WriteNullValue();
        }
        else if (value is bool truth)
        {
            json.WriteBooleanValue(truth);
        }
        else if (IsNumber(value))
        {
            // NaN and Infinity are not valid JSON, but our reader accepts them.
            json.WriteRawValue(Convert.ToString(value, CultureInfo.InvariantCulture)!, skipInputValidation: true);
        }
        else if (value is JsonElement or JsonNode)
        {
            json.WriteRawValue((value as JsonNode)?.ToJsonString() ?? ((JsonElement)value).GetRawText(), true);
        }
        else if (NewtonsoftTokens.JsonOf(value) is { } raw)
        {
            json.WriteRawValue(raw, skipInputValidation: true);
        }
        else if ((value is byte[] || !model.IsData(value)) && TextOf(value) is { } text)
        {
            json.WriteStringValue(text);
        }
        else if (_onCycleOrOpen.TryGetValue(value, out int reached))
        {
            (_hasCycle, _open.Peek().Reaches) = (true, Math.Min(_open.Peek().Reaches, reached));
            json.WriteRawValue("{}");
        }
        else if (objectLevel >= ObjectLevels && !model.IsData(value))
        {
            _isShortened = true;
            json.WriteStringValue(value.ToString());
        }
        else
        {
            Open(given!, value, objectLevel);
        }
    }

    private void Open(object given, object value, int objectLevel)
    {
        var members = ObjectModel.EntriesOf(value);
        bool isArray = members is null && value is IEnumerable and not XmlNode;
        members ??= isArray
            ? ((IEnumerable)value).Cast<object?>().Select(item => new KeyValuePair<string, object?>("", item))
            : model.PropertiesOf(given);
        _onCycleOrOpen.Add(value, _open.Count < ReadLimits.Nesting ? _open.Count : throw ReadLimits.TooDeep());
        objectLevel += isArray || model.IsData(value) ? 0 : 1;
        _open.Push(new Container(value, members.GetEnumerator(), isArray, objectLevel));
        if (isArray)
        {
            json.WriteStartArray();
        }
        else
        {
            json.WriteStartObject();
        }
    }

    private void Close()
    {
        Container closed = _open.Pop();
        closed.Rest.Dispose();
        if (closed.Reaches > _open.Count)
        {
            _onCycleOrOpen.Remove(closed.Value);
        }
        else if (_open.Count > 0)
        {
            _onCycleOrOpen[closed.Value] = closed.Reaches;
            _open.Peek().Reaches = Math.Min(_open.Peek().Reaches, closed.Reaches);
        }

        if (closed.IsArray)
        {
            json.WriteEndArray();
        }
        else
        {
            json.WriteEndObject();
        }
    }

    private sealed record Container(
        object Value, IEnumerator<KeyValuePair<string, object?>> Rest, bool IsArray, int ObjectLevel)
    {
        /// <summary>The least depth of an open value that something inside this container refers to.</summary>
        public int Reaches { get; set; } = int.MaxValue;
    }

    private sealed class IdentityComparer : IEqualityComparer<object>
    {
        bool IEqualityComparer<object>.Equals(object? x, object? y) => ReferenceEquals(x, y);

        int IEqualityComparer<object>.GetHashCode(object value) => RuntimeHelpers.GetHashCode(value);
    }
}
