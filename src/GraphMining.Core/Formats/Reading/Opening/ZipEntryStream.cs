using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace GraphMining.Formats;

/// <summary>Unpacks an entry of a zip file and checks its CRC-32, which <see cref="ZipArchive"/> does not do.</summary>
internal sealed class ZipEntryStream(ZipArchiveEntry entry, UnpackBudget budget) : UnpackedStream(entry.Open(), budget)
{
    private const uint Polynomial = 0xEDB88320;

    // The eight tables of the slicing-by-8 method, which takes eight bytes a step. Table k holds the remainder of each
    // byte followed by k zero bytes.
    private static readonly uint[] Remainders = MakeRemainders();

    private uint _remainder = uint.MaxValue;

#if NET
    private uint? Expected => entry.Crc32;
#else
    // .NET Framework has no public property for the checksum, so its private field is read.
    private uint? Expected => typeof(ZipArchiveEntry)
        .GetField("_crc32", System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.NonPublic)
        ?.GetValue(entry) as uint?;
#endif

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = base.Read(buffer, offset, count);
        _remainder = Extend(_remainder, buffer.AsSpan(offset, read));
        return read == 0 && Expected is { } expected && expected != ~_remainder
            ? throw new InvalidDataException("Its checksum is wrong, so it is damaged or encrypted.")
            : read;
    }

    [MethodImpl(Jit.Hot)]
    private static uint Extend(uint remainder, ReadOnlySpan<byte> bytes)
    {
        uint[] table = Remainders;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(bytes) ^ remainder;
            remainder = 0;
            for (int row = 7 << 8; row >= 0; row -= 1 << 8, word >>= 8)
            {
                remainder ^= table[row + (byte)word];
            }
        }

        foreach (byte next in bytes)
        {
            remainder = table[(byte)remainder ^ next] ^ (remainder >> 8);
        }

        return remainder;
    }

    private static uint[] MakeRemainders()
    {
        var table = new uint[8 << 8];
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = i < 256 ? (uint)i : table[i - 256];
            for (int bit = 0; bit < 8; bit++)
            {
                table[i] = (table[i] >> 1) ^ ((table[i] & 1) * Polynomial);
            }
        }

        return table;
    }
}
