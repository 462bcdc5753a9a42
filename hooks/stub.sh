#!/bin/sh
# ignoresync hook. `git ignoresync hooks uninstall` removes it and puts back the one that was here,
# which is kept in this folder's twin, NAME.before-ignoresync, and still runs.
# Lines of your own belong in that one.
_is_hook='@HOOK@'
_is_program='@PROGRAM@'
# A hook that came from `hooks install --global` syncs only while this file exists.
_is_switch='@SWITCH@'

case $0 in
  */*) _is_here=${0%/*} ;;
  *) _is_here=$PWD ;;
esac
[ ! -L "$_is_here" ] || _is_here=$(CDPATH='' cd -P "$_is_here" && pwd)
_is_here=${_is_here%.before-ignoresync}
_is_twin=$_is_here.before-ignoresync
_is_name=$_is_hook

_is_earlier() {
  if [ -e "$_is_twin/$_is_hook" ] || [ -L "$_is_twin/$_is_hook" ]; then
    # It keeps its name and depth, and finds its old neighbours through links.
    for _is_file in "$_is_here"/* "$_is_here"/.[!.]*; do
      case ${_is_file##*/} in
        post-checkout | post-merge | post-rewrite | pre-push | *.sample) ;;
        *)
          [ ! -e "$_is_file" ] || [ -e "$_is_twin/${_is_file##*/}" ] ||
            ln -s "../${_is_here##*/}/${_is_file##*/}" "$_is_twin/" 2>/dev/null
          ;;
      esac
    done
    [ ! -x "$_is_twin/$_is_name" ] || "$_is_twin/$_is_name" "$@"
  elif [ "$_is_hook" != post-rewrite ]; then
    _is_lfs "$@"
  fi
}

# git-lfs gives up in silence when its hook's place is taken, and a push would lack its objects.
_is_lfs() {
  command -v git-lfs >/dev/null 2>&1 || [ "$_is_hook" = pre-push ] || return 0
  _is_common=${GIT_DIR:-.git}
  [ -d "$_is_common/objects" ] || _is_common=$(git rev-parse --git-common-dir)
  if [ ! -d "$_is_common/lfs" ]; then
    [ "$_is_hook" = pre-push ] && git config lfs.storage >/dev/null || return 0
  fi
  if command -v git-lfs >/dev/null 2>&1; then
    git lfs "$_is_hook" "$@"
  elif git config filter.lfs.clean >/dev/null && git ls-files ':(attr:filter=lfs)' | read -r _is_file; then
    echo "ignoresync: push stopped: this repository uses git-lfs, which is not on PATH" >&2
    return 2
  fi
}

# Whether the hook was asked for here, or anything was ever synced here.
_is_wanted() {
  [ -n "$_is_switch" ] || return 0
  set -- "$(git rev-parse --git-dir)"/ignoresync/record-*
  [ -e "$1" ] || set -- "$(git rev-parse --git-common-dir)"/ignoresync/record-*
  [ -e "$1" ]
}

_is_sync() {
  [ "${IGNORESYNC_SKIP-}" != 1 ] || return 0
  [ -z "$_is_switch" ] || [ -e "$_is_switch" ] || return 0
  if [ -x "$_is_program" ] || _is_program=$(command -v git-ignoresync); then
    "$_is_program" hooks run ${_is_switch:+--global} "$_is_hook" "$@"
  elif { [ "$_is_hook" != post-checkout ] || [ "${3-}" = 1 ]; } && _is_wanted; then
    echo "ignoresync: not synced: git-ignoresync is no longer installed" >&2
    echo "ignoresync: Install it again, or delete this hook and put back any that it names: $0" >&2
    [ "$(git config --bool ignoresync.strict)" != true ]
  fi
}

if [ -L "$0" ] && [ "${0##*/}" != "$_is_hook" ]; then
  # Another hook is a link to this place. It means the earlier hook, and no sync.
  [ -e "$_is_twin/$_is_hook" ] || exit 0
  case ${0##*/} in
    post-checkout | post-merge | post-rewrite | pre-push | *.legacy) ;;
    *) ln -sf "$_is_hook" "$_is_twin/${0##*/}" && _is_name=${0##*/} ;;
  esac
  _is_earlier "$@" || exit
elif [ "$_is_hook" = pre-push ]; then
  # Nothing is uploaded for a push that the earlier hook refuses.
  _is_refs=$(cat && echo .)
  printf '%s' "${_is_refs%.}" | _is_earlier "$@" || exit
  printf '%s' "${_is_refs%.}" | _is_sync "$@" || exit
  # Lines added below get the refs too.
  [ "$_is_refs" = . ] || exec <<EOF
${_is_refs%?.}
EOF
else
  # The earlier hook finds the files already there, and alone decides the status.
  _is_sync "$@" </dev/null
  _is_earlier "$@" || exit
fi
# End of the ignoresync hook.
