# Hints, the weekly notice, and the log that limits both over all windows. docs/hooks.md describes the log.

# Lists the aliases and functions, and reads the file of shortcuts and dismissed hints.
function global:_coach_load_aliases {
    $state = $global:_coach
    $state['Commands'] = @(foreach ($drive in 'Function:', 'Alias:') { $ExecutionContext.InvokeProvider.Item.Get($drive)[0] })
    $state['Definitions'] = $state['Commands'].Definition
    $state['Shortest'] = @{}
    $state['Shortcuts'] = @()
    $state['Never'] = @()
    if (-not [IO.File]::Exists($state['Data'])) { return }
    foreach ($row in [IO.File]::ReadAllLines($state['Data'])) {
        $fields = $row.Split("`t")
        if ($fields[0] -eq 'shortcut') { $state['Shortcuts'] += , $fields } elseif ($fields[0] -eq 'never') { $state['Never'] += $fields[1] }
    }
}

function global:_coach_is_stock($command) {
    $state = $global:_coach
    if ($command.ModuleName -like 'Microsoft.PowerShell.*') { return $true }
    if ($command.CommandType -ne 'Alias') { return $false }
    if (-not $state['Stock']) { $state['Stock'] = [initialsessionstate]::CreateDefault2().Commands }
    $state['Stock'][$command.Name].Definition -eq $command.Definition
}

# Maps each meaning that starts with this program to its shortest name. A table of all programs would delay the first line.
function global:_coach_shortest_names($program) {
    $state = $global:_coach
    if ($state['Shortest'][$program]) { return $state['Shortest'][$program] }
    $definitions = $state['Definitions'] -match "^\s*$($program -replace '\W', '.')( |$)"
    if (-not $definitions) { return }
    $names = $state['Shortest'][$program] = @{}
    foreach ($definition in $definitions) {
        $at = -1
        while (($at = [array]::IndexOf($state['Definitions'], $definition, $at + 1)) -ge 0) {
            $command = $state['Commands'][$at]
            $meaning = _coach_meaning_of $command.Name
            if (-not $meaning -or (_coach_is_stock $command)) { continue }
            if (-not $names[$meaning] -or $command.Name.Length -lt $names[$meaning].Length) { $names[$meaning] = $command.Name }
        }
    }
    $names
}

# The shorter names for one typed command: each name, what it stands for, and the length of the text that it replaces.
function global:_coach_offers($line, $words, $meant, $names) {
    $typed = $words[0]
    $whole = (@($meant) + $words[1..10] -join ' ') + ' '
    foreach ($row in $global:_coach['Shortcuts']) {
        if ($whole -like $row[3] -or "$line " -like $row[3]) { , ($row[1], $row[4], ([int]$row[2] - $meant.Length + $typed.Length)) }
    }
    for ($at = 0; $at -lt $words.Count; $at++) {
        if ($at -gt 0) { $meant += ' ' + $words[$at]; $typed += ' ' + $words[$at] }
        if ($names -and $names[$meant]) { , ($names[$meant], $meant, $typed.Length) }
    }
}

# Returns the hint for a line that has succeeded, if there is one.
function global:_coach_hint($line) {
    $state = $global:_coach
    if ($line.Length -gt 2000) { return }
    if (-not $state['Commands']) { _coach_load_aliases }
    # A command runs up to the next separator outside here-strings, quotes and escapes.
    $text = '@''\r?\n.*?\n''@|@"\r?\n.*?\n"@|[''\u2018-\u201b][^''\u2018-\u201b]*.?|["\u201c-\u201e](?:`.|[^"\u201c-\u201e])*.?|`.'
    $best = $null
    # A hint must save more keys than this.
    $saving = 3
    foreach ($command in $line -split "(?s)\s*(?:<#.*?#>|#[^\n]*|&&|[|;]|((?:$text|(?!&&|\s<?#)[^|;\n])+))") {
        if ($command -notmatch '^\S+') { continue }
        $meant = _coach_meaning_of $Matches[0]
        if (-not $meant) { $meant = $Matches[0] }
        $names = _coach_shortest_names ($meant -replace ' .*')
        if (-not $names -and -not $state['Shortcuts']) { continue }
        foreach ($offer in @(_coach_offers $line ($command.Trim() -split '\s+', 10) $meant $names)) {
            if ($offer[2] - $offer[0].Length -gt $saving) { $best = $offer; $saving = $offer[2] - $offer[0].Length }
        }
    }
    if (-not $best -or $state['Never'] -contains $best[1]) { return }
    $name = $best[0]
    if (-not $ExecutionContext.InvokeCommand.GetCommand($name, 'Alias, Function')) { return }
    if ((_coach_is_risky $line) -or (_coach_is_risky (_coach_expanded $line (_coach_aliases_in $line)))) { return }
    if (-not (_coach_may_hint $name) -or -not (_coach_log 'hint', (_coach_now), $name)) { return }
    $state['Unused'][$name]++
    "coach: $name is short for $($best[1])"
}

# Allows five hints in 24 hours, each for another name, and none for a name that was ignored five times.
function global:_coach_may_hint($name) {
    $now = _coach_now
    $recent = @(foreach ($row in _coach_read_notices) {
        if ($row -match '^hint\t([0-9]{1,12})\t(.+)' -and [Math]::Abs($now - $Matches[1]) -lt 86400) { $Matches[2] }
    })
    $recent.Count -lt 5 -and $name -notin $recent -and $global:_coach['Unused'][$name] -lt 5
}

# Logs the first use of a name after its hint. Another window may have logged it already.
function global:_coach_log_uses($line) {
    $state = $global:_coach
    foreach ($command in $line -split '[;&|({\n]') {
        $name = $command.Trim() -replace '\s.*'
        if (-not $state['Unused'][$name]) { continue }
        $null = _coach_read_notices
        # The log has the name as it was defined, whatever case was typed.
        foreach ($hinted in @($state['Unused'].Keys) -eq $name) { $null = _coach_log 'used', (_coach_now), $hinted }
        $state['Unused'].Remove($name)
    }
}

# Returns the weekly notice in the first window that logs the next due time.
function global:_coach_report_notice {
    $state = $global:_coach
    if (-not $state['Unused']) { $null = _coach_read_notices }
    $now = _coach_now
    if (-not $state['Due'] -or $now -lt $state['Due']) { return }
    $null = _coach_read_notices
    if (-not $state['Due'] -or $now -lt $state['Due']) { return }
    $week = 604800
    $next = $state['Due'] = $now + $week - ($now - $state['Due']) % $week
    if (-not (_coach_log 'due', $next, $PID)) { return }
    $claims = @(_coach_read_notices) -like "due`t$next`t*"
    if ($claims[0] -eq "due`t$next`t$PID") { 'coach: your weekly report is ready. Run: coach report' }
}

# Returns the rows of the log. It sets $_coach.Due, and $_coach.Unused to each name's number of hints since its last use.
function global:_coach_read_notices {
    $state = $global:_coach
    $unused = $state['Unused'] = @{}
    $state['Due'] = $rows = $null
    # The read fails while another window writes a row.
    for ($try = 0; $try -lt 10 -and $null -eq $rows -and [IO.File]::Exists($state['Notices']); $try++) {
        try { $rows = [IO.File]::ReadAllLines($state['Notices']) } catch { $global:Error.RemoveAt(0); [Threading.Thread]::Sleep(5) }
    }
    switch -Regex ($rows) {
        '^hint\t[0-9]+\t(.+)' { $unused[$Matches[1]]++ }
        '^used\t[0-9]+\t(.+)' { $unused.Remove($Matches[1]) }
        '^due\t([0-9]{1,12})\t' { $state['Due'] = [long]$Matches[1] }
    }
    $rows
}

function global:_coach_log($fields) {
    _coach_append $global:_coach['Notices'] "$($fields -join "`t")`n"
}

function global:_coach_now {
    [DateTimeOffset]::UtcNow.ToUnixTimeSeconds()
}
