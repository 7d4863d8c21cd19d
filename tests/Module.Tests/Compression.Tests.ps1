BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $Shop = Join-Path $TestDrive 'shop.xml'
    $item = '<item id="1"><name/><price/></item>'
    Set-Content $Shop "<shop>$("<order>$item$item</order>" * 6)$($item * 40)</shop>"
    $Item = 'item(@id, name, price)'

    # The graph is large and random, so that a search with a very wide beam does not end by itself.
    $Tangle = Join-Path $TestDrive 'tangle.gspan'
    $random = [random]::new(1)
    Set-Content $Tangle @(
        't # 0'
        foreach ($i in 0..999) { "v $i a" }
        foreach ($i in 1..4000) { "e $($random.Next(1000)) $($random.Next(1000)) x" }
    )
    $Endless = @{ BeamWidth = 100000; Limit = 2000000000 }
}

Describe 'Find-CompressingStructure' {
    It 'emits the best three, best first' {
        $found = Find-CompressingStructure $Shop
        $found.Count | Should -Be 3
        $found[0].Pattern | Should -BeExactly $Item
        $found[0].Support | Should -Be 52
        $found[0].Compression | Should -BeGreaterThan $found[1].Compression
        $found[0].Compression + 1 / $found[0].Value - 1 | ForEach-Object { [math]::Abs($_) } | Should -BeLessThan 1e-9
    }

    It 'prints a tree under what it saves' {
        Find-CompressingStructure $Shop -Top 1 | Out-String |
            Should -Match '(?s)Saves \d\d.\d%.*52 instances; 3 edges.*@id, name, price'
    }

    It 'takes negative examples from -Against' {
        $other = '<shop><item id="1"><name/><price/></item></shop>' | ConvertTo-DataGraph
        $best = Find-CompressingStructure $Shop -Against $other -Evaluation SetCover -Top 1
        $best.Pattern, $best.Value, $best.AgainstSupport | Should -Be 'order', 1, 0
        { Find-CompressingStructure $Shop -Against "$TestDrive/none.xml" 2> $null } |
            Should -Throw -ErrorId 'NoNegativeExample,*'
    }

    It 'warns when nothing repeats' {
        '<a><b/></a>' | Find-CompressingStructure -WarningVariable warned -WarningAction SilentlyContinue |
            Should -BeNullOrEmpty
        "$warned" | Should -Match 'repeats'
    }

    It 'refuses sizes that contradict each other' {
        { Find-CompressingStructure $Shop -MinimumVertices 5 -MaximumVertices 2 } |
            Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'keeps the best so far at -TimeLimit, and writes one error' {
        $found = Find-CompressingStructure $Tangle @Endless -TimeLimit 1.5 -ErrorVariable errors 2> $null
        $found | Should -Not -BeNullOrEmpty
        $errors.FullyQualifiedErrorId | Should -BeLike 'TimeLimitReached,*'
        $errors.Count | Should -Be 1
    }

    It 'stops on Ctrl+C' {
        Stop-RunningScript "Find-CompressingStructure '$Tangle' -BeamWidth 100000 -Limit 2000000000" |
            Should -Be 'Stopped'
    }
}

Describe 'Compress-DataGraph and Expand-DataGraph' {
    It 'takes the structure and the data in every way' {
        $graphs = @(
            Compress-DataGraph $Shop
            Compress-DataGraph $Item $Shop
            Compress-DataGraph -Structure $Item -Path $Shop
            Get-Item $Shop | Compress-DataGraph $Item
            Find-CompressingStructure $Shop -Top 1 | Compress-DataGraph
            Find-CompressingStructure $Shop -Top 1 | Compress-DataGraph $Shop
        )
        $graphs.VertexCount | Should -Be (@(59) * 6)
    }

    It 'builds a hierarchy that other cmdlets take and that can be applied again' {
        $compressed = Compress-DataGraph $Shop -Iterations 2
        $compressed.Hierarchy.Pattern | Should -BeExactly $Item, 'order(SUB_1, SUB_1)'
        $compressed.Hierarchy | Export-Dot | Out-String | Should -Match 'SUB_2'
        ($compressed | Find-FrequentStructure -MinimumSupport 1).Pattern | Should -Contain 'shop(SUB_1, SUB_2)'
        $order = "<order>$('<item id="2"><price/><name/></item>' * 2)</order>"
        ($order | Compress-DataGraph $compressed.Hierarchy).VertexCount | Should -Be 1
        $compressed.Hierarchy[1].Parts[0].Label | Should -Be 'SUB_1'
    }

    It 'expands to the same graph' {
        ConvertTo-DataGraph $Shop | Export-DataGraph "$TestDrive/before.g" -Format Subdue
        Compress-DataGraph $Shop -Iterations 0 | Expand-DataGraph | Export-DataGraph "$TestDrive/after.g" -Format Subdue
        Get-Content "$TestDrive/after.g" -Raw | Should -BeExactly (Get-Content "$TestDrive/before.g" -Raw)
    }

    It 'says what is wrong with a request' {
        { Compress-DataGraph $Item $Shop -Iterations 2 } | Should -Throw -ErrorId 'StructureConflict,*'
        { Compress-DataGraph -Structure $Item } | Should -Throw -ErrorId 'InputMissing,*'
        { ConvertTo-DataGraph $Shop | Expand-DataGraph -ErrorAction Stop } | Should -Throw -ErrorId 'NotCompressed,*'
    }
}

Describe 'Measure-DescriptionLength' {
    It 'applies the reader''s parameters to the graph that a structure came from' {
        $found = Find-CompressingStructure $Shop -Top 1
        ($found | Measure-DescriptionLength -ExcludeLabel order).Instances | Should -Be 40
    }

    It 'refuses -Tolerance with no structure' {
        { Measure-DescriptionLength $Shop -Tolerance 0.1 } | Should -Throw -ErrorId 'StructureMissing,*'
    }

    It 'gives the bits of a graph, and with a structure' {
        $path = "v 1 a`nv 2 b`nv 3 c`nd 1 2 x`nd 2 3 y"
        [math]::Round(($path | Measure-DescriptionLength).Bits, 6) | Should -Be 22.364528
        [math]::Round(($path | Measure-DescriptionLength 'a(-[x]-> b)').Value, 6) | Should -Be 0.806782
    }

    It 'measures piped structures as they were found' {
        $found = Find-CompressingStructure $Shop
        ($found | Measure-DescriptionLength).Value | Should -Be $found.Value
    }
}

Describe 'Compare-Structure' {
    It 'gives the cost and the mapping' {
        $edit = Compare-Structure 'a(b, c)' 'a(b, d)'
        $edit.Cost, $edit.IsExact | Should -Be 1, $true
        $edit.Mapping.Where{ $_.Reference.Label -eq 'c' }.Difference.Label | Should -Be 'd'
        $edit | Out-String | Should -Match 'c#2 -> d#2'
    }

    It 'takes costs, and goes on after a bad pattern' {
        $edits = 'a(d)', 'a(', 'a' |
            Compare-Structure 'a(b)' -RelabelVertexCost 0.25 -DeleteEdgeCost 3 -ErrorVariable errors 2> $null
        $edits.Cost | Should -Be 0.25, 4
        $errors.Count | Should -Be 1
    }
}
