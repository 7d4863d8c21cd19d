using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphMining.Formats;

/// <summary>Removes the control characters that XML forbids, which logs and test output often contain.</summary>
internal static class ControlCharacters
{
    /// <summary>Replaces each forbidden character by a space, and returns whether there was any.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool Blank(Span<char> text)
    {
        Span<Vector<ushort>> blocks = MemoryMarshal.Cast<char, Vector<ushort>>(text);
        Vector<ushort> found = Vector<ushort>.Zero;
        foreach (Vector<ushort> block in blocks)
        {
            // Adding 2 wraps U+FFFE and U+FFFF round to 0 and 1, so one comparison finds them and the controls.
            Vector<ushort> isLow = Vector.LessThan(block + new Vector<ushort>(2), new Vector<ushort>(' ' + 2));
            Vector<ushort> isAllowed = Vector.Equals(block, new Vector<ushort>('\n'))
                | Vector.Equals(block, new Vector<ushort>('\r')) | Vector.Equals(block, new Vector<ushort>('\t'));
            found |= Vector.AndNot(isLow, isAllowed);
        }

        bool hasBlanked = false;
        foreach (ref char c in found == Vector<ushort>.Zero ? text[(blocks.Length * Vector<ushort>.Count)..] : text)
        {
            if (c is (< ' ' and not ('\n' or '\r' or '\t')) or >= '\uFFFE')
            {
                (c, hasBlanked) = (' ', true);
            }
        }

        return hasBlanked;
    }
}
