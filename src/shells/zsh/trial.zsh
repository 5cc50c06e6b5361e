# Stands in for .zshenv, and prepares the shell for a trial of the hooks. `Shell.trial` lists what it must do.

function __coach_mark {
  builtin : >|"$COACH_SCRATCH/step-$1"
}

function __coach_finish {
  builtin fc -AI
  builtin print -r -- "${_coach_parts-}" >|"$COACH_SCRATCH/parts"
  __coach_mark "$1"
}

function __coach_isolate {
  builtin emulate -L zsh -o extended_glob
  builtin local name
  builtin print -r -- "$SSH_AGENT_PID" >|"$COACH_SCRATCH/agent"
  builtin zmodload zsh/parameter
  for name in HISTFILE ${(k)parameters[(I)(#i)*hist*]}; do
    [[ $name == HISTFILE || ( ${(Pt)name} == scalar* && ${(P)name} == $HOME/* ) ]] || continue
    [[ ${(Pt)name} != *readonly* ]] || return 0
    builtin typeset -g "$name=$COACH_SCRATCH/home/$name"
  done
  HISTFILE=$COACH_SCRATCH/history
  (( SAVEHIST > 0 )) || SAVEHIST=100
  _coach_record=$COACH_SCRATCH/record _coach_corrections=$COACH_SCRATCH/corrections _coach_notices=$COACH_SCRATCH/notices
  _coach_ask="HOME=\$COACH_REAL_HOME; $_coach_ask"
  while IFS= builtin read -r name; do builtin export "$name"; done <"$COACH_SCRATCH/variables"
  __coach_mark isolated
}

# A scheduled command runs just before the first prompt, and start-up files cannot drop it as they can a precmd hook.
sched +0 '\__coach_isolate; \__coach_mark started'

if (( $+COACH_ZDOTDIR )); then ZDOTDIR=$COACH_ZDOTDIR; else unset ZDOTDIR; fi
if [[ -r ${ZDOTDIR-$HOME}/.zshenv ]]; then source "${ZDOTDIR-$HOME}/.zshenv"; fi
