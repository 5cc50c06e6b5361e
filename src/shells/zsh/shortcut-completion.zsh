# With complete_aliases, and behind a wrapper such as sudo, zsh looks up completion by the word as typed. This writes
# the alias out and starts again. Lines that are only a comment are left out of the block.

_coach_complete() {
  # The completion of a wrapper may call this again, and then inherits the aliases that were seen.
  local _coach_seen=${_coach_seen-} word target
  local -a last
  while [[ -n ${aliases[$words[1]]-} && $_coach_seen != *" $words[1] "* && ${_comps[$words[1]]:-_coach_complete} == _coach_complete ]]; do
    _coach_seen+=" $words[1] " last=()
    for word in ${(z)aliases[$words[1]]}; do
      if [[ -n $target ]]; then target=
      elif [[ $word == [0-9\&]#[\<\>]* && $word != *\) ]]; then target=next
      elif [[ $word == [\;\&\|]## ]]; then last=()
      elif (( $#last )) || [[ $word != [[:IDENT:]]##=* ]]; then last+=("$word")
      fi
    done
    (( $#last )) || break
    words[1]=("${last[@]}")
    (( CURRENT += $#last - 1 ))
  done
  if [[ ${_comps[${(Q)words[1]}]-} == _coach_complete ]]; then _default; else _normal; fi
}

# compinit may run after the block and starts a new table, so this runs again, without names, before the prompt.
_coach_register() {
  emulate -L zsh
  local name
  typeset -gaU _coach_aliases
  typeset -ga precmd_functions
  _coach_aliases+=("$@")
  if (( $# || ! $+_comps )); then
    (( $precmd_functions[(Ie)_coach_register] )) || precmd_functions+=(_coach_register)
  else
    precmd_functions=(${precmd_functions:#_coach_register})
  fi
  (( $+_comps )) || return 0
  for name in $_coach_aliases; do
    if (( $+aliases[$name] && ! $+_comps[$name] )); then _comps[$name]=_coach_complete; fi
  done
}
