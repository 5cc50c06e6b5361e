# Runs after the user's files. Until aliases are off, every word is quoted against them.
\builtin \zmodload 'zsh/parameter'
\builtin \set '--' "${(@k)options[(R)on]}"
\builtin \emulate '-R' 'zsh' '-o' 'no_aliases'
builtin trap - DEBUG ZERR EXIT

() {
  builtin local name text table kind longest=2000
  builtin printf 'version\0\0%s\0\0\0' "$ZSH_VERSION"
  builtin printf 'option\0%s\0\0\0\0' "$@"
  builtin printf 'exported\0%s\0\0\0\0' ${(k)parameters[(R)*-export*]}
  for name in PATH HISTFILE HISTSIZE SAVEHIST ZDOTDIR CDPATH PS1 PROMPT RPROMPT EDITOR; do
    (( ${(P)+name} )) && builtin printf 'variable\0%s\0%s\0\0\0' "$name" "${(P)name}"
  done

  # A NUL in the user's text would end its field.
  for table kind in aliases alias galiases 'global alias'; do
    for name text in "${(@kvP)table}"; do
      builtin printf '%s\0' "$kind" "${name//$'\0'}" "${text//$'\0'}" '' ''
    done
  done

  # zsh-abbr keeps both sides quoted. A session's abbreviation wins, so it comes last.
  for table in ABBR_{REGULAR,GLOBAL}_{USER,SESSION}_ABBREVIATIONS; do
    [[ ${(Pt)table} == association* ]] || continue
    kind=abbreviation
    [[ $table == ABBR_GLOBAL_* ]] && kind='global abbreviation'
    for name text in "${(@kvP)table}"; do
      builtin printf '%s\0' "$kind" "${(Q)name}" "${${(Q)text}//$'\0'}" '' ''
    done
  done

  for name in ${(k)functions}; do
    text=
    [[ $name == _* ]] || text=$functions[$name]
    # A function that is yet to be loaded has only a stub.
    [[ $text == 'builtin autoload -X'* ]] && text=
    [[ -n $text ]] && text="${(q-)name} () {"$'\n'"${text//$'\0'}"$'\n}'
    (( $#text > longest )) && text=
    builtin printf '%s\0' function "$name" "$text" "$functions_source[$name]" ''
  done

  builtin print -r -- "$SSH_AGENT_PID" >|"$COACH_SCRATCH/agent"
  builtin printf 'end\0\0\0\0\0'
} "$@" >>"$COACH_SCRATCH/answer"

# Any other way out runs zshexit and may save the history.
builtin kill -KILL $$
