BeforeDiscovery { . "$PSScriptRoot/Common.ps1"; . "$PSScriptRoot/LoopbackSsh.ps1" }

Describe 'Many machines' -Skip:$NoSsh {
    BeforeAll {
        . "$PSScriptRoot/Common.ps1"; . "$PSScriptRoot/LoopbackSsh.ps1"

        # The three machines get uneven shares of the data: one, two and five of every eight documents.
        $names = 'small', 'middle', 'large'
        function Get-Owner([int] $Index) { $names[(0, 1, 1, 2, 2, 2, 2, 2)[$Index % 8]] }
        $null = $names | ForEach-Object { New-Item "$TestDrive/$_/documents" -ItemType Directory -Force }
        $index = 0
        Get-ChildItem "$CheckoutRoot/examples/servers" | ForEach-Object { Copy-Item $_ "$TestDrive/$(Get-Owner ($index++))/documents" }

        # Each molecule is a random tree of 8 to 19 atoms, and every other one also has a ring.
        $random = [Random]::new(1)
        $atoms, $bonds = 'CCCCCOONHS', ('single', 'single', 'single', 'double')
        $molecules = foreach ($id in 0..339) {
            $last = $random.Next(7, 19)
            @(
                "t # $id"
                foreach ($atom in 0..$last) { "v $atom $($atoms[$random.Next(10)])" }
                foreach ($atom in 1..$last) { "e $($random.Next([Math]::Max(0, $atom - 3), $atom)) $atom $($bonds[$random.Next(4)])" }
                if ($id % 2) { 'e 0 5 single' }
                ''
            ) -join "`n"
        }
        $molecules |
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

    It 'gives the most frequent structures where the summaries tell them, and says so where not' {
        $top = @{ Top = 5; RankBy = 'Support' }
        $expected = Find-FrequentStructure @top -Path "$TestDrive/*/documents" | Format-Row
        $expected | Should -HaveCount 5
        Find-FrequentStructure @top -Session $sessions -Path documents | Format-Row | Should -BeExactly $expected
        { Find-FrequentStructure @top -Session $sessions -Path molecules.gspan } | Should -Throw '*-MinimumSupport*'
    }

    It 'reads <file> there, with the libraries and options that it needs' -ForEach @(
        @{ file = 'pod.yaml'; text = 'spec: {ports: [80]}'; options = @{} }
        @{ file = 'links.csv'; text = 'source,target', 'web,db'; options = @{ Format = 'EdgeList' } }
    ) {
        $names | ForEach-Object { Set-Content "$TestDrive/$_/$file" $text }
        $expected = Find-FrequentStructure 3 @options -Path "$TestDrive/*/$file" | Format-Row
        $expected | Should -Not -BeNullOrEmpty
        Find-FrequentStructure 3 @options -Session $sessions -Path $file | Format-Row | Should -BeExactly $expected
    }

    It 'lists values and finds kinds as one machine would' {
        $rows = Get-DocumentValue -Session $sessions -Path documents -Filter '*/adapter'
        $rows | Sort-Object Document -Stable | ForEach-Object { "$($_.Document) $($_.Line) $_" } |
            Should -BeExactly (Get-DocumentValue "$TestDrive/*/documents" '*/adapter' | ForEach-Object { "$($_.Document) $($_.Line) $_" })
        $rows.Machine | Select-Object -Unique | Should -HaveCount 3
        $rows | Out-String | Should -Match '\(small\): app-01.xml'
        (Get-DocumentValue -Session $sessions -Path documents -Filter '@level' -AsTable)[0].Machine | Should -BeLike '*(large)'

        $kinds = Group-Document -Session $sessions -Path documents -TimeLimit 60
        $kinds | ForEach-Object { "$_ $($_.Count)" } | Should -BeExactly (Group-Document "$TestDrive/*/documents" | ForEach-Object { "$_ $($_.Count)" })
        $kinds.Machine | Select-Object -Unique | Should -HaveCount 3
        { $kinds | Get-DocumentValue -ErrorAction Stop } | Should -Throw -ErrorId 'RemoteGroup,*'
        { Get-DocumentValue -Session $sessions -Path documents -ShowSecret } | Should -Throw -ErrorId 'SecretsStayOnMachine,*'
    }

    It 'names the machine that has the odd file' {
        $expected = Find-OddDocument "$TestDrive/*/documents" -All | ForEach-Object { "$($_.Document) $($_.Message)" } | Sort-Object
        $expected | Should -Not -BeNullOrEmpty
        $findings = Find-OddDocument -Session $sessions -Path documents -All
        $findings | ForEach-Object { "$($_.Document) $($_.Message)" } | Sort-Object | Should -BeExactly $expected
        $findings | ForEach-Object { $_.Machine | Should -BeLike "*($(Split-Path (Split-Path (Split-Path $_.File)) -Leaf))" }
    }

    It 'gives all machines the same keys, and compares their secrets without showing them' {
        # Only the large machine has a list, so only there would a site get a key.
        $site = '<site name="a" password="hunter2"/>'
        $names | ForEach-Object { Set-Content "$TestDrive/$_/keyed.xml" "<c>$site</c>" }
        Set-Content "$TestDrive/large/keyed.xml" "<c>$site<site name='b'/></c>"
        $remote = @{ Session = $sessions; Path = 'keyed.xml' }

        $found = Find-FrequentStructure 100% @remote -Keyed -IncludeValue *
        $found.Pattern | Should -Match "^c\(site\[@name='a'\]\(@password\(=\*\*\*~\w+\)\)\)$"
        ($found | Measure-StructureSupport @remote -Keyed -IncludeValue *).Support | Should -Be 3
        (Measure-StructureSupport "/c/site[@name='b']" @remote).Support | Should -Be 1
        $against = @{ Against = "$TestDrive/large/keyed.xml"; MaximumAgainstSupport = 1 }
        (Find-FrequentStructure 100% @remote -Keyed -IncludeValue * @against).AgainstSupport | Should -Be 1
        { Get-GraphSummary @remote -Keyed -ShowSecret } | Should -Throw -ErrorId 'SecretsStayOnMachine,*'
    }

    It 'learns the rules of one machine, and checks other machines against them' {
        $rules = Find-StructureRule -Session $sessions -Path documents -All
        $rules | Should -Not -BeNullOrEmpty
        $rules | ForEach-Object { "$_ $($_.Support)" } |
            Should -BeExactly (Find-StructureRule "$TestDrive/*/documents" -All | ForEach-Object { "$_ $($_.Support)" })

        (Get-Content "$CheckoutRoot/examples/servers/web-01.xml") -replace 'network>', 'netwrok>' | Set-Content "$TestDrive/small/new.xml"
        $findings = @(Find-OddDocument -Session $sessions[0] -Path new.xml -Rule $rules)
        $findings[0].Machine | Should -Be $sessions[0].ComputerName
        $findings.Message | Should -BeExactly (Find-OddDocument "$TestDrive/small/new.xml" -Rule $rules).Message
    }

    It 'mines documents as one machine would, with <name>' -ForEach @(
        @{ name = 'a share'; options = @{ MinimumSupport = '80%' } }
        @{ name = 'no options'; options = @{} }
        @{ name = 'values'; options = @{ MinimumSupport = 5; IncludeValue = '@port'; ExcludeLabel = 'network' } }
        @{ name = 'keys'; options = @{ MinimumSupport = '50%'; IncludeValue = '*'; Keyed = $true } }
        @{ name = 'keys and repeats'; options = @{ MinimumSupport = '90%'; MaximumRepeat = 2; Keyed = $true } }
    ) {
        $expected = Find-FrequentStructure @options -Path "$TestDrive/*/documents" | Format-Row
        $expected | Should -Not -BeNullOrEmpty
        Find-FrequentStructure @options -Session $sessions -Path documents | Format-Row | Should -BeExactly $expected
    }

    It 'mines molecules as one machine would, with <name>' -ForEach @(
        @{ name = 'two rounds'; options = @{ MinimumSupport = 68; Keep = 'Closed' } }
        @{ name = 'a cap, and little memory'; options = @{ MinimumSupport = 68; MaximumEdges = 3; MaximumMemory = 50KB; MaximumResult = 20; ErrorAction = 'Ignore' } }
        @{ name = 'images'; options = @{ MinimumSupport = 200; SupportMeasure = 'MinimumImage'; MaximumEdges = 4 } }
    ) {
        $expected = Find-FrequentStructure @options -Path "$TestDrive/*/molecules.gspan" | Format-Row
        $expected | Should -Not -BeNullOrEmpty
        Find-FrequentStructure @options -Session $sessions -Path molecules.gspan | Format-Row | Should -BeExactly $expected
    }

    It 'counts under <_> as one machine would' -ForEach Document, MinimumImage, VertexDisjoint, Instance {
        $patterns = 'C(-[single]- O(-[single]- C))', 'C(-[double]- C)', 'absent'
        $expected = $patterns | Measure-StructureSupport -SupportMeasure $_ -Graph "$TestDrive/*/molecules.gspan"
        $expected | Where-Object Support -GT 0 | Should -HaveCount 2
        $patterns | Measure-StructureSupport -SupportMeasure $_ -Session $sessions -Path molecules.gspan | Format-Row |
            Should -BeExactly ($expected | Format-Row)
    }

    It 'labels GraphML by the chosen attributes' {
        Set-Content "$TestDrive/small/a.graphml" ("<graphml><graph><node id='a'><data key='atom'>6</data></node>" +
            "<edge source='a' target='a' bond='2'/></graph></graphml>")
        $summary = Get-GraphSummary -Session $sessions[0] -Path a.graphml -VertexLabel atom -EdgeLabel bond
        $summary.Vertices.Label, $summary.Edges.Label | Should -Be '6', '2'
    }

    It 'compresses molecules about as well as one machine' {
        $expected = Find-CompressingStructure "$TestDrive/*/molecules.gspan" -Top 1
        $found = Find-CompressingStructure -Session $sessions -Path molecules.gspan -Top 1
        $found.Compression | Should -BeGreaterThan (0.95 * $expected.Compression)
        $found.Machines | Should -HaveCount $sessions.Count
        $found | Out-String | Should -Match 'documents'
    }

    It 'takes a path as data, and names the machine that lacks it' {
        $odd = "'; New-Item ran; `$(New-Item ran) '"
        $null = Get-GraphSummary -Session $sessions[0] -Path $odd, documents -ErrorVariable errors 2>$null
        "$errors" | Should -BeLike '*(small): *no file or folder*'
        "$TestDrive/small/ran" | Should -Not -Exist
    }

    It 'emits nothing from <_> when errors leave no document, as one machine does' -ForEach Get-GraphSummary, Get-DocumentSchema {
        Set-Content "$TestDrive/small/broken.xml" '<a><b></a>'
        & $_ "$TestDrive/small/broken.xml" -ErrorAction Ignore | Should -BeNullOrEmpty
        & $_ -Session $sessions[0] -LiteralPath broken.xml, 'NoDrive:/a.xml' -ErrorVariable errors 2>$null | Should -BeNullOrEmpty
        $errors | Should -HaveCount 2
        "$($errors[1])" | Should -BeLike '*NoDrive:/a.xml: no file or folder*'

        $null = New-Item "$TestDrive/small/empty" -ItemType Directory -Force
        (& $_ -Session $sessions[0] -Path empty 3>$null).DocumentCount | Should -Be 0
    }

    It 'refuses piped data, which the machines could not read' {
        { '<a/>' | Get-GraphSummary -Session $sessions -Path documents } | Should -Throw -ErrorId 'RemotePathMissing,*'
    }

    It 'refuses to count in no documents, as one machine does' {
        { Measure-StructureSupport a -Session $sessions[0] -Path absent 2>$null } | Should -Throw -ErrorId 'NoDocuments,*'
    }

    It 'says why a session that is busy, restricted or closed cannot serve' {
        function Get-Refusal { "$(Get-GraphSummary -Session $other -Path documents -ErrorAction Continue 2>&1)" }
        $other = New-LoopbackSession $server other "$TestDrive/small"
        $job = Invoke-Command $other { while (-not (Test-Path go)) { Start-Sleep -Milliseconds 20 } } -AsJob
        while ($other.Availability -ne 'Busy') { Start-Sleep -Milliseconds 20 }
        $busy = Get-Refusal
        $null = New-Item "$TestDrive/small/go"
        $job | Receive-Job -Wait -AutoRemoveJob
        Invoke-Command $other { $ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage' }
        $constrained = Get-Refusal
        Remove-PSSession $other
        $other = New-LoopbackSession $server other "$TestDrive/small"
        Invoke-Command $other { $ExecutionContext.SessionState.LanguageMode = 'NoLanguage' }
        $noLanguage = Get-Refusal
        Remove-PSSession $other

        $busy | Should -BeLike '*(other): *busy*'
        $constrained | Should -BeLike '*ConstrainedLanguage mode, and needs FullLanguage*'
        $noLanguage | Should -BeLike '*JEA*'
        Get-Refusal | Should -BeLike '*is Closed*'
    }

    It 'sends the module once for a call of many rounds' {
        filter Get-ModuleBytes { if ("$_" -match '([\d,]+) bytes of the module') { [int] $Matches[1] } }
        $once = Get-GraphSummary -Session $sessions[0] -Path documents -Verbose 4>&1 | Get-ModuleBytes
        $once | Should -BeGreaterThan 0
        Find-FrequentStructure 20 -SupportMeasure MinimumImage -Session $sessions[0] -Path molecules.gspan -Verbose 4>&1 |
            Get-ModuleBytes | Should -Be $once
    }

    It 'leaves nothing in the session, and sends the module only to a machine that lacks it' {
        $state = { (Get-Variable).Name; (Get-ChildItem function:).Name; (Get-Module GraphMining).Name; (Get-ChildItem -Recurse).Name }
        $before = Invoke-Command $sessions[0] $state
        "$(Get-GraphSummary -Session $sessions[0] -Path documents -Verbose 4>&1)" | Should -Match 'and [1-9][\d,]+ bytes of the module'
        Invoke-Command $sessions[0] $state | Should -Be $before
        Invoke-Command $sessions[0] {
            foreach ($try in 1..20) {
                $loaded = [AppDomain]::CurrentDomain.GetAssemblies().FullName -like 'GraphMining*'
                if (-not $loaded) { break }
                [GC]::Collect()
                [GC]::WaitForPendingFinalizers()
            }
            $loaded
        } | Should -BeNullOrEmpty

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
        $found | Format-Row |
            Should -BeExactly (Find-FrequentStructure 20% "$TestDrive/middle/*.gspan", "$TestDrive/large/*.gspan" | Format-Row)
    }
}
