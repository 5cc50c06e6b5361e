# shellcheck shell=bash
# Runs after the user's files, and prepares the shell for a trial of the hooks. `Shell.trial` lists what it must do.

# The probe's DEBUG trap, if it is still set, removes itself when it sees these words.
\builtin : trap DEBUG

__coach_shopts=$BASHOPTS
\builtin shopt -u expand_aliases

function __coach_mark {
  builtin : >|"$COACH_SCRATCH/step-$1"
}

function __coach_finish {
  builtin history -a
  builtin printf '%s\n' "${_coach_parts-}" >|"$COACH_SCRATCH/parts"
  __coach_mark "$1"
}

function __coach_isolate {
  builtin local name IFS=$'\n'
  builtin printf '%s\n' "${SSH_AGENT_PID-}" >|"$COACH_SCRATCH/agent"
  for name in $(builtin compgen -v); do
    if [[ $name == *[Hh][Ii][Ss][Tt]* && ${!name-} == "$HOME"/* ]]; then
      builtin printf -v "$name" %s "$COACH_SCRATCH/home/$name" || builtin return 0
    fi
  done
  builtin printf -v HISTFILE %s "$COACH_SCRATCH/history" || builtin return 0
  _coach_record=$COACH_SCRATCH/record _coach_corrections=$COACH_SCRATCH/corrections _coach_notices=$COACH_SCRATCH/notices
  _coach_ask="HOME=\$COACH_REAL_HOME; ${_coach_ask-}"
  while IFS= builtin read -r name; do builtin export "${name?}" || builtin return 0; done <"$COACH_SCRATCH/variables"
  __coach_mark isolated
}

__coach_isolate
if [[ $__coach_shopts == *expand_aliases* ]]; then builtin shopt -s expand_aliases; fi
\__coach_mark started
