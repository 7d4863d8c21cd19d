BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $servers = Join-Path $CheckoutRoot 'examples/servers'

    function New-Config([string] $Folder, [string] $Name, [hashtable] $Settings) {
        $entries = $Settings.Keys | ForEach-Object { "<add key='$_' value='$($Settings[$_])'/>" }
        $null = New-Item "$TestDrive/$Folder/$Name.config" -Force -Value "<c><settings>$entries</settings></c>"
    }

    1..3 | ForEach-Object { New-Config good "good$_" @{ Debug = 'false'; Port = 80; DbPassword = 'hunter2' } }
    New-Config bad bad @{ Debug = 'true'; Port = 80; DbPassword = 'hunter2' }
    $good, $bad = "$TestDrive/good", "$TestDrive/bad"
}

Describe '-Keyed' {
    It 'finds one structure that other files are then checked against' {
        $found = Find-FrequentStructure 100% $good -Keyed -IncludeValue *
        $found.Pattern | Should -Not -Match hunter2
        ($found | Get-StructureInstance -Graph $bad -Keyed -IncludeValue * -Missing).Lacks |
            Should -Be "add[@key='Debug'](@value(=false))"
        ($found | Measure-StructureSupport -Graph $good, $bad -Keyed -IncludeValue *).Support | Should -Be 3
    }

    It 'gives the data and -Against the same keys' {
        $null = New-Item "$TestDrive/many/a.xml" -Force -Value '<c><site name="a"/><site name="b"/></c>'
        $null = New-Item "$TestDrive/one/a.xml" -Force -Value '<c><site name="a"/></c>'
        $search = @{ MinimumSupport = 1; Keep = 'All'; MaximumEdges = 1; Against = "$TestDrive/one" }
        (Find-FrequentStructure @search -Path "$TestDrive/many" -Keyed).Pattern | Should -Be "c(site[@name='b'])"

        $graph = ConvertTo-DataGraph "$TestDrive/many" -Keyed
        ($graph | Find-FrequentStructure @search -Keyed -WarningAction Ignore).Pattern | Should -Be "c(site[@name='b'])"
        $null = $graph | Find-FrequentStructure @search -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike "*key 'site' differently*"
    }

    It 'reaches summaries and compression' {
        (Get-GraphSummary $good -Keyed).Vertices.Label | Should -Contain "add[@key='Port']"
        (Find-CompressingStructure $good -Keyed -Top 1).Vertices.Label | Should -Contain "add[@key='Port']"
        (Get-GraphSummary $servers -Keyed -KeyName '@address').Vertices.Label |
            Should -Contain "adapter[@address='192.0.2.11']"
    }

    It 'is suggested when a search of values is cut short' {
        { Find-FrequentStructure 100% $good -IncludeValue * -MaximumResult 1 -ErrorAction Stop } |
            Should -Throw '*-Keyed*'
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'KeyedMissing'; Options = @{ KeyName = 'id' } }
        @{ Id = 'KeyedConflict'; Options = @{ Keyed = $true; Undirected = $true } }
    ) {
        { ConvertTo-DataGraph $good @Options } | Should -Throw -ErrorId "$Id,*"
    }
}

Describe 'A path in place of a pattern' {
    It 'needs no -Keyed for its key' {
        $path = "/c/settings/add[@key='Debug']/@value=true"
        (Get-StructureInstance $path $good, $bad -IncludeValue *).Document | Should -Be bad.config
        (Get-ChildItem $good, $bad | Get-StructureInstance $path -IncludeValue * -Missing).Count | Should -Be 3
    }

    It 'is compared and drawn' {
        (Compare-Structure /server/logging/file 'server(logging(file))').Cost | Should -Be 0
        '/server/logging/file' | Export-Dot | Should -Match logging
    }

    It 'is not taken from the path of a file' {
        { Compare-Structure "$servers/web-01.xml" "$servers/web-01.xml" } | Should -Throw '*Compare-Document*'
        { Compare-Structure 'a(b)' servers/none.xml -ErrorAction Stop } | Should -Throw '*Compare-Document*'
        { './logs(2)' | Export-Dot -ErrorAction Stop } | Should -Throw -ErrorId 'PathNotFound,*'
    }
}

Describe 'A JSON member that starts with @' {
    It 'is found and shown with no arrow' {
        $shown = '{"@type": 1}', '{"id": 1}' | Get-StructureInstance '$(@type)' -Missing | Out-String
        $shown | Should -Match '#2 +\$\("@type"\)'
        $shown | Should -Not -Match '#1|child'
    }

    It 'is drawn as any other member' {
        $plain = '{"Xtype": 1}' | Export-Dot
        ('{"@type": 1}' | Export-Dot) -replace 'width=[\d.]+' |
            Should -Be ($plain -replace 'Xtype', '@type' -replace 'width=[\d.]+')
    }
}

Describe 'The estimates of a streamed summary' {
    It 'are counted in it' {
        $counted = Get-GraphSummary $servers | Find-FrequentStructure 80% -Estimate |
            Measure-StructureSupport -MinimumSupport 80%
        $counted.Pattern | Should -Be (Find-FrequentStructure 80% $servers).Pattern
        $counted.IsExact | Should -Be $true, $true, $true
    }
}
