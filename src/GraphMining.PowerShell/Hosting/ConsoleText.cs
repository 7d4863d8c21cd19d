namespace GraphMining.PowerShell;

/// <summary>Lets the module's views show names from the data without the terminal acting on them.</summary>
public static class ConsoleText
{
    /// <summary>Returns the text with control characters as escapes, such as <c>\u001b</c>. Line breaks stay.</summary>
    public static string Escape(string? text) => Wording.Escape(text ?? "");
}
