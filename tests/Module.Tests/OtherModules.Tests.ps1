BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    # Writes libraries that have the names of ours, another version, and only a type or two of their own.
    function New-ForeignLibrary([version] $Version) {
        $folder = New-Item "$TestDrive/$Version" -ItemType Directory -Force
        foreach ($name in 'QuikGraph', 'Microsoft.Msagl', 'YamlDotNet') {
            $assembly = [Reflection.Emit.PersistedAssemblyBuilder]::new("$name, Version=$Version", [object].Assembly, $null)
            $module = $assembly.DefineDynamicModule($name)
            $null = "$name.Foreign", "$name.GraphExtensions" | ForEach-Object { $module.DefineType($_, 'Public').CreateType() }
            $assembly.Save("$folder/$name.dll")
        }
        $folder.FullName
    }
}

Describe 'The module beside other modules' {
    It 'breaks neither side when version <version> of its libraries is loaded <when> it' -ForEach @(
        @{ version = '0.9.0.0'; when = 'before' }, @{ version = '99.0.0.0'; when = 'before' }, @{ version = '0.9.0.0'; when = 'after' }
    ) {
        & $Pwsh -NoProfile -args $ModulePath, (New-ForeignLibrary $version), $when, "$CheckoutRoot/examples", $TestDrive -Command {
            $ErrorActionPreference = 'Stop'
            $module, $foreign, $when, $examples, $scratch = $args
            if ($when -eq 'before') { Add-Type -Path (Get-ChildItem $foreign) }
            Import-Module $module
            $graph = ConvertTo-DataGraph "$examples/guide.oem"
            $graph.ToQuikGraph().VertexCount -eq $graph.VertexCount
            ($graph | Export-Diagram "$scratch/guide.svg" -PassThru).Length -gt 0
            ('a: [1, 2]' | ConvertTo-DataGraph -Format Yaml).VertexCount -eq 3
            if ($when -eq 'after') { Add-Type -Path (Get-ChildItem $foreign) }
            'QuikGraph.GraphExtensions', 'Microsoft.Msagl.Foreign', 'YamlDotNet.Foreign' | ForEach-Object { ([type] $_).Assembly.Location.StartsWith($foreign) }
        } | Should -Be (, $true * 6)
    }

    It 'shares a copy of its own QuikGraph that a script loads <_> it' -ForEach 'before', 'after' {
        & $Pwsh -NoProfile -args $ModulePath, $_ -Command {
            if ($args[1] -eq 'after') { Import-Module $args[0] }
            Add-Type -Path "$($args[0])/bin/net8.0/QuikGraph.dll"
            Import-Module $args[0]
            ('<a><b/></a>' | ConvertTo-DataGraph).ToQuikGraph().GetType().Assembly -eq [QuikGraph.GraphExtensions].Assembly
        } | Should -BeTrue
    }

    It 'lets scripts and C# name the types of the core' {
        $file = "$CheckoutRoot/examples/guide.oem"
        $count = (ConvertTo-DataGraph $file).VertexCount
        & ([scriptblock]::Create('using namespace GraphMining.Formats; [GraphReader]::Read($args[0]).VertexCount')) $file | Should -Be $count
        Add-Type -ReferencedAssemblies ([GraphMining.RunContext].Assembly.Location) -IgnoreWarnings -WarningAction Ignore -TypeDefinition '
            public static class Counting { public static long Of(GraphMining.Graphs.DataGraph graph) { return graph.VertexCount; } }'
        [Counting]::Of((ConvertTo-DataGraph $file)) | Should -Be $count
    }

    It 'can be imported again, and in several runspaces at once' {
        $graph = '<a><b/></a>' | ConvertTo-DataGraph
        1..3 | ForEach-Object -Parallel {
            Import-Module $using:ModulePath
            Import-Module $using:ModulePath -Force
            ($using:graph | Get-GraphSummary).VertexCount
        } | Should -Be 2, 2, 2
    }
}

Describe 'The manifest' {
    It 'is plain data, and still serves Windows PowerShell after a tool has rewritten it' {
        Copy-Item $ModulePath "$TestDrive/GraphMining" -Recurse
        Update-PSModuleManifest "$TestDrive/GraphMining/GraphMining.psd1" -Description 'Rewritten.'
        $manifest = Import-PowerShellDataFile "$TestDrive/GraphMining/GraphMining.psd1"
        "$($manifest.Description) $($manifest.PowerShellVersion) $($manifest.RootModule)" | Should -Be 'Rewritten. 5.1 GraphMining.psm1'
        $manifest.CompatiblePSEditions | Should -Contain 'Desktop'
    }
}
