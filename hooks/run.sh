# shellcheck shell=sh
# Read by the launcher for `git ignoresync hooks run [--global] HOOK ARGUMENTS`, from the root of a
# work tree. It starts Java only if there may be something to do, and fails only to stop a push.

# A login helper, such as a credential_process, would ask on /dev/tty. In a session of its own it
# has none. Ctrl-C does not reach that session, so it is passed on.
_is_without_terminal() {
  unset GPG_TTY
  if command -v setsid >/dev/null 2>&1; then
    trap 'kill "$!" 2>/dev/null; exit 130' INT TERM HUP
    { setsid "$@" <&3 3<&- & } 3<&0
    wait "$!"
  else
    "$@"
  fi
}

# Whether anything was ever synced in this work tree or the main one.
_is_was_synced() {
  set -- "$_is_git"/ignoresync/record-*
  [ ! -e "$1" ] || return 0
  set -- "$_is_git"/../../ignoresync/record-*
  [ -f "$_is_git/commondir" ] && [ -e "$1" ]
}

# _is_new_work_tree HOOK ARGUMENTS: Git gives zeros for the commit that it has left.
_is_new_work_tree() {
  [ "$1" = post-checkout ] && case ${2-} in *[!0]*) false ;; esac
}

_is_run_hook() {
  _is_global=
  if [ "${1-}" = --global ]; then
    _is_global=$1
    shift
  fi
  case ${1-} in
    post-checkout) [ "${4-1}" = 1 ] || exit 0 ;;
    post-merge | post-rewrite | pre-push) ;;
    # The program explains the mistake, or prints its help.
    *) return ;;
  esac
  [ "${IGNORESYNC_SKIP-}" != 1 ] || exit 0

  _is_git=${GIT_DIR:-.git}
  [ -d "$_is_git" ] || _is_git=$(git rev-parse --git-dir 2>/dev/null) || exit 0
  if [ -n "$_is_global" ]; then
    case $_is_git in
      */modules/*) [ ! -f "${_is_git%%/modules/*}/HEAD" ] || exit 0 ;;
    esac
  fi

  if [ "$1" != pre-push ]; then
    # A rebase reports its end while its folder is still there.
    if [ "$1 ${2-}" != "post-rewrite rebase" ]; then
      [ ! -d "$_is_git/rebase-merge" ] && [ ! -d "$_is_git/rebase-apply" ] || exit 0
    fi
    [ ! -e "$_is_git/BISECT_START" ] || exit 0
    if [ -f "$_is_git/ignoresync/hook-stamp" ]; then
      # shellcheck source=hooks/unchanged.sh
      (. "${_is_lib:?}/hooks/unchanged.sh") </dev/null >/dev/null 2>&1 && exit 0
    fi
  fi

  # Most clones that global hooks reach never sync, so there a missing Java is named only at the start.
  if [ -n "$_is_global" ] && ! _is_was_synced && ! _is_new_work_tree "$@"; then
    _is_find_java "${_is_home-}" 2>/dev/null || exit 0
  fi

  # With the --, the launcher goes straight to Java. The stdout of a hook is Git's.
  _is_without_terminal "$0" hooks ${_is_global:+"$_is_global"} -- run "$1" ${2+"$2"} >&2
  case "$1 $?" in
    "pre-push 0" | post-*) exit 0 ;;
    "pre-push 3") exit 1 ;;
  esac
  # The program could not do its part, for want of Java perhaps, and has said so.
  [ "$(git config --bool ignoresync.strict)" != true ]
  exit
}

_is_arguments() {
  shift 2
  _is_run_hook "$@"
}
_is_arguments "$@"
