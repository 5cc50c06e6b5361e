# Typed text never goes inside (( )), where zsh would expand a subscript a second time and run what it holds.

function _coach_wants {
  [[ $_coach_parts == *" $1 "* && ${COACH_HOOKS-} != 0 ]]
}

function _coach_notify {
  if [[ -n ${NO_COLOR-} ]]; then builtin print -r -- "$1"; else builtin print -r -- $'\e[2m'"$1"$'\e[0m'; fi >&2
}

# Reports that those of these parts which are switched on do not work. The first argument says when and why.
function _coach_warn_off {
  local part verb=is
  local -a off
  local -A names=(hints 'the alias reminder' guard 'the guard' secrets 'the secret filter')
  for part in "${@[2,-1]}"; do _coach_wants $part && off+=("$names[$part]"); done
  (( $#off )) || return 0
  (( $#off > 1 )) && verb=are
  builtin zle && builtin zle -I
  builtin print -r -- "coach: ${(j: and :)off} $verb off ${(V)1}" >&2
}

function _coach_warn_off_once {
  [[ -z ${_coach_warned[$1]} ]] || return 0
  _coach_warned[$1]=1
  _coach_warn_off "$@"
}

# Sets $expanded to the text with every word that names an alias written out, and adds those aliases to $used.
# That is more than zsh would expand, which suits a filter.
function _coach_expand_aliases {
  local word round MATCH MBEGIN MEND
  local -a next
  local -A seen
  expanded=$1
  for round in 1 2 3 4 5 6; do
    next=()
    local changed=
    for word in ${=expanded//(#m)[;&|()\`]/ $MATCH }; do
      if [[ -n ${aliases[$word]+1}${galiases[$word]+1} && ${seen[$word]-$round} == $round ]]; then
        if [[ -n ${aliases[$word]+1} ]]; then used+=(alias "$word" "$aliases[$word]"); else used+=(global "$word" "$galiases[$word]"); fi
        seen[$word]=$round changed=1
        next+=("$used[-1]")
      else
        next+=("$word")
      fi
    done
    [[ -n $changed ]] || break
    expanded="$next"
  done
}

function _coach_is_suspect {
  local LC_ALL=C text MATCH MBEGIN MEND
  local -a match mbegin mend
  (( $#1 > 2000 )) && return 0
  for text in "$1" ${used[1]:+"$expanded"}; do
    text=${text//$'\n'/ }
    _coach_wants guard && _coach_may_be_risky "${text:l}" "$text" && return 0
    _coach_wants secrets && _coach_may_hold_secret "${text:l}" "$text" && return 0
  done
  return 1
}

# Returns 0 for a `y`. A key that comes with more behind it was pasted or typed ahead, and is no answer.
# A cancelled line goes back on the prompt, and not into the history, from where `r` would run it unasked. $2 is a safer command.
function _coach_confirm {
  local key more
  builtin zle -I
  builtin print -rn -- "$1"$'\n''Run it? [y/N] ' >&2
  # In a subshell, where the line editor is out of the way and `read` sets the terminal up itself.
  key=$(
    builtin read -sk key || exit
    while builtin read -sk -t 0.02 more; do [[ $more == [$'\r\n'] ]] || key=; done
    builtin print -r -- "$key"
  )
  builtin print >&2
  [[ $key == [yY] ]] && return 0
  builtin print -rz -- "$PREBUFFER$BUFFER"
  _coach_offer "$2" Cancelled. 'the safer form'
  return 1
}

# Writes out history expansions such as `!!` in $line, and leaves the editor as it was.
function _coach_expand_history {
  [[ -o bang_hist && ( $BUFFER == *$histchars[1]* || $BUFFER == $histchars[2]* ) ]] || return 0
  local typed=$BUFFER
  local -i cursor=$CURSOR
  builtin zle .expand-history && line=$PREBUFFER$BUFFER
  BUFFER=$typed CURSOR=$cursor
}

# A withheld line can be recalled until the next one is entered. A part of it, such as `!$`, no longer looks like a secret.
function _coach_check_recall {
  [[ -n $_coach_withheld ]] || return 0
  if [[ $line != $PREBUFFER$BUFFER || $line == $_coach_withheld ]]; then
    _coach_notice='coach: this line may repeat a secret from the last one, so it stays out of the history file.'
  elif [[ $line == [[:space:]]#(r|fc)(|[[:space:]]*) && $line != *fc\ -[[:alpha:]]#[lpPAWR]* ]]; then
    _coach_confirm 'coach: the last line is not in the history, so this would repeat an older command.'
  fi
}

function _coach_ask_about_line {
  local expanded verdict reason='coach failed or took too long'
  local -a lines
  (( $#line > 20000 )) || _coach_expand_aliases "$line"
  _coach_is_suspect "$line" || return 0
  verdict=$({ builtin printf '%s\0' guard zsh "$line" "${used[@]}" | command -p sh -c "$_coach_ask"; } 2>/dev/null)
  # Ctrl-C while coach is asked cancels the line, as it would a moment later.
  (( $? == 130 )) && return 1
  lines=("${(@f)verdict}")
  if [[ $lines[1] != 'coach-check 2'* ]]; then
    [[ $lines[1] == coach-failed && -n $lines[2] ]] && reason=$lines[2]
    _coach_warn_off "for this line: ${reason%.}." guard secrets
    _coach_may_record=
    return 0
  fi
  if _coach_wants secrets && [[ -n $lines[3] ]]; then
    _coach_notice=$lines[3]
    [[ -n ${(M)zshaddhistory_functions:#_coach_add_history} ]] || _coach_warn_off 'for this line, which holds a secret.' secrets
  fi
  # With this option an expanded line comes back to the editor, and is checked again before it runs.
  [[ -o hist_verify && $line != $PREBUFFER$BUFFER ]] && return 0
  if _coach_wants guard && [[ $lines[2] != '' && $lines[2] != $_coach_approved ]]; then
    _coach_confirm "${(F)lines[5,-1]}" "$lines[4]" || return 1
    _coach_approved=$lines[2]
  fi
}

# Nothing runs before a here-document ends. One is still open if a line of invalid code after it is no error.
function _coach_is_in_here_document {
  [[ $PREBUFFER == *'<<'* && $BUFFER != *$'\n'* ]] || return 1
  ( functions[_coach_parsed]=$line$'\n&& &&\n'; [[ -n ${functions[_coach_parsed]+1} ]] ) 2>/dev/null
}

function _coach_check_line {
  # The text of a `$(...)` is read again each time that it runs.
  builtin emulate -L zsh -o extended_glob -o no_aliases -o no_bash_rematch -o no_rematch_pcre
  local line=$PREBUFFER$BUFFER MATCH MBEGIN MEND
  local -a used match mbegin mend
  if [[ $CONTEXT == start ]]; then
    _coach_notice= _coach_approved= _coach_line= _coach_may_record=
    [[ $_coach_parts == *' record '* && $COACH_HOOKS != 0 && $zshaddhistory_functions == *_coach_add_history* ]] && _coach_may_record=1
  fi
  [[ $CONTEXT == (start|cont) && -n $line ]] || return 0
  if _coach_wants guard || _coach_wants secrets; then _coach_check_text; fi
  [[ -z $_coach_notice$_coach_may_record || ${+functions[zshaddhistory]}$zshaddhistory_functions == 0_coach_add_history ]] ||
    _coach_pause_history_hooks
}

function _coach_check_text {
  # Ctrl-C saves the lines so far, so they count as a secret until they have been checked.
  local unchecked='coach: that here-document was not checked to its end, so it stays out of the history file.'
  [[ $_coach_notice == $unchecked ]] && _coach_notice=
  if _coach_is_in_here_document; then
    [[ -z $_coach_notice ]] && _coach_wants secrets && _coach_is_suspect "$line" && _coach_notice=$unchecked
    return 0
  fi
  _coach_expand_history
  _coach_check_recall && _coach_ask_about_line || builtin zle .send-break
}

# zsh calls every zshaddhistory hook, whatever the others return, and some of them save the line themselves.
function _coach_pause_history_hooks {
  local name
  for name in zshaddhistory ${zshaddhistory_functions:#_coach_add_history}; do
    [[ -n ${functions[$name]+1} ]] && builtin disable -f -- "$name" && _coach_paused+=("$name")
  done
  return 0
}

function _coach_add_history {
  if [[ -z ${_coach_notice:+1} ]]; then _coach_run_history_hooks "$@"; return; fi
  builtin emulate -L zsh -o no_xtrace
  _coach_withheld=${1%$'\n'}
  _coach_notify "$_coach_notice"
  return 1
}

# Sets $meant to an alias's text with its first word written out. One that only adds options to its own name stays.
function _coach_resolve_alias {
  local first round
  meant=$1
  for round in 1 2 3 4; do
    first=${meant%% *}
    [[ -n ${aliases[$first]+1} && " $aliases[$first] " != *" $first "* ]] || break
    meant=${aliases[$first]%% #}${meant#$first}
  done
}

# Maps what each alias stands for to its shortest name, and reads coach's own functions.
function _coach_load_aliases {
  local name meant shortest kind length glob shown
  typeset -gA _coach_short=()
  # Listing the global aliases walks through all the others too.
  typeset -ga _coach_shortcuts=() _coach_globals=(${(k)galiases})
  for name in ${(k)aliases}; do
    _coach_resolve_alias "$name"
    shortest=$_coach_short[$meant]
    [[ $meant != $name && ( -z $shortest || $#name -lt $#shortest ) ]] && _coach_short[$meant]=$name
  done
  [[ -r $_coach_data ]] && while IFS=$'\t' builtin read -r kind name length glob shown; do
    [[ $kind == shortcut && $length == <-> ]] && _coach_shortcuts+=("$name" "$length" "$glob" "$shown")
  done <$_coach_data
  _coach_is_stale=
}

function _coach_keep_if_best {
  (( $3 - $#1 > saving )) && best=$1 text=$2 saving=$(( $3 - $#1 ))
}

# Looks for the best shortcut for the command that starts with the first of these words.
function _coach_hint_command {
  local meant typed=$1 word name length glob shown
  _coach_resolve_alias "$1"
  [[ $meant == $1 && -n $_coach_short[$meant] ]] && _coach_keep_if_best "$_coach_short[$meant]" "$meant" $#typed
  for name length glob shown in "${_coach_shortcuts[@]}"; do
    [[ "$meant ${@[2,-1]} " == ${~glob} && -n ${functions[$name]+1} ]] && _coach_keep_if_best "$name" "$shown" $(( length - $#meant + $#typed ))
  done
  for word in "${@[2,9]}"; do
    meant+=" $word" typed+=" $word"
    [[ -n $_coach_short[$meant] ]] && _coach_keep_if_best "$_coach_short[$meant]" "$meant" $#typed
  done
}

function _coach_hint {
  local best text saving=3 at starts=1 name
  local -a words=(${(z)1})
  # What follows may be the text of a here-document.
  words=("${(@)words[1,${words[(i)\<\<(|-)]}-1]}")
  [[ -n ${_coach_is_stale-1} ]] && _coach_load_aliases
  [[ $1 == (*alias*|*source*|*coach*|*eval*|. *) ]] && _coach_is_stale=1
  [[ $1 != [[:space:]]* ]] || return 0
  for (( at = 1; at <= $#words && at <= 40; at++ )); do
    [[ $starts == 1 || -n ${galiases[$words[at]]+1} ]] && _coach_note_use "$words[at]"
    (( starts )) && _coach_hint_command "${(@)words[at,at+20]}"
    [[ $words[at] == ('&&'|'||'|'|'|';') || ( $starts == 1 && $aliases[$words[at]] == *' ' ) ]] && starts=1 || starts=0
  done
  for name in $_coach_globals; do
    # Whole words are compared, since an alias does not expand inside quotes.
    [[ $'\0'${(pj:\0:)words}$'\0' == *$'\0'${(pj:\0:)${(z)galiases[$name]}}$'\0'* ]] && _coach_keep_if_best "$name" "$galiases[$name]" ${#galiases[$name]}
  done
  [[ -n $best && -n ${aliases[$best]+1}${galiases[$best]+1}${functions[$best]+1} ]] || return 0
  _coach_plan_hint "$best" "$text" "$1"
}

function _coach_preexec {
  builtin emulate -L zsh -o extended_glob -o no_xtrace -o no_bash_rematch -o no_rematch_pcre
  _coach_attach
  _coach_offered= _coach_hint_name=
  if [[ -n $_coach_notice ]]; then _coach_failed=; return 0; fi
  _coach_withheld=
  _coach_wants hints && _coach_hint "$1"
  _coach_line=$1 _coach_folder=$PWD _coach_started=$EPOCHREALTIME
  return 0
}

# The next four functions set no options, so that the user's widgets run with the user's options.
function _coach_line_finish {
  _coach_run_widgets zle-line-finish _coach_check_line
}

# This runs after each key, Enter included, so it catches a plugin that loads while the prompt is waiting.
function _coach_pre_redraw {
  _coach_run_widgets zle-line-pre-redraw _coach_attach
}

# Runs the widget that coach replaced and then coach's function, even if the widget fails. add-zle-hook-widget would stop there.
# A widget that had wrapped coach's calls back into it, and that call goes on to the widget before.
function _coach_run_widgets {
  if [[ ${_coach_running-} == "$1" ]]; then _coach_run_next_widget; return; fi
  local _coach_running="$1" _coach_remaining="${_coach_replaced[$1]-}"
  { _coach_run_next_widget || builtin true; } always { TRY_BLOCK_ERROR=0; }
  "$2"
}

function _coach_run_next_widget {
  local _coach_widget="${_coach_remaining%% *}"
  _coach_remaining="${_coach_remaining#* }"
  [[ -z $_coach_widget ]] || builtin zle "$_coach_widget" -N
}

# Takes over a hook widget. $_coach_replaced lists copies of the widgets that it replaced, newest first.
function _coach_attach_widget {
  local copy="_coach_$1:${widgets[$1]// /_}"
  if [[ -n $widgets[$1] ]]; then
    builtin zle -A $1 $copy
    _coach_replaced[$1]="$copy ${_coach_replaced[$1]/$copy }"
  else
    _coach_replaced[$1]=
  fi
  builtin zle -N $1 $2
}

# Adds a function to a hook's array. A third argument names the part that cannot work without it.
function _coach_attach_function {
  local array=$1_functions
  if [[ ${(Pt)array} == *readonly* ]]; then
    _coach_warn_off_once "in this shell: $array is read-only." $3
  else
    builtin set -A $array ${(P)array} $2
  fi
}

# Puts back whatever has been removed or replaced. Several hooks call this, so any one of them restores the others.
function _coach_attach {
  builtin emulate -L zsh -o no_xtrace
  # This runs after each key, and one test is faster than those below.
  [[ $#_coach_paused == 0 && -o zle && "$precmd_functions,$preexec_functions,$zshaddhistory_functions" == $_coach_attached &&
    $widgets[zle-line-finish] == user:_coach_line_finish && $widgets[zle-line-pre-redraw] == user:_coach_pre_redraw ]] && return 0
  if (( $#_coach_paused )); then builtin enable -f -- $_coach_paused 2>/dev/null; _coach_paused=(); fi
  [[ -n ${(M)precmd_functions:#_coach_attach} ]] || _coach_attach_function precmd _coach_attach
  [[ -n ${(M)preexec_functions:#_coach_preexec} ]] || _coach_attach_function preexec _coach_preexec hints
  [[ -n ${(M)precmd_functions:#_coach_precmd} ]] || _coach_attach_function precmd _coach_precmd hints
  [[ $_coach_parts == *(guard|secrets|record)* ]] || return 0
  [[ -n ${(M)zshaddhistory_functions:#_coach_add_history} ]] || _coach_attach_function zshaddhistory _coach_add_history secrets
  _coach_attached="$precmd_functions,$preexec_functions,$zshaddhistory_functions"
  if [[ -o zle ]]; then
    [[ $widgets[zle-line-finish] == user:_coach_line_finish ]] || _coach_attach_widget zle-line-finish _coach_line_finish
    [[ $widgets[zle-line-pre-redraw] == user:_coach_pre_redraw ]] || _coach_attach_widget zle-line-pre-redraw _coach_pre_redraw
  else
    _coach_notice=
    _coach_warn_off_once 'in this shell: the line editor (the zle option) is off.' guard secrets
  fi
  return 0
}

function _coach_start {
  builtin emulate -L zsh -o no_xtrace
  _coach_attach
  _coach_announce_report
}

if [[ -o interactive ]]; then
  builtin typeset -gA _coach_warned _coach_replaced
  builtin typeset -ga _coach_paused
  builtin typeset -g _coach_notice= _coach_approved= _coach_attached= _coach_is_stale=1
  builtin typeset -gH _coach_withheld
  # This runs just before the next prompt, even if the rest of the start-up file resets precmd_functions.
  builtin sched +0 _coach_start 2>/dev/null || _coach_attach
fi
