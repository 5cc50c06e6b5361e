# The console reads each line by running the command PSConsoleHostReadLine. An alias of that name puts coach in front of
# PSReadLine's function, so every key binding, the user's own for Enter included, stays as it is and is still guarded.
# Typed text is only ever parsed and matched here. The code must also run in Windows PowerShell 5.1.
# Loading and an ordinary line use no cmdlet outside Microsoft.PowerShell.Core, because importing a module is slow.
# State is read as $state['Name'], because PowerShell compiles code for each new property name, but only once for an index.

function global:_coach_wants($part) {
    $global:_coach['Parts'] -contains $part -and $env:COACH_HOOKS -ne '0'
}

function global:_coach_notify($text) {
    $text = $text -replace '[\x00-\x1f\x7f-\x9f]', '?'
    if ($env:NO_COLOR) { $Host.UI.WriteLine($text) } else { $Host.UI.WriteLine('DarkGray', $Host.UI.RawUI.BackgroundColor, $text) }
}

function global:_coach_replace_prompt($messages) {
    if ($Host.UI.SupportsVirtualTerminal) {
        $up = "$([char]27)[A" * [Microsoft.PowerShell.PSConsoleReadLine]::GetOptions().ExtraPromptLineCount
        [Console]::Write("`r$up$([char]27)[J")
    } else { $Host.UI.WriteLine() }
    foreach ($message in $messages) { _coach_notify $message }
}

# What an alias stands for now, or a function that only passes its arguments on to one command.
function global:_coach_meaning_of([string]$name) {
    # On the Alias: and Function: drives, `.`, `..` and a name with a slash or a wildcard would be read as paths.
    if ($name -match '^\.{0,2}$|[/\\:*?[`]') { return }
    $variables = $ExecutionContext.SessionState.PSVariable
    $target = $variables.GetValue("alias:$name")
    # A shortcut's alias only leads to its function.
    if ($target -and $target -notin $global:_coachtab.Scripts) { return $target }
    if ("$($variables.GetValue("function:$name"))" -match '^\s*([^\r\n;{}]{1,500}) [@$]args;?\s*$') { $Matches[1] }
}

# The names in the line that stand for something else, each followed by its meaning. They are looked up anew, since the
# guard must not miss one that was defined a moment ago.
function global:_coach_aliases_in($line) {
    $seen = @{}
    foreach ($command in $line -split '[;&|({\n=]') {
        while ($command -match '^\s*([\w.%?-]+)') {
            $name = $Matches[1]
            if ($seen[$name]) { break }
            $seen[$name] = $true
            $command = _coach_meaning_of $name
            if (-not $command) { break }
            $name
            $command
        }
    }
}

function global:_coach_expanded($line, $pairs) {
    for ($at = 0; $at -lt $pairs.Count; $at += 2) {
        $line = $line -replace ('(?<![\w-])' + [regex]::Escape($pairs[$at]) + '(?![\w-])'), $pairs[$at + 1].Replace('$', '$$')
    }
    $line
}

function global:_coach_is_risky($line) {
    $filter = $global:_coach['Filter']
    $line = $line -replace '\n', ' ' -replace '[\u2013-\u2015]', '-' -replace '[\u2018-\u201e]', "'"
    $line.ToLowerInvariant() -cmatch $filter['Risky'] -or $line -cmatch $filter['RiskyCased']
}

function global:_coach_is_suspect($line) {
    $filter = $global:_coach['Filter']
    if ($line.Length -gt 2000 -or $line -match '[\u2013-\u2015\u2018-\u201e]') { return $true }
    $line = $line -replace '\n', ' '
    if ((_coach_wants guard) -and (_coach_is_risky $line)) { return $true }
    if (-not (_coach_wants secrets)) { return $false }
    if ($line.ToLowerInvariant() -cmatch $filter['Sensitive'] -or $line -cmatch $filter['Cased']) { return $true }
    foreach ($pattern in $filter['Random']) { if ($line -cnotmatch $pattern) { return $false } }
    $true
}

# Starts `coach check --hook`, passes it these fields, and returns the process.
function global:_coach_start($fields) {
    $state = $global:_coach
    $start = [Diagnostics.ProcessStartInfo]::new()
    # A version manager may have taken Node and coach off PATH since their paths were saved.
    $node, $script = if ([IO.File]::Exists($state['Location'])) { [IO.File]::ReadAllLines($state['Location']) }
    if ([IO.File]::Exists($node) -and [IO.File]::Exists($script)) {
        $start.FileName = $node
        $start.Arguments = '"' + $script + '" check --hook'
    } else {
        $start.FileName = $ExecutionContext.InvokeCommand.GetCommand('coach', 'Application').Source
        $start.Arguments = 'check --hook'
        if (-not $start.FileName) { throw 'the coach program was not found. Install it again, then run: coach init --install' }
    }
    $start.WorkingDirectory = $ExecutionContext.SessionState.Path.CurrentFileSystemLocation.ProviderPath
    $start.UseShellExecute = $false
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.StandardOutputEncoding = [Text.Encoding]::UTF8
    # A project's NODE_OPTIONS, for one, can keep Node from starting.
    foreach ($name in @($start.EnvironmentVariables.Keys) -match '^(NODE_|OPENSSL_CONF$)') { $start.EnvironmentVariables.Remove($name) }
    if ($state['Home']) { $start.EnvironmentVariables['HOME'] = $state['Home'] }
    $process = [Diagnostics.Process]::Start($start)
    $bytes = [Text.Encoding]::UTF8.GetBytes(($fields -join "`0") + "`0")
    $stream = $process.StandardInput.BaseStream
    if ($stream.WriteAsync($bytes, 0, $bytes.Length).Wait(2000)) { $stream.Close() }
    $process
}

# Returns the lines of coach's answer, which must begin with this header. The aliases come from `_coach_aliases_in`.
function global:_coach_ask($header, $fields, $aliases) {
    for ($at = 0; $at -lt $aliases.Count; $at += 2) { $fields += 'alias', $aliases[$at], $aliases[$at + 1] }
    $process = _coach_start $fields
    $output = $process.StandardOutput.ReadToEndAsync()
    try {
        if (-not $output.Wait(2000) -or $output.Result -notlike "$header*") { throw 'coach failed or took too long' }
        $output.Result.TrimEnd("`n").Split("`n")
    } finally {
        # After it has answered about a failure, coach goes on to update the table.
        $isUpdating = $output.IsCompleted -and $fields[0] -eq 'correct'
        if (-not $isUpdating -and -not $process.WaitForExit(50)) { $process.Kill() }
    }
}

# Checks a line once, for the history and for the guard. It sets $_coach.Notice, $_coach.Question and $_coach.Safer.
function global:_coach_check($line) {
    $state = $global:_coach
    if ([string]::Equals($state['Line'], $line)) { return }
    $state['Line'] = $line
    $state['Notice'] = $state['Question'] = $state['Failure'] = $null
    if (-not (_coach_wants guard) -and -not (_coach_wants secrets)) { return }
    try {
        $pairs = _coach_aliases_in $line
        $expanded = if ($pairs) { _coach_expanded $line $pairs }
        if (-not (_coach_is_suspect $line) -and -not ($expanded -and (_coach_is_suspect $expanded))) { return }
        $null, $rules, $notice, $state['Safer'], $question = _coach_ask 'coach-check 2' @('guard', 'powershell', $line) $pairs
        if (_coach_wants secrets) { $state['Notice'] = $notice }
        if ($rules -and (_coach_wants guard)) { $state['Question'] = $question -join [Environment]::NewLine }
    } catch {
        $state['Failure'] = "coach: the guard and the secret filter did not check this line: $("$_".TrimEnd('.'))."
        $global:Error.RemoveAt(0)
    }
}

# A key that comes with more behind it was pasted or typed ahead, and is no answer.
function global:_coach_confirm($text, $safer) {
    $Host.UI.Write($text + [Environment]::NewLine + 'Run it? [y/N] ')
    $before = [Console]::TreatControlCAsInput
    [Console]::TreatControlCAsInput = $true
    try {
        $isYes = [Console]::ReadKey($true).KeyChar -eq 'y'
        [Threading.Thread]::Sleep(20)
        while ([Console]::KeyAvailable) { if ([Console]::ReadKey($true).Key -ne 'Enter') { $isYes = $false } }
    } finally { [Console]::TreatControlCAsInput = $before }
    $Host.UI.WriteLine()
    if ($isYes) { return $true }
    _coach_load_corrections
    $Host.UI.WriteLine("Cancelled.$(if ($safer) { _coach_offer $safer 'the safer form' })")
    $false
}

# Runs the handler that coach replaced. One that had wrapped coach's calls back into it, and that call goes on to the one before.
function global:_coach_add_history($line) {
    Microsoft.PowerShell.Core\Set-StrictMode -Off
    $private:state = $global:_coach
    if ($state['Depth'] -eq 0) {
        _coach_attach_reader
        # PSReadLine also passes the lines that it loads from the file.
        $private:typed = $null
        [Microsoft.PowerShell.PSConsoleReadLine]::GetBufferState([ref]$typed, [ref]$null)
        if ([string]::Equals($typed, $line)) {
            _coach_check $line
            if ($state['Notice']) {
                # The PSReadLine of Windows 10 knows only yes and no.
                $private:choices = 'Microsoft.PowerShell.AddToHistoryOption' -as [type]
                if ($choices) { return $choices::MemoryOnly } else { return $false }
            }
        }
    }
    # PSReadLine asks no handler about a line that repeats the last one, so a refusal is remembered for the record.
    $state['KeptOut'][$line] = $true
    $private:verdict = $true
    if ($state['Depth'] -lt $state['Handlers'].Count) {
        $state['Depth']++
        try { $verdict = $state['Handlers'][$state['Depth'] - 1].Invoke($line) } finally { $state['Depth']-- }
    }
    if ($state['Depth'] -eq 0 -and "$verdict" -notmatch '\b(False|SkipAdding|MemoryOnly|0|1)$') { $state['KeptOut'].Remove($line) }
    $verdict
}

function global:_coach_attach_reader {
    if (${alias:PSConsoleHostReadLine} -eq '_coach_read_line') { return }
    Microsoft.PowerShell.Utility\Set-Alias PSConsoleHostReadLine _coach_read_line -Scope Global -Force -WhatIf:$false -Confirm:$false
}

function global:_coach_attach_history {
    $state = $global:_coach
    $options = [Microsoft.PowerShell.PSConsoleReadLine]::GetOptions()
    if ($state['Handler'] -and [object]::ReferenceEquals($options.AddToHistoryHandler, $state['Handler'])) { return }
    if ($options.AddToHistoryHandler) { $state['Handlers'] = @($options.AddToHistoryHandler) + $state['Handlers'] }
    $options.AddToHistoryHandler = { _coach_add_history $args[0] }
    $state['Handler'] = $options.AddToHistoryHandler
}

# The user's key handlers and prompt run inside this function, where its variables would hide theirs unless private.
function global:_coach_read_line {
    $private:succeeded = $?
    Microsoft.PowerShell.Core\Set-StrictMode -Off
    $private:state = $global:_coach
    $state['Line'] = $null
    # The prompt is drawn before this function runs. After an empty line, the console draws it again below the messages.
    $private:messages = @()
    try { if ($state['Running']) { $messages += @(_coach_end $succeeded) } } catch { $global:Error.RemoveAt(0) }
    try { if (-not $NestedPromptLevel -and (_coach_wants hints)) { $messages += @(_coach_report_notice) } } catch { $global:Error.RemoveAt(0) }
    if ($messages) {
        _coach_replace_prompt $messages
        return ''
    }
    _coach_attach_history
    # PSReadLine reads $? first of all.
    if (-not $succeeded) { Microsoft.PowerShell.Utility\Write-Error '' -ErrorAction Ignore }
    $line = & ${function:PSConsoleHostReadLine}
    if (-not "$line".Trim()) { return $line }
    _coach_check $line
    if ($state['Failure']) { $Host.UI.WriteLine($state['Failure']) }
    if ($state['Notice']) { _coach_notify $state['Notice'] }
    if ($state['Question'] -and -not (_coach_confirm $state['Question'] $state['Safer'])) { return '' }
    # A log that fails must not cost the line.
    try { if ($state['Unused'].Count -and (_coach_wants hints)) { _coach_log_uses $line } } catch { $global:Error.RemoveAt(0) }
    if ($line -match 'alias|function|import-module|coach|iex|invoke-expression|(^|[;\s])(\.|sal|nal|ipmo) ') { $state['Commands'] = $null }
    $code = if (${function:_coachtab_inline}) { _coachtab_inline $line } else { $line }
    _coach_begin $line $code
    $code
}

if (& {
    Microsoft.PowerShell.Core\Set-StrictMode -Off
    # Loading the file again keeps the handlers that were replaced.
    $state = $global:_coach
    $global:_coach = $_coach_settings
    if ($state) { foreach ($key in 'Handler', 'Handlers', 'KeptOut', 'Running') { if ($state[$key]) { $global:_coach[$key] = $state[$key] } } }
    $hasReader = ${function:PSConsoleHostReadLine}
    if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') {
        if ($hasReader) { Microsoft.PowerShell.Utility\Write-Host 'coach: the hooks are off in this shell: its language mode is constrained.' }
        return
    }
    if ($hasReader) {
        # The assignment below needs no module, but it reaches only the scope that loads this file.
        if ($global:_coach_settings -and -not ${alias:PSConsoleHostReadLine}) { return $true }
        return _coach_attach_reader
    }
    $arguments = [Environment]::GetCommandLineArgs()
    $runsScript = $arguments -match '^[-/](c|com\w*|f|file|e|ec|enc\w*|noni\w*)$|\.ps1$' -and -not ($arguments -match '^[-/]noe')
    if (-not $runsScript) { $Host.UI.WriteLine('coach: the hooks are off in this shell: PSReadLine is not loaded.') }
}) { ${alias:PSConsoleHostReadLine} = '_coach_read_line' }
$_coach_settings = $null
