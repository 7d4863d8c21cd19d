BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = "$CheckoutRoot/examples/servers"
    $summary = Get-GraphSummary $servers
    'a', 'b' | ForEach-Object { Get-DocumentSchema $servers | Export-DocumentSchema "$TestDrive/$_.schema" -Format Native }
}

Describe 'Arguments that a cmdlet cannot use' {
    It 'ends with <id>: <call>' -ForEach @(
        @{ id = 'SeveralSummaries'; call = { $summary, $summary | Find-FrequentStructure } }
        @{ id = 'SeveralSummaries'; call = { $summary | Measure-StructureSupport server -Path $servers } }
        @{ id = 'SeveralSummaries'; call = { $summary, $summary | Export-GraphSummary "$TestDrive/out.json" } }
        @{ id = 'NothingToRead'; call = { $summary | Find-FrequentStructure -Undirected } }
        @{ id = 'NothingToRead'; call = { Get-StructureInstance server -ExcludeLabel dns } }
        @{ id = 'NotASummary'; call = { Merge-GraphSummary 7 } }
        @{ id = 'NotASchema'; call = { Merge-DocumentSchema $summary } }
        @{ id = 'AmbiguousPath'; call = { Test-DocumentSchema $servers -Schema "$TestDrive/*.schema" } }
        @{ id = 'AmbiguousPath'; call = { $summary | Export-GraphSummary "$TestDrive/*.schema" } }
        @{ id = 'TimeLimitWithoutSession'; call = { Get-GraphSummary $servers -TimeLimit 5 } }
        @{ id = 'TimeLimitWithoutSession'; call = { Get-DocumentSchema $servers -TimeLimit 5 } }
        @{ id = 'TimeLimitWithoutSession'; call = { Measure-StructureSupport server $servers -TimeLimit 5 } }
    ) {
        $call | Should -Throw -ErrorId "$id,*"
    }
}
