BeforeDiscovery { . "$PSScriptRoot/Common.ps1" }

BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $books = New-Item "$TestDrive/books" -ItemType Directory
    1..3 |
        ForEach-Object { Set-Content "$books/$_.xml" "<book year=''><title/>$(if ($_ -gt 1) { '<author/>' })</book>" }
    $graph = ConvertTo-DataGraph $books

    function Get-SvgText([string] $Path) {
        ([xml](Get-Content $Path -Raw)).GetElementsByTagName('text').InnerText
    }
}

Describe 'Export-Dot' {
    It 'emits one text with a titled cluster for each structure' {
        $dot = $graph | Find-FrequentStructure 50% | Export-Dot
        $dot | Should -BeOfType string
        [regex]::Matches($dot, 'subgraph cluster_') | Should -HaveCount 2
        $dot | Should -BeLike '*In 3 of 3 files*'
        $dot | Should -BeLike '*In 2 of 3 files*'
    }

    It 'draws files, paths and text as their graph' {
        Get-ChildItem $books | Export-Dot | Should -BeExactly ($graph | Export-Dot)
        "$books" | Export-Dot | Should -BeExactly ($graph | Export-Dot)
        '<a>', 'text', '<b/></a>' | Export-Dot | Should -BeLike '*2 vertices, 1 edge*'
        '// a note', '{"a": 1}' | Export-Dot -ErrorAction Stop | Should -BeLike '*2 vertices, 1 edge*'
        't # 0', 'v 0 a', 'v 1 b', 'e 0 1 x' | Export-Dot | Should -BeLike '*2 vertices, 1 edge*'
    }

    It 'points at the fault in a pattern' {
        { 'book(title' | Export-Dot } | Should -Throw '*book(title*'
    }

    It 'takes <_> for a mistyped path, not for a lone vertex' -ForEach 'bokos', 'my book.xml', 'C:\Files (x86)\a.xml' {
        $_ | Export-Dot -ErrorVariable failure 2>$null 3>$null | Should -BeNullOrEmpty
        $failure.FullyQualifiedErrorId | Should -BeLike 'PathNotFound*'
        $failure.TargetObject | Should -Be $_
    }

    It 'draws a lone vertex that is quoted' {
        '"book"' | Export-Dot | Should -BeLike '*1 vertex, 0 edges*'
    }

    It 'draws structures that were saved as their patterns' {
        $found = $graph | Find-FrequentStructure 50%
        $found | Export-Clixml "$TestDrive/found.clixml"
        Import-Clixml "$TestDrive/found.clixml" | Export-Dot | Should -BeExactly ($found.Pattern | Export-Dot)
        $found | ConvertTo-Csv | ConvertFrom-Csv | Export-Dot | Should -BeExactly ($found.Pattern | Export-Dot)
    }

    It 'keeps the old file when there is nothing to draw' {
        Set-Content "$TestDrive/kept.dot" old
        @() | Export-Dot "$TestDrive/kept.dot" -WarningVariable said 3>$null
        "$said" | Should -BeLike '*nothing to draw*'
        Get-Content "$TestDrive/kept.dot" | Should -Be old
    }

    It 'states a cut in the picture and in a warning' {
        $dot = 'a(b, c, d)' | Export-Dot -MaximumVertices 3 -WarningVariable said 3>$null
        $dot | Should -BeLike '*Cut to 3 of 4 vertices*'
        "$said" | Should -BeLike '*-MaximumVertices*'
    }
}

Describe 'Ctrl+C' {
    BeforeAll {
        Set-Content "$TestDrive/large.xml" "<a>$('<b><c/></b>' * 200000)</a>"
        $large = "ConvertTo-DataGraph '$TestDrive/large.xml'"
        Set-Content "$TestDrive/wide.xml" "<a>$(-join (1..60 | ForEach-Object { "<b$_/>" }))</a>"
    }

    It 'stops <_> while it draws without a limit, and nothing is written' -ForEach 'Export-Dot', 'Export-Diagram' {
        Stop-RunningScript "@($large) * 5000 | $_ '$TestDrive/stopped.svg' -MaximumVertices 0" 1000 | Should -Be Stopped
        "$TestDrive/stopped.svg" | Should -Not -Exist
    }

    It 'stops the reading of a huge symmetric pattern' {
        Stop-RunningScript "'a#1(' + 'b(c(#1)), ' * 3000 + 'd)' | Export-Dot" | Should -Be Stopped
    }

    It 'stops the search of a report, and nothing is written' {
        $endless = '-MinimumSupport 1 -Keep All -MaximumResult 0 -TimeLimit 01:00:00'
        Stop-RunningScript "Get-Item '$TestDrive/wide.xml' | Export-StructureReport '$TestDrive/no.html' $endless" |
            Should -Be Stopped
        "$TestDrive/no.html" | Should -Not -Exist
    }
}

Describe 'Export-Diagram' {
    It 'draws summaries, schemas and patterns on one sheet' {
        ($graph | Get-GraphSummary), (Get-DocumentSchema $books), 'a(b)' |
            Export-Diagram "$TestDrive/all.svg" -Title Books
        $texts = Get-SvgText "$TestDrive/all.svg"
        'Books', 'Summary of 3 documents', 'Schema of 3 documents', '1. Pattern, not counted' |
            ForEach-Object { $texts | Should -Contain $_ }
    }

    It 'says how often a level contains another' {
        $compressed = ConvertTo-DataGraph "$PSScriptRoot/../../examples/servers" | Compress-DataGraph -Iterations 3
        $compressed.Hierarchy | Export-Diagram "$TestDrive/nested.svg"
        (Get-SvgText "$TestDrive/nested.svg")[2] | Should -Be "$([char]0xD7)1"
    }

    It 'draws a hierarchy from a compressed graph, and from its levels' {
        $compressed = "<r>$('<a><b><c/></b><b><c/></b><d/></a><b><c/></b><b><c/></b>' * 8)</r>" |
            Compress-DataGraph -Iterations 2
        $compressed.Hierarchy | Export-Diagram "$TestDrive/levels.svg"
        $compressed | Export-Diagram "$TestDrive/compressed.svg"
        $levels = Get-SvgText "$TestDrive/levels.svg"
        $levels[0] | Should -Be Hierarchy
        $levels -like 'SUB_?: Saves * with * instances' | Should -HaveCount 2
        (Get-SvgText "$TestDrive/compressed.svg")[0..($levels.Count - 1)] | Should -Be $levels
    }

    It 'writes <Name> through Graphviz' -Skip:$NoGraphviz -ForEach @(
        @{ Name = 'a.png'; Mark = 'PNG' }
        @{ Name = 'a.PDF'; Mark = 'PDF' }
    ) {
        $graph | Export-Diagram "$TestDrive/$Name"
        -join [char[]](Get-Content "$TestDrive/$Name" -AsByteStream -TotalCount 4)[1..3] | Should -Be $Mark
    }

    It 'says how to install Graphviz when it is missing, and still writes SVG' {
        $before = $env:PATH, $env:GRAPHVIZ_DOT
        try {
            $env:PATH, $env:GRAPHVIZ_DOT = "$TestDrive", "$TestDrive/no-dot"
            { $graph | Export-Diagram "$TestDrive/no.png" } |
                Should -Throw '*apt install graphviz*' -ErrorId 'GraphvizNotFound*'
            $graph | Export-Diagram "$TestDrive/yes.svg" -PassThru | Should -Exist
        } finally {
            $env:PATH, $env:GRAPHVIZ_DOT = $before
        }
    }

    It 'keeps the old file when Graphviz fails' -Skip:$IsWindows {
        Set-Content "$TestDrive/dot" "#!/bin/sh`necho half; echo no fonts >&2; exit 3"
        chmod +x "$TestDrive/dot"
        Set-Content "$TestDrive/old.png" old
        $before, $env:GRAPHVIZ_DOT = $env:GRAPHVIZ_DOT, "$TestDrive/dot"
        try {
            { $graph | Export-Diagram "$TestDrive/old.png" } | Should -Throw '*exit code 3*no fonts*'
        } finally {
            $env:GRAPHVIZ_DOT = $before
        }
        Get-Content "$TestDrive/old.png" | Should -Be old
    }

    It 'refuses an unknown extension, unless -Format is given' {
        { $graph | Export-Diagram "$TestDrive/a.jpg" } | Should -Throw -ErrorId 'UnknownPictureFormat*'
        $graph | Export-Diagram "$TestDrive/a.image" -Format Svg
        Get-SvgText "$TestDrive/a.image" | Should -Contain '1.xml'
    }
}

Describe 'Marks on the usual structure' {
    BeforeAll { $configs = "$CheckoutRoot/examples/configs" }

    It 'shows findings, with a panel for each kind' {
        Find-OddDocument $configs | Export-Diagram "$TestDrive/marked.svg"
        $texts = Get-SvgText "$TestDrive/marked.svg"
        $texts -like '* in * document*' | Sort-Object |
            Should -Be '1 finding in 1 document', '3 findings in 3 documents'
        $texts -join '|' | Should -BeLike '*|@debug|prod-07.config: true, not false|line 4|*'
        'certificate', 'test-04.config: misspelling of logging', 'prod-12.config: another secret' |
            ForEach-Object { $texts | Should -Contain $_ }
    }

    It 'shows findings on the parts that stored rules name' {
        $dot = Find-OddDocument "$configs/prod-03.config" -Rule "$configs.rules.json" | Export-Dot
        $dot | Should -BeLike '*prod-03.config: missing*'
        $dot | Should -BeLike '*SessionMinutes*'
    }

    It 'shows what sets each group apart' {
        Group-Document $configs | Export-Diagram "$TestDrive/marked.svg"
        (Get-SvgText "$TestDrive/marked.svg") -join '|' |
            Should -BeLike '*: 18 documents|*|tls|in 18 of these, 0 others|*: 12 documents|*|logging|in 11|*'
    }

    It 'shows changes, and files that are gone' {
        $old, $new = New-Item "$TestDrive/old", "$TestDrive/new" -ItemType Directory
        Set-Content "$old/a.json", "$old/gone.json" '{"port": 80, "tls": 1, "same": {"deep": 1}}'
        Set-Content "$new/a.json" '{"port": 81, "log": 2, "same": {"deep": 1}}'
        Compare-Document $old $new | Export-Diagram "$TestDrive/marked.svg"
        (Get-SvgText "$TestDrive/marked.svg") -join '|' | Should -BeLike (
            '*3 changes in a.json|*|log|added 2|*|port|from 80 to 81|*|same|deep|tls|removed 1|*|gone.json|removed')
    }

    It 'closes the branches of a large structure that have no mark' {
        $wide = (1..120 | ForEach-Object { "<part$_/>" }) -join ''
        1, 2 | ForEach-Object { Set-Content "$TestDrive/wide$_.xml" "<r><n>$_</n><wide>$wide</wide></r>" }
        Compare-Document "$TestDrive/wide1.xml" "$TestDrive/wide2.xml" | Export-Diagram "$TestDrive/marked.svg"
        (Get-SvgText "$TestDrive/marked.svg") -join '|' | Should -BeLike '*|r|wide|120 parts|n|from 1 to 2|line 1'
    }
}
