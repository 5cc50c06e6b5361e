# shellcheck shell=bash disable=SC2154,SC2034,SC1003 # The hook files share variables.
## Offers a corrected line after a failure. docs/corrections.md describes the table that decides when coach is asked.

# Reads $line, $status and $recorded from `_coach_end_command`.
function _coach_follow_outcome {
  local failed=${_coach_failed-}
  _coach_failed=''
  case $status in
    0) if [[ -n $failed && $failed != "$line" && -f $_coach_corrections ]]; then _coach_note_repair "$failed"; fi ;;
    130 | 141 | 143 | 146 | 148) ;;
    *)
      _coach_failed=$line _coach_failure_was_recorded=$recorded
      if [[ -n $line && -z $1 && -f $_coach_corrections ]] && _coach_may_have_correction; then _coach_correct; fi
      ;;
  esac
}

function _coach_note_repair {
  local text=''
  local -a rows=()
  if [[ -n $recorded && -n $_coach_failure_was_recorded && (${line%% *} == "${1%% *}" || $line == *" $1") ]]; then text=$1; fi
  {
    builtin printf 'repaired\t%s\t\n' "$text" >>"$_coach_corrections" && builtin mapfile -t rows <"$_coach_corrections"
  } 2>/dev/null
  # The subshell prevents a job notice, and leaves $! alone.
  if [[ ${#rows[@]} -ge 30 && " ${rows[*]: -30} " != *$' end\t\t '* ]]; then (_coach_ask_coach correct bash '' 0 &) >/dev/null 2>&1; fi
}

function _coach_may_have_correction {
  ((status != 127)) || return 0
  local table='' repaired=$'\nrepaired\t'$line$'\t' lead='' rest="$line " word count at
  IFS= builtin read -rd '' table 2>/dev/null <"$_coach_corrections"
  if [[ $table == *"$repaired"*"$repaired"* ]] || _coach_may_be_mistake; then return 0; fi
  for count in 1 2 3 4; do
    [[ -n $rest ]] || break
    word=${rest%% *} rest=${rest#* }
    if [[ $table != *$'\nknown\t'"$lead$word"$'\t'* ]]; then
      # The last round drops no letter. The table has no long words.
      for ((at = 0; at <= ${#word} && ${#word} < 40; at++)); do
        if [[ $table == *$'\nnear\t'"$lead${word:0:at}${word:at+1}"$'\t'* ]]; then return 0; fi
      done
      break
    fi
    lead+="$word "
  done
  return 1
}

function _coach_may_be_mistake {
  local LC_ALL=C
  [[ $line =~ $_coach_mistakes ]]
}

function _coach_correct {
  local expanded output key question='did you mean'
  local -a used=() answer=()
  ((${#line} <= 2000)) || return 0
  _coach_expand_aliases "$line"
  _coach_capture _coach_ask_coach correct bash "$line" "$status" "${used[@]}"
  builtin mapfile -t answer <<<"$output"
  [[ ${answer[0]} == 'coach-correct 1' && -n ${answer[1]-} ]] || return 0
  _coach_offer "${answer[1]}"
  _coach_correction=${answer[1]}
  if [[ -n ${answer[2]-} ]]; then question="${answer[2]} Did you mean"; fi
  output="coach: $question ${answer[1]}?${key:+ $key puts it on the prompt.}"
  _coach_notify "${output//[[:cntrl:]]/ }"
}

# Has a key put this line on the prompt, until another command runs. Sets $key to the key's name, or empties it if none is free.
function _coach_offer {
  local output map=emacs name=Alt- prefix='\e' ble_prefix=M- letters='k j o' letter
  _coach_offered=$1 key=''
  # In vi mode, an Alt key is the same as Esc and a command.
  if [[ -o vi ]]; then map=vi-insert name=Ctrl- prefix='\C-' ble_prefix=C- letters='k o g'; fi
  _coach_capture _coach_print_taken_keys "$map"
  for letter in $letters; do
    if [[ -n ${BLE_ATTACHED-} ]]; then
      [[ $output != *[\ \']"$ble_prefix$letter"[\ \']* ]] || continue
      ble-bind -m "${map/vi-insert/vi_imap}" -x "$ble_prefix$letter" _coach_insert_offer
    else
      [[ $'\n'${output//'\M-'/'\e'} != *$'\n"'"$prefix$letter"* ]] || continue
      builtin bind -m "$map" -x "\"$prefix$letter\": _coach_insert_offer \"\$_\""
    fi
    key=$name${letter^}
    return 0
  done
}

function _coach_print_taken_keys {
  if [[ -n ${BLE_ATTACHED-} ]]; then
    ble-bind -m "${1/vi-insert/vi_imap}" -P
  else
    builtin bind -m "$1" -p -s -X
  fi | LC_ALL=C command -p grep -av -e ': self-insert$' -e _coach_insert_offer
}

# It is given $_ as its last argument, which keeps that as it was.
function _coach_insert_offer {
  if [[ -n ${_coach_offered-} ]]; then READLINE_LINE=$_coach_offered READLINE_POINT=${#_coach_offered}; fi
}

