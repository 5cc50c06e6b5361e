# Runs after the user's files, and prepares the shell for a trial of the hooks. `Shell.trial` lists what it must do.

function __coach_mark
    builtin true >$COACH_SCRATCH/step-$argv[1]
end

# In private mode, what would go to the history file stays in memory.
function __coach_finish
    builtin history search >$COACH_SCRATCH/history
    builtin echo $_coach_parts >$COACH_SCRATCH/parts
    __coach_mark $argv[1]
end

# coach types when bracketed paste is switched on, which fish 3 leaves out under FISH_UNIT_TESTS_RUNNING.
function __coach_announce_prompt --on-event fish_prompt
    builtin printf '\e[?2004h'
end

builtin echo "$SSH_AGENT_PID" >$COACH_SCRATCH/agent
for name in (set --names | string match -ei hist)
    string match -q -- "$HOME/*" "$$name"; and set -g $name $COACH_SCRATCH/home/$name
end
set -g _coach_corrections
set -g _coach_notices $COACH_SCRATCH/notices
builtin true >$_coach_notices
set -g _coach_ask "HOME=\$COACH_REAL_HOME; $_coach_ask"
while read --local --delimiter = name value
    set -gx $name $value
end <$COACH_SCRATCH/variables
builtin test -n "$fish_private_mode"; and __coach_mark isolated
__coach_mark started
