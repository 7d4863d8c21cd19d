BeforeDiscovery { . "$PSScriptRoot/Common.ps1" }
BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $folder = (New-Item "$TestDrive/data" -ItemType Directory).FullName
    Set-Content "$folder/1.xml" '<a><b/><b/><b/><c>on</c><c/><c/></a>'
    Set-Content "$folder/2.xml" '<a><b/><c>off</c></a>'
    Set-Content "$folder/3.xml" '<a><b/><a><b/><c/></a></a>'
    Set-Content "$folder/4.xml" '<a><b/></a>'
    $graph = ConvertTo-DataGraph $folder
}

Describe 'Measure-StructureSupport' {
    It 'counts <Measure> support' -ForEach @(
        @{ Measure = 'Document'; Support = 3 }
        @{ Measure = 'MinimumImage'; Support = 3 }
        @{ Measure = 'EdgeDisjoint'; Support = 5 }
        @{ Measure = 'VertexDisjoint'; Support = 3 }
        @{ Measure = 'Instance'; Support = 11 }
    ) {
        $found = Measure-StructureSupport 'a(c, b)' $graph -SupportMeasure $Measure
        "$($found.Pattern) $($found.Support) $($found.Documents) $($found.IsExact)" | Should -Be "a(b, c) $Support 3 True"
    }

    It 'takes the data as files, a graph or a summary, named or piped' {
        @(
            'a(b)' | Measure-StructureSupport -Graph $folder
            'a(b)' | Measure-StructureSupport -Graph (Get-ChildItem $folder)
            Measure-StructureSupport 'a(b)' ($graph | Get-GraphSummary)
            Measure-StructureSupport 'a(b)' (Get-GraphSummary -Path $folder)
            Get-ChildItem $folder | Measure-StructureSupport 'a(b)'
            $graph | Measure-StructureSupport 'a(b)'
        ).Support | Should -Be 5, 5, 5, 5, 5, 5
    }

    It 'keeps the graph and the measure that a structure came from' {
        $found = $graph | Find-FrequentStructure 100% | Measure-StructureSupport
        "$($found.Pattern) $($found.Support) $($found.SupportMeasure)" | Should -Be 'a(b) 4 Document'
        ($found | Measure-StructureSupport -SupportMeasure Instance).Support | Should -Be 7
        ($found | Measure-StructureSupport -Graph "$folder/3.xml").Support | Should -Be 1
        ($found | ConvertTo-Csv | ConvertFrom-Csv | Measure-StructureSupport -Graph $graph).Support | Should -Be 4
    }

    It 'drops a structure only under -MinimumSupport' {
        $patterns = 'a(b)', 'a(c)', 'a(unknown)'
        ($patterns | Measure-StructureSupport -Graph $graph).Support | Should -Be 5, 3, 0
        ($patterns | Measure-StructureSupport -Graph $graph -SupportMeasure Document -MinimumSupport 75%).Pattern |
            Should -Be 'a(b)', 'a(c)'
    }

    It 'reads values only when told to, and says so' {
        (Measure-StructureSupport 'c(=on)' $folder -IncludeValue c).Support | Should -Be 1
        $null = Measure-StructureSupport 'c(=on)' $folder -WarningVariable warned 3>$null
        "$warned" | Should -Match '-IncludeValue'
        $null = Measure-StructureSupport 'c(=on)' $graph -IncludeValue c -WarningVariable warned 3>$null
        "$warned" | Should -Match '-IncludeValue does nothing to a graph'
        { Measure-StructureSupport 'c(=on)' (Get-GraphSummary $folder) -IncludeValue c } | Should -Throw -ErrorId 'NothingToRead,*'
    }

    It 'refuses a saved structure whose measure is unknown' {
        { [pscustomobject] @{ Pattern = 'a(b)'; SupportMeasure = 'Documents' } | Measure-StructureSupport -Graph $graph -ErrorAction Stop } |
            Should -Throw -ErrorId 'UnknownMeasure,*'
    }

    It 'writes one error for each thing that it cannot count, and goes on' {
        $alone = Get-GraphSummary -Path $folder
        $found = 'a(', 5, 'a(b, b)', 'a(c)' | Measure-StructureSupport -Graph $alone -ErrorVariable failed 2>$null
        $found.Pattern | Should -Be 'a(c)'
        $failed.TargetObject | Should -Be 'a(', 5, 'a(b, b)'
        $failed[2].Exception.ErrorId | Should -Be 'SummaryStandsAlone'
        { Measure-StructureSupport 'a(b)' -ErrorAction Stop } | Should -Throw -ErrorId 'GraphMissing,*'
    }

    It 'stops at Ctrl+C' {
        $edges = foreach ($i in 0..39) { foreach ($j in 0..39) { if ($i -lt $j) { "e $i $j e" } } }
        Set-Content "$TestDrive/clique.gspan" (@('t # 0') + (0..39 | ForEach-Object { "v $_ v" }) + $edges)
        $path = 'v(-[e]- ' * 20 + 'v' + ')' * 20
        Stop-RunningScript "Measure-StructureSupport '$path' '$TestDrive/clique.gspan' -SupportMeasure Instance" |
            Should -Be 'Stopped'
    }
}
