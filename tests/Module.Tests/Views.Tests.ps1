BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $graph = ConvertTo-DataGraph "$CheckoutRoot/examples/servers"
    $summary = $graph | Get-GraphSummary
    $compressed = $graph | Compress-DataGraph
    $schema = '<a><b>1</b></a>' | Get-DocumentSchema -IncludeExample
    $tested = '<a><c/></a>' | Test-DocumentSchema -Schema $schema
    $instance = Get-StructureInstance 'server(firewall)' $graph | Select-Object -First 1
    $results = @(
        $graph, $graph.Documents[0], $summary, $summary.Vertices[0], $summary.Edges[0], $compressed
        $compressed.Hierarchy[0], $schema, $schema.Fields[0], $tested, $tested.Problems[0]
        $instance, $instance.Vertices[0]
        Get-StructureInstance 'server(firewall)' $graph -Missing
        Compare-DocumentSchema $schema ('<a/>' | Get-DocumentSchema)
        Compare-Structure 'a(b, c)' 'a(d)'
        $graph | Find-CompressingStructure -Top 1
        $graph | Find-FrequentStructure -Top 1
        $graph | Measure-DescriptionLength
    )
}

Describe 'Results' {
    It 'look the same under strict mode with <_>' -ForEach 'Out-String', 'Format-Table', 'Format-List' {
        foreach ($result in $results) {
            $strict = & { Set-StrictMode -Version Latest; $result | & $_ | Out-String }
            $strict | Should -BeExactly ($result | & $_ | Out-String)
        }
    }

    It 'have lists that show their items in a CSV file' {
        foreach ($result in $results) {
            $row = $result | ConvertTo-Csv | ConvertFrom-Csv
            foreach ($list in $result.PSObject.Properties.Where{ $_.Value -is [Collections.IList] }) {
                $row.($list.Name) | Should -Not -Match '^(System|GraphMining)\.' -Because $list.Name
            }
        }
    }

    It 'use the whole width for the paths of a schema' {
        $name = 'n' * 80
        "<$name/>" | Get-DocumentSchema | Out-String -Width 140 | Should -Match "Empty +/$name"
    }
}
