# Notes what is known of a line at Enter. `$code` is what will run, which differs where a shortcut was expanded.
function global:_coach_begin($line, $code) {
    $state = $global:_coach
    $state['Offer'] = $null
    $isCorrection = $line.Trim() -ceq $state['Correction']
    $state['Correction'] = $null
    # A debugger's prompt is no place for an offer.
    if ($state['Notice'] -or $state['Failure'] -or $NestedPromptLevel -or $env:COACH_HOOKS -eq '0') {
        $state['Failed'] = $null
        return
    }
    $options = [Microsoft.PowerShell.PSConsoleReadLine]::GetOptions()
    $isPrivate = $state['KeptOut'][$line] -or $line -match '^\s' -or $options.HistorySaveStyle -eq 'SaveNothing' -or
        $options.HistorySavePath -match '^(/dev/null)?$|(^|\\)nul:?$'
    # ATUIN_SESSION alone may be inherited from another shell.
    $hasAtuin = $env:ATUIN_SESSION -and ${function:Enable-AtuinSearchKeys}
    $state['Running'] = @{
        Line = $line
        Code = $code
        IsCorrection = $isCorrection
        LastError = $global:Error[0]
        Folder = $ExecutionContext.SessionState.Path.CurrentFileSystemLocation.ProviderPath
        IsRecorded = $state['Parts'] -contains 'record' -and -not $isPrivate -and -not $hasAtuin -and $line.Length -le 2000
    }
}

# Records the line that has just ended. It returns the correction or the hint for it, if there is one.
function global:_coach_end($succeeded) {
    $state = $global:_coach
    $command = $state['Running']
    $state['Running'] = $null
    # The history entry has the times without those of the prompt. An unfinished line has no entry.
    $entry = Microsoft.PowerShell.Core\Get-History -Count 1
    if (-not $entry -or -not [string]::Equals($entry.CommandLine, $command['Code'])) { return }
    $status = 0
    if ($entry.ExecutionStatus -eq 'Stopped') {
        $status = 130
    } elseif (-not $succeeded) {
        _coach_load_corrections
        $status = _coach_failure_status $entry $command['LastError']
    }
    if ($command['IsRecorded']) {
        if (-not $state['Host']) { $state['Host'] = [Net.Dns]::GetHostName() }
        $start = [DateTimeOffset]$entry.StartExecutionTime
        $duration = [Math]::Max(0.0, ([DateTimeOffset]$entry.EndExecutionTime - $start).TotalMilliseconds)
        $texts = $command['Folder'], $command['Line'] -replace '\\', '\\' -replace '\t', '\t' -replace '\r?\n', '\n'
        $fields = 1, $start.ToUnixTimeSeconds(), [long]$duration, $status, $PID, $state['Host'], $texts[0], $texts[1], '.'
        $command['IsRecorded'] = _coach_append $state['Record'] "`n$($fields -join "`t")`n"
    }
    if ($status -or $state['Failed']) {
        _coach_load_corrections
        _coach_correct $command $status
    }
    if ($status) { return }
    if ($command['IsCorrection']) { $null = _coach_log 'corrected', (_coach_now) }
    if (_coach_wants hints) { _coach_hint $command['Line'] }
}

# Appends to a file that exists, and returns whether it did. .NET seeks to the end instead of using O_APPEND, so two windows
# would write at the same place. The file is therefore opened for one writer, which on Unix takes a share mode of None.
function global:_coach_append($file, $text) {
    $bytes = [Text.Encoding]::UTF8.GetBytes($text)
    $share = if ($IsLinux -or $IsMacOS) { [IO.FileShare]::None } else { [IO.FileShare]'Read, Delete' }
    for ($try = 0; $try -lt 10 -and [IO.File]::Exists($file); $try++) {
        $stream = $null
        try {
            $stream = [IO.File]::Open($file, [IO.FileMode]::Open, [IO.FileAccess]::Write, $share)
            try {
                $stream.Position = $stream.Length
                $stream.Write($bytes, 0, $bytes.Length)
            } finally { $stream.Dispose() }
            return $true
        } catch {
            $global:Error.RemoveAt(0)
            if ($stream -or $_.Exception.InnerException -isnot [IO.IOException]) { break }
        }
        [Threading.Thread]::Sleep(5)
    }
    $false
}

# Defines the functions that handle a failure or make an offer. They are kept as text, so that PowerShell does not parse them at start-up.
function global:_coach_load_corrections {
    if (-not $global:_coach['CorrectionsCode']) { return }
    & ([scriptblock]::Create($global:_coach['CorrectionsCode']))
    $global:_coach['CorrectionsCode'] = $null
}
