BeforeDiscovery { . "$PSScriptRoot/Common.ps1" }
BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = "$CheckoutRoot/examples/servers"
    $graph = ConvertTo-DataGraph $servers

    # This data has 2^60 closed structures, so a search of it never ends by itself.
    $endless = "$TestDrive/endless.xml"
    Set-Content $endless "<r>$(0..59 | ForEach-Object { "<k$_><p/></k$_><k$_><q/></k$_>" })</r>"
}

Describe 'Find-FrequentStructure' {
    It 'takes <threshold> as ten of twelve documents' -ForEach @(
        @{ threshold = '80%' }, @{ threshold = 0.8 }, @{ threshold = '0.8' }, @{ threshold = 0.8d }, @{ threshold = 10 }
    ) {
        $found = $graph | Find-FrequentStructure $threshold -SupportMeasure Document
        $found.Support | Should -Be 12, 11, 10
        $found[0].Pattern | Should -BeExactly (
            'server(@environment, @name, logging(@level, file(@keepDays, @path)), network(adapter(@address, @name), dns))')
    }

    It 'counts documents for a share, and images for a count' {
        ($graph | Find-FrequentStructure 1.0)[0].SupportMeasure | Should -Be Document
        ($graph | Find-FrequentStructure 22).Pattern | Should -Be 'rule(@action, @port)'
    }

    It 'gives the same from files, a graph, a summary and a streamed summary' {
        $expected = ($graph | Find-FrequentStructure 25%).Pattern
        (Get-ChildItem $servers | Find-FrequentStructure 25%).Pattern | Should -Be $expected
        (Find-FrequentStructure 25% $servers).Pattern | Should -Be $expected
        ($graph | Get-GraphSummary | Find-FrequentStructure 25%).Pattern | Should -Be $expected
        (Get-GraphSummary $servers | Find-FrequentStructure 25% -WarningAction Stop).Pattern | Should -Be $expected
    }

    It 'takes data as its first argument' {
        $expected = ($graph | Find-FrequentStructure).Pattern
        (Find-FrequentStructure $servers).Pattern | Should -Be $expected
        (Find-FrequentStructure (Get-ChildItem $servers)).Pattern | Should -Be $expected
        (Find-FrequentStructure $graph).Pattern | Should -Be $expected
    }

    It 'gives the same set with <_>' -ForEach Seus, Gaston, PathJoin {
        $options = @{ MinimumSupport = '40%'; MaximumEdges = 3 }
        ($graph | Find-FrequentStructure @options -Algorithm $_ | ForEach-Object { "$_ $($_.Support)" } | Sort-Object) |
            Should -Be ($graph | Find-FrequentStructure @options | ForEach-Object { "$_ $($_.Support)" } | Sort-Object)
    }

    It 'warns once when a summary that stands alone can only estimate' {
        $found = Get-GraphSummary $servers -Level 0 | Find-FrequentStructure 100% -MaximumEdges 2 -WarningVariable warnings 3>$null
        $warnings | Should -HaveCount 1
        $found.IsExact | Should -Contain $false
    }

    It 'refuses a share of one document, and says what to do' {
        { Find-FrequentStructure 80% "$servers/db-01.xml" } | Should -Throw '*-RecordElement*' -ErrorId 'ShareOfOneDocument,*'
    }

    It 'refuses the threshold <_>' -ForEach '120%', -1, 'most', '0,8', 0 {
        { $graph | Find-FrequentStructure $_ } | Should -Throw '*support*'
    }

    It 'keeps what is rare in other files' {
        $found = Find-FrequentStructure 100% "$servers/db-*" -Against "$servers/web-*" -Keep All -MaximumEdges 1
        $found.Pattern | Sort-Object | Should -Be 'database(@maxConnections)', 'database(@name)', 'server(database)'
        $found.AgainstSupport | Should -Be 0, 0, 0
    }

    It 'stops at -MaximumResult with one error, and not when the answer just fits' {
        Find-FrequentStructure 1 $endless -MaximumResult 7 -ErrorVariable errors 2>$null | Should -HaveCount 7
        $errors.FullyQualifiedErrorId | Should -BeLike 'MaximumResultReached,*'
        $graph | Find-FrequentStructure 80% -MaximumResult 3 -ErrorAction Stop | Should -HaveCount 3
    }

    It 'takes -TimeLimit in seconds, and keeps the best so far' {
        Find-FrequentStructure 1 $endless -Top 2 -TimeLimit 1 -ErrorVariable errors 2>$null | Should -HaveCount 2
        $errors.FullyQualifiedErrorId | Should -BeLike 'TimeLimitReached,*'
    }

    It 'gives the most frequent with no threshold' {
        $all = $graph | Find-FrequentStructure 1 | Sort-Object Support -Descending
        ($graph | Find-FrequentStructure -Top 5 -RankBy Support).Support | Should -Be $all[0..4].Support
        { $graph | Find-FrequentStructure -RankBy Support } | Should -Throw '*needs -Top*'
    }

    It 'ends with Select-Object -First, and with Ctrl+C' {
        Find-FrequentStructure 1 $endless -MaximumResult 0 | Select-Object -First 3 | Should -HaveCount 3
        Stop-RunningScript "Find-FrequentStructure 1 '$endless' -Top 1" | Should -Be Stopped
    }

    It 'says which miner ran' {
        "$($graph | Find-FrequentStructure 100% -Verbose 4>&1 | Where-Object { $_ -is [Management.Automation.VerboseRecord] })" |
            Should -BeLike '*forest*'
    }

    It 'prints a tree under its support, and has a table and a list' {
        $structure = $graph | Find-FrequentStructure 100%
        $structure | Out-String | Should -Match '(?s)In 12 of 12 files; .*\n    file: @keepDays, @path\r?\n'
        $structure | Format-Table | Out-String | Should -Match 'Support +Documents'
        $structure | Format-List | Out-String | Should -Match 'SupportMeasure : Document'
    }
}
