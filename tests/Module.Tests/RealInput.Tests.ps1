BeforeDiscovery { . "$PSScriptRoot/Common.ps1" }

BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    function Get-Label { (($input | Get-GraphSummary).Vertices.Label | Sort-Object -CaseSensitive) -join ' ' }
}

Describe 'Graphviz' {
    It 'draws although .NET Framework sends it a byte-order mark first' -Skip:($IsWindows -or $NoGraphviz) {
        Set-Content "$TestDrive/dot" '#!/bin/sh', '{ printf ''\357\273\277''; cat; } | dot "$@"'
        chmod +x "$TestDrive/dot"
        $env:GRAPHVIZ_DOT = "$TestDrive/dot"
        try { '<a/>' | ConvertTo-DataGraph | Export-Diagram "$TestDrive/a.png" } finally { $env:GRAPHVIZ_DOT = $null }
        Get-Content "$TestDrive/a.png" -TotalCount 1 | Should -Match PNG
    }
}

Describe 'Real input' {
    It 'is decoded with -Encoding <_> as Get-Content decodes it' -ForEach 'default', 'ansi', 'oem' {
        [IO.File]::WriteAllText("$TestDrive/a.json", '{"größe": 1}')
        $expected = Get-Content "$TestDrive/a.json" -Encoding $_ | Get-Label
        ConvertTo-DataGraph "$TestDrive/a.json" -Encoding $_ | Get-Label | Should -BeExactly $expected
    }

    It 'keeps the keys of a <Kind>, however it is passed' -ForEach @(
        @{ Kind = 'JObject'; Parse = { , [Newtonsoft.Json.Linq.JObject]::Parse($args[0]) } }
        @{ Kind = 'JsonObject'; Parse = { , [Text.Json.Nodes.JsonNode]::Parse($args[0]) } }
    ) {
        $json = '{"a": 1, "n": null, "b": {"c": [true, "x"]}}'
        $value = & $Parse $json
        $schema = $json | Get-DocumentSchema
        foreach ($piped in { $value }, { , $value }, { $value; $value }) {
            Compare-DocumentSchema $schema (& $piped | Get-DocumentSchema) | Should -BeNullOrEmpty
        }

        (& { $value; $value } | ConvertTo-DataGraph).DocumentCount | Should -Be 2
        @{ outer = $value } | Get-Label | Should -Be '$ a b c n outer'
    }

    It 'that is too large for the memory is refused by name, and the rest is read' {
        $folder = New-Item "$TestDrive/large" -ItemType Directory
        Set-Content "$folder/a.xml" '<a>1</a>'
        [IO.File]::WriteAllText("$folder/big.xml", "<r a='$('x' * 100MB)'/>")
        Set-Content "$folder/z.json" '{"z": 1}'
        $script = {
            Import-Module $args[0]
            foreach ($command in 'ConvertTo-DataGraph', 'Get-GraphSummary', 'Get-DocumentSchema', 'Get-DocumentValue') {
                $result = & $command $args[1] -ErrorVariable errors 2>$null
                $count = if ($result -is [array]) { $result.Count } else { $result.DocumentCount }
                "$count $($errors.Exception.ErrorId) $($errors.TargetObject | Split-Path -Leaf)"
            }
        }
        $env:DOTNET_GCHeapHardLimit = '0x10000000'
        try { $lines = & $Pwsh -NoProfile -Command $script -args $ModulePath, "$folder" }
        finally { $env:DOTNET_GCHeapHardLimit = $null }
        $lines | Should -Be (@('2 MemoryLimit big.xml') * 4)
    }

    It 'is the files in which Select-String found a match' {
        $folder = New-Item "$TestDrive/matches" -ItemType Directory
        Set-Content "$folder/a.xml" "<a>`nx`nx</a>"
        Set-Content "$folder/b.xml" '<b/>'
        Set-Content "$folder/c.xml" '<c>x</c>'
        (Select-String x "$folder/*" | ConvertTo-DataGraph).Documents.Name | Should -Be 'a.xml', 'c.xml'
    }
}
