# shellcheck shell=bash disable=SC2154,SC1003,SC2119,SC2120,SC2034,SC2016 # The hook files share variables.
## Rebinds Enter, and every other key that accepts a line, to a macro of private keys that start with Ctrl-X Ctrl-_.
## `_coach_keys` has three fields for each: the keymap, the end of the macro's last private key, and what that key does.

# The Readline functions that accept a line. Each has the private keys that run first, and the function that ends the
# macro. bash's own editor commands save the line whatever HISTIGNORE says and run the result unseen, so they are replaced.
_coach_accepting=(
  accept-line '\C-x\C-_e' accept-line
  operate-and-get-next '\C-x\C-_e' operate-and-get-next
  vi-eof-maybe '\C-x\C-_e' vi-eof-maybe
  insert-comment '\C-x\C-_c' insert-comment
  edit-and-execute-command '\C-x\C-_v\C-x\C-_e' accept-line
  vi-edit-and-execute-command '\C-x\C-_v\C-x\C-_e' accept-line
)

# The second half of Enter does what the key did before, unless something else is given.
function _coach_bind_second {
  local at
  for ((at = 0; at < ${#_coach_keys[@]}; at += 3)); do
    if [[ -z ${1-} && ${_coach_keys[at + 2]} == -x* ]]; then
      builtin bind -m "${_coach_keys[at]}" -x "\"\\C-x\\C-_${_coach_keys[at + 1]}\": ${_coach_keys[at + 2]#-x}"
    else
      builtin bind -m "${_coach_keys[at]}" "\"\\C-x\\C-_${_coach_keys[at + 1]}\": ${1:-${_coach_keys[at + 2]}}"
    fi
  done
  _coach_is_unbound=${1-}
}

# Binds each Enter key that does not lead to the hooks yet.
function _coach_take_enter {
  local map key bindings
  for map in emacs vi-insert vi-command; do
    bindings=$(builtin bind -m "$map" -q accept-line; builtin bind -m "$map" -s)
    for key in m j; do
      [[ $bindings != *"\"\\C-$key\": \"\\C-x\\C-_e"* ]] || continue
      if [[ ${bindings%%$'\n'*} == *" \"\\C-$key\""* ]]; then _coach_keys+=("$map" "$key" accept-line); else _coach_keep_binding "$map" "$key"; fi
      builtin bind -m "$map" "\"\\C-$key\": \"\\C-x\\C-_e\\C-x\\C-_$key\""
    done
    builtin bind -m "$map" -x '"\C-x\C-_e": _coach_enter "$_"'
  done
}

# Binds every other key that accepts a line. ble.sh does not use Readline's functions.
function _coach_take_other_keys {
  [[ -z ${BLE_VERSION-} ]] || return 0
  local map row key at
  while IFS= builtin read -r row; do
    if [[ $row != \"* ]]; then
      map=$row
      builtin bind -m "$map" -x '"\C-x\C-_c": _coach_enter_comment "$_"'
      builtin bind -m "$map" -x '"\C-x\C-_v": _coach_edit_line "$_"'
      continue
    fi
    key=${row:1} key=${key%\": *} key=${key//'\M-'/'\e'}
    for ((at = 0; at < ${#_coach_accepting[@]}; at += 3)); do
      [[ $row == *": ${_coach_accepting[at]}" && $key != '\C-x\C-_'* ]] || continue
      _coach_keys+=("$map" "k$key" "${_coach_accepting[at + 2]}")
      builtin bind -m "$map" "\"$key\": \"${_coach_accepting[at + 1]}\\C-x\\C-_k$key\""
    done
  done <<<"$(_coach_print_accepting_keys)"
}

# Prints each keymap's name and then its bindings. A loop over all of them would take bash far longer than grep.
function _coach_print_accepting_keys {
  local map at functions=''
  for ((at = 0; at < ${#_coach_accepting[@]}; at += 3)); do functions+=${functions:+|}${_coach_accepting[at]}; done
  for map in emacs vi-insert vi-command; do
    builtin printf '%s\n' "$map"
    builtin bind -m "$map" -p
  done | LC_ALL=C command -p grep -E "^[a-z]|\": ($functions)\$"
}

# Notes what a key does where that is not simply accept-line: another function, a macro or a shell command.
# `bind -X` also lists commands whose key has been rebound since, so it comes last.
function _coach_keep_binding {
  local row kind=''
  while IFS= builtin read -r row; do
    if [[ $row == -x ]]; then kind=-x; fi
    [[ $row == "\"\\C-$2\""[:\ ]* ]] || continue
    row=${row#*\"*\"}
    row=${row#:}
    row=${row# }
    if [[ -n $kind ]]; then
      # The command is listed in double quotes with Readline's escapes. printf reads these, except for \C-x.
      row=${row:1:-1}
      row=${row//'\\'/'\x5c'}
      row=${row//'\C-j'/'\n'}
      row=${row//'\C-i'/'\t'}
      # shellcheck disable=SC2059 # Each % is doubled.
      builtin printf -v row -- "${row//%/%%}"
      # bind would take a quote at the start for the delimiter of the whole command.
      if [[ $row == [\"\']* ]]; then row="builtin eval -- ${row@Q}"; fi
    fi
    _coach_keys+=("$1" "$2" "$kind$row")
    return 0
  done <<<"$(builtin bind -m "$1" -p -s && builtin echo -x && builtin bind -m "$1" -X)"
}

# A line that becomes a comment is saved but does not run. Readline comments out only the first line of several.
function _coach_enter_comment {
  local - output _coach_parts=$_coach_parts
  builtin set +aeux
  _coach_capture builtin bind -v
  if [[ $output == *'comment-begin #'* && $READLINE_LINE != *$'\n'* && $_coach_is_fresh == 1 ]]; then
    _coach_parts=${_coach_parts/ guard / } _coach_parts=${_coach_parts/ hints / }
  fi
  _coach_enter "$1"
}

# Replaces the line with what the user's editor makes of it. As in bash itself, nothing runs if the editor fails.
function _coach_edit_line {
  local - output _coach_line=$READLINE_LINE
  builtin set +aeux
  READLINE_LINE=''
  if _coach_capture _coach_run_editor "$_coach_line"; then READLINE_LINE=$output READLINE_POINT=${#output}; fi
}

# Runs in a subshell, whose end removes the file.
function _coach_run_editor {
  local editor='emacs'
  if builtin type -P editor >/dev/null; then editor='editor'; elif [[ -o vi ]]; then editor='vi'; fi
  {
    _coach_file=$(command -p mktemp "${TMPDIR:-/tmp}/bash-fc.XXXXXX") || return
    builtin trap 'command -p rm -f -- "$_coach_file"' EXIT
    builtin printf '%s\n' "$1" >|"$_coach_file"
    builtin eval "${VISUAL:-${EDITOR:-$editor}}" '"$_coach_file"' || return
  } </dev/tty >/dev/tty 2>&1
  command -p cat -- "$_coach_file"
}
