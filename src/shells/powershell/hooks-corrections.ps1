# The exit status of a line that failed. $LASTEXITCODE is stale after a cmdlet, and the prompt may have added errors of its own.
function global:_coach_failure_status($entry, $earlierError) {
    foreach ($failure in $global:Error) {
        if ([object]::ReferenceEquals($failure, $earlierError)) { break }
        if ($failure.InvocationInfo.HistoryId -ne $entry.Id -or $failure.FullyQualifiedErrorId -match 'NativeCommand|ProgramExited') { continue }
        if ($failure.FullyQualifiedErrorId -eq 'CommandNotFoundException') { return 127 } else { return 1 }
    }
    if ($entry.ExecutionStatus -ne 'Failed' -and $global:LASTEXITCODE) { $global:LASTEXITCODE } else { 1 }
}

# Returns the offer of a correction after a failure, or notes a success that follows one. docs/corrections.md describes the table.
function global:_coach_correct($command, $status) {
    $state = $global:_coach
    $failed = $state['Failed']
    $state['Failed'] = $null
    $line = $command['Line'].Trim()
    if ($status -in 130, 141, 143, 146, 148 -or $line -match '\n' -or $line.Length -gt 2000) { return }
    if (-not (_coach_wants corrections) -or -not [IO.File]::Exists($state['Table'])) { return }
    $table = [IO.File]::ReadAllText($state['Table'])
    if (-not $status) { return _coach_note_repair $table $failed $command }
    $state['Failed'] = $command
    if (-not (_coach_may_have_correction $table $line $status)) { return }
    $null, $fix, $cause = _coach_ask 'coach-correct 1' @('correct', 'powershell', $line, $status) (_coach_aliases_in $line)
    if (-not $fix) { return }
    $state['Correction'] = $fix
    $question = if ($cause) { "$cause Did you mean" } else { 'did you mean' }
    "coach: $question ${fix}?$(_coach_offer $fix 'it')"
}

function global:_coach_may_have_correction($table, $line, $status) {
    if ($status -eq 127 -or $line -cmatch $global:_coach['Mistakes']) { return $true }
    if ([regex]::Matches($table, [regex]::Escape("`nrepaired`t$line`t")).Count -ge 2) { return $true }
    $lead = ''
    foreach ($word in $line.Split(' ')[0..3]) {
        if (-not $table.Contains("`nknown`t$lead$word`t")) {
            for ($at = 0; $at -lt $word.Length; $at++) {
                if ($table.Contains("`nnear`t$lead$($word.Remove($at, 1))`t")) { return $true }
            }
            return $table.Contains("`nnear`t$lead$word`t")
        }
        $lead += "$word "
    }
}

function global:_coach_note_repair($table, $failed, $command) {
    $state = $global:_coach
    $before = $failed['Line'].Trim()
    $after = $command['Line'].Trim()
    if ($before -ceq $after) { return }
    $isSimilar = $before.Split(' ')[0] -ceq $after.Split(' ')[0] -or $after.EndsWith($before, [StringComparison]::Ordinal)
    $text = if ($isSimilar -and $failed['IsRecorded'] -and $command['IsRecorded']) { $before }
    if (-not (_coach_append $state['Table'] "repaired`t$text`t`n")) { return }
    $appended = [regex]::Matches(($table -split '\nend\t')[-1], '\nrepaired\t').Count + 1
    # The process is kept so that its pipes stay open until it has written the table.
    if ($appended -ge 30) { $state['Update'] = _coach_start 'correct', 'powershell', '', 0 }
}

# Has a free key put this line on the prompt until another command runs. It returns the sentence that names the key, if any.
function global:_coach_offer($line, $what) {
    $global:_coach['Offer'] = $line
    $editor = [Microsoft.PowerShell.PSConsoleReadLine]
    # In vi mode, Escape and a letter typed quickly would be taken for an Alt key.
    $keys = if ($editor::GetOptions().EditMode -eq 'Vi') { 'Ctrl+k', 'Ctrl+o', 'Ctrl+t' } else { 'Alt+k', 'Alt+j', 'Alt+o' }
    $taken = @($editor::GetKeyHandlers($true, $false)).Where({ $_.Function -ne 'CoachOffer' }).Key -replace ',.+'
    foreach ($key in $keys) {
        if ($key -in $taken) { continue }
        Set-PSReadLineKeyHandler $key -BriefDescription CoachOffer -Description 'Put the line that coach offered on the prompt' -ScriptBlock {
            if (-not $global:_coach['Offer']) { return }
            $typed = $null
            [Microsoft.PowerShell.PSConsoleReadLine]::GetBufferState([ref]$typed, [ref]$null)
            [Microsoft.PowerShell.PSConsoleReadLine]::Replace(0, $typed.Length, $global:_coach['Offer'])
        }
        $modifier, $letter = $key.Split('+')
        return " $modifier-$($letter.ToUpperInvariant()) puts $what on the prompt."
    }
}
