BeforeDiscovery {
    . "$PSScriptRoot/Common.ps1"
    . "$PSScriptRoot/Browser.ps1"
}

BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    . "$PSScriptRoot/Browser.ps1"

    $servers = New-Item "$TestDrive/servers" -ItemType Directory
    foreach ($n in 1..9) {
        $parts = '<net ip=""><dns/></net>' + $(if ($n % 2) { '<cache size=""/>' }) +
            $(if ($n % 3) { '<log><level/></log>' }) +
            $(if ($n -gt 5) { '<tls><cert/><key/></tls>' })
        Set-Content "$servers/s$n.xml" "<server>$parts</server>"
    }
    $graph = ConvertTo-DataGraph $servers
}

Describe 'Export-StructureReport' {
    It 'writes the same page from files, their graph and its summary' {
        Get-ChildItem $servers | Export-StructureReport "$TestDrive/a.html"
        $graph | Export-StructureReport "$TestDrive/b.html"
        $graph | Get-GraphSummary | Export-StructureReport "$TestDrive/c.html"
        (Get-FileHash "$TestDrive/[abc].html").Hash | Select-Object -Unique | Should -HaveCount 1
    }

    It 'warns when its limits keep it above the threshold asked for' {
        $graph |
            Export-StructureReport "$TestDrive/a.html" -MinimumSupport 1 -MaximumResult 3 -WarningVariable said 3>$null
        "$said" | Should -BeLike 'The report starts at threshold 5, not 1: at 4 there are more than 3 structures.*'
    }

    It 'writes the summary alone, and says why, if no threshold fits the limits' {
        $graph | Export-StructureReport "$TestDrive/bare.html" -Keep All -MaximumResult 1 -WarningVariable said 3>$null
        "$said" | Should -BeLike 'The report has the summary but no structures, because at * more than 1 structure.*'
        "$TestDrive/bare.html" | Should -Exist
    }

    It 'refuses <Why> and writes nothing' -ForEach @(
        @{ Why = 'maximal structures'; Id = 'InvalidOptions'; Options = @{ Keep = 'Maximal' } }
        @{ Why = 'the Instance measure'; Id = 'InvalidOptions'; Options = @{ SupportMeasure = 'Instance' } }
    ) {
        { $graph | Export-StructureReport "$TestDrive/no.html" @Options } | Should -Throw -ErrorId "$Id*"
        "$TestDrive/no.html" | Should -Not -Exist
    }

    It 'says what to pipe in, when it gets structures or nothing' {
        { $graph | Find-FrequentStructure | Export-StructureReport "$TestDrive/no.html" } |
            Should -Throw -ErrorId 'WrongReportInput*'
        { Export-StructureReport "$TestDrive/no.html" } | Should -Throw -ErrorId 'NothingToReport*'
    }
}

Describe 'Pages in Chromium' -Skip:$NoBrowser {
    BeforeAll {
        $pages = New-Item "$TestDrive/pages" -ItemType Directory
        $markup = '</script><img src=x onerror=alert(1)>'
        $awkward = ConvertTo-DataGraph -InputObject @(1..2 | ForEach-Object {
                $record = @{ $markup = @{ '{{script}}' = 1; '__proto__' = 1 } }
                [GraphMining.Formats.DataInput]::FromObject($record, "$markup $_")
            })
        $rings = 3..6 | ForEach-Object {
            $size = $_
            "t # $size"
            0..($size - 1) | ForEach-Object { "v $_ $(if ($_) { 'C' } else { 'N' })" }
            0..($size - 1) | ForEach-Object { "e $_ $(($_ + 1) % $size) 1" }
        } | ConvertTo-DataGraph
        $data = @{
            'servers.html' = $graph; 'capped.html' = $graph; 'estimates.html' = $graph; 'rings.html' = $rings
            'alone.html'   = Get-GraphSummary $servers
        }
        $options = @{ 'capped.html' = @{ MaximumResult = 3 }; 'estimates.html' = @{ Estimate = $true } }
        foreach ($name in $data.Keys) {
            $own = $options[$name] ?? @{}
            $data[$name] | Export-StructureReport "$pages/$name" @own
        }
        $awkward | Export-StructureReport "$pages/awkward.html" -Title "$markup {{data}}"
        $awkward | Export-Diagram "$pages/awkward.svg" -Title $markup
        @($graph | Find-FrequentStructure 2) + ($graph | Get-GraphSummary) + (Get-DocumentSchema $servers) + $rings +
            'paper#1(-[cites]-> paper(-[cites]-> #1), <-[wrote]- WWWWWWWWWWWW, -[self]-> #1)' |
                Export-Diagram "$pages/all.svg"

        $seen = Invoke-BrowserScript observe.mjs $pages
        $page = $seen['servers.html']
    }

    It 'lists at every threshold of <_> what the cmdlet that it shows finds, in the order of -Top' -ForEach @(
        'servers.html', 'capped.html', 'estimates.html', 'rings.html', 'alone.html'
    ) {
        $seen[$_].thresholds.Count | Should -BeGreaterThan 1
        foreach ($answer in $seen[$_].thresholds) {
            $found = & ([scriptblock]::Create("`$args[0] | $($answer.command) -Top 1000")) $data[$_]
            $rows = @($found | ForEach-Object { "$(if (-not $_.IsExact) { '≈ ' })$($_.Support) $($_.Pattern)" })
            $answer.rows -join "`n" | Should -BeExactly ($rows -join "`n")
        }
    }

    It 'has no console error, dialog or request' {
        $seen.Count | Should -Be 8
        $seen.Values.trouble | Should -BeNullOrEmpty
    }

    It 'shows the totals' {
        $page.totals | Should -Be @(9, $graph.VertexCount, $graph.EdgeCount, 11)
    }

    It 'says which thresholds it covers, and why no lower' {
        $page.coverage | Should -BeLike 'Covers thresholds of 2 and up: * Every figure is exact.'
        $seen['capped.html'].coverage |
            Should -BeLike 'Covers thresholds of 5 and up: *at 4 there are more than 3 structures*'
        $seen['capped.html'].thresholds[-1].command | Should -BeLike '*-MinimumSupport 5 *'
        $page.controls.belowRange | Should -Be 2
    }

    It 'says which figures are estimates' {
        $page.estimates | Should -BeNullOrEmpty
        $seen['estimates.html'].estimates | Should -BeLike '*estimates, marked ≈*upper bounds*'
        $seen['estimates.html'].coverage | Should -Not -BeLike '*exact*'
    }

    It 'only reorders the list for the complexity measure, the fewest edges first at 0' {
        $rows = $page.controls.simplestFirst
        $rows | Sort-Object | Should -Be ($page.thresholds[-1].rows | Sort-Object)
        $edges = $rows | ForEach-Object { [GraphMining.Structures.Structure]::Parse(($_ -split ' ', 2)[1]).EdgeCount }
        $edges | Should -Be ($edges | Sort-Object)
        $rows -join ';' | Should -Not -Be ($page.thresholds[-1].rows -join ';')
    }

    It 'searches by label, in any case' {
        $page.controls.searched | Should -Be ($page.thresholds[-1].rows -like '*cache*')
        $page.controls.nothing.rows | Should -BeNullOrEmpty
        $page.controls.nothing.showsDetail | Should -BeFalse
    }

    It 'tells rows apart by how they differ' {
        $page.captions | Select-Object -Unique | Should -HaveCount $page.captions.Count
    }

    It 'works by keyboard: the slider, the list, copying and the tree' {
        $page.keyboard.threshold | Should -Be 3
        $page.keyboard.second.pattern |
            Should -BeExactly ($graph | Find-FrequentStructure 3 -SupportMeasure Document -Top 2)[1].Pattern
        $page.keyboard.copied | Should -BeExactly $page.keyboard.second.pattern
        $page.keyboard.opened | Should -Be '@ip99', 'dns99'
    }

    It 'names the documents that hold and lack the chosen structure' {
        $page.first.pattern | Should -BeExactly 'server(log(level), net(@ip, dns))'
        $page.first.holding | Should -Be (1, 2, 4, 5, 7, 8 | ForEach-Object { "s$_.xml" })
        $page.first.lacking | Should -Be 's3.xml', 's6.xml', 's9.xml'
        $page.first.diagram | Should -Be 'server', 'log', 'level', 'net', '@ip', 'dns'
    }

    It 'follows the colour scheme, fits a phone, and prints light and unscrolled' {
        $page.looks.dark | Should -Not -Be $page.looks.light
        $page.looks.phoneWidth | Should -Be 360
        $page.looks.print.paper | Should -Be $page.looks.light
        $page.looks.print.hiddenByScrolling | Should -Be 0
        $page.looks.print.showsButtons | Should -BeFalse
    }

    It 'keeps markup in labels, names and titles as text' {
        $report = $seen['awkward.html']
        $report.foreignElements | Should -Be 0
        $report.title | Should -BeExactly "$markup {{data}}"
        $report.first.holding | Should -BeExactly "$markup 1", "$markup 2"
        $report.first.diagram | Should -Contain $markup
        $report.summary | Should -Contain $markup
    }

    It 'keeps them as text in SVG too' {
        $seen['awkward.svg'].texts | Should -Contain $markup
        $seen['awkward.svg'].elements | Should -Be 'g', 'path', 'rect', 'svg', 'text', 'title'
    }

    It 'draws no label over another or out of its box' {
        $seen['all.svg'].texts.Count | Should -BeGreaterThan 100
        $seen['all.svg'].overlapping | Should -BeNullOrEmpty
        $seen['all.svg'].clipped | Should -BeNullOrEmpty
    }
}
