BeforeDiscovery { . "$PSScriptRoot/Common.ps1"; . "$PSScriptRoot/LoopbackSsh.ps1" }

Describe 'Many machines' -Skip:($NoSsh -or $NoSharedData) {
    BeforeAll {
        . "$PSScriptRoot/Common.ps1"; . "$PSScriptRoot/LoopbackSsh.ps1"

        # Uneven shares: an eighth, two eighths and five.
        $names = 'small', 'middle', 'large'
        function Get-Owner([int] $Index) { $names[(0, 1, 1, 2, 2, 2, 2, 2)[$Index % 8]] }
        $null = $names | ForEach-Object { New-Item "$TestDrive/$_/documents" -ItemType Directory -Force }
        $index = 0
        Get-ChildItem "$SharedData/documents/unattend" | ForEach-Object { Copy-Item $_ "$TestDrive/$(Get-Owner ($index++))/documents" }
        (Get-Content "$SharedData/graphs/chemical-340.gspan" -Raw) -split '(?m)^(?=t #)' -ne '' |
            Group-Object { Get-Owner ($_ -split '\s+')[2] } |
            ForEach-Object { Set-Content "$TestDrive/$($_.Name)/molecules.gspan" (-join $_.Group) }

        $server = Start-LoopbackSsh "$TestDrive/ssh"
        $sessions = $names | ForEach-Object { New-LoopbackSession $server $_ "$TestDrive/$_" }
        filter Format-Row { "$($_.Pattern) $($_.Support) $($_.Documents) $($_.IsExact)" }
        function Get-Text($Value) {
            $Value.Save("$TestDrive/value.json")
            Get-Content "$TestDrive/value.json" -Raw
        }
    }

    AfterAll {
        $sessions | Remove-PSSession
        $server.Process.Kill()
    }

    It 'gives the summary and the schema of all the files' {
        Get-Text (Get-GraphSummary -Session $sessions -Path documents) | Should -BeExactly (Get-Text (Get-GraphSummary "$TestDrive/*/documents"))
        $schema = Get-DocumentSchema -Session $sessions -Path 'documents/*.xml'
        $schema.Machines | Should -HaveCount 3
        ($schema.Fields | Select-Object Path, Documents, MinOccurs, MaxOccurs, Type | ConvertTo-Csv) |
            Should -Be ((Get-DocumentSchema "$TestDrive/*/documents").Fields | Select-Object Path, Documents, MinOccurs, MaxOccurs, Type | ConvertTo-Csv)
    }

    It 'mines documents as one machine would, with <name>' -ForEach @(
        @{ name = 'a share'; options = @{ MinimumSupport = '80%' } }
        @{ name = 'no options'; options = @{} }
        @{ name = 'values'; options = @{ MinimumSupport = 40; IncludeValue = '@pass'; ExcludeLabel = 'OOBE' } }
    ) {
        $expected = Find-FrequentStructure @options -Path "$TestDrive/*/documents" | Format-Row
        $expected | Should -Not -BeNullOrEmpty
        Find-FrequentStructure @options -Session $sessions -Path documents | Format-Row | Should -BeExactly $expected
    }

    It 'mines molecules as one machine would, with <name>' -ForEach @(
        @{ name = 'two rounds'; options = @{ MinimumSupport = 68; Keep = 'Closed' } }
        @{ name = 'images'; options = @{ MinimumSupport = 900; SupportMeasure = 'MinimumImage'; MaximumEdges = 4 } }
    ) {
        $expected = Find-FrequentStructure @options -Path "$TestDrive/*/molecules.gspan" | Format-Row | Sort-Object
        $expected | Should -Not -BeNullOrEmpty
        Find-FrequentStructure @options -Session $sessions -Path molecules.gspan | Format-Row | Sort-Object | Should -BeExactly $expected
    }

    It 'counts under <_> as one machine would' -ForEach Document, MinimumImage, VertexDisjoint, Instance {
        $patterns = '1(-[0]- 9(-[0]- 1))', '0(-[3]- 0)', 'absent'
        $patterns | Measure-StructureSupport -SupportMeasure $_ -Session $sessions -Path molecules.gspan | Format-Row |
            Should -BeExactly ($patterns | Measure-StructureSupport -SupportMeasure $_ -Graph "$TestDrive/*/molecules.gspan" | Format-Row)
    }

    It 'takes a path as data, and names the machine that lacks it' {
        $odd = "'; New-Item ran; `$(New-Item ran) '"
        $null = Get-GraphSummary -Session $sessions[0] -Path $odd, documents -ErrorVariable errors 2>$null
        "$errors" | Should -BeLike '*(small): *no file or folder*'
        "$TestDrive/small/ran" | Should -Not -Exist
    }

    It 'leaves nothing in the session, and sends the module only to a machine that lacks it' {
        $state = { (Get-Variable).Name; (Get-ChildItem function:).Name; (Get-Module GraphMining).Name; (Get-ChildItem -Recurse).Name }
        $before = Invoke-Command $sessions[0] $state
        "$(Get-GraphSummary -Session $sessions[0] -Path documents -Verbose 4>&1)" | Should -Match 'and [1-9][\d,]+ bytes of the module'
        Invoke-Command $sessions[0] $state | Should -Be $before

        Invoke-Command $sessions[1] { $env:PSModulePath += ":$($args[0])" } -ArgumentList "$CheckoutRoot/module"
        "$(Get-GraphSummary -Session $sessions[1] -Path documents -Verbose 4>&1)" | Should -Match 'and 0 bytes of the module'
    }

    It 'covers exactly the others when a machine <fate>' -ForEach @(
        @{ fate = 'is killed midway'; id = 'MachineFailed'; limit = 120; kill = $true }
        @{ fate = 'hangs'; id = 'MachineTimedOut'; limit = 8; kill = $false }
    ) {
        # Opening a pipe that nobody writes to holds the machine in the middle of its reading.
        $folder = New-Item "$TestDrive/stuck $id" -ItemType Directory
        mkfifo "$folder/molecules.gspan"
        $stuck = New-LoopbackSession $server stuck $folder
        $remoteId = Invoke-Command $stuck { $PID }
        $killer = if ($kill) { Start-Process sh -ArgumentList '-c', "`"exec 3>'$folder/molecules.gspan'; kill -9 $remoteId`"" -PassThru }
        try {
            $found = Find-FrequentStructure 20% -Session ($sessions[1], $stuck, $sessions[2]) -Path molecules.gspan -TimeLimit $limit -ErrorVariable errors 2>$null
        }
        finally {
            if ($kill) { $killer | Stop-Process -ErrorAction Ignore } else { [IO.File]::Open("$folder/molecules.gspan", 'Open', 'ReadWrite', 'ReadWrite').Dispose() }
            Remove-PSSession $stuck
        }

        $errors | Should -HaveCount 1
        $errors[0].FullyQualifiedErrorId | Should -BeLike "$id,*"
        "$errors" | Should -BeLike '127.0.0.1 (stuck): *covers 127.0.0.1 (middle), 127.0.0.1 (large).'
        $found[0].Machines | Should -Be '127.0.0.1 (middle)', '127.0.0.1 (large)'
        $found | Format-Row | Sort-Object |
            Should -BeExactly (Find-FrequentStructure 20% "$TestDrive/middle/*.gspan", "$TestDrive/large/*.gspan" | Format-Row | Sort-Object)
    }
}
