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
    It 'writes the same page from a graph and its summary, and says what it cannot show' {
        $graph | Export-StructureReport "$TestDrive/b.html"
        $graph | Get-GraphSummary | Export-StructureReport "$TestDrive/c.html"
        (Get-FileHash "$TestDrive/[bc].html").Hash | Select-Object -Unique | Should -HaveCount 1
        Get-Content "$TestDrive/b.html" -Raw | Should -BeLike '*Odd files and kinds are not shown*made from a graph*'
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

Describe 'The odd files and kinds in a report' {
    BeforeAll {
        $configs = "$CheckoutRoot/examples/configs"

        # All that a page holds of the data: its text, and the explorer's packed JSON.
        function Get-ReportText($From, [hashtable] $Options = @{}) {
            Export-StructureReport "$TestDrive/text.html" -InputObject $From @Options
            $page = Get-Content "$TestDrive/text.html" -Raw
            $null = $page -match '(?s)<body>(.*)<script id="data"[^>]*>(.*?)</script>'
            $packed = [IO.MemoryStream]::new([Convert]::FromBase64String($Matches[2]))
            $unpacked = [IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionMode]::Decompress)
            ($Matches[1] -replace '<[^>]+>', ' ' -replace '\s+', ' ') + [IO.StreamReader]::new($unpacked).ReadToEnd()
        }
    }

    It 'come first, with no value or key' {
        $text = Get-ReportText $configs
        $text | Should -BeLike '*4 of 30 files look odd*2 kinds of file*18 files*12 files*Shared structures*'
        $text | Should -Match 'prod-03.config line 6 Missing /server/settings/add\[@key=…\] is missing. The other 29'
        $text | Should -Match '@debug differs. The other 17 with the same /server/@stage agree on another value.'
        $text | Should -Not -Match 'AuditLog|Currency|invented-|example\.com'
    }

    It 'have the messages of Find-OddDocument, and no secret, under <Name>' -ForEach @(
        @{ Name = '-ShowValue'; Options = @{ ShowValue = $true }; Also = 'Currency' }
        @{ Name = '-IncludeValue *'; Options = @{ IncludeValue = '*' }; Also = '=EUR' }
        @{ Name = '-Keyed'; Options = @{ Keyed = $true; IncludeValue = '*' }; Also = "add[@key='Currency']" }
    ) {
        $text = Get-ReportText $configs $Options
        @(Find-OddDocument $configs).Message + $Also | ForEach-Object { $text | Should -Match ([regex]::Escape($_)) }
        $text | Should -Not -Match 'invented-'
    }

    It 'follow the reader''s parameters' {
        Get-ReportText $configs @{ IgnorePath = '/server/runtime' } | Should -BeLike '*3 of 30 files look odd*'
        Get-ReportText $configs @{ ExcludeLabel = 'database' } | Should -Not -Match 'database'
        Get-ReportText $configs @{ RecordElement = 'add' } | Should -BeLike '*"documentCount": 89*'
        { $graph | Export-StructureReport "$TestDrive/no.html" -Keyed } | Should -Throw -ErrorId 'NothingToRead*'
    }

    It 'say what could not be read, and when there are too few files' {
        $few = New-Item "$TestDrive/few/inner" -ItemType Directory
        Copy-Item "$configs/prod-0[12].config" $few
        Set-Content "$few/broken.xml" '<server>'
        Get-ReportText "$TestDrive/few" @{ Recurse = $true; ErrorAction = 'SilentlyContinue' } |
            Should -BeLike '*could not be read*broken.xml*too few to judge*'
    }

    It 'warn that a graph''s values may be secrets' {
        ConvertTo-DataGraph $configs -IncludeValue '@password' |
            Export-StructureReport "$TestDrive/raw.html" -WarningVariable said 3>$null
        "$said" | Should -BeLike '*secrets too*'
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
            'servers.html' = $servers; 'capped.html' = $graph; 'estimates.html' = $graph; 'rings.html' = $rings
            'alone.html'   = Get-GraphSummary $servers
        }
        $options = @{ 'capped.html' = @{ MaximumResult = 3 }; 'estimates.html' = @{ Estimate = $true } }
        foreach ($name in $data.Keys) {
            $own = $options[$name] ?? @{}
            $data[$name] | Export-StructureReport "$pages/$name" @own
        }
        $awkward | Export-StructureReport "$pages/awkward.html" -Title "$markup {{data}}"
        $hostile = 1..12 | ForEach-Object {
            $record = @{ $markup = $(if ($_ -eq 5) { "b$markup" } else { "a$markup" }); other = 1 }
            [GraphMining.Formats.DataInput]::FromObject($record, "$markup $_")
        }
        $hostile | Export-StructureReport "$pages/odd.html" -ShowValue
        $configs = "$CheckoutRoot/examples/configs"
        @(Find-OddDocument $configs) + (Group-Document $configs) +
            (Compare-Document "$configs/prod-01.config" "$configs/test-01.config") | Export-Diagram "$pages/marked.svg"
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
        $seen.Count | Should -Be 10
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

    It 'keeps them as text in findings and kinds' {
        $seen['odd.html'].foreignElements | Should -Be 0
        $seen['odd.html'].oddFiles | Should -BeExactly "$markup 5"
    }

    It 'keeps them as text in SVG too' {
        $seen['awkward.svg'].texts | Should -Contain $markup
        $seen['awkward.svg'].elements | Should -Be 'g', 'path', 'rect', 'svg', 'text', 'title'
    }

    It 'draws no label over another or out of its box, in <_>' -ForEach 'all.svg', 'marked.svg' {
        $seen[$_].texts.Count | Should -BeGreaterThan 100
        $seen[$_].overlapping | Should -BeNullOrEmpty
        $seen[$_].clipped | Should -BeNullOrEmpty
    }
}
