namespace GraphMining.Drawing;

/// <summary>How a kind of text is set. The font is Arial, or one with the same widths.</summary>
internal sealed record TextStyle(int Size, string Ink, bool IsBold = false)
{
    public static TextStyle SheetTitle { get; } = new(18, Tone.Element.Ink, IsBold: true);

    public static TextStyle PanelTitle { get; } = new(14, Tone.Element.Ink, IsBold: true);

    public static TextStyle Caption { get; } = new(11, Tone.Muted.Ink);

    public static TextStyle Warning { get; } = new(11, "#a8431b");

    public static TextStyle Body(Tone tone, bool isBold = false) => new(12, tone.Ink, isBold);
}
