using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;
using System.Runtime.InteropServices;
using System.Text;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>Lets <c>-Encoding</c> take PowerShell's names, registered names and code page numbers.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = inputData is PSObject wrapper ? wrapper.BaseObject : inputData;
        if (value is null or Encoding)
        {
            return value;
        }

        string name = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return TextEncodings.Find(RegisteredName(name)) ?? throw new ArgumentTransformationMetadataException(
            $"'{name}' is no known encoding. Give a name such as utf8 or windows-1251, or a code page's number.");
    }

    private static string RegisteredName(string name) => name.ToUpperInvariant() switch
    {
        "UTF8" or "UTF8BOM" or "UTF8NOBOM" => "utf-8",
        "UTF16" => "utf-16",
        "BIGENDIANUNICODE" => "utf-16BE",
        "UTF32" => "utf-32",
        "BIGENDIANUTF32" => "utf-32BE",

        // These three follow Get-Content. The default is UTF-8 on PowerShell 7, and the system's code page on 5.1.
        "DEFAULT" => $"{Encoding.Default.CodePage}",
        "ANSI" => $"{CultureInfo.CurrentCulture.TextInfo.ANSICodePage}",
        "OEM" => $"{(FilePaths.IsWindows ? GetOEMCP() : Encoding.Default.CodePage)}",
        _ => name,
    };

    [DllImport("kernel32.dll", ExactSpelling = true)]
    private static extern int GetOEMCP();
}

internal sealed class EncodingCompleter : IArgumentCompleter
{
    private static readonly string[] Names =
    [
        "ansi", "ascii", "bigendianunicode", "bigendianutf32", "iso-8859-1", "oem", "shift_jis", "unicode", "utf8",
        "utf32", "windows-1250", "windows-1251", "windows-1252",
    ];

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst,
        IDictionary fakeBoundParameters) =>
        Names.Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name));
}
