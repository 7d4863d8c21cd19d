using GraphMining.Learning;
using GraphMining.Structures;

namespace GraphMining.Drawing;

/// <summary>
/// Writes the report's sections on odd files and kinds. They are plain HTML, so that a mail preview that runs no script
/// still shows them. Every text from the data passes through <see cref="Text"/>.
/// </summary>
internal sealed class ReviewSections(ReportContent content, CancellationToken cancellation)
{
    private const int ErrorsAtFirst = 3;
    private const int FilesAtFirst = 10;
    private const int MaxFindings = 1000;
    private const int KindsAtFirst = 4;
    private const int MaxKinds = 100;
    private const int MaxNames = 200;
    private const int MaxPartsDrawn = 80;

    private readonly DocumentReview _review = content.Review;
    private readonly bool _showsValues = content.Options.ShowValue;
    private readonly string _noun = SupportWording.NounFor(content.Summary);

    public string Html() => Unread() + _review switch
    {
        { Kinds: { } kinds, Findings: { } findings } => OddFiles(findings) + Kinds(kinds),
        { Kinds: { } kinds } =>
            Section("odd", "Odd files are not shown", Paragraph("notice", _review.Obstacle)) + Kinds(kinds),
        _ => Section("odd", "Odd files and kinds are not shown", Paragraph("muted", _review.Obstacle)),
    };

    private static string Text(string text) => DisplayText.Markup(InvisibleText.Escape(text));

    private static string Paragraph(string style, string? text) =>
        text is null ? "" : $"<p class=\"{style}\">{Text(text)}</p>";

    private static string Section(string id, string heading, string body) =>
        $"<section id=\"{id}\" class=\"card review\" aria-labelledby=\"{id}-title\">"
        + $"<h2 id=\"{id}-title\">{Text(heading)}</h2>\n{body}</section>\n";

    /// <summary>Shows the first items, and folds the others away.</summary>
    private static string Folded(string style, List<string> items, int first, string noun) =>
        $"<div class=\"{style}\">{string.Concat(items.Take(first))}</div>"
        + (items.Count <= first
            ? ""
            : $"<details><summary>{Wording.Count(items.Count - first, "more " + noun)}</summary>"
                + $"<div class=\"{style}\">{string.Concat(items.Skip(first))}</div></details>");

    private static string? CutNote(int count, int most, string things, string cmdlet) => count <= most
        ? null
        : $"These are the first {Wording.Number(most)} of {Wording.Number(count)} {things}. {cmdlet} lists them all.";

    private string Unread() => _review.ReadErrors is not { Count: > 0 } errors ? "" : Section(
        "unread", "Some input could not be read, and is left out",
        Folded("errors", [.. errors.Take(MaxNames).Select(one => Paragraph("notice", one))], ErrorsAtFirst, "error")
        + Paragraph("notice", CutNote(errors.Count, MaxNames, "errors", "ConvertTo-DataGraph")));

    private string OddFiles(IReadOnlyList<Finding> findings)
    {
        string notes = string.Concat(_review.Warnings.Select(one => Paragraph("notice", $"Find-OddDocument: {one}")));
        if (findings.Count == 0)
        {
            // A warning may say that the documents could not be judged, so the heading must not call them sound.
            return notes.Length > 0
                ? Section("odd", $"Odd {_noun}s", Paragraph("muted", "None is named.") + notes)
                : Section(
                    "odd", $"No {_noun} looks odd", Paragraph("muted", "None breaks a rule that its peers obey."));
        }

        List<string> files = [.. findings.Take(MaxFindings).GroupBy(one => (one.Document, one.File), OddFile)];
        int odd = findings.Select(one => (one.Document, one.File)).Distinct().Count();
        string guide = "The most suspicious come first. Unusual need not mean wrong."
            + (_showsValues ? " Secrets are shown as ***." : " Values and keys are left out; -ShowValue adds them.");
        return Section(
            "odd",
            (notes.Length > 0 ? "At least " : "")
            + $"{Wording.Number(odd)} of {Wording.Count(content.Summary.DocumentCount, _noun)} "
            + (odd == 1 ? "looks odd" : "look odd"),
            Paragraph("muted", guide) + Folded("odd-files", files, FilesAtFirst, _noun)
            + Paragraph("notice", CutNote(findings.Count, MaxFindings, "findings", "Find-OddDocument")) + notes);
    }

    private string OddFile((string Name, string? File) document, IEnumerable<Finding> findings) =>
        $"<article><h3>{Text(document.Name)}</h3><ul>"
        + string.Concat(findings.Select(finding =>
            $"<li><span class=\"muted\">{(finding.Line > 0 ? $"line {Wording.Number(finding.Line)}" : "")}</span>"
            + $"<span class=\"chip removed\">{finding.Kind}</span>"
            + $"<p>{Text(_showsValues ? finding.Message : ValuelessWording.Of(finding))}</p></li>"))
        + "</ul></article>\n";

    private string Kinds(IReadOnlyList<DocumentGroup> kinds) => Section(
        "kinds", kinds.Count == 1 ? $"All {_noun}s are of one kind" : $"{Wording.Number(kinds.Count)} kinds of {_noun}",
        Paragraph(
            "muted",
            $"A picture shows what at least half of a kind's {_noun}s have, with a count where some lack a part."
            + (kinds.Count > 1 ? " What sets the kind apart is marked." : ""))
        + Folded("kinds", [.. kinds.Take(MaxKinds).Select(Kind)], KindsAtFirst, "kind")
        + Paragraph("notice", CutNote(kinds.Count, MaxKinds, "kinds", "Group-Document")));

    private string Kind(DocumentGroup group, int index)
    {
        string name = (_showsValues ? group.Name : ValuelessWording.NameOf(group)) ?? $"Kind {index + 1}";
        Panel panel = PanelMaker.Make(KindSketch.Of(group, _showsValues), MaxPartsDrawn, cancellation: cancellation);
        var layout = PanelLayout.Of(panel, new MeasuredBoxCache(), cancellation);
        (string width, string height) = (SvgText.Number(layout.Width + 4), SvgText.Number(layout.Height + 4));
        string count = Wording.Count(group.Count, _noun);
        bool isPlain = group.Distinctive.Count == 0 && _review.Kinds!.Count > 1;
        return $"<article><h3>{Text(name)}</h3>"
            + $"<details><summary>{count}{(group.Count > 1 ? ", such as" : ":")} {Text(group.Typical)}</summary><ul>"
            + string.Concat(group.Documents.Take(MaxNames).Select(document => $"<li>{Text(document)}</li>")) + "</ul>"
            + Paragraph("muted", CutNote(group.Count, MaxNames, _noun + "s", "Group-Document")) + "</details>"
            + Paragraph("muted", isPlain ? "No single part sets it apart." : null)
            + "<div class=\"sketch\" role=\"group\" tabindex=\"0\" aria-label=\"Usual structure\">"
            + $"<svg class=\"figure\" width=\"{width}\" height=\"{height}\" viewBox=\"-2 -2 {width} {height}\">"
            + $"{string.Concat(SvgFigure.Lines(layout))}</svg></div>"
            + Paragraph("muted", panel.Cut is null ? null : $"The picture is cut to {panel.Cut}.") + "</article>\n";
    }
}
