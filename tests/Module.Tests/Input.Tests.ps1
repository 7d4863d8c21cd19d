BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = "$CheckoutRoot/examples/servers"
    $graph = ConvertTo-DataGraph $servers
    Push-Location $TestDrive
    $graph | Get-GraphSummary | Export-GraphSummary saved.sum

    function Get-Warning([scriptblock] $Command) {
        (& $Command 3>&1).Where{ $_ -is [Management.Automation.WarningRecord] }.Message
    }
}

AfterAll { Pop-Location }

Describe 'Input that is not there' {
    It 'is an error, with nothing emitted, for <_>' -ForEach ConvertTo-DataGraph, Get-GraphSummary, Get-DocumentSchema {
        & $_ '', ./nope -ErrorVariable errors -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
        $errors.Where{ $_.Exception -is [GraphMining.GraphMiningException] }.Exception.ErrorId |
            Should -Be 'EmptyPath', 'PathNotFound'
    }

    It 'is not taken for the current folder by -Graph' {
        { Measure-StructureSupport 'a(b)' -Graph '' -ErrorAction Stop } | Should -Throw -ErrorId 'EmptyPath,*'
    }

    It 'refuses a summary that has been serialized' {
        $graph | Get-GraphSummary | Export-Clixml summary.clixml -Depth 1
        { Import-Clixml summary.clixml | Find-FrequentStructure -ErrorAction Stop } | Should -Throw '*has lost its data*'
    }

    It 'refuses a path that no file can have, and a location outside the file system' {
        { ConvertTo-DataGraph -LiteralPath "a`0b" -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidPath*'
        { $graph | Export-Dot "a`0b" } | Should -Throw -ErrorId 'InvalidPath*'
        { Resolve-Path Env:/PATH | ConvertTo-DataGraph -ErrorAction Stop } | Should -Throw -ErrorId 'NotAFilePath*'
    }

    It 'says what to do with files that are piped in the place of structures' {
        { Get-ChildItem $servers | Measure-StructureSupport -ErrorAction Stop } | Should -Throw '*app-01.xml*as a parameter*'
    }

    It 'exports the schema of piped files' {
        Get-ChildItem $servers | Export-DocumentSchema direct.xsd
        Get-DocumentSchema $servers | Export-DocumentSchema staged.xsd
        Get-Content direct.xsd -Raw | Should -BeExactly (Get-Content staged.xsd -Raw)
    }

    It 'takes wildcards in the -InputObject of a report' {
        Export-StructureReport web.html -InputObject "$servers/web-*.xml" -PassThru | Should -Exist
    }

    It 'brings up -Recurse only for a folder' {
        Get-Warning { Find-FrequentStructure (New-Item outer/inner -ItemType Directory).Parent } | Should -Match '-Recurse'
        Get-Warning { @() | ConvertTo-DataGraph } | Should -Be 'There were no files to read.'
        Get-Warning { New-Item empty -ItemType Directory | ConvertTo-DataGraph } | Should -Match '-Recurse'
    }

    It 'does not replace a saved summary' {
        { Get-GraphSummary ./nope -ErrorAction Ignore | Export-GraphSummary saved.sum } | Should -Throw
        { @() | Get-GraphSummary -WarningAction Ignore | Export-GraphSummary saved.sum } |
            Should -Throw -ErrorId 'NothingToExport,*'
        (Import-GraphSummary saved.sum).DocumentCount | Should -Be 12
    }
}

Describe 'Files of one name' {
    It 'are told apart by their folders' {
        New-Item sites/ab/web.xml, sites/ac/d/web.xml, sites/ab/z.xml -Value '<a/>' -Force
        (Get-ChildItem sites -Recurse -File | ConvertTo-DataGraph).Documents.Name | Sort-Object |
            Should -Be 'ab/web.xml', 'ac/d/web.xml', 'z.xml'
    }
}

Describe 'A saved result' {
    It 'is not mined as JSON unless that is asked for' {
        { Find-FrequentStructure -Path saved.sum -ErrorAction Stop } | Should -Throw '*Import-GraphSummary*'
        (ConvertTo-DataGraph saved.sum -Format Json).DocumentCount | Should -Be 1
    }

    It 'is passed over in a folder' {
        New-Item mixed/a.xml -Value '<a/>' -Force
        Get-DocumentSchema mixed | Export-DocumentSchema mixed/baseline.json
        (ConvertTo-DataGraph mixed -WarningVariable warned -WarningAction SilentlyContinue).DocumentCount | Should -Be 1
        $warned | Should -Match 'Import-DocumentSchema'
    }
}

Describe 'The stages of a pipeline' {
    It 'take a summary for the graph that it carries' {
        ($graph | Get-GraphSummary | Measure-DescriptionLength).Bits |
            Should -Be ($graph | Measure-DescriptionLength).Bits
        { Import-GraphSummary saved.sum | ConvertTo-DataGraph } | Should -Throw -ErrorId 'GraphMissing,*'
    }

    It 'need no Get-GraphSummary before Export-GraphSummary' {
        $graph | Export-GraphSummary graph.sum
        Get-ChildItem $servers | Export-GraphSummary files.sum
        Get-Content graph.sum, files.sum -Raw | Should -BeExactly (@(Get-Content saved.sum -Raw) * 2)
    }
}

Describe 'A warning' {
    It 'tells of a value that is not found' {
        Get-Warning { '<a b="1"/>' | ConvertTo-DataGraph -IncludeValue b } | Should -Match "the input has '@b'"
        Get-Warning { '<a b="1"/>' | ConvertTo-DataGraph -IncludeValue c } | Should -Match 'matches nothing'
    }

    It 'tells that a graph has no records to choose' {
        Get-Warning { $graph | ConvertTo-DataGraph -RecordElement firewall } | Should -Match 'does nothing to a graph'
    }

    It 'tells that an earlier structure used the instances up' {
        Get-Warning { $graph | Compress-DataGraph 'server(firewall)', 'firewall(rule)' } | Select-Object -Last 1 | Should -Match 'after SUB_1'
    }

    It 'speaks of one lost reference in the singular' {
        Get-Warning { '<a to="x"/>' | ConvertTo-DataGraph -ReferenceAttribute to } | Should -Match 'as an attribute'
    }
}
