# Every test file dot-sources this one, both at discovery (for -Skip) and in BeforeAll.
$CheckoutRoot = (Resolve-Path "$PSScriptRoot/../..").Path
$ModulePath = Join-Path $CheckoutRoot 'module/GraphMining'
$NoGraphviz = -not (Get-Command dot -CommandType Application -ErrorAction Ignore)
$Pwsh = if ($IsWindows) { Join-Path $PSHOME 'pwsh.exe' } else { Join-Path $CheckoutRoot '.tools/pwsh/pwsh' }

Import-Module $ModulePath

# Starts a script in a runspace of its own, stops it as Ctrl+C would, and returns the state that it ended in.
# Give it work that would never end by itself.
function Stop-RunningScript([string] $Script, [int] $AfterMilliseconds = 500) {
    $shell = [powershell]::Create()
    $null = $shell.AddScript("Import-Module '$ModulePath'").Invoke()
    $shell.Commands.Clear()
    $null = $shell.AddScript($Script).BeginInvoke()
    Start-Sleep -Milliseconds $AfterMilliseconds
    $null = $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(30000)
    $shell.InvocationStateInfo.State
}
