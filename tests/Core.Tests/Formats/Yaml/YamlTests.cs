using System.Text;
using GraphMining.Formats;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class YamlTests
{
    private const string Sample = "# café\nname: Zoë\nports:\n- 80\n- 443\nrun: |\n  a\n  b\n---\nname: \"x\n  y\"\n";

    private static readonly ReadOptions Yaml = AllValues with { Format = InputFormat.Yaml };

    [Theory]
    [InlineData("a: |\n  b", """{"a": "b\n"}""")]
    [InlineData("a: [1, [2], {b: c}]\nd: []\ne: {}\nf:",
        """{"a": [1, [2], {"b": "c"}], "d": [], "e": {}, "f": null}""")]
    [InlineData("- a\n---\nb\n---\n", """["a"] "b" null""")]
    [InlineData("[on, no, 0501, 1_000, 1.2.3, 2024-01-31, '1', -a, ., 1e, 0x]",
        """["on", "no", "0501", "1_000", "1.2.3", "2024-01-31", "1", "-a", ".", "1e", "0x"]""")]
    [InlineData("[~, NULL, True, 0x1F, 0o17, +1, -.5, 1., 1.50, 1e3, 0, -.inf]",
        "[null, null, true, 31, 15, 1, -0.5, 1.0, 1.50, 1e3, 0, -Infinity]")]
    [InlineData("[!!str 1, !!int '2', !own 3, !own [4]]", """["1", 2, "3", [4]]""")]
    [InlineData("1: a\nTrue: b\n'<<': c", """{"1": "a", "True": "b", "<<": "c"}""")]
    [InlineData("a: &x [1, &y 2]\nb: *x\nc: [*x]\n*y : d", """{"a": [1, 2], "b": [1, 2], "c": [[1, 2]], "2": "d"}""")]
    [InlineData("[&x [&x 1], *x]", "[[1], 1]")]
    [InlineData("- &a {x: 1, y: 1}\n- &b {<<: *a, y: 2}\n- {<<: [*b, {x: 3, z: 3}], w: {x: 4}}",
        """[{"x": 1, "y": 1}, {"y": 2, "x": 1}, {"w": {"x": 4}, "y": 2, "x": 1, "z": 3}]""")]
    [InlineData("a: !Ref b\nc: !If [d, !GetAtt e.f.g]",
        """{"a": {"Ref": "b"}, "c": {"Fn::If": ["d", {"Fn::GetAtt": ["e", "f.g"]}]}}""")]
    [InlineData("a: ${{ b }}\nc: \"{{ d }}\"", """{"a": "${{ b }}", "c": "{{ d }}"}""")]
    public void Yaml_gives_the_events_of_its_json(string yaml, string json) => Assert.Equal(
        EventText.Of(DataInput.FromText(json), InputFormat.Json),
        EventText.Of(DataInput.FromText(yaml), InputFormat.Yaml));

    [Fact]
    public void Nested_merge_keys_count_towards_the_limit_on_expansion()
    {
        string members = string.Join(", ", Enumerable.Range(0, 100).Select(key => $"k{key}: {new string('x', 1000)}"));
        string text = "a: {" + Reading.Repeat("<<: {", 200) + members + Reading.Repeat("}", 201);
        Reading read = Reading.ReadText(text, new ReadOptions { Format = InputFormat.Yaml });
        Assert.Equal("ExpansionTooLarge", Assert.Single(read.Errors).ErrorId);
    }

    [Fact]
    public void A_member_is_on_the_line_of_its_key_and_a_copy_on_the_lines_of_its_anchor()
    {
        var read = ReadText("# c\na: &x\n  b: 1\nc:\n- 1\n- *x\nd:\n  <<: *x\n", new() { Format = InputFormat.Yaml });
        Assert.Equal("$(a(b) c c(b) d(b))", read.Saying().Trees);
        Assert.Equal([2, 2, 3, 5, 6, 3, 7, 3], read.Graph.Arrays.VertexLine);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    public void Encodings_and_line_ends_make_no_difference(string name, string lineEnd)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string text = Sample.Replace("---", "\uFEFF---").Replace("\n", lineEnd);
        Reading read = ReadFile("A.YML", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)], AllValues).Saying();
        Assert.Equal("$(name(=Zoë) ports(=80) ports(=443) run(=a\nb)) | $(name(=x y))", read.Trees);
        Assert.Equal([2, 10], read.Graph.Documents.Select(document => document.Line));
    }

    [Fact]
    public void A_NUL_does_not_end_the_text() =>
        Assert.Equal("$(a(=1) b(=2))", ReadText("a: 1\0\nb: 2", Yaml).Saying("control characters").Trees);

    [Theory]
    [InlineData("a: 1\n b: 2", 2, "not valid YAML")]
    [InlineData("a: 1\nb: [1, }\n", 2, "not valid YAML")]
    [InlineData("a: \"{{ b }}\"\nc: d: e", 2, "not valid YAML")]
    [InlineData("a: 1\nb:\n\tc: 1", 3, "tab")]
    [InlineData("a:\n  b: x\n\tc: 1", 3, "tab")]
    [InlineData("a: 1\nb: 'x\nc: 1\n", 2, "quoted")]
    [InlineData("a: 1\nb: *.txt", 2, "names no anchor")]
    [InlineData("a: &x\n  b: *x", 2, "never end")]
    [InlineData("a: 1\n[b]: 2", 2, "Only text can be a key")]
    [InlineData("a:\n  <<: 1", 2, "needs a mapping")]
    [InlineData("{{- if .Values.on }}\na: 1\n{{- end }}", 1, "Helm")]
    [InlineData("a: 1\nb: {{ .Values.b }}\nc: 1", 2, "Helm")]
    [InlineData("a: 1\nb: {{ include \"n\" . }}-x", 2, "Helm")]
    [InlineData("a:\n  b: 1\n  {{- toYaml .Values.c | nindent 2 }}\nd: 1", 3, "Helm")]
    [InlineData("a: 1\n{% if b %}\nc: 1\n{% endif %}", 2, "template")]
    public void A_fault_is_a_located_error(string yaml, int line, string cause) =>
        Assert.Equal(0, GraphText.AssertFault(yaml, line, cause, InputFormat.Yaml).DocumentCount);

    [Fact]
    public void The_documents_before_a_fault_are_kept() => Assert.Equal(
        1, GraphText.AssertFault("a: &x 1\n---\n*x", 3, "1 whole record", InputFormat.Yaml).DocumentCount);

    [Theory]
    [InlineData("[*a#, *a#, *a#, *a#]")]
    [InlineData("{<<: *a#, x#: *a#, y#: *a#}")]
    public void Aliases_that_swell_are_refused(string level)
    {
        var levels = Enumerable.Range(0, 60).Select(i => $"a{i + 1}: &a{i + 1} {level.Replace("#", $"{i}")}");
        string yaml = "a0: &a0 {b: c}\n" + string.Join("\n", levels);
        GraphMiningException error = Assert.Single(ReadText(yaml, Yaml).Errors);
        Assert.Equal(("ExpansionTooLarge", ErrorKind.LimitExceeded), (error.ErrorId, error.Kind));
        Assert.InRange(error.Line, 5, 20);
    }

    [Theory]
    [InlineData("")]
    [InlineData("&a ")]
    public void Deep_nesting_is_refused(string anchor) => Assert.Equal(
        "NestingTooDeep", Assert.Single(ReadText($"{anchor}\n{Repeat("- ", 10_001)}a", Yaml).Errors).ErrorId);

    [Fact]
    public void A_broken_file_is_a_warning_if_it_is_only_listed()
    {
        using var folder = new TempFolder();
        folder.Write("a.yaml", "a: 1");
        string broken = folder.Write("b.yaml", "a: {{ .b }}");
        folder.Write("c.yml", "");
        folder.Write("d.yml", "# nothing");
        folder.Write("e.txt", "a: 1");
        folder.Write("f.yaml", "<x/>");
        Assert.Equal("$(a) | x", ReadPath(folder.Path).Saying("Helm", "is empty", "only comments", "e.txt").Trees);
        Assert.Equal("YamlTemplate", Assert.Single(ReadPath(broken).Errors).ErrorId);
        Assert.Equal(2, ReadPath(folder.Path, Yaml).Errors.Count);
    }

    [SkippableFact]
    public void The_test_suite_gives_the_events_of_its_json_or_a_located_error()
    {
        string[] cases = Directory.GetFiles(SharedData.PathOf("yaml-suite"), "*.yaml");
        List<string> refused = [];
        List<string> different = [];
        foreach (string path in cases)
        {
            string twin = Path.ChangeExtension(path, ".json");
            string expected = File.ReadAllText(twin).Trim().Length == 0 ? "" : Events(twin);
            try
            {
                different.AddRange(Events(path) == expected ? [] : [$"{path}: {Events(path)} is not {expected}"]);
            }
            catch (GraphMiningException error) when (error.Line > 0 || error.ErrorId == "EmptyInput")
            {
                refused.Add(error.Message);
            }
        }

        Assert.True(different.Count == 0, string.Join("\n", different));
        Assert.True(cases.Length == 279 && refused.Count <= 0.05 * cases.Length, string.Join("\n", refused));

        // The tool that wrote the twins sorted some keys, and wrote 450.00 as 450.
        static string Events(string path) => EventText.Of(DataInput.FromFile(path), isLoose: true);
    }
}
