BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = Get-ChildItem "$CheckoutRoot/examples/servers"
    $schema = $servers | Get-DocumentSchema
    Push-Location $TestDrive
    $schema | Export-DocumentSchema all.json
}

AfterAll { Pop-Location }

Describe 'Get-DocumentSchema' {
    It 'counts each path' {
        $rule = $schema.Fields | Where-Object Path -EQ '/server/firewall/rule/@port'
        $rule.Documents, $rule.MinOccurs, $rule.MaxOccurs, $rule.Type | Should -Be 11, 1, 1, 'Integer'
    }

    It 'takes objects, and the options of the reader' {
        $found = @{ id = 1; secret = 'x'; users = @{ ann = 1 } } |
            Get-DocumentSchema -ExcludeLabel secret -MapPath /users -IncludeExample
        $found.Fields.Path | Should -Be '/', '/id', '/users', '/users/*'
        $found.Fields[1].Examples | Should -Be '1'
    }

    It 'reads on after a broken file' {
        Set-Content broken.xml '<server><half>'
        $found = Get-DocumentSchema broken.xml, $servers[0] -ErrorVariable errors -ErrorAction SilentlyContinue
        $found.DocumentCount, $errors.Count | Should -Be 1, 1
    }

    It 'gives doubles the same type in a file and through ConvertFrom-Json' {
        $json = '{"whole": 1.0, "load": NaN}'
        $piped = [pscustomobject]@{ whole = 1.0; load = [double]::NaN } | Get-DocumentSchema
        Compare-DocumentSchema ($json | Get-DocumentSchema) $piped | Should -BeNullOrEmpty
        ($piped.Fields | Where-Object Path -EQ '/load').Type | Should -Be 'Decimal'
    }

    It 'warns of a map whose keys a comparison passes over' {
        $before, $after = '{"10.0.0.1": 1}', '{"10.0.0.2": 1}' | ForEach-Object { $_ | Get-DocumentSchema }
        Compare-DocumentSchema $before $after -WarningVariable said 3>$null | Should -BeNullOrEmpty
        "$said" | Should -BeLike '*not compared: /`*.*'
    }

    It 'guesses no map under -NoMap' {
        ('{"10.0.0.1": 1}' | Get-DocumentSchema -NoMap).Fields.Path | Should -Be '/', '/10.0.0.1'
    }

    It 'shows its fields' {
        $schema | Out-String -Width 120 |
            Should -Match '(?s)Schema of 12 documents.*Integer +/server/firewall/rule/@port'
    }
}

Describe 'Export-DocumentSchema' {
    It 'writes <Name> as its extension says' -ForEach @(
        @{ Name = 'a.json'; Text = '<a/>'; Mark = 'GraphMining.DocumentSchema' }
        @{ Name = 'a.XSD'; Text = '<a/>'; Mark = '<xs:schema' }
        @{ Name = 'a.md'; Text = '<a/>'; Mark = '\| Path \|' }
        @{ Name = 'a.schema.json'; Text = '{"a": 1}'; Mark = '2020-12' }
    ) {
        $Text | Get-DocumentSchema | Export-DocumentSchema $Name
        Get-Content $Name -Raw | Should -Match $Mark
    }

    It 'needs -Format for any other extension' {
        { $schema | Export-DocumentSchema a.txt } | Should -Throw -ErrorId 'UnknownExtension,*'
        ($schema | Export-DocumentSchema a.txt -Format Native -PassThru | Import-DocumentSchema).DocumentCount |
            Should -Be 12
    }

    It 'does not replace a baseline with the schema of no documents' {
        $baseline = Join-Path $TestDrive 'kept.json'
        $servers | Get-DocumentSchema | Export-DocumentSchema $baseline
        { Get-DocumentSchema "$TestDrive/gone" -ErrorAction SilentlyContinue | Export-DocumentSchema $baseline } |
            Should -Throw -ErrorId 'InputMissing,*'
        { @() | Get-DocumentSchema -WarningAction SilentlyContinue | Export-DocumentSchema $baseline } |
            Should -Throw -ErrorId 'NothingToExport,*'
        (Import-DocumentSchema $baseline).DocumentCount | Should -Be $servers.Count
    }

    It 'keeps the file of a second namespace under -NoClobber, and writes nothing under -WhatIf' {
        $two = '<a xmlns="urn:a"><b xmlns="urn:b"/></a>' | Get-DocumentSchema
        Set-Content two.ns1.xsd 'mine'
        { $two | Export-DocumentSchema two.xsd -NoClobber } | Should -Throw -ErrorId 'NoClobber,*'
        $two | Export-DocumentSchema two.xsd -WhatIf
        Get-Content two*.xsd | Should -Be 'mine'
    }

    It 'leaves the old baseline whole when it is killed while it writes' {
        $folder = (New-Item killed -ItemType Directory).FullName
        Copy-Item all.json "$folder/baseline.json"
        $names = 1..400 | ForEach-Object { "n$_" + 'x' * 300 }
        Set-Content long.xml "<$($names -join '><')></$($names[399..0] -join '></')>"
        $script = "`$PID; Import-Module '$ModulePath'; Get-DocumentSchema '$TestDrive/long.xml' | " +
            "Export-DocumentSchema '$folder/baseline.json'"

        # The writer may finish before it is killed, and has then rightly replaced the baseline. In that case, try again.
        foreach ($attempt in 1..5) {
            # The pinned pwsh is a launcher, so the process to kill is the one that prints its id.
            $start = [Diagnostics.ProcessStartInfo]::new($Pwsh, [string[]]('-NoProfile', '-Command', $script))
            $start.RedirectStandardOutput = $true
            $launcher = [Diagnostics.Process]::Start($start)
            $writer = Get-Process -Id $launcher.StandardOutput.ReadLine()
            while (-not $writer.HasExited -and [IO.Directory]::GetFiles($folder).Count -eq 1) {
                [Threading.Thread]::Sleep(5)
            }

            $writer.Kill()
            $launcher.WaitForExit()
            if ([IO.Directory]::GetFiles($folder).Count -eq 2) { break }
            Copy-Item all.json "$folder/baseline.json"
        }

        [IO.Directory]::GetFiles($folder).Count | Should -Be 2 -Because 'the unfinished draft shows that it was writing'
        Get-Content "$folder/baseline.json" -Raw | Should -BeExactly (Get-Content all.json -Raw)
    }
}

Describe 'Import-DocumentSchema' {
    It 'gives one error for each bad file, and reads the others' {
        Set-Content cut.json (Get-Content all.json -TotalCount 6)
        $files = 'cut.json', $servers[0], 'gone.json', 'all.json'
        $found = Import-DocumentSchema $files -ErrorVariable errors -ErrorAction SilentlyContinue
        $found.DocumentCount | Should -Be 12
        $errors.Where{ $_.Exception -is [GraphMining.GraphMiningException] }.Exception.ErrorId |
            Should -Be 'TruncatedFile', 'WrongFormat', 'PathNotFound'
    }
}

Describe 'Merge-DocumentSchema' {
    It 'gives the bytes of the whole from schemas and stored files' {
        $servers[0..4] | Get-DocumentSchema | Export-DocumentSchema part.json
        ($servers[11..5] | Get-DocumentSchema), (Get-Item part.json) | Merge-DocumentSchema |
            Export-DocumentSchema merged.json
        Get-Content merged.json -Raw | Should -BeExactly (Get-Content all.json -Raw)
    }
}

Describe 'Compare-DocumentSchema' {
    It 'emits nothing when nothing changed' {
        $schema | Compare-DocumentSchema all.json | Should -BeNullOrEmpty
    }

    It 'names the file that shows a change' {
        $before = $servers | Where-Object Name -NE web-04.xml | Get-DocumentSchema
        $change = Compare-DocumentSchema $before $schema
        $change | Out-String -Width 120 | Should -Match 'BecameOptional +/server/firewall +1..1 +0..1 +web-04.xml'
        $change.ExamplePath | Should -Exist
    }

    It 'says how to get a schema from a folder, and in place of a JSON Schema' {
        { Compare-DocumentSchema $TestDrive $schema } | Should -Throw '*give (Get-DocumentSchema*'
        '{"a": 1}' | Get-DocumentSchema | Export-DocumentSchema other.schema.json
        { Compare-DocumentSchema other.schema.json $schema } | Should -Throw '*-Format Native*'
    }

    It 'refuses what is no schema' {
        { Compare-DocumentSchema $schema 5 } | Should -Throw -ErrorId 'NotASchema,*'
    }
}

Describe 'Test-DocumentSchema' {
    It 'points to -RecordElement when the schema is of records: <_>' -ForEach '<a><b/></a>', '{"b": [{"c": 1}]}' {
        ($_ | Test-DocumentSchema -Schema ($_ | Get-DocumentSchema -RecordElement b)).Problems[0].Message |
            Should -Match "root is 'b'.*-RecordElement"
    }

    It 'has a result that is not valid for a path that names nothing' {
        $result = Test-DocumentSchema gone.xml -Schema ('<a/>' | Get-DocumentSchema) -ErrorAction SilentlyContinue
        $result.Document, $result.IsValid, $result.Problems[0].Kind | Should -Be 'gone.xml', $false, 'Unreadable'
    }

    It 'has a result for each document, in order, with the lines of its problems' {
        $others = $servers | Where-Object Name -NE web-04.xml | Get-DocumentSchema
        $results = $servers | Test-DocumentSchema -Schema $others
        $results.Document | Should -Be $servers.Name
        $results.Where{ -not $_.IsValid }[0].Problems[0].Line | Should -Be 2
        $results | Where-Object IsValid -EQ $false | Out-String -Width 120 |
            Should -Match 'web-04.xml +False +line 2: /server/firewall is missing.\s*$'
    }
}
