# The record of how commands end, and corrections after a failure. docs/corrections.md describes both files.

# Whether this line stays out of the history file. The user's options remain, since they decide what HISTORY_IGNORE means.
function _coach_is_private {
  builtin setopt local_options no_xtrace no_ksh_arrays unset
  [[ $1 == [[:space:]]* || ${HISTFILE:-/dev/null} == /dev/null || ${SAVEHIST:-0} == 0 ]] && return 0
  if [[ -o hist_ignore_space ]]; then
    local word
    for word in ${(z)1}; do [[ ${aliases[$word]} == ' '* ]] && return 0; done
  fi
  [[ -n $HISTORY_IGNORE ]] || return 1
  { [[ $1 == ${~HISTORY_IGNORE} ]]; } always { TRY_BLOCK_ERROR=0; } 2>/dev/null
}

# zsh does not tell one history hook what the others decided, so coach pauses them and calls them itself.
# This sets no options, so that they run with the user's.
function _coach_run_history_hooks {
  _coach_is_private "${1%$'\n'}" && _coach_may_record=
  [[ -n ${_coach_paused[*]} ]] || return 0
  local _coach_hook _coach_verdict=0
  builtin enable -f -- "${_coach_paused[@]}"
  for _coach_hook in "${_coach_paused[@]}"; do
    "$_coach_hook" "$@" || _coach_verdict=$(( _coach_verdict ? _coach_verdict : $? ))
  done
  builtin disable -f -- "${_coach_paused[@]}" 2>/dev/null
  (( _coach_verdict == 0 )) || _coach_may_record=
  return $_coach_verdict
}

function _coach_precmd {
  local -i code=$?
  [[ -n $_coach_line ]] && _coach_is_private "$_coach_line" && _coach_may_record=
  builtin emulate -L zsh -o extended_glob -o no_xtrace -o no_aliases -o no_bash_rematch -o no_rematch_pcre
  local line=$_coach_line recorded=
  if [[ -n $line ]]; then
    _coach_append_record && recorded=$line
    _coach_line= _coach_may_record=
    (( code )) || _coach_follow_success "$line"
    [[ $code$_coach_failed == 0 ]] || _coach_correct
  fi
  _coach_announce_report
}

function _coach_append_record {
  [[ -n $_coach_may_record && -f $_coach_record && -z ${(M)preexec_functions:#_atuin_preexec} ]] || return 1
  (( $#line <= 2000 && _coach_started > 0 )) || return 1
  local -i start=$(( _coach_started )) duration=$(( (EPOCHREALTIME - _coach_started) * 1000 ))
  local -a texts=("$_coach_folder" "$line")
  texts=("${(@)${(@)${(@)texts//\\/\\\\}//$'\t'/\\t}//$'\n'/\\n}")
  # The clock may have been set back meanwhile.
  local -a fields=(1 $start $(( duration < 0 ? 0 : duration )) $code $$ "$HOST" "${texts[@]}" .)
  { builtin print -r -- $'\n'"${(pj:\t:)fields}" >>$_coach_record; } 2>/dev/null
}

function _coach_correct {
  local failed=$_coach_failed text=$_coach_failed_recorded
  _coach_failed= _coach_failed_recorded=
  [[ $code != (130|141|143|146|148) && $line != *$'\n'* ]] || return
  _coach_wants corrections && [[ -f $_coach_corrections && -r $_coach_corrections ]] || return
  if (( code )); then
    _coach_failed=$line _coach_failed_recorded=$recorded
    _coach_ask_for_correction
  elif [[ $line != $failed ]]; then
    [[ -n $recorded && ( ${line%% *} == ${failed%% *} || $line == *" $failed" ) ]] || text=
    _coach_note_repair "$text"
  fi
}

function _coach_note_repair {
  { builtin print -r -- repaired$'\t'"$1"$'\t' >>$_coach_corrections; } 2>/dev/null || return
  local -a rows=("${(@f)$(<$_coach_corrections)}")
  local end=end$'\t\t'
  (( $#rows - $rows[(Ie)$end] >= 30 )) || return
  # The subshell keeps the job out of `jobs` and `$!`.
  ( builtin printf '%s\0' correct zsh '' 0 | command -p sh -c "$_coach_ask" & ) >/dev/null 2>&1
}

function _coach_may_have_correction {
  local LC_ALL=C MATCH MBEGIN MEND word lead= table=$(<$_coach_corrections) repaired=$'\n'repaired$'\t'$line$'\t'
  local -a match mbegin mend words=("${(@s: :)line}")
  local -i at
  [[ $table == *$repaired*$repaired* || $line =~ $_coach_mistakes ]] && return 0
  for word in "${(@)words[1,4]}"; do
    if [[ $table != *$'\n'known$'\t'$lead$word$'\t'* ]]; then
      # The first round drops no letter. A long word is a path or a value, and each round searches the whole table.
      for (( at = $#word + 1; at > ($#word > 40 ? $#word : 0); at-- )); do
        [[ $table == *$'\n'near$'\t'$lead${word[1,at-1]}${word[at+1,-1]}$'\t'* ]] && return 0
      done
      return 1
    fi
    lead+="$word "
  done
  return 1
}

function _coach_ask_for_correction {
  local expanded program=${line%% *}
  local -a used answer
  (( $#line <= 2000 )) || return
  # A not-found handler chooses the status itself.
  if [[ -n ${functions[command_not_found_handler]+1} && $program == [[:alnum:]_-]## ]]; then
    builtin whence -- $program >/dev/null || code=127
  fi
  (( code == 127 )) || _coach_may_have_correction || return
  _coach_expand_aliases "$line"
  answer=("${(@f)$({ builtin printf '%s\0' correct zsh "$line" $code "${used[@]}" | command -p sh -c "$_coach_ask"; } 2>/dev/null)}")
  [[ $answer[1] == 'coach-correct 1' && -n $answer[2] ]] || return
  local question='did you mean'
  [[ -z $answer[3] ]] || question="$answer[3] Did you mean"
  _coach_correction=$answer[2]
  _coach_offer "$answer[2]" "coach: $question $answer[2]?" it
}

# Prints the message in $2, and lets a key put the line in $1 on the prompt until another command runs. $3 names that line.
function _coach_offer {
  local key
  _coach_offered=$1
  [[ -z $1 ]] || _coach_bind_offer_key
  _coach_notify "${(V)2}${key:+ $key puts $3 on the prompt.}"
}

# Sets $key to the name of a key that inserts the offer. It looks each time, since a plugin may have taken the last one.
function _coach_bind_offer_key {
  [[ -o zle ]] || return
  local name sequence bound
  local -a keys=(Alt-K '^[k' Alt-J '^[j' Alt-O '^[o' Alt-I '^[i')
  # In vi mode, Esc and a letter are two commands. The control keys that it has no use for insert themselves.
  [[ $(builtin bindkey -lL main) == *viins* ]] && keys=(Ctrl-K '^K' Ctrl-O '^O' Ctrl-F '^F' Ctrl-B '^B')
  for name sequence in $keys; do
    bound=$(builtin bindkey $sequence; builtin bindkey -p $sequence)
    [[ ${bound#* } == (undefined-key|self-insert|coach-insert-offer) ]] || continue
    builtin bindkey $sequence coach-insert-offer
    key=$name
    return
  done
}

function _coach_insert_offer {
  [[ -n $_coach_offered && $CONTEXT == start ]] || return 1
  BUFFER=$_coach_offered
  CURSOR=${#BUFFER}
}

if [[ -o interactive ]]; then
  builtin typeset -gH _coach_line _coach_folder _coach_started _coach_may_record _coach_offered _coach_failed _coach_failed_recorded
  builtin zmodload zsh/datetime 2>/dev/null
  # Plugins that highlight or complete the line skip widgets whose names begin with an underscore.
  [[ ! -o zle ]] || builtin zle -N coach-insert-offer _coach_insert_offer
fi
