# shellcheck shell=bash disable=SC2154,SC1003,SC2119,SC2120,SC2034,SC2128,SC2178,SC2016 # The hook files share variables, and PROMPT_COMMAND is a string or an array.
## Attaches the hooks to the shell, and keeps them attached.
##
## bash has no hook that can cancel a line or keep it out of the history: a DEBUG trap runs after the line is saved,
## and other tools need that trap. So `_coach_take_enter` rebinds Enter to a macro of two private keys:
##   1. The first runs `_coach_enter`, which reads READLINE_LINE and can cancel the line.
##   2. The second does whatever Enter did before, which is usually accept-line.
## hooks-keys.bash does the same for the other keys that accept a line.
##
## An entry in PROMPT_COMMAND marks where a new command starts, and calls `_coach_after`. Each of the two restores the
## other: Enter checks PROMPT_COMMAND, and the prompt checks Enter. ble.sh replaces Readline, and has its own route.

# The first half of Enter. It is given $_ as its last argument, which keeps that as it was.
function _coach_enter {
  local -
  builtin set +aeux
  if [[ -n ${BLE_ATTACHED-} ]]; then
    _coach_attach
  else
    if [[ -n $_coach_is_unbound ]]; then _coach_bind_second; fi
    if [[ ${PROMPT_COMMAND[*]-} != *_coach_due* ]]; then _coach_watch_prompt; fi
    _coach_is_answer && return 0
    if ((_coach_is_fresh)) && [[ ${PROMPT_COMMAND-} == *_coach_due* ]]; then _coach_read_status_first; fi
    _coach_handle_line
    # Prompt timers and window titles take any command that their DEBUG trap sees for the user's. Beside such a trap,
    # the next prompt calls the hooks only if there is a reason to: a message, a hint, new aliases or a command that was not found.
    if [[ -n ${_coach_has_trap-} && -z ${__bp_inside_preexec+set}$_coach_message$_coach_hint_name$_coach_is_stale ]]; then
      _coach_is_report_due || _coach_due=''
    fi
  fi
  _coach_resume_preexec
  return 0
}

# `read -e` uses the same keys. It is at work if another function is running, or if the command number has advanced
# with no prompt in between. The upper limit keeps the checks on beside a PROMPT_COMMAND that fails before the hooks' part.
function _coach_is_answer {
  local number='\#' IFS=' ' callers
  local -a lines
  callers=" ${FUNCNAME[*]:1} "
  number=${number@P} callers=${callers/ _coach_enter / } callers=${callers/ _coach_enter_comment / }
  if [[ $callers != ' ' ]] || ((!_coach_is_fresh && number > ${_coach_number:-0} && number <= ${_coach_last_number:-0})); then return 0; fi
  builtin mapfile lines <<<"$READLINE_LINE"
  _coach_number=$number _coach_last_number=$((number + ${#lines[@]}))
  return 1
}

# Runs at the prompt.
function _coach_after {
  local - IFS=$' \t\n'
  builtin set -f +aeux
  _coach_end_command
  _coach_attach
  _coach_announce_report
  _coach_print_message
  _coach_resume_preexec
}

# bash-preexec would take a command of the hooks for the user's, and a withheld command for the one before it. It has no
# public way to skip a command, so each prompt sets its private flag against recursion, if that exists. PS0 clears the
# flag once a whole command has been read, unless that command is withheld.
function _coach_resume_preexec {
  [[ -n ${__bp_inside_preexec+set} ]] || return 0
  local resume='${BASH_VERSION:$((__bp_inside_preexec = 0${_coach_ignored:+1})):0}'
  if [[ -n ${BLE_ATTACHED-} || ${PS0[0]@a} == *r* ]] || ! builtin shopt -q promptvars; then
    __bp_inside_preexec=$((${#_coach_ignored} > 0))
  elif [[ ${PS0-} != *"$resume"* ]]; then
    PS0=$resume${PS0-}
  fi
}

function _coach_attach {
  local macros
  if [[ -n ${BLE_VERSION-} ]]; then _coach_attach_ble; fi
  [[ -z ${BLE_ATTACHED-} ]] || return 0
  if [[ ! -o emacs && ! -o vi ]]; then
    _coach_warn 'the hints, the guard and the secret filter are off: they need line editing (set -o emacs, or set -o vi).'
    return 0
  fi
  _coach_read_macros
  [[ -z $macros || $macros != "$_coach_macros" || -n $_coach_is_stale ]] || return 0
  _coach_take_enter
  _coach_take_other_keys
  _coach_bind_second
  _coach_read_macros
  _coach_macros=$macros
}

# Sets $macros to the macros, which include Enter for as long as it is attached.
function _coach_read_macros {
  local output
  if [[ -n $_coach_macros && ${#_coach_macros} -lt 2000 ]]; then _coach_read_output _coach_print_macros; else _coach_capture _coach_print_macros; fi
  macros=$output
}

function _coach_print_macros {
  builtin bind -m emacs -s && builtin bind -m vi-insert -s && builtin bind -m vi-command -s
}

# A DEBUG trap does not see a loop over nothing, so the expansions in its redirection take effect unnoticed.
# A shell that inherits this text without the hooks has nothing to loop over.
function _coach_watch_prompt {
  _coach_is_fresh=1 _coach_due=yes
  [[ ${PROMPT_COMMAND[*]-} != *_coach_due* ]] || return 0
  # Functions cannot see the DEBUG trap. Printing it to a closed output fails only if there is one.
  local watch='for _coach_has_trap in ${_coach_due:+""}; do \builtin trap -p DEBUG >&- 2>&- || _coach_has_trap=1; '
  watch+='_coach_after; done <<<"${__bp_inside_preexec+$((__bp_inside_preexec = 1))}${_coach_exit:=$?}'
  watch+='${_coach_ended:=${EPOCHREALTIME-}}$((_coach_history_number = ${HISTCMD:-0}))'
  watch+='${_coach_due:=${_coach_urgent[_coach_exit]-}}"; for _coach_nothing in; do \:; '
  watch+='done <<<"${_coach_due:=${_coach_forget_call:+yes}}$((_coach_is_fresh = 1))"'
  if [[ ${PROMPT_COMMAND[0]@a} == *r* ]]; then
    _coach_work_without_prompt
  elif [[ -n ${PROMPT_COMMAND+set} && ${PROMPT_COMMAND@a} == x ]]; then
    # shellcheck disable=SC2179 # An array cannot be exported.
    PROMPT_COMMAND+=$'\n'$watch
  else
    PROMPT_COMMAND[0]=${PROMPT_COMMAND[0]-}
    PROMPT_COMMAND+=("$watch")
  fi
}

# Each element of an array sees the command's status, but in a string only the first command does. So a string is put in
# a group whose redirection notes the status and changes nothing. Other tools may prepend to the string at any time.
function _coach_read_status_first {
  local open=$'{ # coach\n' close=$'\n} 2>&"$((${_coach_exit:=$?} * 0 + 2))"'
  [[ $PROMPT_COMMAND != "$open"* && ${PROMPT_COMMAND[0]@a} != *r* ]] || return 0
  _coach_needs_status || return 0
  PROMPT_COMMAND=${PROMPT_COMMAND/"$open"/}
  PROMPT_COMMAND=$open${PROMPT_COMMAND/"$close"/}$close
}

# The command number stands still within a multi-line command, but also after Ctrl-C. So the earlier lines may be
# gone, and only the fact that there were some is kept.
function _coach_work_without_prompt {
  local number='\#'
  _coach_warn 'PROMPT_COMMAND is read-only, so hints are off. The guard and the secret filter check each line of a multi-line command alone, and stop if Enter is rebound.'
  if [[ ${number@P} == "${_coach_number-}" && ${_coach_earlier-} == *[![:space:]]* ]]; then _coach_is_fresh=0 _coach_earlier=$':\n'; fi
  _coach_number=${number@P}
}

# ble.sh has no public hook that can cancel a line. Every key that runs a command ends in the widget that is wrapped
# here, and .EDIT_COMMAND is what `ble-bind -x` uses. Both are private, so they are looked for first.
function _coach_attach_ble {
  local at map widget
  if ! builtin declare -F ble/function#advice ble/widget/default/accept-line ble/widget/.EDIT_COMMAND >/dev/null; then
    _coach_warn 'the hints, the guard and the secret filter may be off: they do not support this version of ble.sh.'
    return 0
  fi
  if ! builtin declare -F ble/function#advice/before:ble/widget/default/accept-line >/dev/null; then
    ble/function#advice before ble/widget/default/accept-line 'ble/widget/.EDIT_COMMAND _coach_enter_ble'
  fi
  [[ -n ${BLE_ATTACHED-} && -z ${_coach_has_freed_keys-} ]] || return 0
  # ble.sh has copied the macro, whose accept-line would run an unfinished command. Enter gets its usual widget back.
  _coach_has_freed_keys=1
  for ((at = 0; at < ${#_coach_keys[@]}; at += 3)); do
    [[ ${_coach_keys[at + 1]} == [mj] && ${_coach_keys[at + 2]} == accept-line ]] || continue
    case ${_coach_keys[at]} in
      emacs) map=emacs widget=accept-single-line-or-newline ;;
      vi-insert) map=vi_imap widget=accept-single-line-or-newline ;;
      *) map=vi_nmap widget='accept-single-line-or vi-command/forward-first-non-space' ;;
    esac
    if [[ ${_coach_keys[at + 1]} == j ]]; then widget=accept-line; else ble-bind -m "$map" -f RET "$widget"; fi
    ble-bind -m "$map" -f "C-${_coach_keys[at + 1]}" "$widget"
    ble-bind -m "$map" -f "C-x C-_ ${_coach_keys[at + 1]}" "$widget"
  done
}

# ble.sh hands over a whole command at once.
function _coach_enter_ble {
  _coach_is_fresh=1
  _coach_handle_line
}

function _coach_start {
  local - IFS=$' \t\n'
  builtin set -f +aeux
  _coach_forget_call=$'${_coach_entry:+_coach_forget}\n'
  _coach_is_stale=1 _coach_macros='' _coach_urgent=()
  if _coach_wants corrections; then _coach_urgent[127]=yes; fi
  # A shell that a withheld line started may have inherited the pattern.
  if [[ -z ${_coach_ignored-} ]]; then _coach_resume_history; fi
  if [[ -z ${_coach_is_unbound+set} ]]; then _coach_keys=() _coach_is_unbound='' _coach_ignored='' _coach_entry='' _coach_message=''; fi
  _coach_watch_prompt
  if [[ -o emacs || -o vi ]]; then _coach_attach; fi
}

if [[ $- == *i* ]]; then
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)); then
    _coach_start
  else
    _coach_warn "the hints, the guard and the secret filter are off: they need bash 5.1 or later, and this is $BASH_VERSION."
  fi
fi
