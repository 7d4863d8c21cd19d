Describe 'Group-Document' {
    BeforeAll {
        . "$PSScriptRoot/Common.ps1"
        $events = "$CheckoutRoot/examples/events.jsonl"
        $kinds = Group-Document $events
    }

    It 'names the kinds, the largest first, and shows what sets each apart' {
        $kinds[0].Name, $kinds[0].Documents.Count | Should -Be 'request', 8
        $kinds.Name | Sort-Object | Should -Be 'backup', 'error', 'request'
        $kinds[0] | Out-String | Should -Match '(?s)request: 8 documents, such as events.jsonl#\d+.*\$\(request\) +in 8 of them, and 0 of'
    }

    It 'gives a group to <_> as input' -ForEach 'ConvertTo-DataGraph', 'Get-GraphSummary', 'Get-DocumentSchema' {
        ($kinds[0] | & $_).DocumentCount | Should -Be 8
        (& $_ -Path $kinds[1, 2]).DocumentCount | Should -Be 8
    }

    It 'counts a distinctive structure as the other cmdlets do' {
        ($kinds[0].Distinctive[0] | Measure-StructureSupport -Graph $events).Documents | Should -Be 8
    }

    It 'groups objects, and passes them on' {
        $groups = @{ a = 1 }, @{ b = 2 }, @{ a = 3 } | Group-Document
        ($groups[0] | Get-DocumentValue).Value | Should -Be '1', '3'
    }

    It 'refuses -Count with -Similarity' {
        { Group-Document $events -Count 2 -Similarity 0.5 } | Should -Throw -ErrorId 'InvalidGrouping,*'
    }

    It 'says so when the time limit passes' {
        Set-Content "$TestDrive/long.jsonl" ('{"a": 1}' * 200000)
        Group-Document "$TestDrive/long.jsonl" -TimeLimit 0.001 -ErrorVariable failure -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
        $failure.FullyQualifiedErrorId | Should -BeLike 'TimeLimitReached,*'
    }
}
