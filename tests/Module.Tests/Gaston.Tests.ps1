BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    # One vertex with 40 different neighbours holds 2^40 structures.
    $hubFile = Join-Path $TestDrive 'hub.gspan'
    Set-Content $hubFile (@('t # 0', 'v 0 hub') + (1..40 | ForEach-Object { "v $_ leaf$_"; "e 0 $_ x" }))

    # With one more edge apart from the hub, only a search can tell that no structure has 41 edges.
    $splitFile = Join-Path $TestDrive 'split.gspan'
    Set-Content $splitFile (@(Get-Content $hubFile) + 'v 41 a', 'v 42 b', 'e 41 42 x')
    $hub = ConvertTo-DataGraph $hubFile
    $search = @{ Algorithm = 'Gaston'; MinimumSupport = 1; SupportMeasure = 'Document' }
}

Describe 'Gaston with little memory' {
    It 'recomputes its embeddings, and leaves a small file whole' {
        $file = Join-Path $TestDrive 'pairs.gspan'
        Set-Content $file (0..199 | ForEach-Object { "t # $_", 'v 0 a', 'v 1 b', 'v 2 c', 'e 0 1 x', 'e 1 2 x' })

        $told = Find-FrequentStructure 200 $file -Keep All -MaximumMemory 1KB -Verbose 4>&1

        "$($told.Message)" | Should -Match 'recomputed the embeddings of [1-9]'
        $told.Where({ $_.Pattern }).Support | Should -Be 200, 200, 200
    }
}

Describe 'Gaston on a search that explodes' {
    It 'streams to Select-Object -First' {
        $hub | Find-FrequentStructure @search -MaximumResult 0 | Select-Object -First 5 | Should -HaveCount 5
    }

    It 'ends at -MaximumResult with the same structures on any threads and memory' {
        $one = $hub | Find-FrequentStructure @search -MaximumResult 200 -ThrottleLimit 1 -ErrorAction Ignore
        $many = $hub | Find-FrequentStructure @search -MaximumResult 200 -ThrottleLimit 4 -MaximumMemory 1KB `
            -ErrorAction SilentlyContinue -ErrorVariable errors

        $errors | Should -HaveCount 1
        $one | Should -HaveCount 200
        $many.Pattern | Should -Be $one.Pattern
    }

    It 'ends at -TimeLimit though it has nothing to emit' {
        Get-Item $splitFile | Find-FrequentStructure @search -MinimumEdges 41 -TimeLimit '0:0:0.2' `
            -ErrorAction SilentlyContinue -ErrorVariable errors | Should -BeNullOrEmpty

        $errors | Should -HaveCount 1
    }

    It 'stops at Ctrl+C' {
        Stop-RunningScript "Get-Item '$splitFile' | Find-FrequentStructure 1 -Algorithm Gaston -MinimumEdges 41" |
            Should -Be 'Stopped'
    }

    It 'goes straight to the closed structure' {
        ($hub | Find-FrequentStructure @search -Keep Closed).EdgeCount | Should -Be 40
    }
}
