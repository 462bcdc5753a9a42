#!/bin/sh
# finish.sh [--no-archive | --undo]: fits an installation to this machine. It is run from
# PREFIX/lib/ignoresync, and may be run again, as after a change of Java.
set -eu

here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
# shellcheck source=installer/common.sh
. "$here/common.sh"
case "$*" in
  '' | --no-archive | --undo) ;;
  *) fail 2 "unknown argument '$*'" "Usage: finish.sh [--no-archive | --undo]" ;;
esac
jar=$here/ignoresync.jar
[ -f "$jar" ] || fail 2 "this copy of finish.sh is not installed" "Run the one in PREFIX/lib/ignoresync."
[ -w "$here" ] || fail 1 "cannot write in $here" "Run this as its owner."
cd "$here"

if [ "${1-}" = --undo ]; then
  rm -f java-home locale libzstd-jni ignoresync.jsa ./*.new
  exit 0
fi

recorded=
[ ! -f java-home ] || read -r recorded <java-home
require_java "$recorded"
export JAVA_HOME="$java_home"
rm -f ignoresync.jsa libzstd-jni

work=$(mktemp -d)
trap 'rm -rf "$work" ./*.new' EXIT
trap 'exit 130' INT TERM HUP

printf '%s\n' "$java_home" >"$work/java-home"
place "$work/java-home" java-home

utf8=$(locale -a 2>/dev/null | grep -i -E '^(C|en_US)\.utf-?8$' | head -n 1)
[ -n "$utf8" ] || utf8=$(locale -a 2>/dev/null | grep -i -E '\.utf-?8$' | head -n 1)
export LC_ALL="${utf8:-C.UTF-8}"
echo "$LC_ALL" >"$work/locale"
place "$work/locale" locale

# With its own copy of zstd, the program needs no temp folder that allows running code.
if "$java" -cp "$jar" dev.ignoresync.vault.Zstandard "$here/libzstd-jni.new" >/dev/null 2>&1; then
  chmod 755 libzstd-jni.new
  mv -f libzstd-jni.new libzstd-jni
fi

[ "${1-}" != --no-archive ] || exit 0
# The class-data archive makes each start faster. Without it the program is only slower.
# Under a prefix with spaces, JDK 17 archives its own classes but none of the jar's.
if sh "$here/list-classes.sh" "$work" >"$work/classes" 2>/dev/null &&
  "$java" -Xshare:dump -XX:+UseSerialGC "-XX:SharedClassListFile=$work/classes" \
    "-XX:SharedArchiveFile=$work/archive" -cp "$jar" >/dev/null 2>&1; then
  place "$work/archive" ignoresync.jsa
else
  say "warning: could not make the class-data archive, so commands will start more slowly"
fi
