using GraphMining.Graphs;

namespace GraphMining.Drawing;

/// <summary>
/// The colours and corner style of one kind of vertex. Colour is not the only sign of a kind, so that pictures can be
/// read when printed in grey.
/// </summary>
internal sealed record Palette(string Fill, string Stroke, string TextColor, bool IsRound = false)
{
    public const string Background = "#ffffff";
    public const string Border = "#d5dae1";
    public const string Line = "#7d8896";

    private const string DarkText = "#1c2733";

    private static readonly Palette[] Tints =
    [
        new("#dce8f8", "#4a73a8", DarkText, IsRound: true),
        new("#fde3cf", "#c0692a", DarkText, IsRound: true),
        new("#f8efc0", "#a08a1c", DarkText, IsRound: true),
        new("#e7dff7", "#7a5cb5", DarkText, IsRound: true),
        new("#e6e9ed", "#66727f", DarkText, IsRound: true),
        new("#d2f0ee", "#2b8a84", DarkText, IsRound: true),
        new("#daf0d6", "#4a8c41", DarkText, IsRound: true),
        new("#fadada", "#bb4b4b", DarkText, IsRound: true),
        new("#f8dcee", "#b04f8b", DarkText, IsRound: true),
    ];

    public static Palette Element { get; } = new("#e6eefa", "#4a73a8", DarkText);

    public static Palette Attribute { get; } = new("#fff4dc", "#c08a2a", "#7d4e00", IsRound: true);

    public static Palette Value { get; } = new("#e6f6ec", "#3f9468", "#17603a", IsRound: true);

    /// <summary>A vertex that stands for a whole structure in a compressed graph.</summary>
    public static Palette Substructure { get; } = new("#d9c9f7", "#5b35a8", "#35196e");

    /// <summary>The place of a finding, or a part that was removed.</summary>
    public static Palette Fault { get; } = new("#fbd9d6", "#c0362c", "#a1231a");

    public static Palette Added { get; } = new("#c9efd3", "#1f8a45", "#146132");

    public static Palette Changed { get; } = new("#f6d9f1", "#a63a94", "#82256f");

    /// <summary>A part that sets a kind of document apart.</summary>
    public static Palette Distinctive { get; } = new("#c4eeea", "#14807a", "#0b5c57");

    /// <summary>The palette for counts, types and notes.</summary>
    public static Palette Muted { get; } = new(Background, Border, "#5c6774");

    public static Palette Of(string label) => label switch
    {
        [StandardLabels.AttributeMark, ..] => Attribute,
        [StandardLabels.ValueMark, ..] => Value,
        _ => Element,
    };

    /// <summary>
    /// Returns the palette of a vertex in a network. It depends only on the label, so it is the same in every picture.
    /// </summary>
    public static Palette TintOf(string label) => Tints[label.Aggregate(0, (sum, c) => (sum + c) % Tints.Length)];
}

/// <summary>The size, colour and weight of one kind of text. The font is Arial, or one with the same widths.</summary>
internal sealed record TextStyle(int Size, string TextColor, bool IsBold = false)
{
    public static TextStyle SheetTitle { get; } = new(18, Palette.Element.TextColor, IsBold: true);

    public static TextStyle PanelTitle { get; } = new(14, Palette.Element.TextColor, IsBold: true);

    public static TextStyle Caption { get; } = new(11, Palette.Muted.TextColor);

    public static TextStyle Warning { get; } = new(11, "#a8431b");

    public static TextStyle Body(Palette palette, bool isBold = false) => new(12, palette.TextColor, isBold);
}
