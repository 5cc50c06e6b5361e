# shellcheck shell=bash disable=SC2154,SC2034,SC1003 # The hook files share variables.
## Appends each command to the record, in the format of docs/corrections.md. Enter calls `_coach_start_command`.
## PROMPT_COMMAND then sets `_coach_exit`, `_coach_ended` and `_coach_history_number`, and calls `_coach_end_command`.

function _coach_needs_status {
  _coach_wants record || _coach_wants corrections || _coach_wants hints
}

function _coach_start_command {
  local number='\#'
  _coach_command=$1 _coach_folder=${PWD-} _coach_started=${EPOCHREALTIME-} _coach_exit='' _coach_ended=''
  _coach_command_number=${number@P} _coach_earlier_history_number=${_coach_history_number-0} _coach_may_record=''
  if _coach_is_recording && ! _coach_matches_histignore "${1%%$'\n'*}"; then _coach_may_record=1; fi
}

function _coach_is_recording {
  _coach_wants record && [[ -o history && ${HISTFILE:-/dev/null} != /dev/null && ${HISTSIZE-} != 0 && ${HISTFILESIZE-} != 0 ]]
}

# A colon that is escaped, or inside brackets or parentheses, does not end a pattern.
function _coach_matches_histignore {
  local IFS=: piece pattern='' no_openers no_closers
  for piece in ${HISTIGNORE-}; do
    pattern+=$piece
    # shellcheck disable=SC2053 # These are globs.
    if [[ $1 == $pattern || $1 == $piece ]]; then return 0; fi
    no_openers=${pattern//[[(]/} no_closers=${pattern//[])]/}
    if [[ $piece == *\\ || ${#no_openers} -lt ${#no_closers} ]]; then pattern+=:; else pattern=''; fi
  done
  return 1
}

# Beside a DEBUG trap this may be called only at the next Enter, with `late`, when a correction would be out of place.
function _coach_end_command {
  [[ -n ${_coach_command-} && -n ${_coach_exit-} ]] || return 0
  local line=$_coach_command status=$_coach_exit number='\#' recorded=''
  _coach_command='' number=${number@P}
  # The command number stands still after a comment, a syntax error or Ctrl-C at the prompt. ble.sh does not advance it.
  # A paste of several commands advances it further, and only the status of the last one is known.
  if [[ -n ${BLE_ATTACHED-} ]]; then [[ $line != '#'* ]]; else ((number == _coach_command_number + 1)); fi || return 0
  if [[ -n $_coach_ignored$_coach_is_private ]]; then
    _coach_failed=''
    return 0
  fi
  local typed=$line expands='' marks=${histchars:-!^}
  local -a rematch=("${BASH_REMATCH[@]}")
  if [[ -o histexpand && ($line == *"${marks:0:1}"[^\ =]* || $line == "${marks:1:1}"*) ]]; then expands=1; fi
  if [[ $line == *$'\n'* || -n $expands ]]; then _coach_read_saved_line; fi
  if [[ -n $line && $typed != [[:blank:]]* ]] && _coach_append_row; then recorded=1; fi
  if ((status == 0)); then _coach_follow_success "$line"; fi
  if [[ $typed == *$'\n'* ]]; then
    _coach_failed=''
  elif _coach_wants corrections; then
    _coach_follow_outcome "${1-}"
  fi
  BASH_REMATCH=("${rematch[@]}")
}

# bash expands `!!` and joins continued lines. This sets $line to the result, as the history has it.
function _coach_read_saved_line {
  local output HISTTIMEFORMAT=''
  if ((_coach_history_number != _coach_earlier_history_number + 1)); then
    line=''
    return 0
  fi
  # A longer entry could fill the pipe of `_coach_read_output`. An expansion may be of any length.
  if [[ ${#line} -le 2000 && -z $expands ]]; then _coach_read_output builtin history 1; else _coach_capture builtin history 1; fi
  output=${output#*[0-9][ *] }
  # An expansion may bring in a secret that Enter did not see.
  if [[ -n $expands && $output != "$line" ]] && _coach_may_hold_secret "${output,,}" "$output"; then output=''; fi
  line=$output
}

function _coach_append_row {
  [[ -n $_coach_may_record && -f $_coach_record && ${#line} -le 2000 && $line != [[:blank:]]* ]] && _coach_is_recording || return 1
  # Atuin records only through bash-preexec or ble.sh.
  [[ ${preexec_functions[*]-} != *__atuin_preexec* || -z ${__bp_inside_preexec+set}${BLE_ATTACHED-} ]] || return 1
  # Without the secret filter, nothing has checked the line.
  if [[ $_coach_parts != *' secrets '* ]] && _coach_may_hold_secret "${line,,}" "$line"; then return 1; fi
  local row field start=${_coach_started//[^0-9]/} end=${_coach_ended//[^0-9]/}
  row=1$'\t'$((start / 1000000))$'\t'$((end > start ? (end - start) / 1000 : 0))$'\t'$status$'\t'$$$'\t'${HOSTNAME-}
  for field in "$_coach_folder" "$line"; do
    if [[ $field == *[$'\\\t\n']* ]]; then field=${field//'\'/'\\'} field=${field//$'\t'/'\t'} field=${field//$'\n'/'\n'}; fi
    row+=$'\t'$field
  done
  builtin printf '%s' $'\n'"$row"$'\t.\n' 2>/dev/null >>"$_coach_record"
}

