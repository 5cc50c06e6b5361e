# shellcheck shell=bash
# bash looks up completion by the word as typed. This writes the alias out and hands over to the real command's
# completion. Lines that are only a comment are left out of the block.

_coach_complete() {
  # bash-completion loads a program's own completion on first use, and status 124 makes bash start again with it.
  if type -P -- "$1"; then
    if declare -F _comp_load; then _comp_load -- "$1"; else declare -F __load_completion && __load_completion "$1"; fi && return 124
  fi &>/dev/null
  # The completion of a wrapper such as sudo may call this again, and then inherits the aliases that were seen.
  local _coach_seen=${_coach_seen-} _coach_words=("$1") _coach_rest
  _coach_expand
  _coach_rest=${COMP_LINE#*"$1"}
  COMP_POINT=$((COMP_POINT - ${#COMP_LINE}))
  printf -v COMP_LINE "%s " "${_coach_words[@]}"
  COMP_LINE=${COMP_LINE% }$_coach_rest
  COMP_POINT=$((COMP_POINT + ${#COMP_LINE}))
  COMP_WORDS=("${_coach_words[@]}" "${COMP_WORDS[@]:1}")
  COMP_CWORD=$((COMP_CWORD + ${#_coach_words[@]} - 1))
  set -- "${_coach_words[0]}" "${2-}" "${COMP_WORDS[COMP_CWORD - 1]}"
  _coach_delegate "$@"
  [[ $? != 124 ]] || _coach_delegate "$@"
}

# Rewrites _coach_words until they start with the program that gets the arguments. It runs none of the alias.
_coach_expand() {
  local IFS=" " q="'" text word spec words
  local quoted="\\\\.|${q}[^$q]*$q|\"(\\\\.|[^\"\\\\])*\"|[\$<]\\([^)]*\\)"
  local token="^[[:space:]]*([;&|]+|($quoted|[<>]&|&>|[^[:space:];&|\"$q\\\\])+)"
  while :; do
    word=${_coach_words[0]}
    text=${BASH_ALIASES[$word]-}
    spec=$(complete -p -- "$word" 2>/dev/null)
    if [[ $text && $_coach_seen != *" $word "* && ${spec:-_coach_complete} == *_coach_complete* ]]; then
      _coach_seen+=" $word " words=()
      while [[ $text =~ $token ]]; do
        text=${text:${#BASH_REMATCH[0]}} word=${BASH_REMATCH[1]}
        case $word in
          [\<\>] | [0-9\&\>][\<\>] | [0-9\&]\>\>) [[ $text =~ $token ]] && text=${text:${#BASH_REMATCH[0]}} ;;
          [\<\>]* | [0-9\&][\<\>]*) ;;
          [\;\&\|]*) words=() ;;
          *) words+=("$word") ;;
        esac
      done
      ((${#words[@]})) || return
      _coach_words=("${words[@]}" "${_coach_words[@]:1}")
    # A wrapper that has options is left to its own completion, which knows which of them take a value.
    elif [[ $word =~ ^([[:alnum:]_]+=.*|sudo|doas|env|command|builtin|exec|time|nice|nohup)$ && ${_coach_words[1]--} != -* ]]; then
      _coach_words=("${_coach_words[@]:1}")
    else
      _coach_words[0]=${word#\\}
      return
    fi
  done
}

# Does what bash would with the completion of $1, or else with the default one. The names are long because the
# function that it calls can see them.
_coach_delegate() {
  local _coach_spec _coach_actions=() _coach_at _coach_value _coach_status=0
  _coach_value=$({ complete -p -- "$1" || complete -p -- "${1##*/}" || complete -p -D; } 2>/dev/null) || return 0
  [[ $_coach_value != *_coach_complete* ]] || return 0
  # `complete -p` quotes its output so that it can be read back.
  eval "_coach_spec=($_coach_value)"
  compopt +o bashdefault +o default
  COMPREPLY=()
  for ((_coach_at = 1; _coach_at < ${#_coach_spec[@]} - 1; _coach_at++)); do
    _coach_value=${_coach_spec[_coach_at + 1]}
    case ${_coach_spec[_coach_at]} in
      -o) compopt -o "$_coach_value" ;;
      -F) "$_coach_value" "$@" || _coach_status=$? ;;
      -C) mapfile -t COMPREPLY < <(export COMP_LINE COMP_POINT COMP_KEY COMP_TYPE; eval "$_coach_value \"\$@\"") ;;
      -[AGWXPS]) _coach_actions+=("${_coach_spec[_coach_at]}" "$_coach_value") ;;
      -[df]) compopt -o filenames; _coach_actions+=("${_coach_spec[_coach_at]}"); continue ;;
      *) _coach_actions+=("${_coach_spec[_coach_at]}"); continue ;;
    esac
    _coach_at=$((_coach_at + 1))
  done
  ((${#_coach_actions[@]} == 0)) || mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "${_coach_actions[@]}" -- "$2")
  return "$_coach_status"
}

_coach_register() {
  local name
  for name; do
    if alias -- "$name" && ! complete -p -- "$name"; then complete -o bashdefault -o default -F _coach_complete -- "$name"; fi
  done &>/dev/null
}
