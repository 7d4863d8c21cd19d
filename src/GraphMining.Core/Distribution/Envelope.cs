using System.Buffers.Binary;
using System.IO.Compression;

namespace GraphMining.Distribution;

/// <summary>
/// Packs and unpacks a message between machines. A message is gzip of three things: a length, that many bytes of JSON,
/// and optionally a summary or schema in its own stored format. Both ends run the same build and no message is stored,
/// so this format may change freely.
/// </summary>
internal static class Envelope
{
    public const int MaxBytes = 256 << 20;

    private static readonly StoredFormat Format = new("graphmining-message", 1, "a message from GraphMining");

    public static byte[] Pack(Action<StableJsonWriter> writeMembers, Action<Stream>? writeAttachment = null)
    {
        using var head = new MemoryStream();
        Format.Write(head, writeMembers);
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            var length = new byte[sizeof(int)];
            BinaryPrimitives.WriteInt32LittleEndian(length, (int)head.Length);
            zip.Write(length, 0, length.Length);
            head.WriteTo(zip);
            writeAttachment?.Invoke(zip);
        }

        return packed.ToArray();
    }

    public static T Unpack<T>(byte[] message, string sender, Func<StoredValue, Stream, T> read)
    {
        (byte[] bytes, int size) = Inflate(message, sender);
        int length = size < sizeof(int) ? -1 : BinaryPrimitives.ReadInt32LittleEndian(bytes);
        if (length < 0 || length > size - sizeof(int))
        {
            throw Refusal(sender, "sent a message that is cut off.");
        }

        using var head = new MemoryStream(bytes, sizeof(int), length);
        using var attachment = new MemoryStream(bytes, sizeof(int) + length, size - sizeof(int) - length);
        return Format.Read(head, sender, members => read(members, attachment));
    }

    public static GraphMiningException Refusal(string sender, string cause) =>
        GraphMiningException.At("InvalidAnswer", ErrorKind.InvalidData, sender, cause);

    private static (byte[] Bytes, int Size) Inflate(byte[] message, string sender)
    {
        using var zip = new GZipStream(new MemoryStream(message), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        try
        {
            for (int read; (read = zip.Read(buffer, 0, buffer.Length)) > 0;)
            {
                if (bytes.Length + read > MaxBytes)
                {
                    throw Refusal(sender, $"sent a message of more than {MaxBytes >> 20} MB.");
                }

                bytes.Write(buffer, 0, read);
            }
        }
        catch (InvalidDataException)
        {
            throw Refusal(sender, "sent something that is no message.");
        }

        return (bytes.GetBuffer(), (int)bytes.Length);
    }
}
