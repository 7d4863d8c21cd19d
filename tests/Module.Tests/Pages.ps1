# Reads and runs the code in the README and in docs. Pages.Tests.ps1 and tools/Update-PageOutput.ps1 dot-source this.
. "$PSScriptRoot/Common.ps1"

# The pages of the cmdlets are left out, since Help.Tests.ps1 runs their examples.
function Get-Page {
    Get-Item "$CheckoutRoot/README.md", "$CheckoutRoot/docs/*.md", "$CheckoutRoot/docs/guides/*.md" |
        Where-Object { Get-CodeBlock $_ }
}

# A text block that directly follows the code is its output. A comment "Not run: why" before it keeps it from running.
function Get-CodeBlock([IO.FileInfo] $Page) {
    $form = '(?ms)(?<excuse><!-- Not run: [^\n]* -->\s*)?^```(?<language>powershell|csharp)\n(?<code>.*?)\n```' +
        '(\s*```text\n(?<output>.*?)\n```)?'
    foreach ($match in [regex]::Matches([IO.File]::ReadAllText($Page.FullName), $form)) {
        [pscustomobject] @{
            Language = $match.Groups['language'].Value
            Code = $match.Groups['code'].Value
            CanRun = -not $match.Groups['excuse'].Success
            Shown = $match.Groups['output']
            Printed = $null
            Errors = @()
        }
    }
}

# Gives the page's blocks with what each printed. They run in order, in one runspace and in a folder with the examples.
function Invoke-Page([IO.FileInfo] $Page, [string] $Folder) {
    $null = New-Item $Folder -ItemType Directory
    Copy-Item "$CheckoutRoot/examples" $Folder -Recurse
    $blocks = @(Get-CodeBlock $Page | Where-Object CanRun)
    $shell = [powershell]::Create()
    try {
        $pester = Convert-Path "$CheckoutRoot/.tools/packages/pester/*/tools/Pester.psd1" | Select-Object -Last 1
        $modules = @($ModulePath; if ($blocks.Code -match 'Invoke-Pester') { $pester })
        $null = $shell.AddScript('Import-Module $args[0]; Set-Location -LiteralPath $args[1]').
            AddArgument($modules).AddArgument($Folder).Invoke()
        foreach ($block in $blocks) {
            if ($block.Language -eq 'csharp') { Invoke-CSharpBlock $block $blocks.Code $Folder }
            else { Invoke-PowerShellBlock $block $shell }
            $block.Printed = ($block.Printed -replace '\e\[[\d;]*m' -replace '(?m)[ \r]+$').Trim("`n")
            $block
        }
    }
    finally { $shell.Dispose() }
}

function Invoke-PowerShellBlock([psobject] $Block, [powershell] $Shell) {
    $Shell.Commands.Clear()
    $Shell.Streams.ClearStreams()
    $text = $Shell.AddScript($Block.Code).AddCommand('Out-String').AddParameter('Width', 120).Invoke()
    $Block.Printed = -join @($Shell.Streams.Warning | ForEach-Object { "WARNING: $_`n" }; $text)
    $Block.Errors = @($Shell.Streams.Error)
}

# A block is the body of a method. It gets the using directives of its page, or all of ours if the page shows none.
function Invoke-CSharpBlock([psobject] $Block, [string[]] $PageCode, [string] $Folder) {
    $core = [GraphMining.RunContext].Assembly
    $directive = '(?m)^using ([\w.]+);$'
    $spaces = @([regex]::Matches($PageCode -join "`n", $directive) | ForEach-Object { $_.Groups[1].Value })
    if (-not $spaces) { $spaces = $core.GetExportedTypes().Namespace }
    $usings = $spaces + 'System', 'System.Collections.Generic', 'System.IO', 'System.Linq', 'System.Threading' |
        Select-Object -Unique | ForEach-Object { "using $_;" }
    $name = "Page$([guid]::NewGuid().ToString('N'))"
    $source = "$usings public static class $name { public static void Run() {`n$($Block.Code -replace $directive)`n} }"
    $references = $core.Location, 'System.Collections', 'System.Console', 'System.Linq', 'System.Threading'
    Add-Type $source -ReferencedAssemblies $references -IgnoreWarnings -WarningAction Ignore -ErrorAction Stop

    $console, $directory, $printed = [Console]::Out, [Environment]::CurrentDirectory, [IO.StringWriter]::new()
    try {
        [Console]::SetOut($printed)
        [Environment]::CurrentDirectory = $Folder
        ([type] $name)::Run()
    }
    finally {
        [Console]::SetOut($console)
        [Environment]::CurrentDirectory = $directory
    }
    $Block.Printed = "$printed"
}
