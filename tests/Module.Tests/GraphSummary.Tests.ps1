BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = Join-Path $CheckoutRoot 'examples/servers'
    $molecules = Join-Path $CheckoutRoot 'examples/molecules.gspan'

    function Get-StoredText($Summary) {
        $Summary | Export-GraphSummary "$TestDrive/stored.json"
        Get-Content "$TestDrive/stored.json" -Raw
    }

    function Get-Row { $input | ForEach-Object { "$($_.Pattern) $($_.Support) $($_.IsExact)" } | Sort-Object }
}

Describe 'Get-GraphSummary' {
    It 'emits one summary with the counts of labels and edges' {
        $summary = '<a><b/><b x="1"/></a>', '<a/>' | ForEach-Object { [xml] $_ } | Get-GraphSummary

        @($summary).Count | Should -Be 1
        "$($summary.DocumentCount) $($summary.VertexCount) $($summary.EdgeCount)" | Should -Be '2 5 3'
        $summary.Vertices | ForEach-Object { "$($_.Label) $($_.Count) $($_.Documents)" } |
            Should -Be '@x 1 1', 'a 2 2', 'b 2 1'
        $summary.Edges | ForEach-Object { "$($_.Source) $($_.Label) $($_.Target) $($_.Count) $($_.Documents)" } |
            Should -Be 'a child b 2 1', 'b attribute @x 1 1'
    }

    It 'carries a graph, streams files, and holds the same either way' {
        $graph = ConvertTo-DataGraph $servers -IncludeValue '@level'
        $carrying = $graph | Get-GraphSummary -Level 2
        $streamed = Get-ChildItem $servers | Get-GraphSummary -Level 2 -IncludeValue '@level'

        [object]::ReferenceEquals($carrying.Graph, $graph) | Should -BeTrue
        $streamed.Graph | Should -BeNullOrEmpty
        Get-StoredText $streamed | Should -BeExactly (Get-StoredText $carrying)
    }

    It 'makes another level from a summary only if that carries its graph' {
        (ConvertTo-DataGraph $servers | Get-GraphSummary | Get-GraphSummary -Level 3).Level | Should -Be 3
        { Get-GraphSummary $servers | Get-GraphSummary -Level 3 } | Should -Throw '*stands alone*'
    }

    It 'reports a malformed file and summarizes the others' {
        Set-Content "$TestDrive/bad.xml" '<a><b></a>'

        $summary = Get-GraphSummary $servers, "$TestDrive/bad.xml" -ErrorVariable failures -ErrorAction SilentlyContinue

        $summary.DocumentCount | Should -Be 12
        $failures.Count | Should -Be 1
        "$failures" | Should -Match 'bad\.xml, line 1'
    }

    It 'shows a summary, its vertices and its edges as tables' {
        $summary = Get-GraphSummary $servers

        $summary | Out-String -Width 120 | Should -Match '(?s)DocumentCount +VertexCount.* 12 .* none'
        $summary.Vertices | Out-String -Width 120 | Should -Match '12 +12 server'
        $summary.Edges | Out-String -Width 120 | Should -Match '12 +12 server +attribute +@name'
    }
}

Describe 'Stored summaries' {
    It 'merge, from objects or files and in any order, into the summary of the whole' {
        $parts = Get-ChildItem $servers | ForEach-Object { Get-GraphSummary $_ }
        $parts | ForEach-Object { $_ | Export-GraphSummary "$TestDrive/$([guid]::NewGuid()).part" }
        $whole = Get-StoredText (Get-GraphSummary $servers)

        Get-StoredText ($parts | Merge-GraphSummary) | Should -BeExactly $whole
        Get-StoredText (Merge-GraphSummary "$TestDrive/*.part") | Should -BeExactly $whole
        Get-StoredText (Get-ChildItem "$TestDrive/*.part" | Import-GraphSummary | Merge-GraphSummary) |
            Should -BeExactly $whole
    }

    It 'give one error for a file that is cut off or too new, and the others are still read' {
        $text = Get-StoredText (Get-GraphSummary $servers)
        Set-Content "$TestDrive/1.summary" $text.Substring(0, 300) -NoNewline
        Set-Content "$TestDrive/2.summary" $text.Replace('"version": 1', '"version": 9')
        Set-Content "$TestDrive/3.summary" $text

        $read = Import-GraphSummary "$TestDrive/*.summary" -ErrorVariable failures -ErrorAction SilentlyContinue

        $read.DocumentCount | Should -Be 12
        $failures.FullyQualifiedErrorId -replace ',.*' | Should -Be 'TruncatedFile', 'NewerVersion'
    }

    It 'are written one to a file' {
        $summary = Get-GraphSummary $servers

        { $summary, $summary | Export-GraphSummary "$TestDrive/two.json" } | Should -Throw '*Merge-GraphSummary*'
        "$TestDrive/two.json" | Should -Not -Exist
    }
}

Describe 'SEuS' {
    It 'gives the exact answer when its estimates are counted: <Keep> at level <Level>' -ForEach @(
        @{ Keep = 'Closed'; Level = 0 }, @{ Keep = 'Maximal'; Level = 1 }, @{ Keep = 'Closed'; Level = $null }
    ) {
        $graph = ConvertTo-DataGraph $servers
        $levels = if ($null -eq $Level) { @{} } else { @{ Level = $Level } }

        $candidates = $graph | Get-GraphSummary @levels |
            Find-FrequentStructure -MinimumSupport 80% -Keep $Keep -Estimate

        $candidates.IsExact | Should -Not -Contain $true
        $candidates | Measure-StructureSupport -MinimumSupport 80% | Get-Row |
            Should -Be ($graph | Find-FrequentStructure -MinimumSupport 80% -Keep $Keep | Get-Row)
    }

    It 'finds what Gaston and path join find' {
        $found = Find-FrequentStructure -Path $molecules -MinimumSupport 50% -Algorithm Seus | Get-Row

        $found.Count | Should -BeGreaterThan 3
        Find-FrequentStructure -Path $molecules -MinimumSupport 50% -Algorithm Gaston | Get-Row | Should -Be $found
        Find-FrequentStructure -Path $molecules -MinimumSupport 50% -Algorithm PathJoin | Get-Row | Should -Be $found
    }

    It 'gives the best few first with no threshold, and larger ones for a higher complexity' {
        $small = Find-FrequentStructure -Path $servers -Top 3 -ComplexityMeasure 0.5
        $large = Find-FrequentStructure -Path $servers -Top 3

        $large.Count | Should -Be 3
        $large.Score | Should -Be ($large.Score | Sort-Object -Descending)
        $large[0].EdgeCount | Should -BeGreaterThan $small[0].EdgeCount
    }

    It 'stops at Ctrl+C' {
        $endless = "Find-FrequentStructure -Path '$molecules' -MinimumSupport 1 -Estimate -MaximumResult 0"

        Stop-RunningScript "$endless | Out-Null" | Should -Be 'Stopped'
    }
}
