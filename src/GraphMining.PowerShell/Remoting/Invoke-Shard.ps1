# Runs in the remote session, and emits the shard's answer to one question. If there is no question, or if the script is
# stopped, it removes what Open-Shard.ps1 left in the session.
param([string] $Key, [byte[]] $Question)
$ErrorActionPreference = 'Stop'
$shard = $ExecutionContext.SessionState.PSVariable.GetValue("global:$Key")
$stop = [Threading.CancellationTokenSource]::new()
$hasAnswered = $false
try {
    if ($Question) {
        $answer = $shard.Server.Invoke($Question, $stop.Token)
        # The waits are short, because PowerShell can stop a script only between its statements.
        while (-not ([IAsyncResult] $answer).AsyncWaitHandle.WaitOne(100)) { }
        , $answer.GetAwaiter().GetResult()
        $hasAnswered = $true
    }
}
finally {
    if ($shard -and -not $hasAnswered) {
        $stop.Cancel()
        $ExecutionContext.SessionState.PSVariable.Remove("global:$Key")
        if ($shard.LoadContext) { $shard.LoadContext.Unload() }
    }
}
