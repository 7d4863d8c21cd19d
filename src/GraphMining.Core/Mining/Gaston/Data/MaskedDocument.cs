using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// The masks of one small document, and the operations on a structure's embeddings in it. An embedding is a <i>row</i>
/// of words: the mask of the vertices that it uses, and then a byte for the image of each structure vertex. Whether an
/// edge can be added to a row then takes a few operations on words, and no search among arcs.
/// </summary>
internal readonly unsafe struct MaskedDocument
{
    private readonly ulong* _words;
    private readonly int _size;
    private readonly int _labels;
    private readonly int _kinds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MaskedDocument(ulong* words, int size, int labels, int kinds)
    {
        _words = words;
        _size = size;
        _labels = labels;
        _kinds = kinds;
    }

    /// <summary>The words in a mask.</summary>
    public int Width => (_size + 63) >> 6;

    /// <summary>For each vertex, the twin that must be used before it (see <see cref="Twins"/>), or itself.</summary>
    public byte* PreviousTwin => (byte*)Neighbors(_kinds);

    public static long LengthOf(int size, int labels, int kinds) =>
        ((labels + ((long)kinds * size)) * ((size + 63) >> 6)) + ((size + 7) >> 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* WithLabel(int label) => _words + (label * Width);

    /// <summary>
    /// The masks of the neighbours over one kind of edge, for each vertex in turn. The last kind takes in all others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* Neighbors(int kind) => _words + ((_labels + (kind * _size)) * Width);

    /// <summary>The words in a row of a structure with so many vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowLength(int vertices) => Width + ((vertices + 7) >> 3);

    /// <summary>Writes a row for each of these data vertices, and returns their length in words.</summary>
    [MethodImpl(Jit.Hot)]
    public int WriteLoneVertices(ReadOnlySpan<int> roots, int firstVertex, ulong* output)
    {
        int length = roots.Length * RowLength(1);
        new Span<ulong>(output, length).Clear();
        foreach (int root in roots)
        {
            int vertex = root - firstVertex;
            output[vertex >> 6] = 1UL << vertex;
            *(byte*)(output + Width) = (byte)vertex;
            output += RowLength(1);
        }

        return length;
    }

    /// <summary>Whether the edge can be added to any of the rows, which take <c>length</c> words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(in MaskedEdge edge, ulong* rows, int length, int vertices) => _size <= 64
        ? Fits(edge, rows, rows + length, RowLength(vertices), width: 1)
        : FitsWide(edge, rows, length, vertices);

    /// <summary>
    /// Returns the vertices of a tree that its last vertex is next to in any row, apart from its parent. Vertex
    /// <c>v</c> is bit <c>v mod 64</c>. This rules out most closings at once.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ulong NextToLast(ulong* rows, int length, int vertices, int parent)
    {
        (int width, int step, ulong found) = (Width, RowLength(vertices), 0UL);
        ulong* neighbors = Neighbors(_kinds - 1);
        for (int word = 0; word < width; word++)
        {
            for (ulong* row = rows, end = rows + length; row < end; row += step)
            {
                byte* images = (byte*)(row + width);
                ulong near = neighbors[(images[vertices - 1] * width) + word] & row[word];
                near &= ~((images[parent] >> 6 == word ? 1UL : 0) << images[parent]);
                for (; near != 0; near &= near - 1)
                {
                    var image = (byte)((word << 6) + Bits.LowestBit(near));
                    found |= 1UL << new ReadOnlySpan<byte>(images, vertices).IndexOf(image);
                }
            }
        }

        return found;
    }

    /// <summary>
    /// Adds the edge to the rows of a structure with so many vertices, in every way. Returns the length of the output
    /// in words, or its complement if there was not enough <c>room</c> for all.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int Extend(in MaskedEdge edge, ulong* rows, int length, int vertices, ulong* output, int room) =>
        edge.To >= 0 ? Close(edge, rows, length, vertices, output, room)
        : _size <= 64 && vertices < 8 ? Grow(edge, rows, length, vertices, output, room, width: 1, 2, 2)
        : _size <= 64 && vertices is > 8 and < 16 ? Grow(edge, rows, length, vertices, output, room, width: 1, 3, 3)
        : Grow(edge, rows, length, vertices, output, room, Width, RowLength(vertices), RowLength(vertices + 1));

    [MethodImpl(Jit.Hot)]
    private bool FitsWide(in MaskedEdge edge, ulong* rows, int length, int vertices) =>
        Fits(edge, rows, rows + length, RowLength(vertices), Width);

    // The usual widths and lengths are passed as constants, so that the compiler drops the loops over them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(in MaskedEdge edge, ulong* rows, ulong* end, int step, int width)
    {
        ulong* neighbors = Neighbors(edge.Kind);
        (nint from, nint to) = ((8 * width) + edge.From, (8 * width) + edge.To);
        if (edge.To >= 0)
        {
            for (ulong* row = rows; row < end; row += step)
            {
                int image = ((byte*)row)[to];
                if (((neighbors[(((byte*)row)[from] * width) + (width == 1 ? 0 : image >> 6)] >> image) & 1) != 0)
                {
                    return true;
                }
            }

            return false;
        }

        for (int word = 0; word < width; word++)
        {
            ulong targets = WithLabel(edge.TargetLabel)[word];
            for (ulong* row = targets == 0 ? end : rows; row < end; row += step)
            {
                if ((neighbors[(((byte*)row)[from] * width) + word] & targets & ~row[word]) != 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    private int Close(in MaskedEdge edge, ulong* rows, int length, int vertices, ulong* output, int room)
    {
        (int step, int written) = (RowLength(vertices), 0);
        for (ulong* row = rows; row < rows + length; row += step)
        {
            if (Fits(edge, row, row + 1, step, Width))
            {
                if (written + step > room)
                {
                    return ~written;
                }

                for (int word = 0; word < step; word++)
                {
                    output[written++] = row[word];
                }
            }
        }

        return written;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Grow(
        in MaskedEdge edge, ulong* rows, int length, int vertices, ulong* output, int room, int width, int step,
        int newStep)
    {
        ulong* neighbors = Neighbors(edge.Kind);
        ulong* targets = WithLabel(edge.TargetLabel);
        byte* previousTwin = PreviousTwin;
        ulong* next = output;
        ulong* last = output + room - newStep;
        (nint from, nint added) = ((8 * width) + edge.From, (8 * width) + vertices);
        for (ulong* row = rows, end = rows + length; row < end; row += step)
        {
            int word = 0;
            do
            {
                ulong free = neighbors[(((byte*)row)[from] * width) + word] & targets[word] & ~row[word];
                for (; free != 0; free &= free - 1)
                {
                    if (next > last)
                    {
                        return ~(int)(next - output);
                    }

                    Copy(row, next, step);
                    int image = (word << 6) + Bits.LowestBit(free);
                    next[word] = row[word] | (1UL << image);
                    ((byte*)next)[added] = (byte)image;
                    int twin = previousTwin[image];

                    // The row is kept only if it uses the image's previous twin. This adds newStep or 0 without a
                    // branch.
                    next += newStep & -(int)((next[width == 1 ? 0 : twin >> 6] >> twin) & 1);
                }
            }
            while (width > 1 && ++word < width);
        }

        return (int)(next - output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ulong* row, ulong* copy, int length)
    {
        copy[0] = row[0];
        copy[1] = row[1];
        if (length > 2)
        {
            copy[2] = row[2];
        }

        for (int word = 3; word < length; word++)
        {
            copy[word] = row[word];
        }
    }
}
