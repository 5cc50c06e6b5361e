# `%` calls the built-in command, even if the user has an alias or a command of that name. Keywords cannot be redefined.

# Coach's rows join steps as other shells do, and people space a `;` as they like.
def _coach_joined [] {
    %str replace --all --regex ' *(?:;|&&) *' '; '
}

def _coach_read [name: string] {
    let file = $name | %path expand
    if not ($file | %path exists) { return '' }
    try { %open --raw $file | %into string } catch { '' }
}

def _coach_rows [] {
    _coach_read $_coach_data | _coach_joined | %lines | %each { %split row (%char tab) }
}

# Each command of the line with its alias written out, and the number of keys that this adds.
def _coach_starts [line: string] {
    let aliases = %scope aliases | %select name expansion
    $line | %str trim | _coach_joined | %split row --regex '\s*[;|]\s*' | %first 20 | %each {|command|
        let word = $command | %split row ' ' | %first
        let meant = $aliases | where name == $word | %get 0?.expansion | %default $word
        {text: $"($command | %str replace $word $meant) ", extra: (($meant | %str length) - ($word | %str length))}
    }
}

# The shortcuts that cover a command of this line, each with the number of keys that it stands for.
def _coach_covering [line: string, rows: list] {
    let aliases = %scope aliases | %select name expansion
    let typed = $line | %str trim | _coach_joined
    let plain = _coach_starts $line | %each {|start|
        $aliases
        | where ($start.text starts-with $"($it.expansion) ")
        | %each {|it| {name: $it.name, text: $it.expansion, keys: (($it.expansion | %str length) - $start.extra)} }
    }
    let templates = $rows | where $it.0 == shortcut and $it.1 not-in $aliases.name | where {|row|
        let pattern = $row.3 | %str replace --all --regex '[.+]' '\$0' | %str replace --all '*' '.*'
        $"($typed) " =~ ('(?:^|[;|] )' + $pattern) and (%scope commands | where name == $row.1 and type == custom) != []
    } | %each {|row| {name: $row.1, text: $row.4, keys: ($row.2 | %into int)} }
    $plain | %flatten | %append $templates
}

# The shortcut that saves the most keys on a line, unless it was dismissed or the line is risky.
def _coach_best [line: string] {
    let longest = 2000
    let fewest_keys = 4
    if ($line | %str length) > $longest { return }
    let rows = _coach_rows
    let best = _coach_covering $line $rows
        | %insert saving {|it| $it.keys - ($it.name | %str length) }
        | where saving >= $fewest_keys
        | %sort-by --reverse saving
        | %get 0?
    if $best == null or [never $best.text] in $rows { return }
    let texts = [$line ...(_coach_starts $line).text] | %str replace --all (%char newline) ' '
    if ($texts | where $it =~ $_coach_risky) == [] { $best }
}

def _coach_now [] {
    (%date now | %into int) // 1_000_000_000
}

# The rows of the log that limits hints and notices over all windows. docs/hooks.md describes it.
def _coach_notices [] {
    _coach_read $_coach_log_file | %lines | %parse --regex '^(?<kind>\w+)\t(?<time>[0-9]{1,12})\t(?<name>.+)' | %into int time
}

def _coach_log [...fields] {
    let file = $_coach_log_file | %path expand
    if not ($file | %path exists) { return false }
    try { $"($fields | %str join (%char tab))\n" | %save --raw --append $file; true } catch { false }
}

# The name of each hint that no use has followed.
def _coach_unused [notices: list] {
    $notices | %reduce --fold [] {|row, names|
        match $row.kind { 'hint' => [...$names $row.name], 'used' => ($names | where $it != $row.name), _ => $names }
    }
}

def _coach_notify [text: string] {
    let text = $text | %str replace --all --regex '[[:cntrl:]]' '?'
    %print --stderr (if ($env.NO_COLOR? | %is-empty) { $"\e[2m($text)\e[0m" } else { $text })
}

# Gives five hints in 24 hours, each for another name, and none for a name that was ignored five times.
def --env _coach_hint [line: string] {
    let best = _coach_best $line
    if $best == null { return }
    let notices = _coach_notices
    let now = _coach_now
    let recent = $notices | where kind == hint and time > $now - 86400 and time < $now + 86400 | %get name
    $env._coach.unused = _coach_unused $notices
    let ignored = $env._coach.unused | where $it == $best.name | %length
    if ($recent | %length) >= 5 or $best.name in $recent or $ignored >= 5 { return }
    if not (_coach_log hint $now $best.name) { return }
    $env._coach.unused ++= [$best.name]
    _coach_notify $"coach: ($best.name) is short for ($best.text)"
}

# Logs the first use of a name after its hint. Another window may have logged it already.
def --env _coach_log_uses [line: string] {
    for name in ($line | %parse --regex '(?:^|[;|({\n])\s*(?<name>[^\s;|(){}]+)' | %get name) {
        if $name not-in $env._coach.unused { continue }
        if $name in (_coach_unused (_coach_notices)) { _coach_log used (_coach_now) $name }
        $env._coach.unused = $env._coach.unused | where $it != $name
    }
}

# Announces the report in the first window that logs the next due time. A due time of 0 has the log read.
def --env _coach_announce_report [] {
    let now = _coach_now
    if $env._coach.due == null or $now < $env._coach.due { return }
    let notices = _coach_notices
    $env._coach.unused = _coach_unused $notices
    $env._coach.due = $notices | where kind == due | %reverse | %get 0?.time
    if $env._coach.due == null or $now < $env._coach.due { return }
    let week = 604800
    let next = $now + $week - ($now - $env._coach.due) mod $week
    $env._coach.due = $next
    if not (_coach_log due $next $nu.pid) { return }
    if (_coach_notices | where kind == due and time == $next | %get 0?.name) == $"($nu.pid)" {
        _coach_notify 'coach: your weekly report is ready. Run: coach report'
    }
}

def --env _coach_prompt [] {
    let line = $env._coach.line
    $env._coach.line = ''
    if not (_coach_wants hints) { return }
    if $line != '' {
        _coach_log_uses $line
        if $env.LAST_EXIT_CODE == 0 { _coach_hint $line }
    }
    _coach_announce_report
}

$env.config.hooks.pre_execution ++= [{|| $env._coach.line = (%commandline) }]
$env.config.hooks.pre_prompt ++= [{|| try { _coach_prompt } }]
try { _coach_prompt }
