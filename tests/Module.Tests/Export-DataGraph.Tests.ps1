BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $molecules = Join-Path $CheckoutRoot 'examples/molecules.gspan'
    $guide = Join-Path $CheckoutRoot 'examples/guide.oem'
}

Describe 'Export-DataGraph' {
    It 'writes <Name> so that it reads back the same' -ForEach @(
        @{ Name = 'm.gspan'; Start = 't # 0' }
        @{ Name = 'm.g'; Start = 'XP' }
        @{ Name = 'm.graphml'; Start = '<?xml*' }
    ) {
        $graph = ConvertTo-DataGraph $molecules
        $file = $graph | Export-DataGraph "$TestDrive/$Name" -PassThru
        Get-Content $file -First 1 | Should -BeLike $Start
        "$(ConvertTo-DataGraph $file)" | Should -Be "$graph"
    }

    It 'takes files, and lets -Format outrank the extension' {
        Get-Item $guide | Export-DataGraph "$TestDrive/piped.txt" -Format Oem
        Export-DataGraph "$TestDrive/named.oem" -InputObject $guide
        Get-Content "$TestDrive/piped.txt" -Raw | Should -BeExactly (Get-Content "$TestDrive/named.oem" -Raw)
        "$(ConvertTo-DataGraph "$TestDrive/piped.txt")" | Should -Be "$(ConvertTo-DataGraph $guide)"
    }

    It 'warns that gSpan text loses directions' {
        '<a><b/></a>' | Export-DataGraph "$TestDrive/a.gspan" -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*-Directed*'
    }

    It 'keeps the old file when the format cannot hold the graph, or there is no graph' {
        Set-Content "$TestDrive/old.oem" 'kept'
        { $molecules | Export-DataGraph "$TestDrive/old.oem" } | Should -Throw -ErrorId 'FormatCannotHold,*'
        { @() | Export-DataGraph "$TestDrive/old.oem" 3> $null } | Should -Throw -ErrorId 'NothingToExport,*'
        Get-Content "$TestDrive/old.oem" | Should -Be 'kept'
    }
}

Describe 'QuikGraph' {
    It 'goes out and comes back' {
        $graph = ConvertTo-DataGraph $molecules
        $copy = $graph.ToQuikGraph()
        $copy.EdgeCount | Should -Be $graph.EdgeCount
        "$($copy | ConvertTo-DataGraph)" | Should -Be "$graph"
    }

    It 'labels custom objects by their Label' {
        $null = (ConvertTo-DataGraph $guide).ToQuikGraph()    # loads the QuikGraph types
        $own = [QuikGraph.AdjacencyGraph[psobject, QuikGraph.TaggedEdge[psobject, string]]]::new()
        $web, $db = [pscustomobject]@{ Label = 'web' }, [pscustomobject]@{ label = 'db' }
        $null = $own.AddVerticesAndEdge([QuikGraph.TaggedEdge[psobject, string]]::new($web, $db, 'uses'))
        $own | Export-DataGraph "$TestDrive/own.g"
        Get-Content "$TestDrive/own.g" | Should -Be 'XP', 'v 1 web', 'v 2 db', 'd 1 2 uses'
    }
}
