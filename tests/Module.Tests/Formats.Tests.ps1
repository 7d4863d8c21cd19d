BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'YAML' {
    BeforeAll {
        Set-Content "$TestDrive/a.yaml" 'base: &base {cpu: 0x10}', 'web:', '  <<: *base', '  ports: [80, 0443]', '  on: ~'
        Set-Content "$TestDrive/a.json" '{"base": {"cpu": 16}, "web": {"cpu": 16, "ports": [80, "0443"], "on": null}}'
        $null = New-Item "$TestDrive/chart" -ItemType Directory
        Set-Content "$TestDrive/chart/values.yaml" 'name: web'
        Set-Content "$TestDrive/chart/service.yaml" 'kind: Service', 'name: {{ .Values.name }}'
    }

    It 'does not differ from its JSON, until a value does' {
        Compare-Document "$TestDrive/a.json" "$TestDrive/a.yaml" | Should -BeNullOrEmpty
        (Get-Content "$TestDrive/a.yaml") -replace '~', 'yes' | Set-Content "$TestDrive/b.yaml"
        (Compare-Document "$TestDrive/a.json" "$TestDrive/b.yaml").Path | Should -BeExactly '/web/on'
    }

    It 'gives each value a JSON Pointer and a line' {
        $value = Get-DocumentValue "$TestDrive/a.yaml" | Where-Object Value -CEQ '0443'
        $value.Location, $value.Line | Should -Be '/web/ports/1', 4
    }

    It 'is read from the lines of Get-Content' {
        (Get-Content "$TestDrive/chart/values.yaml" | ConvertTo-DataGraph).VertexCount | Should -Be 2
    }

    It 'gives a warning for a listed template in <_>' -ForEach 'ConvertTo-DataGraph', 'Get-DocumentSchema' {
        & $_ "$TestDrive/chart" -ErrorAction Stop -WarningVariable said 3>$null | Should -Not -BeNullOrEmpty
        "$said" | Should -BeLike '*service.yaml, line 2: this is a template*'
    }

    It 'gives an error for a listed template in a cmdlet that shows values' {
        (Get-DocumentValue "$TestDrive/chart" -ErrorVariable failed 2>$null).Value | Should -Be 'web'
        $failed.FullyQualifiedErrorId | Should -BeLike 'YamlTemplate*'
    }
}

Describe 'CLIXML' {
    It 'gives the values of the objects that were exported' {
        $shared = [pscustomobject] @{ 'a b' = "x`ny_x0041_" }
        $object = [pscustomobject] @{
            Day = [DayOfWeek]::Monday; Version = [version] '1.2'; Letter = [char] 'a'; Share = 0.5; None = @()
            Items = 1, $null, @(2), $shared, $shared; Table = @{ k = $true; 2 = $shared }
            List = [Collections.Generic.List[int]] (3, 4); Ordered = [ordered] @{ b = 1; a = 2 }
        }
        $object | Export-Clixml "$TestDrive/object.xml" -Depth 5
        $expected = $object | Get-DocumentValue
        $expected.Count | Should -BeGreaterThan 10
        Get-DocumentValue "$TestDrive/object.xml" | ForEach-Object { "$($_.Location)=$($_.Value)" } |
            Should -BeExactly ($expected | ForEach-Object { "$($_.Location)=$($_.Value)" })
    }

    It 'shows a missing property, and stays plain XML to the cmdlets of 1.0 unless they are asked' {
        [pscustomobject] @{ Name = 'w'; Port = 80 } | Export-Clixml "$TestDrive/old.xml"
        [pscustomobject] @{ Name = 'w' } | Export-Clixml "$TestDrive/new.xml" -Encoding unicode
        $change = Compare-Document "$TestDrive/old.xml" "$TestDrive/new.xml"
        "$($change.Change) $($change.Path)" | Should -BeExactly 'Removed /Port'
        (Get-DocumentSchema "$TestDrive/old.xml").Fields.Path | Should -Contain '/Objs/Obj'
        (Find-FrequentStructure 1 "$TestDrive/old.xml" -Format Clixml).Pattern | Should -BeExactly '$(Name, Port)'
    }

    It 'masks a secure string, whatever its name, also after an XML declaration' {
        $text = [Management.Automation.PSSerializer]::Serialize(@{ Note = ConvertTo-SecureString 'horse' -AsPlainText })
        Set-Content "$TestDrive/note.xml" "<?xml version='1.0' encoding='utf-8' standalone='yes'?>", $text
        $stored = ([xml] $text).GetElementsByTagName('SS').InnerText
        (Get-DocumentValue "$TestDrive/note.xml" -ShowSecret).Value | Should -BeExactly $stored
        (Get-DocumentValue "$TestDrive/note.xml").Value | Should -BeLike '`*`*`**'
    }
}

Describe 'An SD file' {
    It 'takes its classes from -ClassField' {
        Set-Content "$TestDrive/a.sdf" '', '', '', '  1  0 V2000', "$('    0.0000' * 3) C", 'M  END', '> <Toxic>', 'no'
        (ConvertTo-DataGraph "$TestDrive/a.sdf" -ClassField Toxic).Documents.Class | Should -BeExactly 'no'
    }

    It 'gets advice that fits when it is given to the wrong command, or without its classes' {
        $file = "$CheckoutRoot/examples/compounds.sdf"
        { New-StructureModel $file } | Should -Throw '*-ClassField*'
        { Get-DocumentSchema $file -ErrorAction Stop } | Should -Throw '*is a graph*XML, JSON or YAML*'
    }
}

Describe 'The libraries for YAML and CSV' {
    It 'are loaded only when they are needed, in the <_> build' -ForEach 'net8.0', 'net472' {
        $loaded = & $Pwsh -NoProfile -args $ModulePath, $_, "$CheckoutRoot/examples" -Command {
            function Get-Loaded {
                "[$([AppDomain]::CurrentDomain.GetAssemblies().GetName().Name -match 'Yaml|Sylvan' | Sort-Object)]"
            }
            Import-Module ($args[1] -eq 'net8.0' ? $args[0] : "$($args[0])/bin/net472/GraphMining.PowerShell.dll")
            $null = Find-FrequentStructure 80% "$($args[2])/servers"
            $null = Get-DocumentValue "$($args[2])/servers"
            Get-Loaded
            $null = 'a: 1' | ConvertTo-DataGraph -Format Yaml
            Get-Loaded
            $null = '1,2' | ConvertTo-DataGraph -Format EdgeList
            Get-Loaded
        }
        $loaded | Should -Be '[]', '[YamlDotNet]', '[Sylvan.Data.Csv YamlDotNet]'
    }
}
