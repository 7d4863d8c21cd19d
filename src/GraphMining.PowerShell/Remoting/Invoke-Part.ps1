# Emits the answer to one question. With no question, or when it is stopped, it undoes what Open-Part.ps1 did.
param([string] $Key, [byte[]] $Question)
$ErrorActionPreference = 'Stop'
$part = Get-Variable $Key -Scope Global -ValueOnly
$stop = [Threading.CancellationTokenSource]::new()
$hasAnswered = $false
try {
    if ($Question) {
        $answer = $part.Server.Invoke($Question, $stop.Token)
        # Short waits, since PowerShell can stop a script only between its statements.
        while (-not ([IAsyncResult] $answer).AsyncWaitHandle.WaitOne(100)) { }
        , $answer.GetAwaiter().GetResult()
        $hasAnswered = $true
    }
}
finally {
    if (-not $hasAnswered) {
        $stop.Cancel()
        Remove-Variable $Key -Scope Global
        if ($part.LoadContext) { $part.LoadContext.Unload() }
    }
}
