BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = "$CheckoutRoot/examples/servers"
    $molecules = "$CheckoutRoot/examples/molecules.gspan"
    $role = { $_.Name.Split('-')[0] }

    # Each stage has a subfolder, and each server a host name of its own.
    $stages = "$TestDrive/stages"
    foreach ($stage in 'prod', 'test') {
        1..8 | ForEach-Object {
            $null = New-Item "$stages/$stage/$stage$_.config" -Force -Value (
                "<configuration><add key='Host' value='host-$stage$_'/><add key='Stage' value='$stage'/>" +
                "<add key='Password' value='hunter2$stage'/></configuration>")
        }
    }
}

Describe 'Find-DistinctiveStructure' {
    It 'prints both values of a setting, and neither a host nor a secret' {
        $text = Find-DistinctiveStructure "$stages/prod" -Against "$stages/test" -Verbose *>&1 | Out-String
        $text | Should -Match "(?s)Path: in 8 of 8, and in 0 of the other 8.*'Stage'\]/@value = prod.*Against:.* = test"
        $text | Should -Match "'Password'\]/@value = \*\*\*\s"
        $text | Should -Not -Match 'host-|hunter2'
    }

    It 'takes the classes from subfolders, a hashtable, or some files against their folder' {
        (Find-DistinctiveStructure $stages).Class | Should -Be 'prod', 'test'
        $table = @{}
        Get-ChildItem $stages -Recurse -File | ForEach-Object { $table[$_.Name] = $_.Directory.Name.ToUpper() }
        (Find-DistinctiveStructure $stages -Class $table).Class | Should -BeExactly 'PROD', 'TEST'
        (Find-DistinctiveStructure $stages -Against "$stages/test").Documents | Should -Be 8, 8
    }

    It 'gives the same rows for any order of files, with supports that can be counted again' {
        $files = Get-ChildItem $servers
        $rows = $files | Find-DistinctiveStructure -Class $role
        ($files[11..0] | Find-DistinctiveStructure -Class $role).Pattern | Should -BeExactly $rows.Pattern
        ($rows | Measure-StructureSupport).Support | Should -Be $rows.Support
    }

    It 'warns of documents with no class, and of results that may be chance' {
        $class = { if ($_.Name -notmatch '#1$') { $_.Name[-1] % 2 } }
        $null = Find-DistinctiveStructure $molecules -Class $class -WarningVariable warnings 3>$null
        $warnings[0] | Should -Match 'Left out 1 document'
        $warnings[1] | Should -Match 'Chance alone'
    }

    It 'refuses with <id>' -ForEach @(
        @{ id = 'TooFewClasses'; arguments = @{} }
        @{ id = 'NotAClass'; arguments = @{ Class = 'web' } }
        @{ id = 'SeveralClasses'; arguments = @{ Class = { $_.Name.Split('-') } } }
        @{ id = 'ClassFailed'; arguments = @{ Class = { throw 'no' } } }
        @{ id = 'TwoClassifications'; arguments = @{ Class = { 1 }; Against = '.' } }
    ) {
        { Find-DistinctiveStructure $servers @arguments } | Should -Throw -ErrorId "$id,*"
    }
}

Describe 'Get-StructureMatrix' {
    It 'has a column for each structure that adds up to its support, also in a CSV file' {
        $found = Find-FrequentStructure 4 $molecules -WithDocument
        $rows = $found | Get-StructureMatrix | ConvertTo-Csv | ConvertFrom-Csv
        $rows[0].PSObject.Properties.Name | Should -BeExactly (@('Document', 'Class') + $found.Pattern)
        $found | ForEach-Object { ($rows.($_.Pattern) -eq '1').Count } | Should -Be $found.Support
        ($found.Pattern | Get-StructureMatrix -Graph $molecules).ToText() |
            Should -Be ($found | Get-StructureMatrix).ToText()
    }

    It 'reads keys and values for the paths that have them' {
        $path = "/configuration/add[@key='Stage']/@value=prod"
        $rows = Get-ChildItem $stages -Recurse -File |
            Get-StructureMatrix $path, 'configuration', 'Configuration' 3>$null
        ($rows | Where-Object { $_.$path -eq 1 }).Class | Should -Be (@('prod') * 8)
        $rows[0].'Configuration (2)' | Should -Be 0
    }

    It 'reads new files with the keys that the structures were found with' {
        $found = (Find-DistinctiveStructure $stages)[1].Alike
        ("<configuration><add key='Stage' value='test'/></configuration>" | Get-StructureMatrix $found).ToText() |
            Should -Be '1'
    }

    It 'needs data for a pattern' {
        { Get-StructureMatrix 'a(b)' } | Should -Throw -ErrorId 'GraphMissing,*'
    }
}

Describe 'Models' {
    BeforeAll {
        $model = New-StructureModel $stages -CrossValidate 4
        $model | Export-StructureModel "$TestDrive/model.json"
    }

    It 'are measured, stored without secrets, and explain their answers' {
        $model.Accuracy | Should -Be 1
        Get-Content "$TestDrive/model.json" -Raw | Should -Not -Match 'hunter2|host-'
        $row = Get-DocumentClass "$stages/test/test1.config" -Model "$TestDrive/model.json"
        $row.Class, $row.NextClass | Should -Be 'test', 'prod'
        $row.Because[0].Pattern | Should -BeExactly "configuration(add[@key='Stage'](@value(=test)))"
        (Import-StructureModel "$TestDrive/model.json").Accuracy | Should -Be 1
    }

    It 'remember how their data was read' {
        $records = 1..12 | ForEach-Object { "<row><kind>k$($_ % 2)</kind><size>$($_ % 2)</size></row>" }
        Set-Content "$TestDrive/rows.xml" "<rows>$records</rows>"
        New-StructureModel "$TestDrive/rows.xml" -RecordElement row -IgnorePath kind -Class {
            [int] $_.Name.Split('#')[1] % 2
        } | Export-StructureModel "$TestDrive/rows.json"
        Get-Content "$TestDrive/rows.json" -Raw | Should -Not -Match '=k\d'
        (Get-DocumentClass "$TestDrive/rows.xml" -Model "$TestDrive/rows.json").Class | Should -Be (@(1, 0) * 6)
    }

    It 'are not read as data, and do not take a graph in place of files' {
        { ConvertTo-DataGraph "$TestDrive/model.json" -ErrorAction Stop } | Should -Throw '*Import-StructureModel*'
        { ConvertTo-DataGraph $servers | Get-DocumentClass -Model $model } | Should -Throw -ErrorId 'FilesNeeded,*'
    }

    It 'look the same under strict mode' {
        $row = Get-DocumentClass "$stages/test/test1.config" -Model $model
        $found = Find-DistinctiveStructure $stages
        foreach ($result in $model, $row, $row.Because[0], $found[0], ($found | Get-StructureMatrix)[0]) {
            & { Set-StrictMode -Version Latest; $result | Out-String } | Should -BeExactly ($result | Out-String)
        }
    }
}
