using System.Buffers.Binary;
using System.IO.Compression;

namespace GraphMining.Formats;

/// <summary>Limits the bytes that one archive may unpack to, including the archives nested in it.</summary>
internal sealed class UnpackBudget(long archiveSize)
{
    private readonly long _limit = ReadLimits.Decompression(archiveSize);
    private long _used;

    public bool IsSpent => _used > _limit;

    public void Spend(int bytes)
    {
        _used += bytes;
        Check(_used, _limit);
    }

    public static void Check(long unpacked, long limit)
    {
        if (unpacked > limit)
        {
            throw ReadLimits.Exceeded("DecompressionLimit", $"the archive unpacks to more than the limit for its size, "
                + $"{Wording.Number(limit)} bytes. If that is right, unpack it first.");
        }
    }
}

/// <summary>The unpacked bytes of an archive. Reading throws once they exceed the budget.</summary>
internal abstract class UnpackedStream(Stream unpacker, UnpackBudget budget) : ForwardStream
{
    protected long Unpacked { get; private set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = unpacker.Read(buffer, offset, count);
        budget.Spend(read);
        Unpacked += read;
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        unpacker.Dispose();
        base.Dispose(disposing);
    }
}

/// <summary>
/// Unpacks gzip and detects a truncated file, which <see cref="GZipStream"/> does not report. The last four bytes of a
/// complete file hold the unpacked length of its last member. If they give more than was unpacked, the file is
/// truncated.
/// </summary>
internal sealed class GunzippedStream : UnpackedStream
{
    private readonly TailKeeper _packed;

    public GunzippedStream(Stream packed, UnpackBudget budget)
        : this(new TailKeeper(packed), budget)
    {
    }

    private GunzippedStream(TailKeeper packed, UnpackBudget budget)
        : base(new GZipStream(packed, CompressionMode.Decompress), budget) => _packed = packed;

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = base.Read(buffer, offset, count);

        // The limit holds for every start of the file too, so that a bomb is refused early.
        UnpackBudget.Check(Unpacked, ReadLimits.Decompression(_packed.Passed));
        if (read == 0)
        {
            CheckEnd(BinaryPrimitives.ReverseEndianness(_packed.Tail));
        }

        return read;
    }

    private void CheckEnd(uint lastLength)
    {
#if NET
        if (lastLength > Unpacked)
        {
            throw new InvalidDataException("It is cut off, or has other data after its end.");
        }
#else
        // .NET Framework silently stops after the first member, so that member must account for the whole length.
        if (lastLength != unchecked((uint)Unpacked))
        {
            throw new InvalidDataException(
                "It is cut off, or has more after its first part. PowerShell 7 reads gzip files that were joined.");
        }
#endif
    }

    /// <summary>Passes a stream through, counts its bytes and remembers the last four.</summary>
    private sealed class TailKeeper(Stream source) : ForwardStream
    {
        public uint Tail { get; private set; }

        public long Passed { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = source.Read(buffer, offset, count);
            Passed += read;
            for (int i = Math.Max(0, read - sizeof(uint)); i < read; i++)
            {
                Tail = (Tail << 8) | buffer[offset + i];
            }

            return read;
        }
    }
}
