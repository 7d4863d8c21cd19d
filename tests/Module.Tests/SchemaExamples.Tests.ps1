BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $examples = Join-Path $CheckoutRoot 'examples'

    function Copy-Server {
        $copy = Join-Path $TestDrive (New-Guid)
        Copy-Item "$examples/servers" $copy -Recurse
        $copy
    }

    # Runs a Pester example with its defaults and on other files. Pester cannot run inside itself, so the example gets
    # a runspace of its own.
    function Invoke-ExampleTest([string] $Name, [string] $Damaged) {
        $shell = [powershell]::Create().AddScript({
                param($Modules, $File, $Damaged)
                Import-Module $Modules
                foreach ($data in @{}, @{ Path = $Damaged }) {
                    Invoke-Pester -Container (New-PesterContainer -Path $File -Data $data) -Output None -PassThru
                }
            })
        $shell.AddParameters(@(@($ModulePath, (Get-Module Pester).Path), "$examples/$Name", $Damaged)).Invoke()
        $shell.Dispose()
    }

    function Edit-File([string] $File, [string] $From, [string] $To) {
        (Get-Content $File -Raw) -replace $From, $To | Set-Content $File
    }
}

Describe 'Watch-SchemaDrift.ps1' {
    BeforeEach {
        $servers = Copy-Server
        $state = "$servers-state"

        function Invoke-Night([switch] $KeepBaseline) {
            $null = & "$examples/Watch-SchemaDrift.ps1" $servers $state -KeepBaseline:$KeepBaseline 2>$null
            $LASTEXITCODE
        }

        Invoke-Night | Should -Be 0
    }

    It 'draws the schema, and reports a change once' {
        Invoke-Night | Should -Be 0
        Edit-File "$servers/web-02.xml" '</server>' '<proxy><port>1</port></proxy></server>'
        Invoke-Night -KeepBaseline | Should -Be 1
        Invoke-Night | Should -Be 1
        Invoke-Night | Should -Be 0

        Get-ChildItem "$state/changes-*.csv" | Import-Csv | ForEach-Object { "$($_.Path) $($_.Change) $($_.Example)" } |
            Select-Object -Unique | Should -Be '/server/proxy Added web-02.xml'
        Get-Content "$state/schema.svg" -Raw | Should -Match 'proxy'
    }

    It 'keeps the baseline when a file is broken or all are gone' {
        $before = Get-Content "$state/baseline.json" -Raw
        Edit-File "$servers/web-02.xml" '</server>' ''
        Invoke-Night | Should -Be 2
        Remove-Item "$servers/*"
        Invoke-Night | Should -Be 2
        Get-Content "$state/baseline.json" -Raw | Should -BeExactly $before
    }

    It 'keeps the baseline when a .config is wiped to <Length> NUL bytes' -ForEach @{ Length = 0 }, @{ Length = 900 } {
        $before = Get-Content "$state/baseline.json" -Raw
        [IO.File]::WriteAllBytes("$servers/web.config", [byte[]]::new($Length))
        Invoke-Night | Should -Be 2
        Get-Content "$state/baseline.json" -Raw | Should -BeExactly $before
    }

    It 'does not read its own state in <_>' -ForEach 'drift/', '.' {
        $state = "$servers/$_"
        1..2 | ForEach-Object { Invoke-Night } | Should -Be 0, 0
    }

    It 'passes over a link that leads nowhere' -Skip:$IsWindows {
        $null = [IO.File]::CreateSymbolicLink("$servers/gone.xml", "$servers/nowhere.xml")
        Invoke-Night | Should -Be 0
    }
}

Describe 'Find-OddFile.ps1' {
    It 'names the files that lack what the others have' {
        $odd = & "$examples/Find-OddFile.ps1"
        ($odd | Where-Object Document -EQ web-04.xml).Lacks | Should -Contain 'server(firewall)'
        $odd.Document | Should -Not -Contain 'web-01.xml'
    }

    It 'compares values too' {
        $servers = Copy-Server
        Edit-File "$servers/web-01.xml" 'eth0' 'eth7'
        $odd = & "$examples/Find-OddFile.ps1" $servers -IncludeValue '@name'
        ($odd | Where-Object Document -EQ web-01.xml).Lacks | Should -BeLike '*=eth0*'
    }
}

Describe 'Structure.Tests.ps1' {
    It 'passes on the example servers, and fails with the name of a file that lacks a part' {
        $servers = Copy-Server
        Edit-File "$servers/db-01.xml" '<dns>.*</dns>' ''

        $whole, $damaged = Invoke-ExampleTest Structure.Tests.ps1 $servers

        $whole.PassedCount, $whole.FailedCount | Should -Be 4, 0
        $damaged.PassedCount, $damaged.FailedCount | Should -Be 3, 1
        "$($damaged.Failed.ErrorRecord)" | Should -BeLike '*db-01.xml lacks*dns*'
    }
}

Describe 'Rules.Tests.ps1' {
    It 'passes on sound files, and fails on each file that breaks a stored rule' {
        $sound, $all = Invoke-ExampleTest Rules.Tests.ps1 "$examples/configs"

        $sound.PassedCount, $sound.FailedCount | Should -Be 3, 0
        $all.Failed.Data.Name | Should -Be 'prod-03.config', 'prod-07.config', 'test-04.config'
        "$($all.Failed[1].ErrorRecord)" | Should -BeLike '*prod-07.config, line 4: /server/runtime/@debug is true*'
    }
}

Describe 'The scripts that show a folder' {
    It '<_> writes two pictures and a report' -ForEach 'Show-OddDocument.ps1', 'Show-SharedStructure.ps1' {
        $folder = New-Item "$TestDrive/$_" -ItemType Directory
        & "$examples/$_" -Destination $folder | Out-String | Should -BeLike '* of *Wrote *report.html*'
        Get-ChildItem $folder | Should -HaveCount 3
    }
}
