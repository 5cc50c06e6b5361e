# shellcheck shell=sh
# Runs a shell until it ends or standard input closes, as it does when coach gives up or dies.
# Then ends all that the shell started, removes $COACH_SCRATCH and prints the answer that was in it.
# It must lead a session of its own.

# Sets $started. A daemon leaves the session, but keeps the environment that names the scratch folder.
find_started() {
  started=
  if [ ! -r /proc/self/stat ]; then
    started=$(ps -AEww -o pid= -o pgid= -o command= |
      awk -v own=$$ '$2 != own && index($0, "COACH_SCRATCH=" ENVIRON["COACH_SCRATCH"]) { print $1 }')
    return
  fi
  # Listed first, so that none of them is newer than $newest.
  set -- /proc/[0-9]*
  read -r _ _ _ _ newest </proc/loadavg
  for process; do
    pid=${process#/proc/}
    # Only numbers given out since this script's own count, and they wrap around.
    if [ "$newest" -ge $$ ]; then
      if [ "$pid" -le $$ ] || [ "$pid" -gt "$newest" ]; then continue; fi
    else
      [ "$pid" -gt $$ ] || [ "$pid" -le "$newest" ] || continue
    fi
    read -r stat <"$process/stat" || continue
    # shellcheck disable=SC2086 # After the name come the state, parent, group and session.
    set -- ${stat##*) }
    if [ "$1" = Z ] || [ "$pid" = "$watcher" ]; then continue; fi
    if [ "$4" = $$ ] || grep -qF "COACH_SCRATCH=$COACH_SCRATCH" "$process/environ"; then started="$started $pid"; fi
  done
}

# ssh-agent hides its environment, so the probe names it. One that is older than this script is the user's own.
find_agent() {
  read -r agent <"$COACH_SCRATCH/agent" && [ "$agent" -gt $$ ] || return
  case $(ps -o comm= -p "$agent") in *ssh-agent) ;; *) return ;; esac
  [ "$(age "$agent")" -le "$(age $$)" ] && started="$started $agent"
}

age() {
  ps -o etime= -p "$1" | tr -cd 0-9
}

set +efu
exec 3<&0 </dev/null
: >"$COACH_SCRATCH/answer"
exec 4<"$COACH_SCRATCH/answer"
trap : HUP INT TERM
"$@" >/dev/null 3<&- 4<&- &
shell=$!
# Only KILL keeps a shell from running its exit hooks, which may write the history.
{
  read -r _ <&3
  kill -KILL "$shell"
  kill -TERM $$
} >/dev/null &
watcher=$!
wait "$shell"
trap '' HUP INT TERM
kill -KILL "$watcher"
kill -KILL "$shell"

PATH=/usr/bin:/bin:$PATH
find_started
find_agent
# TERM first, so that they can remove their sockets and locks.
# shellcheck disable=SC2086 # A list of numbers.
if [ -n "$started" ]; then
  kill -TERM $started
  sleep 0.02
  find_started
  kill -KILL $started
fi
rm -rf -- "$COACH_SCRATCH"
cat <&4
kill -KILL 0
