using GraphMining.Graphs;

namespace GraphMining.Drawing;

/// <summary>
/// The colours of one kind of vertex. Shapes and marks differ too, so that pictures survive a grey printer.
/// </summary>
internal sealed record Tone(string Fill, string Stroke, string Ink, bool IsRound = false)
{
    public const string Paper = "#ffffff";
    public const string Frame = "#d5dae1";
    public const string Line = "#7d8896";

    private const string DarkInk = "#1c2733";

    private static readonly Tone[] Tints =
    [
        new("#dce8f8", "#4a73a8", DarkInk, IsRound: true),
        new("#fde3cf", "#c0692a", DarkInk, IsRound: true),
        new("#f8efc0", "#a08a1c", DarkInk, IsRound: true),
        new("#e7dff7", "#7a5cb5", DarkInk, IsRound: true),
        new("#e6e9ed", "#66727f", DarkInk, IsRound: true),
        new("#d2f0ee", "#2b8a84", DarkInk, IsRound: true),
        new("#daf0d6", "#4a8c41", DarkInk, IsRound: true),
        new("#fadada", "#bb4b4b", DarkInk, IsRound: true),
        new("#f8dcee", "#b04f8b", DarkInk, IsRound: true),
    ];

    public static Tone Element { get; } = new("#e6eefa", "#4a73a8", DarkInk);

    public static Tone Attribute { get; } = new("#fff4dc", "#c08a2a", "#7d4e00", IsRound: true);

    public static Tone Value { get; } = new("#e6f6ec", "#3f9468", "#17603a", IsRound: true);

    /// <summary>A vertex that stands for a whole structure in a compressed graph.</summary>
    public static Tone Substructure { get; } = new("#d9c9f7", "#5b35a8", "#35196e");

    /// <summary>Counts, types and notes.</summary>
    public static Tone Muted { get; } = new(Paper, Frame, "#5c6774");

    public static Tone Of(string label) => label switch
    {
        [StandardLabels.AttributeMark, ..] => Attribute,
        [StandardLabels.ValueMark, ..] => Value,
        _ => Element,
    };

    /// <summary>In a network a label has its own tint, which is the same in every picture.</summary>
    public static Tone TintOf(string label) => Tints[label.Aggregate(0, (sum, c) => (sum + c) % Tints.Length)];
}
