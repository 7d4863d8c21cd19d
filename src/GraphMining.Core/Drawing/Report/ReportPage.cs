using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace GraphMining.Drawing;

/// <summary>Puts the page together from the files in <c>Page/</c>, which are embedded in the assembly.</summary>
internal static class ReportPage
{
    private static readonly string[] Scripts =
    [
        "data.js", "dom.js", "ranking.js", "chart.js", "captions.js", "thumbnails.js", "list.js", "detail.js",
        "summary.js", "main.js",
    ];

    public static string Fill(ReportContent content, string packedData, CancellationToken cancellation)
    {
        string script = "\"use strict\";\n" + string.Join("\n", Scripts.Select(Read));
        string style = Read("report.css");
        var fields = new Dictionary<string, string>
        {
            // With this content security policy the browser refuses every request, and every script but ours.
            ["policy"] = $"default-src 'none'; img-src data:; style-src {Hash(style)}; script-src {Hash(script)}",
            ["title"] = DisplayText.Markup(content.Title),
            ["review"] = new ReviewSections(content, cancellation).Html(),
            ["totals"] = string.Concat(content.Totals().Select(total =>
                $"<div><dt>{(total.Count == 1 ? total.Singular : total.Plural)}</dt>"
                + $"<dd>{Wording.Number(total.Count)}</dd></div>")),
            ["coverage"] = DisplayText.Markup(content.CoverageNote()),
            ["estimates"] = DisplayText.Markup(content.EstimateNote()),
            ["style"] = style,
            ["script"] = script,
            ["data"] = packedData,
        };

        // All placeholders are replaced in one pass, so that a title that looks like a placeholder is left alone.
        return Regex.Replace(Read("page.html"), @"\{\{(\w+)\}\}", field => fields[field.Groups[1].Value]);
    }

    // Browsers convert line ends to LF before they hash a script, so the same is done here.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream($"Page/{name}")!);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }

    private static string Hash(string text)
    {
        using var sha = SHA256.Create();
        return $"'sha256-{Convert.ToBase64String(sha.ComputeHash(Encoding.UTF8.GetBytes(text)))}'";
    }
}
