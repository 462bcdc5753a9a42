# shellcheck shell=sh
# Chooses the Java to run on, for the launcher and the installer. It normally starts no process,
# because a JDK's `release` file gives its version.

# _is_accept FOLDER VERSION
_is_accept() {
  case $2 in
    1[7-9]* | [2-9][0-9]*) _is_home=$1 ;;
    '') return 1 ;;
    *) _is_old=${_is_old:-"Java $2 in $1"} && return 1 ;;
  esac
}

# _is_read_release FOLDER
_is_read_release() {
  [ -n "$1" ] && [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while read -r _is_line || [ -n "$_is_line" ]; do
    case $_is_line in JAVA_VERSION=\"*) break ;; esac
  done <"$1/release"
  _is_line=${_is_line#*\"}
  _is_accept "$1" "${_is_line%%\"*}"
}

# _is_ask PROGRAM: for a link or a shim, which has no `release` file beside it.
_is_ask() {
  [ -x "$1" ] && _is_line=$("$1" -XshowSettings:properties -version 2>&1) || return 1
  _is_line=$(printf '%s\n' "$_is_line" | tr -d '\r')
  _is_accept "$(printf '%s\n' "$_is_line" | sed -n 's/^ *java\.home = //p')" \
    "$(printf '%s\n' "$_is_line" | sed -n 's/^ *java\.version = //p')"
}

# _is_find_java FOLDER: sets $_is_home to the first Java 17 or newer of JAVA_HOME, PATH and
# FOLDER, or says what to install. A link or shim on PATH is tried last: it may be macOS's stub.
_is_find_java() {
  _is_old=
  if [ -n "${JAVA_HOME-}" ]; then
    _is_read_release "$JAVA_HOME" && return
    [ ! -r "$JAVA_HOME/release" ] && _is_ask "$JAVA_HOME/bin/java" && return
  fi

  _is_bin=
  _is_rest=${PATH-}:
  while [ -n "$_is_rest" ] && [ -z "$_is_bin" ]; do
    [ ! -x "${_is_rest%%:*}/java" ] || _is_bin=${_is_rest%%:*}
    _is_rest=${_is_rest#*:}
  done
  _is_bin=${_is_bin%/}
  _is_read_release "${_is_bin%/bin}" && return
  _is_read_release "$1" && return
  _is_ask "${_is_bin:+$_is_bin/java}" && return

  if [ -n "$_is_old" ]; then
    printf 'error: ignoresync needs Java 17 or newer, and found only %s\n' "$_is_old" >&2
  else
    echo "error: cannot find Java 17 or newer" >&2
  fi
  echo "hint: Install it (apt install openjdk-17-jdk-headless, brew install openjdk, or winget install Microsoft.OpenJDK.17), and put it on PATH or set JAVA_HOME." >&2
  return 1
}
