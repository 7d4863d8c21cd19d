BeforeDiscovery { $NoMono = -not (Get-Command mono -CommandType Application -ErrorAction Ignore) }
BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The module' {
    It 'has exactly the cmdlets, parameters and output properties that are recorded' {
        Compare-Object (Get-Content "$CheckoutRoot/module/Surface.txt") (& "$CheckoutRoot/tools/Get-ModuleSurface.ps1") -CaseSensitive |
            ForEach-Object { "$($_.SideIndicator -eq '<=' ? 'gone' : 'not recorded'): $($_.InputObject)" } | Should -BeNullOrEmpty
    }

    It 'has one version, and exports every cmdlet that it has' {
        $module = Get-Module GraphMining
        $module.Version.ToString(3) | Should -Be ([GraphMining.RunContext].Assembly.GetName().Version.ToString(3))
        (Get-Command Export-Dot).ImplementingType.Assembly.GetExportedTypes() | Where-Object { $_.IsDefined([Management.Automation.CmdletAttribute], $false) } |
            Should -HaveCount $module.ExportedCmdlets.Count
    }

    It 'has at most three levels of base classes' {
        $types = (Get-Module GraphMining).ExportedCmdlets.Values.ImplementingType
        $types | Should -Not -BeNullOrEmpty
        $types | Where-Object { 'GraphMiningCmdlet' -notin $_.BaseType.Name, $_.BaseType.BaseType.Name, $_.BaseType.BaseType.BaseType.Name } | Should -BeNullOrEmpty
    }

    # PowerShell finds parameters only on a cmdlet's own classes, so these pairs each declare the same ones.
    It 'declares the parameters of <first> in the same way in <second>' -ForEach @(
        @{ first = 'FindCompressingStructureCommand'; second = 'CompressDataGraphCommand'; own = 'Top', 'Against', 'Session' }
        @{ first = 'MeasureDescriptionLengthCommand'; second = 'CompressDataGraphCommand'; own = @() }
        @{ first = 'GetStructureInstanceCommand'; second = 'MeasureStructureSupportCommand'; own = 'Unique', 'Missing' }
        @{ first = 'ExportDotCommand'; second = 'ExportDiagramCommand'; own = @() }
    ) {
        function Get-Declaration([string] $Class) {
            $type = (Get-Command Export-Dot).ImplementingType.Assembly.GetExportedTypes() | Where-Object Name -EQ $Class
            $type.GetProperties('Public, Instance, DeclaredOnly') | Where-Object Name -NotIn $own | ForEach-Object {
                "$_ $($_.CustomAttributes | Where-Object { $_.AttributeType.Name -ne 'NullableAttribute' })"
            }
        }
        $declarations = Get-Declaration $first
        $declarations | Should -Not -BeNullOrEmpty
        $declarations | Should -BeIn (Get-Declaration $second)
    }

    It 'ships its <_> core without assertions' -ForEach 'net8.0', 'net472' {
        $image = [Reflection.PortableExecutable.PEReader]::new([IO.File]::OpenRead("$ModulePath/bin/$_/GraphMining.Core.dll"))
        $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
        $used = $metadata.TypeReferences | ForEach-Object { $metadata.GetString($metadata.GetTypeReference($_).Name) }
        $image.Dispose()
        $used | Should -Contain 'Object'
        $used | Should -Not -Contain 'Debug'
    }
}

# Windows PowerShell 5.1 runs only on Windows. These come as near to it as another system can.
Describe 'The build for Windows PowerShell' {
    BeforeAll { $folder = "$ModulePath/bin/net472" }

    It 'refers to exactly the assembly versions that it ships, since 5.1 has no binding redirects' {
        $shipped = @{}
        Get-ChildItem $folder -Filter *.dll | ForEach-Object { $shipped[$_.BaseName] = [Reflection.AssemblyName]::GetAssemblyName($_).Version }
        $references = foreach ($file in Get-ChildItem $folder -Filter *.dll) {
            $image = [Reflection.PortableExecutable.PEReader]::new($file.OpenRead())
            $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
            $metadata.AssemblyReferences | ForEach-Object { $metadata.GetAssemblyReference($_).GetAssemblyName() } |
                Where-Object { $shipped.Contains($_.Name) } | Select-Object Name, Version, @{ Name = 'From'; Expression = { $file.Name } }
            $image.Dispose()
        }
        $references.Name | Should -Contain 'System.Memory'

        # MSAGL names an older System.Text.Json, which layout never loads: the test on Mono shows that.
        $references | Where-Object { $_.Version -ne $shipped[$_.Name] } | ForEach-Object { "$($_.From) $($_.Name)" } |
            Should -Be 'Microsoft.Msagl.dll System.Text.Json'
    }

    It 'has scripts in ASCII and in the syntax of 5.1' {
        $views = Get-ChildItem "$ModulePath/Views"
        $scripts = Get-Item "$CheckoutRoot/build.ps1", "$CheckoutRoot/tools/Test-InstalledHelp.ps1", "$ModulePath/*.ps[dm]1", "$CheckoutRoot/examples/*.ps1",
            "$CheckoutRoot/src/GraphMining.PowerShell/Remoting/*.ps1"
        $views + $scripts | Select-String '[^\x00-\x7f]' | Should -BeNullOrEmpty
        $code = @($views | Select-Xml //ScriptBlock).Node.InnerText + ($scripts | Get-Content -Raw)
        $newer = 'QuestionMark', 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket', 'AndAnd', 'OrOr'
        foreach ($text in $code) {
            $tokens = $null
            $null = [Management.Automation.Language.Parser]::ParseInput($text, [ref] $tokens, [ref] $null)
            $tokens.Where{ $_.Kind -in $newer }.Extent.StartScriptPosition.Line | Should -BeNullOrEmpty
        }
    }

    It 'runs the main pipeline when it is loaded into PowerShell 7' {
        $patterns = & $Pwsh -NoProfile -args $folder, "$CheckoutRoot/examples/servers" -Command {
            Import-Module "$($args[0])/GraphMining.PowerShell.dll"
            (Get-ChildItem $args[1] | ConvertTo-DataGraph | Get-GraphSummary | Find-FrequentStructure 80% | Measure-StructureSupport).Pattern
        }
        $patterns | Should -BeExactly (Find-FrequentStructure 80% "$CheckoutRoot/examples/servers").Pattern
    }

    It 'gives the same results on Mono as on .NET' -Skip:$NoMono {
        $probe = "$CheckoutRoot/tests/FrameworkProbe/bin/Release"
        $expected = dotnet "$probe/net10.0/FrameworkProbe.dll" "$CheckoutRoot/examples"
        $expected | Should -Contain 'Drew molecules.gspan without System.Text.Json'
        mono "$probe/net472/FrameworkProbe.exe" "$CheckoutRoot/examples" | Should -BeExactly $expected
    }
}
