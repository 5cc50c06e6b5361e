# Runs after the user's profiles, and prepares the shell for a trial of the hooks. `Shell.trial` lists what it must do.

function __coach_mark($step) {
    [IO.File]::WriteAllText("$env:COACH_SCRATCH/step-$step", '')
}

function __coach_finish($step) {
    [IO.File]::WriteAllText("$env:COACH_SCRATCH/parts", "$(if (Test-Path Variable:_coach) { $_coach.Parts })")
    __coach_mark $step
}

Set-PSReadLineOption -HistorySavePath "$env:COACH_SCRATCH/history" -HistorySaveStyle SaveIncrementally
if ($?) {
    if (Test-Path Variable:_coach) {
        $_coach.Home = $env:COACH_REAL_HOME
        $_coach['Record'] = "$env:COACH_SCRATCH/record"
        $_coach['Table'] = "$env:COACH_SCRATCH/corrections"
        $_coach['Notices'] = "$env:COACH_SCRATCH/notices"
        [IO.File]::WriteAllText($_coach['Notices'], '')
    }
    foreach ($pair in [IO.File]::ReadAllLines("$env:COACH_SCRATCH/variables")) {
        $name, $value = $pair -split '=', 2
        [Environment]::SetEnvironmentVariable($name, $value)
    }
    __coach_mark isolated
}
__coach_mark started
