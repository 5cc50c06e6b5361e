# shellcheck shell=sh disable=SC2154
# Passes standard input to coach and prints the answer. Two seconds end the wait, also for a child that holds the pipe.
# `location` names a file with the paths of Node and coach, since a version manager may take both off PATH.
if { read -r node && read -r script; } 2>/dev/null <"$location" && [ -x "$node" ] && [ -f "$script" ]; then
  set -- "$node" "$script"
elif command -v coach >/dev/null; then
  set -- coach
else
  printf 'coach-failed\nthe coach program was not found. Install it again, then run: coach init --install\n'
  exit 0
fi
# These variables change how Node starts, and are meant for the user's programs. The guard reads them by their new names.
set -f
for word in $(export -p); do
  name=${word%%=*}
  case $name in
    *[!A-Za-z0-9_]*) ;;
    NODE_* | UV_* | V8_* | ICU_* | OPENSSL_* | SSL_CERT_* | LD_PRELOAD | LD_AUDIT | DYLD_INSERT_LIBRARIES)
      eval "[ -z \"\${$name+set}\" ] || export COACH_USER_$name=\"\$$name\"; unset $name"
      ;;
  esac
done
# The tools below must be found whatever has become of PATH.
PATH=$PATH:/usr/bin:/bin
trap 'exit 130' INT
exec 3<&0
(sh -c 'echo $$; exec "$@" check --hook' sh "$@" <&3 &) | {
  read -r asked
  exec 4<&0
  cat <&4 &
  reader=$!
  (sleep 2 && kill -KILL "$reader" "$asked") >/dev/null 3<&- 4<&- &
  wait "$reader"
  kill $!
}
