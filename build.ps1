<#
.SYNOPSIS
Builds, tests and packs GraphMining. It needs only the .NET SDK, and fetches the pinned PowerShell itself.

.DESCRIPTION
build         builds module/GraphMining with its help (the default)
demo          names the odd files in examples/configs, and writes pictures and a report to artifacts/demo
test          runs xunit, with the core's assertions on, and Pester
test-windows  runs Pester in the Windows build of PowerShell, under Wine
install       puts the module where this user's PowerShell looks for modules
pack          writes the module, as a zip and a package, and the core's NuGet package to artifacts/packages
bench [NAME]  runs the benchmarks, or the named ones
pwsh [ARGS]   runs the pinned PowerShell
#>
# The script has no param block, because one would take the arguments that are meant for pwsh.
[string] $task = if ($args.Count) { $args[0] } else { 'build' }
[string[]] $rest = @($args | Select-Object -Skip 1)
$ErrorActionPreference = 'Stop'
$env:DOTNET_NOLOGO = '1'

$pwsh = "$PSScriptRoot/.tools/pwsh/pwsh"
$module = "$PSScriptRoot/module/GraphMining"
$artifacts = "$PSScriptRoot/artifacts"

function Invoke-Program([string] $Program, [string[]] $Arguments) {
    & $Program @Arguments
    if ($LASTEXITCODE) { exit $LASTEXITCODE }
}

function Install-PowerShell {
    $version = Get-Content "$PSScriptRoot/tools/pwsh-version"
    if (-not (Test-Path "$PSScriptRoot/.tools/pwsh/.store/powershell/$version")) {
        Remove-Item "$PSScriptRoot/.tools/pwsh" -Recurse -Force -ErrorAction Ignore
        Invoke-Program dotnet 'tool', 'install', 'PowerShell', '--version', $version, '--tool-path', "$PSScriptRoot/.tools/pwsh" | Out-Null
    }
}

function Build-Project([string] $Project) {
    Invoke-Program dotnet 'build', "$PSScriptRoot/$Project", '--configuration', 'Release', '--verbosity', 'quiet'
}

function Build-Module([string] $Project = 'src/GraphMining.PowerShell') {
    Build-Project $Project
    Invoke-Program $pwsh '-NoProfile', '-File', "$PSScriptRoot/tools/Build-Help.ps1"
}

# Returns a copy of the xunit tests whose core has Debug.Assert compiled in, and is still optimized. Only that one
# assembly is compiled again. The module, the packages and the benchmarks keep the Release build.
function Build-TestWithAssertion {
    $core = "$PSScriptRoot/src/GraphMining.Core"
    $copy = "$artifacts/core-tests"
    Invoke-Program dotnet 'build', $core, '--configuration', 'Debug', '--framework', 'net8.0', '--no-restore',
        '--property:Optimize=true', '--property:RunAnalyzers=false', '--verbosity', 'quiet' | Out-Host
    Remove-Item $copy -Recurse -Force -ErrorAction Ignore
    New-Item $copy -ItemType Directory -Force | Out-Null
    Copy-Item "$PSScriptRoot/tests/Core.Tests/bin/Release/net10.0/*" $copy -Recurse
    Copy-Item "$core/bin/Debug/net8.0/GraphMining.Core.*" $copy -Force
    "$copy/Core.Tests.dll"
}

function Invoke-Test {
    $results = "$artifacts/test-results"
    Remove-Item $results -Recurse -Force -ErrorAction Ignore
    dotnet test (Build-TestWithAssertion) --results-directory $results --logger 'trx;LogFileName=core.trx'
    $hasFailed = $LASTEXITCODE -ne 0
    & $pwsh -NoProfile -File "$PSScriptRoot/tools/Invoke-ModuleTest.ps1" -ResultPath "$results/module.json"
    $hasFailed = $hasFailed -or $LASTEXITCODE -ne 0

    $xunit = ([xml] (Get-Content "$results/core.trx" -Raw)).TestRun.ResultSummary.Counters
    $pester = Get-Content "$results/module.json" -Raw | ConvertFrom-Json
    $passed = [int] $xunit.passed + $pester.Passed
    # A test host that crashes fails the run without failing any test.
    $failed = [Math]::Max([int] $xunit.failed + $pester.Failed, [int] $hasFailed)
    $skipped = [int] $xunit.total - [int] $xunit.executed + $pester.Skipped
    "$passed passed, $failed failed$(if ($skipped) { ", $skipped skipped" })"
    exit [int] ($failed -gt 0)
}

function Get-ModuleVersion { (Import-PowerShellDataFile "$module/GraphMining.psd1").ModuleVersion }

# Fills a new folder with all that a user gets: the built module, its examples and its manual.
function Copy-Module([string] $Destination) {
    if (Test-Path -LiteralPath $Destination) { Remove-Item -LiteralPath $Destination -Recurse -Force }
    $null = [IO.Directory]::CreateDirectory($Destination)
    $pages = 'docs', 'README.md', 'CHANGELOG.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md' | ForEach-Object { "$PSScriptRoot/$_" }
    Copy-Item -LiteralPath ((Get-ChildItem -LiteralPath $module).FullName + $pages) $Destination -Recurse
}

function Install-BuiltModule {
    # The system knows where Documents is, also when OneDrive or a policy has moved it.
    $folders = if ($IsWindows) {
        'PowerShell', 'WindowsPowerShell' | ForEach-Object { Join-Path ([Environment]::GetFolderPath('MyDocuments', 'Create')) $_ 'Modules' }
    }
    else { [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES') }
    foreach ($folder in $folders) {
        $target = Join-Path $folder 'GraphMining' (Get-ModuleVersion)
        Copy-Module "$target.new"
        # Windows refuses to move a module that is in use, and the installed copy then stays whole.
        if (Test-Path -LiteralPath "$target.old") { Remove-Item -LiteralPath "$target.old" -Recurse -Force }
        if (Test-Path -LiteralPath $target) { [IO.Directory]::Move($target, "$target.old") }
        [IO.Directory]::Move("$target.new", $target)
        Remove-Item -LiteralPath "$target.old" -Recurse -Force -ErrorAction Ignore
        "Installed $target"
    }
}

function New-Package {
    $packages = "$artifacts/packages"
    $staged = "$artifacts/staged/GraphMining"
    Remove-Item $packages -Recurse -Force -ErrorAction Ignore
    Invoke-Program dotnet 'pack', "$PSScriptRoot/src/GraphMining.Core", '--configuration', 'Release', '--no-build', '--output', $packages, '--verbosity', 'quiet'
    Copy-Module $staged
    Compress-Archive $staged "$packages/GraphMining.$(Get-ModuleVersion).zip"
    Compress-PSResource $staged $packages
    Get-ChildItem $packages | ForEach-Object { "Wrote $($_.FullName)" }
}

Install-PowerShell
if ($task -ne 'pwsh' -and $PSVersionTable.PSVersion.ToString() -ne (Get-Content "$PSScriptRoot/tools/pwsh-version")) {
    # Tasks run in the pinned PowerShell: Windows PowerShell would pack a zip with backslashes in its paths, and a
    # task must not change the caller's environment.
    & $pwsh -NoProfile -File $PSCommandPath @args
    exit $LASTEXITCODE
}

switch ($task) {
    'build' { Build-Module }
    'demo' {
        Build-Module
        $env:PSModulePath = "$PSScriptRoot/module$([IO.Path]::PathSeparator)$env:PSModulePath"
        $demo = "$PSScriptRoot/examples/Show-OddDocument.ps1"
        Invoke-Program $pwsh '-NoProfile', '-File', $demo, '-Destination', "$artifacts/demo"
    }
    'test' { Build-Module 'GraphMining.PowerShell.sln'; Invoke-Test }
    'test-windows' { Build-Module; Invoke-Program "$PSScriptRoot/tools/test-under-wine.sh" $rest }
    'install' { Build-Module; Install-BuiltModule }
    'pack' { Build-Module; New-Package }
    'bench' {
        Build-Module
        Build-Project 'tests/Benchmarks'
        Invoke-Program dotnet (@("$PSScriptRoot/tests/Benchmarks/bin/Release/net10.0/Benchmarks.dll") + $rest)
    }
    'pwsh' { Invoke-Program $pwsh $rest }
    default {
        [Console]::Error.WriteLine("There is no task '$task'. The tasks are build, demo, test, test-windows, install, pack, bench and pwsh.")
        exit 2
    }
}
