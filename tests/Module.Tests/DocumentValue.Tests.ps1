BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = "$CheckoutRoot/examples/servers"
}

Describe 'Get-DocumentValue' {
    It 'gives each value its path, line and location' {
        $row = Get-DocumentValue "$servers/web-01.xml" '/server/@name'
        "$($row.Document) $($row.Path) $($row.Value) $($row.Line) $($row.Location)" |
            Should -BeExactly 'web-01.xml /server/@name web-01 2 /server/@name'
    }

    It 'gives the same rows for any order of files' {
        $files = Get-ChildItem $servers
        ($files | Sort-Object Name -Descending | Get-DocumentValue -ThrottleLimit 1 | ConvertTo-Csv) |
            Should -Be ($files | Get-DocumentValue | ConvertTo-Csv)
    }

    It 'lists the keys that it chose, and takes other ones' {
        $text = '<a><b name="x" code="p"/><b name="y" code="q"/></a>'
        "$($text | Get-DocumentValue -Verbose 4>&1)" | Should -Match 'The key of /a/b is @name\.'
        ($text | Get-DocumentValue -KeyName '@code')[0].Path | Should -Be "/a/b[@code='p']/@name"
        ($text | Get-DocumentValue -NoKey)[0].Path | Should -Be '/a/b/@name'
    }

    It 'makes a table that survives Export-Csv' {
        $table = @{ a = 1 }, @{ b = 2, 3 } | Get-DocumentValue -AsTable | ConvertTo-Csv
        $table | Should -Be '"Document","/a","/b"', '"object 1","1",', '"object 2",,"2; 3"'
    }

    It 'prints a long path whole' {
        $name = 'n' * 150
        @{ $name = 'v' } | Get-DocumentValue | Out-String -Width 200 | Should -Match "/$name = v"
    }
}

Describe 'Compare-Document' {
    BeforeAll {
        Copy-Item $servers TestDrive:/old -Recurse
        Copy-Item $servers TestDrive:/new -Recurse
        Remove-Item TestDrive:/new/db-01.xml
        (Get-Content TestDrive:/old/web-01.xml) -replace 'production', 'test' | Set-Content TestDrive:/new/web-01.xml
        $expected = 'db-01.xml Removed /  ', 'web-01.xml Changed /server/@environment production test'
        filter Format-Change { "$($_.Document) $($_.Change) $($_.Path) $($_.Before) $($_.After)" }
    }

    It 'compares folders, piped files and archives alike' {
        Compress-Archive TestDrive:/old TestDrive:/old.zip
        Compare-Document TestDrive:/old TestDrive:/new | Format-Change | Should -Be $expected
        Compare-Document -Reference TestDrive:/old.zip -Difference TestDrive:/new | Format-Change | Should -Be $expected
        Get-ChildItem TestDrive:/new | Compare-Document TestDrive:/old | Format-Change | Should -Be $expected
    }

    It 'leaves out the ignored paths' {
        Compare-Document TestDrive:/old TestDrive:/new -IgnorePath '@environment' | Format-Change | Should -Be $expected[0]
    }

    It 'reports a side that is missing, and no removed files' {
        Compare-Document TestDrive:/old TestDrive:/none -ErrorVariable errors -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
        $errors.FullyQualifiedErrorId | Should -BeLike 'PathNotFound*'
    }

    It 'shows a secret in no stream and no format unless asked to' {
        '<a><add key="DbPassword" value="Zq7old"/></a>' | Set-Content TestDrive:/a.xml
        '<a><add key="DbPassword" value="Zq7new"/></a>' | Set-Content TestDrive:/b.xml
        $all = @(Compare-Document TestDrive:/a.xml TestDrive:/b.xml -Verbose *>&1) + @(Get-DocumentValue TestDrive:/a.xml -Verbose *>&1)
        $text = ($all | Out-String) + ($all | Format-List * | Out-String) + [Management.Automation.PSSerializer]::Serialize($all)
        $text | Should -Match '\*\*\* -> \*\*\*'
        $text | Should -Not -Match 'Zq7'
        (Compare-Document TestDrive:/a.xml TestDrive:/b.xml -ShowSecret).After | Should -Be 'Zq7new'
    }
}
