# shellcheck shell=sh disable=SC2317 # the stamp calls these functions
# Exits 0 only if a pull would certainly do nothing. The program leaves a stamp, a chain of the
# tests below, whenever that is so; a stamp that is damaged or fails a test means doubt.

records=${_is_git:?}/ignoresync
unset GIT_LITERAL_PATHSPECS GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS GIT_ICASE_PATHSPECS

format() {
  [ "$1" = 1 ]
}

# between FROM UNTIL, in seconds since 1970
between() {
  now=$(date +%s) && [ "$now" -ge "$1" ] && [ "$now" -lt "$2" ]
}

files() {
  for path; do [ -f "$path" ] || return; done
}

links() {
  for path; do [ -L "$path" ] || return; done
}

absent() {
  for path; do [ ! -e "$path" ] && [ ! -L "$path" ] || return; done
}

tracked() {
  git --literal-pathspecs ls-files --error-unmatch -- "$@"
}

# surroundings HASHES VARIABLES SETTINGS IGNORE-FLAG [STATE]: whether all that leads to the store,
# and what Git's ignore rules say of the stored paths, are as they were.
surroundings() {
  [ "$1" = "$(
    {
      printf '%s\n' "$2"
      git config -z --get-regexp "$3"
      [ $? -le 1 ] || echo failed
      [ -z "$4" ] || git check-ignore "$4" -z --stdin <"$records/hook-paths"
      [ $? -le 1 ] || echo failed
    } | git hash-object --no-filters --stdin -- ${5+"$5"}
  )" ]
}

# The store is asked beside the other tests. The URL is as good as a key, so it stays in its file.
ask_bucket() {
  {
    [ "$(curl -q -g -K "$records/hook-request" -s -I -m 2 -o /dev/null -w '%{http_code}')" = 304 ]
  } &
  answer=$!
  same=0
}

# ask_folder HEAD: a network drive may never answer, so the comparison reports by ending a timer.
ask_folder() {
  sleep 2 &
  answer=$!
  same=143
  if [ -f "$1" ] && cmp -s "$1" "$records/hook-head"; then
    kill -s TERM "$answer"
  else
    kill -s KILL "$answer"
  fi &
}

same_head() {
  wait "$answer"
  [ $? = "$same" ]
}

# shellcheck source=/dev/null
. "$records/hook-stamp"
exit 1
