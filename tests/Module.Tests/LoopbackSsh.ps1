# Runs an sshd on loopback, with throwaway keys and pwsh as its subsystem. Dot-source this file after Common.ps1.
$Sshd = '/usr/sbin/sshd'
$NoSsh = -not ((Test-Path $Sshd) -and (Get-Command ssh -CommandType Application -ErrorAction Ignore))

function Start-LoopbackSsh([string] $Folder) {
    $null = New-Item $Folder -ItemType Directory
    'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -f "$Folder/$_" }
    $probe = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $probe.Start()
    $port = $probe.LocalEndpoint.Port
    $probe.Stop()
    Set-Content "$Folder/known_hosts" "[127.0.0.1]:$port $(Get-Content "$Folder/host.pub")"
    $dotnetRoot = [IO.Path]::GetFullPath("$([Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory())/../../..")
    Set-Content "$Folder/sshd_config" @"
ListenAddress 127.0.0.1:$port
HostKey $Folder/host
AuthorizedKeysFile $Folder/user.pub
AuthenticationMethods publickey
PidFile none
StrictModes no
UsePAM yes
DisableForwarding yes
SetEnv DOTNET_ROOT=$dotnetRoot POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off
Subsystem powershell $Pwsh -sshs -NoLogo -NoProfile
"@
    # Run by root, sshd insists on this folder, which only the system's own service creates.
    if ((id -u) -eq 0) { $null = New-Item /run/sshd -ItemType Directory -Force }
    $process = Start-Process $Sshd -ArgumentList '-D', '-f', "$Folder/sshd_config", '-E', "$Folder/log" -PassThru -RedirectStandardOutput "$Folder/out" -RedirectStandardError "$Folder/err"
    foreach ($try in 1..200) {
        if ((Test-Path "$Folder/log") -and (Select-String 'listening' "$Folder/log" -Quiet)) {
            return @{ Process = $process; Port = $port; Folder = $Folder }
        }
        Start-Sleep -Milliseconds 50
    }
    $process.Kill()
    throw "sshd did not start: $(Get-Content "$Folder/log", "$Folder/err" -ErrorAction Ignore)"
}

# Opens a session in a folder of its own, so that one relative path names different files on each "machine".
function New-LoopbackSession([hashtable] $Server, [string] $Name, [string] $Location) {
    $session = New-PSSession -HostName 127.0.0.1 -Port $Server.Port -Name $Name -KeyFilePath "$($Server.Folder)/user" -Options @{
        UserKnownHostsFile = "$($Server.Folder)/known_hosts"; IdentitiesOnly = 'yes'; BatchMode = 'yes'
    } -ErrorAction Stop
    Invoke-Command $session { Set-Location -LiteralPath $args[0] } -ArgumentList $Location
    $session
}
