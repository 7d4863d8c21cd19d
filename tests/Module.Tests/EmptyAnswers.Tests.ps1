BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = "$CheckoutRoot/examples/servers"
    $configs = "$CheckoutRoot/examples/configs"
    $molecules = "$CheckoutRoot/examples/molecules.gspan"
    $graph = ConvertTo-DataGraph $servers
    $valued = ConvertTo-DataGraph $servers -IncludeValue *
    $summary = Get-GraphSummary $servers
    $empty = ConvertTo-DataGraph (New-Item "$TestDrive/empty" -ItemType Directory) -WarningAction Ignore
    $twins = '<a><b/><b/></a>', '<a><b/><b/></a>'
    $molecule = 'a', '', '', '  1  0', '    0.0000    0.0000    0.0000 O', 'M  END', '> <ACTIVE>', 'yes', '', '$$$$'
    $classed = $molecule | ConvertTo-DataGraph -Format Sdf -ClassField ACTIVE

    function Get-Warning([scriptblock] $Call) {
        & $Call 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message
    }
}

Describe 'An answer that is empty or short' {
    It 'says why: <call>' -ForEach @(
        @{ why = 'both at least 10 *at most 5'; call = { $graph | Find-FrequentStructure 10 -MaximumSupport 5 } }
        @{ why = 'both at least 11 *at most 6'; call = { $graph | Find-FrequentStructure 90% -MaximumSupport 50% } }
        @{ why = 'has no edges'; call = { '<a/>', '<a/>' | Find-FrequentStructure 2 } }
        @{ why = 'has no edges'; call = { '<a/>', '<a/>' | Find-FrequentStructure } }
        @{ why = 'more than 2 edges'; call = { $twins | Find-FrequentStructure -MinimumEdges 3 } }
        @{ why = 'asks for 100'; call = { $graph | Find-FrequentStructure -Top 3 -MinimumEdges 100 -TimeLimit 20 } }
        @{ why = '-MaximumRepeat allows'; call = { $twins | Find-FrequentStructure 2 -MinimumEdges 2 } }
        @{ why = '-Against has none'; call = { $valued | Find-FrequentStructure 12 -Against $graph } }
        @{ why = 'has no documents'; call = { $graph | Find-FrequentStructure 12 -Against $empty } }
        @{ why = 'has no documents'; call = { $empty | Find-FrequentStructure 2 } }
        @{ why = 'has no documents'; call = { $empty | Get-GraphSummary 3>$null | Find-FrequentStructure 2 } }
        @{ why = 'has no documents'; call = { $empty | Find-CompressingStructure } }
        @{ why = 'has no documents'; call = { $empty | Compress-DataGraph } }
        @{ why = 'has no documents'; call = { $empty | Measure-DescriptionLength } }
        @{ why = 'a link with no arrow'; call = { Measure-StructureSupport 'C(O)' -Graph $molecules } }
        @{ why = 'a link with no arrow'; call = { Get-StructureInstance 'C(O)' -Graph $molecules } }
        @{ why = '-IncludeValue'; call = { Measure-StructureSupport 'server(@name(=web-01))' -Graph $summary } }
        @{ why = '-IncludeValue'; call = { $graph | Measure-DescriptionLength 'server(@name(=web-01))' } }
        @{ why = 'no document was checked'; call = { @() | Get-StructureInstance -Graph $graph -Missing } }
        @{ why = 'No structure was piped in'; call = { @() | Compress-DataGraph -Path $servers } }
        @{ why = 'No structure was piped in'; call = { @() | Measure-DescriptionLength -Path $servers } }
        @{ why = 'some summaries have values'; call = { $summary, (Get-GraphSummary $valued) | Merge-GraphSummary } }
        @{
            why = "key 'add' differently"
            call = { (Get-GraphSummary $configs), (Get-GraphSummary $configs -Keyed) | Merge-GraphSummary }
        }
        @{ why = 'Class of each document'; call = { $classed | Export-DataGraph "$TestDrive/classed.graphml" } }
    ) {
        $warnings = @(Get-Warning $call)
        $warnings | Should -HaveCount 1
        $warnings[0] | Should -BeLike "*$why*"
    }

    It 'needs no warning: <call>' -ForEach @(
        @{ call = { '<a><b/></a>', '<a><c/></a>' | Find-FrequentStructure 2 } }
        @{ call = { $graph | Find-FrequentStructure 12 -Against $graph } }
        @{ call = { $graph | Find-FrequentStructure 12 -Against $valued } }
        @{ call = { Get-StructureInstance 'C(-[aromatic]- C)' -Graph $molecules } }
        @{ call = { 'server' | Get-StructureInstance -Graph $graph -Missing } }
        @{ call = { $graph | Get-StructureInstance server -Missing } }
        @{ call = { $graph | Measure-DescriptionLength -Path $servers } }
        @{ call = { $summary, $summary | Merge-GraphSummary } }
    ) {
        Get-Warning $call | Should -BeNullOrEmpty
    }

    It 'does not measure negative examples alone as 0 bits' {
        { 'XN', 'v 1 a', 'v 2 b', 'd 1 2 x' | Measure-DescriptionLength -ErrorAction Stop } |
            Should -Throw -ErrorId 'NoPositiveExample*'
    }
}
