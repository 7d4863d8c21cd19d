namespace GraphMining.Drawing;

/// <summary>
/// Estimates the width of text without loading a font, so that a picture is the same on every system.
/// </summary>
internal static class TextWidth
{
    private const int BoldExtra = 50;

    // The widths of ' ' to '~' in thousandths of the font size. Helvetica, Arial and Liberation Sans share them.
    private static readonly short[] Ascii =
    [
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
        556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
        1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
        667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
        333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
        556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
    ];

    public static double Of(string text, TextStyle style)
    {
        int sum = style.IsBold ? BoldExtra * text.Length : 0;
        foreach (char letter in text)
        {
            sum += Of(letter);
        }

        return Math.Ceiling(sum * style.Size / 1000.0);
    }

    // The widths of other characters are overestimated, since spare room does no harm.
    private static int Of(char letter) => letter switch
    {
        >= ' ' and <= '~' => Ascii[letter - ' '],
        '·' => 333,
        < '\u0530' => char.IsUpper(letter) ? 950 : 720,
        >= '\ud800' and <= '\udfff' => 700,
        _ => 1050,
    };
}
