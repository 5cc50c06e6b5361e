# shellcheck shell=bash disable=SC2154,SC2004,SC2034,SC2128,SC2178,SC2016 # The hook files share variables, and PROMPT_COMMAND is a string or an array.
## What the hooks know about aliases: the hints, and the expansion that lets the guard see through an alias.
## Only builtins are used here.

# Each look at BASH_ALIASES costs as much as all the aliases together, so they are copied until a line may have changed them.
function _coach_load_aliases {
  local at name meant kind length glob shown
  local -a names=("${!BASH_ALIASES[@]}") texts=("${BASH_ALIASES[@]}")
  declare -gA _coach_aliases=() _coach_short=()
  _coach_shortcuts=()
  for at in "${!names[@]}"; do _coach_aliases[${names[at]}]=${texts[at]}; done
  _coach_is_stale=
  _coach_wants hints || return 0
  for name in "${names[@]}"; do
    _coach_resolve_alias "$name"
    [[ -n $meant && $meant != "$name" ]] || continue
    at=${_coach_short[$meant]-}
    if [[ -z $at || ${#name} -lt ${#at} ]]; then _coach_short[$meant]=$name; fi
  done
  [[ -r $_coach_data ]] || return 0
  while IFS=$'\t' builtin read -r kind name length glob shown; do
    if [[ $kind == shortcut ]]; then _coach_shortcuts+=("$name" "$length" "$glob" "$shown"); fi
  done <"$_coach_data"
}

# Sets $meant to an alias's text with its first word written out. One that only adds options to its own name stays.
function _coach_resolve_alias {
  local first text round
  meant=$1
  for round in 1 2 3 4; do
    first=${meant%% *}
    text=${first:+${_coach_aliases[$first]-}}
    [[ -n $text && " $text " != *" $first "* ]] || break
    meant=${text% }${meant#"$first"}
  done
}

function _coach_keep_if_best {
  if (($3 - ${#1} > saving)); then best=$1 text=$2 saving=$(($3 - ${#1})); fi
}

# Looks for the best shortcut for the command that starts with the first of these words.
function _coach_hint_command {
  local meant typed=$1 word at
  _coach_resolve_alias "$1"
  [[ -n $meant ]] || return 0
  if [[ $meant == "$1" && -n ${_coach_short[$meant]-} ]]; then _coach_keep_if_best "${_coach_short[$meant]}" "$meant" ${#typed}; fi
  for ((at = 0; at < ${#_coach_shortcuts[@]}; at += 4)); do
    # shellcheck disable=SC2053 # It is a glob.
    if [[ "$meant ${*:2} " == ${_coach_shortcuts[at + 2]} ]]; then
      _coach_keep_if_best "${_coach_shortcuts[at]}" "${_coach_shortcuts[at + 3]}" $((_coach_shortcuts[at + 1] - ${#meant} + ${#typed}))
    fi
  done
  for word in "${@:2:8}"; do
    meant+=" $word" typed+=" $word"
    if [[ -n ${_coach_short[$meant]-} ]]; then _coach_keep_if_best "${_coach_short[$meant]}" "$meant" ${#typed}; fi
  done
}

function _coach_hint {
  local best='' text saving=3 at starts=1 word
  [[ $1 != [[:blank:]]* ]] || return 0
  # shellcheck disable=SC2206 # Globbing is off.
  local -a words=($1)
  for ((at = 0; at < ${#words[@]} && at < 40; at++)); do
    word=${words[at]}
    if ((starts)); then
      _coach_note_use "${word%;}"
      _coach_hint_command "${words[@]:at:20}"
    fi
    # Words are split at spaces alone, so what follows a quote or starts a here-document may be text.
    [[ $word != *[\'\"\\]* && $word != *'<<'* ]] || break
    if [[ $word == '&&' || $word == '|' || $word == '||' || $word == *';' ]]; then starts=1; elif [[ ${_coach_aliases[$word]-} != *' ' ]]; then starts=0; fi
  done
  [[ -n $best ]] && builtin type -t -- "$best" >/dev/null || return 0
  _coach_plan_hint "$best" "$text" "$1"
}

# Sets $expanded to the text with every word that names an alias written out, and adds those aliases to $used.
# That is more than bash would expand, which suits a filter.
function _coach_expand_aliases {
  local word round next mark changed
  local -A seen=()
  expanded=$1
  for round in 1 2 3 4 5 6; do
    next='' changed=''
    if [[ $expanded == *[\;\&\|\(\)\`]* ]]; then
      for mark in ';' '&' '|' '(' ')' '`'; do expanded=${expanded//"$mark"/" $mark "}; done
    fi
    for word in $expanded; do
      if [[ -n ${_coach_aliases[$word]-} && ${seen[$word]-$round} == "$round" ]]; then
        seen[$word]=$round changed=1
        used+=(alias "$word" "${_coach_aliases[$word]}")
        word=${_coach_aliases[$word]}
      fi
      next+=" $word"
    done
    [[ -n $changed ]] || break
    expanded=$next
  done
}
