# shellcheck shell=sh
# Shared by the scripts in this folder, each of which sets $project first.

say() {
  printf '%s\n' "$*" >&2
}

# fail CODE MESSAGE HINT
fail() {
  say "error: $2"
  say "hint: $3"
  exit "$1"
}

# Sets $java as the launcher would choose it.
require_java() {
  java=java
  if [ -n "${JAVA_HOME-}" ] && [ -x "$JAVA_HOME/bin/java" ]; then
    java=$JAVA_HOME/bin/java
  fi
  major=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ "${major:-0}" -ge 17 ] ||
    fail 1 "cannot find Java 17 or newer" "Install a JDK (on Debian: openjdk-17-jdk-headless), and put it on PATH or set JAVA_HOME."
}

# Sets $jar, and builds it if it is missing or older than a source.
build_if_needed() {
  jar=${project:?}/target/ignoresync.jar
  if [ -f "$jar" ] &&
    [ -z "$(find "$project/pom.xml" "$project/src/main" "$project/infra" "$project/hooks" -newer "$jar" | head -n 1)" ]; then
    return
  fi
  command -v mvn >/dev/null 2>&1 || fail 1 "cannot find Maven, which builds the program" "Install it (on Debian: maven)."
  say "Building; the first time, Maven downloads the libraries..."
  (cd "$project" && mvn -B -q -Dstyle.color=never -Dquick -Dmaven.test.skip=true package >&2) ||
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
