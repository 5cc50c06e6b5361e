# shellcheck shell=bash disable=SC2154,SC2004,SC2034 # The hook files share variables.
## The limits on hints, and the weekly notice, in code that both bash and zsh run. All windows share one log, whose format
## is in docs/hooks.md. Each keeps a summary of it, and reads it again only when that summary allows a new row.

builtin typeset -gA _coach_hint_times _coach_unused_hints
builtin typeset -g _coach_hint_name='' _coach_hint_text='' _coach_correction='' _coach_report_time='' _coach_budget_time=0

# Appends a row. Only coach creates the log, with the right permissions.
function _coach_log {
  local IFS=$'\t'
  [[ -f $_coach_notices ]] && { builtin printf '%s\n' "$*" >>"$_coach_notices"; } 2>/dev/null
}

# Given a time, it also sets $claimant to the process that first wrote a `due` row with that time.
function _coach_read_notices {
  local kind when name rest
  local -a times=(0 0 0 0 0)
  _coach_hint_times=() _coach_unused_hints=() _coach_report_time=0
  [[ -f $_coach_notices && -r $_coach_notices ]] || return 0
  while IFS=$'\t' builtin read -r kind when name rest; do
    [[ $when == [1-9]* && $when != *[!0-9]* && ${#when} -le 12 ]] || continue
    case $kind:$name in
      hint:?*)
        times+=("$when")
        _coach_hint_times[$name]=$when
        _coach_unused_hints[$name]=$((${_coach_unused_hints[$name]:-0} + 1))
        ;;
      used:?*) _coach_unused_hints[$name]='' ;;
      due:*)
        _coach_report_time=$when
        if [[ $when == "${1-}" ]]; then claimant=${claimant:-$name}; fi
        ;;
    esac
  done <"$_coach_notices"
  _coach_budget_time=${times[-5]}
}

# $_coach_budget_time is the time of the fifth hint from the end.
function _coach_is_within_budget {
  local last=${_coach_hint_times[$1]:-0} unused=${_coach_unused_hints[$1]:-0} day_ago=$((EPOCHSECONDS - 86400))
  ((_coach_budget_time <= day_ago && last <= day_ago && unused < 5))
}

# Keeps a name and its text for `_coach_follow_success`, unless a limit or the line in $3 rules the hint out.
function _coach_plan_hint {
  local kind text expanded _coach_parts=' guard '
  local -a used=()
  [[ $1 != *[[:cntrl:]]* && ${#3} -le 2000 ]] && _coach_is_within_budget "$1" || return 0
  _coach_expand_aliases "$3"
  if _coach_is_suspect "$3"; then return 0; fi
  if [[ -r $_coach_data ]]; then
    while IFS=$'\t' builtin read -r kind text; do
      if [[ $kind == never && $text == "$2" ]]; then return 0; fi
    done <"$_coach_data"
  fi
  _coach_hint_name=$1 _coach_hint_text=$2
}

function _coach_note_use {
  [[ -n $1 && -n ${_coach_unused_hints[$1]-} ]] || return 0
  _coach_read_notices
  if [[ -n ${_coach_unused_hints[$1]-} ]]; then _coach_log used "$EPOCHSECONDS" "$1"; fi
  _coach_unused_hints[$1]=''
}

# Runs after the line in $1 has succeeded.
function _coach_follow_success {
  if [[ -n $1 && $1 == "$_coach_correction" ]]; then
    _coach_log corrected "$EPOCHSECONDS"
    _coach_correction=''
  fi
  [[ -n $_coach_hint_name ]] || return 0
  _coach_read_notices
  _coach_is_within_budget "$_coach_hint_name" && _coach_log hint "$EPOCHSECONDS" "$_coach_hint_name" || return 0
  _coach_notify "coach: $_coach_hint_name is short for ${_coach_hint_text//[[:cntrl:]]/ }"
  _coach_read_notices
}

function _coach_is_report_due {
  _coach_wants hints && [[ -t 2 ]] || return 1
  if [[ -z $_coach_report_time ]]; then _coach_read_notices; fi
  ((_coach_report_time > 0 && _coach_report_time <= EPOCHSECONDS))
}

# Several windows may append the next time at once. The one whose row comes first prints the notice.
function _coach_announce_report {
  _coach_is_report_due || return 0
  _coach_read_notices
  _coach_is_report_due || return 0
  local claimant='' week=604800
  local next=$((_coach_report_time + ((EPOCHSECONDS - _coach_report_time) / week + 1) * week))
  if _coach_log due "$next" $$; then _coach_read_notices "$next"; else _coach_report_time=$next; fi
  if [[ $claimant == "$$" ]]; then _coach_notify 'coach: your weekly report is ready. Run: coach report'; fi
}
