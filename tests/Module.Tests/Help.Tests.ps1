BeforeDiscovery {
    . "$PSScriptRoot/Common.ps1"
    $cmdlets = (Get-Module GraphMining).ExportedCmdlets.Keys

    # An example that needs other machines is marked by its use of New-PSSession; the remoting tests run those.
    $helpExamples = foreach ($name in $cmdlets) {
        (Get-Help $name).Examples.Example | Where-Object Code -NotMatch 'New-PSSession' |
            ForEach-Object { @{ name = $name; code = $_.Code; title = $_.Title.Trim('- ') } }
    }
}
BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    function Assert-ExampleRuns([string] $Code) {
        if ($NoGraphviz -and $Code -match '\.(png|pdf)\b|\bdot -') { Set-ItResult -Skipped -Because 'Graphviz is missing' }
        & ([scriptblock]::Create($Code)) 2>&1 3>$null | Where-Object { $_ -is [Management.Automation.ErrorRecord] } |
            Should -BeNullOrEmpty
    }
}

Describe 'Get-Help' {
    It 'describes <_> and gives an example' -ForEach $cmdlets {
        $help = Get-Help $_ -Full
        $help.Synopsis | Should -Match '^[A-Z].*\.$'
        $help.Description | Should -Not -BeNullOrEmpty
        $help.Examples.Example.Code -join "`n" | Should -Match $_
        $help.InputTypes.InputType.Type.Name | Should -Not -BeNullOrEmpty
        $help.RelatedLinks.NavigationLink.LinkText | Should -Contain 'about_GraphMining'
        (Get-Command $_).Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters } |
            Should -BeIn $help.Parameters.Parameter.Name
    }

    It 'says of no parameter of <_> that it takes wildcards in one place and not in the other' -ForEach $cmdlets {
        (Get-Help $_ -Full).Parameters.Parameter |
            Where-Object { $_.Description.Text -match 'with wildcards|hold wildcards|Wildcards are allowed|\* stands' -and $_.Globbing -ne 'true' } |
            ForEach-Object Name | Should -BeNullOrEmpty
    }

    It 'has an example of <name> that runs in an empty folder: <title>' -ForEach $helpExamples {
        Push-Location (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory)
        try { Assert-ExampleRuns $code } finally { Pop-Location }
    }
}
