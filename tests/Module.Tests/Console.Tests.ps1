BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $escape = [char]27
    $folder = New-Item "$TestDrive/data" -ItemType Directory
    $prefix = if ($IsWindows) { '' } else { "$escape[8m" }
    foreach ($number in 1..30) {
        $odd = if ($number -eq 1) { '"\u001b]0;odd\u0007": 1' } else { '"\u009b1m": "\u001b[2J"' }
        $json = '{"\u001b[8mname": {"a": "\u001b[8m", "b": 1, "c": 2, "d": 3, "e": 4, "f": 5, "g": 6}, ' + $odd + '}'
        Set-Content -LiteralPath "$folder/$prefix$number.json" $json
    }
    $first = Get-ChildItem $folder | Select-Object -First 1
    $plain = '{"ok": 1}' | Get-DocumentSchema
    $PSStyle.OutputRendering, $rendering = 'Ansi', $PSStyle.OutputRendering

    # PowerShell colours headings and messages itself. The data's sequences are none of those colours.
    $controls = '\x1b(\[8m|\[2J|\])|[\x07\x9b]'
}

AfterAll { $PSStyle.OutputRendering = $rendering }

Describe 'Escape sequences in the data' {
    It 'are not sent to the terminal by <_>' -ForEach @(
        { $graph = ConvertTo-DataGraph $folder; $graph; $graph.Documents }
        { $summary = Get-GraphSummary $folder; $summary.Vertices; $summary.Edges }
        { Find-FrequentStructure -Path $folder -IncludeValue * }
        { Find-CompressingStructure -Path $folder }
        { $found = Get-StructureInstance '$("\u009b1m")' $folder; $found; $found.Vertices }
        { Get-StructureInstance '$("\u009b1m")' $folder -Missing }
        { Compare-Structure 'a("\u001b[8m")' 'a(b)' }
        { Get-DocumentSchema $folder }
        { Compare-DocumentSchema $plain (Get-DocumentSchema $folder -IncludeExample) }
        { $tested = Test-DocumentSchema $folder -Schema $plain; $tested; $tested.Problems }
        { Get-DocumentValue $folder }
        { Compare-Document $first (Get-ChildItem $folder | Select-Object -Last 1) }
        { Find-OddDocument $folder }
        { Group-Document $folder }
    ) {
        if ($IsWindows -and "$_".Contains('$graph.Documents')) { Set-ItResult -Skipped -Because 'a file name cannot hold an escape' }
        $text = & $_ | ForEach-Object { $_ | Out-String -Width 300 }
        "$text" | Should -Not -Match $controls
        "$text" | Should -Match '\\u00(1b|9b)'
    }

    It 'are not sent to the terminal by errors, warnings or verbose messages' -Skip:$IsWindows {
        $broken = New-Item "$TestDrive/broken" -ItemType Directory
        Set-Content -LiteralPath "$broken/$escape[8m.xml" '<a>'
        Set-Content -LiteralPath "$broken/$escape[8m.bin" 'other'
        $messages = ConvertTo-DataGraph $broken -Verbose -ErrorAction Continue *>&1
        $messages | Should -HaveCount 3
        $messages | ForEach-Object { "$_" | Should -Match '\\u001b\[8m' }
        $failure = $messages | Where-Object { $_ -is [Management.Automation.ErrorRecord] }
        "$($failure.CategoryInfo)" | Should -Not -Match $controls
        $failure.TargetObject | Should -BeExactly "$broken/$escape[8m.xml"
    }
}
