BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $usual = "<add key='A' value='1'/><add key='DbPassword' value='hunter2'/>"

    function Set-Config([string] $Name, [string] $Entries = $usual) {
        $null = New-Item "$configs/$Name" -Force -Value "<settings>$Entries</settings>"
    }

    function Invoke-Night {
        $script:printed = & "$CheckoutRoot/examples/Watch-ValueDrift.ps1" $configs $state @args 2>&1
        $LASTEXITCODE
    }

    function Get-Change { Get-ChildItem "$state/values-*.csv" | Import-Csv }
}

Describe 'Watch-ValueDrift.ps1' {
    BeforeEach {
        $configs = Join-Path $TestDrive (New-Guid)
        $state = "$configs/drift"
        'a.config', 'b.config', 'site/c.config' | ForEach-Object { Set-Config $_ }
        Invoke-Night | Should -Be 0
    }

    It 'reports values, entries and files once, and no secret' {
        Invoke-Night | Should -Be 0
        $printed | Should -BeNullOrEmpty
        Set-Config a.config "<add key='DbPassword' value='tiger99'/>"
        Remove-Item "$configs/site/c.config"
        Invoke-Night | Should -Be 1
        Get-Change | ForEach-Object { "$($_.Document) $($_.Change) $($_.Path)" } | Sort-Object | Should -Be @(
            "a.config Changed /settings/add[@key='DbPassword']/@value"
            "a.config Removed /settings/add[@key='A']"
            'site/c.config Removed /')
        "$printed $(Get-Content "$state/*.csv")" | Should -Not -Match 'hunter2|tiger99'
        Invoke-Night | Should -Be 0
    }

    It 'heeds -KeepBaseline, -IgnorePath and -Include' {
        Set-Config a.config "<add key='A' value='2'/><add key='DbPassword' value='hunter2'/>"
        Invoke-Night -KeepBaseline | Should -Be 1
        Invoke-Night -KeepBaseline | Should -Be 1
        Set-Content "$configs/new.json" '{}'
        Invoke-Night -IgnorePath "add[@key='A']" -Include *.config | Should -Be 0
    }

    It 'keeps a value that starts like a formula as text' {
        Set-Config '=new.config'
        $values = '=1+1', '+1', '-1', '@A1'
        Set-Config a.config (-join (0..3 | ForEach-Object { "<add key='K$_' value='x'/>" }))
        Invoke-Night | Should -Be 1
        Set-Config a.config (-join (0..3 | ForEach-Object { "<add key='K$_' value='$($values[$_])'/>" }))
        Invoke-Night | Should -Be 1
        (Get-Change | Where-Object Change -EQ Changed).After | Should -Be ($values -replace '^', "'")
        (Get-Change).Document | Should -Contain "'=new.config"
    }

    It 'keeps the baseline if a file is <Fault>' -ForEach @(
        @{ Fault = 'broken'; Damage = { Set-Config a.config '<add>' } }
        @{ Fault = 'wiped'; Damage = { [IO.File]::WriteAllBytes("$configs/a.config", [byte[]]::new(0)) } }
        @{ Fault = 'gone, as all are'; Damage = { Get-ChildItem $configs -Recurse -Filter *.config | Remove-Item } }
        @{ Fault = 'the damaged baseline'; Damage = { Set-Content "$state/baseline.zip" 'PK' } }
    ) {
        & $Damage
        $before = (Get-FileHash "$state/baseline.zip").Hash
        Invoke-Night | Should -Be 2
        (Get-FileHash "$state/baseline.zip").Hash | Should -Be $before
        (Get-ChildItem $state).Name | Should -Be baseline.zip
    }

    It 'lets only the owner read the copy, and passes over a link that leads nowhere' -Skip:$IsWindows {
        $null = [IO.File]::CreateSymbolicLink("$configs/gone.config", "$configs/nowhere")
        Invoke-Night | Should -Be 0
        (Get-Item "$state/baseline.zip").UnixMode | Should -Be '-rw-------'
    }
}
