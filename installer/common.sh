# shellcheck shell=sh
# Shared by the scripts in this folder, each of which sets $here to the folder first.

say() {
  printf '%s\n' "$*" >&2
}

# fail CODE MESSAGE HINT
fail() {
  say "error: $2"
  say "hint: $3"
  exit "$1"
}

# require_java FALLBACK: sets $java_home and $java as the launcher would choose them.
require_java() {
  # shellcheck source=installer/find-java.sh
  . "${here:?}/find-java.sh"
  _is_find_java "$1" || exit 1
  java_home=$(CDPATH='' cd "$_is_home" && pwd)
  # shellcheck disable=SC2034 # for the caller
  java=$java_home/bin/java
}

# place SOURCE TARGET: by a rename, so that a running command keeps the file that it has open.
place() {
  cp "$1" "$2.new"
  if [ -x "$1" ]; then chmod 755 "$2.new"; else chmod 644 "$2.new"; fi
  mv -f "$2.new" "$2"
}

# In a checkout: sets $jar, and builds it if it is missing or older than a source.
build_if_needed() {
  project=${here:?}/..
  jar=$project/target/ignoresync.jar
  [ -x "$java_home/bin/javac" ] ||
    fail 1 "building takes a JDK, and $java_home only runs Java" "Install one (on Debian: openjdk-17-jdk-headless), or set JAVA_HOME."
  if [ -f "$jar" ] &&
    [ -z "$(find "$project/pom.xml" "$project/src/main" "$project/infra" "$project/hooks" -newer "$jar" | head -n 1)" ]; then
    return
  fi
  command -v mvn >/dev/null 2>&1 || fail 1 "cannot find Maven, which builds the program" "Install it (on Debian: maven)."
  say "Building; the first time, Maven downloads the libraries..."
  (cd "$project" && JAVA_HOME=$java_home mvn -B -q -Dstyle.color=never -Dquick -Dmaven.test.skip=true package >&2) ||
    fail 1 "the build failed" "See Maven's messages above."
  touch "$jar"
}

# Points Git and ignoresync at the throwaway home $1, away from all of the user's settings.
isolate() {
  for name in $(env | sed -n -e 's/^\(GIT_[A-Za-z0-9_]*\)=.*/\1/p' -e 's/^\(IGNORESYNC_[A-Za-z0-9_]*\)=.*/\1/p'); do
    [ "$name" = GIT_EXEC_PATH ] || unset "$name"
  done
  mkdir -p "$1"
  export HOME="$1" XDG_CONFIG_HOME="$1/.config" GIT_CONFIG_NOSYSTEM=1 IGNORESYNC_KEYSTORE=file
}
