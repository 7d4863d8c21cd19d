using System.Diagnostics;
using System.Xml;
using System.Xml.Schema;
using GraphMining.Schemas;

namespace GraphMining.Tests.Schemas;

/// <summary>Asks .NET and libxml2 what they make of files, given a schema's exported XSD.</summary>
internal sealed class XsdValidators : IDisposable
{
    private static readonly string? Xmllint = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "xmllint")).FirstOrDefault(File.Exists);

    private readonly TempFolder _folder = new();
    private readonly RecordedRun _run = new();
    private int _written;

    public XsdValidators(DocumentSchema schema) => schema.Save(Xsd, context: _run.Context);

    public IReadOnlyCollection<string> Warnings => _run.Warnings;

    private string Xsd => _folder.PathOf("our schema.xsd");

    public string[] Write(IEnumerable<string> texts) =>
        [.. texts.Select(text => _folder.Write($"{_written++}.xml", text))];

    /// <summary>For each file, what the validator has against it, or null.</summary>
    public string?[] Faults(string validator, string[] files) =>
        files.Length == 0 ? [] : validator == "xmllint" ? XmllintFaults(files) : DotNetFaults(files);

    public void Dispose() => _folder.Dispose();

    private string?[] DotNetFaults(string[] files)
    {
        var schemas = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
        schemas.ValidationEventHandler += (_, problem) => throw problem.Exception;
        schemas.Add(null, Xsd);
        schemas.Compile();
        return [.. files.Select(file =>
        {
            string? fault = null;
            var settings = new XmlReaderSettings
            {
                Schemas = schemas,
                ValidationType = ValidationType.Schema,
                ValidationFlags = XmlSchemaValidationFlags.ProcessIdentityConstraints
                    | XmlSchemaValidationFlags.ReportValidationWarnings,
                DtdProcessing = DtdProcessing.Parse,
                XmlResolver = XmlResolver.FileSystemResolver,
            };
            settings.ValidationEventHandler += (_, problem) => fault ??= $"{file}: {problem.Message}";
            using var reader = XmlReader.Create(file, settings);
            while (fault is null && reader.Read())
            {
            }

            return fault;
        })];
    }

    private string?[] XmllintFaults(string[] files)
    {
        Skip.If(Xmllint is null, "xmllint is not installed.");
        string[] arguments = ["--noout", "--nonet", "--noent", "--loaddtd", "--schema", Xsd, .. files];
        using var process = Process.Start(new ProcessStartInfo(Xmllint, arguments) { RedirectStandardError = true })!;
        string output = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode is 0 or 3, output);
        string[] lines = output.Split('\n');
        return Array.ConvertAll(files, file => lines.Contains($"{file} validates")
            ? null
            : lines.First(line => line.StartsWith(file, StringComparison.Ordinal)));
    }
}
