#!/bin/sh
# Installs ignoresync under a prefix, or removes it. Never touches the State.
set -eu

project=$(CDPATH='' cd "$(dirname "$0")/.." && pwd)
# shellcheck source=installer/common.sh
. "$project/installer/common.sh"

usage="installer/install.sh [--prefix DIR] [--uninstall]"
prefix=${HOME:+$HOME/.local}
uninstall=false
while [ $# -gt 0 ]; do
  case $1 in
    --prefix)
      [ $# -gt 1 ] || fail 2 "--prefix needs a folder" "Usage: $usage"
      prefix=$2
      shift
      ;;
    --prefix=*) prefix=${1#*=} ;;
    --uninstall) uninstall=true ;;
    -h | --help)
      echo "Usage: $usage"
      echo "Installs ignoresync under DIR (default ~/.local), and builds it first if needed."
      exit 0
      ;;
    *) fail 2 "unknown argument '$1'" "Usage: $usage" ;;
  esac
  shift
done
case $prefix in
  '') fail 2 "the prefix is empty" "Usage: $usage" ;;
  *:*) fail 2 "the prefix has a colon, which neither PATH nor Java allows" "Choose another folder." ;;
  \~ | \~/*) prefix=$HOME${prefix#?} ;;
  /*) ;;
  *) prefix=$PWD/$prefix ;;
esac
bin=${prefix%/}/bin
lib=${prefix%/}/lib/ignoresync
man=${prefix%/}/share/man/man1
bash=${prefix%/}/share/bash-completion/completions
zsh=${prefix%/}/share/zsh/site-functions
fish=${prefix%/}/share/fish/vendor_completions.d
fish_start=${prefix%/}/share/fish/vendor_conf.d

# Also before an upgrade, which may have fewer pages.
remove_manual() {
  rm -f "$man"/git-ignoresync*.1 "$man/ignoresync.1" "$bash/git-ignoresync" "$bash/ignoresync" \
    "$zsh/_git-ignoresync" "$fish/git-ignoresync.fish" "$fish_start/ignoresync.fish"
}

if $uninstall; then
  if [ ! -e "$bin/git-ignoresync" ] && [ ! -d "$lib" ]; then
    say "ignoresync is not installed under $prefix."
    exit 0
  fi
  rm -f "$bin/git-ignoresync" "$bin/ignoresync"
  rm -rf "$lib"
  remove_manual
  say "Removed ignoresync from $prefix. Your keys, backups and stored files are untouched."
  exit 0
fi

command -v git >/dev/null 2>&1 || fail 1 "cannot find Git" "Install it, and put it on PATH."
require_java
build_if_needed
{ mkdir -p "$bin" "$lib" "$man" "$bash" "$zsh" "$fish" "$fish_start" && [ -w "$bin" ] && [ -w "$lib" ]; } 2>/dev/null ||
  fail 1 "cannot write under $prefix" "Choose another folder with --prefix, or run this as its owner."

work=$(mktemp -d)
trap 'rm -rf "$work" "$lib/.new"' EXIT
trap 'exit 130' INT TERM HUP

# place SOURCE TARGET MODE: by a rename, so that a running command keeps the file that it has open.
place() {
  cp "$1" "$lib/.new"
  chmod "$3" "$lib/.new"
  mv -f "$lib/.new" "$2"
}

utf8=$(locale -a 2>/dev/null | grep -i -E '^(C|en_US)\.utf-?8$' | head -n 1)
[ -n "$utf8" ] || utf8=$(locale -a 2>/dev/null | grep -i -E '\.utf-?8$' | head -n 1)
echo "${utf8:-C.UTF-8}" >"$work/locale"
export LC_ALL="${utf8:-C.UTF-8}"

rm -f "$lib/ignoresync.jsa" "$lib/libzstd-jni"
place "$jar" "$lib/ignoresync.jar" 644
place "$work/locale" "$lib/locale" 644
place "$project/LICENSE" "$lib/LICENSE" 644
place "$project/infra/ignoresync.yaml" "$lib/ignoresync.yaml" 644
mkdir -p "$lib/hooks"
for script in "$project"/hooks/*.sh; do
  place "$script" "$lib/hooks/${script##*/}" 644
done
place "$project/installer/git-ignoresync" "$bin/git-ignoresync" 755
rm -f "$bin/ignoresync"
ln -s git-ignoresync "$bin/ignoresync"

# With its own copy of zstd, the program needs no temp folder that allows running code.
if "$java" -cp "$lib/ignoresync.jar" dev.ignoresync.vault.Zstandard "$lib/.new" >/dev/null 2>&1; then
  chmod 755 "$lib/.new"
  mv -f "$lib/.new" "$lib/libzstd-jni"
fi

# The class-data archive makes each start faster. Without it the program is only slower.
# Under a prefix with spaces, JDK 17 archives its own classes but none of the jar's.
if sh "$project/installer/list-classes.sh" "$bin/git-ignoresync" "$work" >"$work/classes" 2>/dev/null &&
  "$java" -Xshare:dump -XX:+UseSerialGC "-XX:SharedClassListFile=$work/classes" \
    "-XX:SharedArchiveFile=$work/archive" -cp "$lib/ignoresync.jar" >/dev/null 2>&1; then
  place "$work/archive" "$lib/ignoresync.jsa" 644
else
  say "warning: could not make the class-data archive, so commands will start more slowly"
fi

version=$("$bin/git-ignoresync" --version) || fail 1 "the installed program does not start" "See the message above."

remove_manual
for page in "$project"/man/*.1; do
  place "$page" "$man/${page##*/}" 644
done
ln -s git-ignoresync.1 "$man/ignoresync.1"
for shell in bash zsh fish; do
  "$bin/git-ignoresync" completion $shell >"$work/$shell"
done
place "$work/bash" "$bash/git-ignoresync" 644
place "$work/zsh" "$zsh/_git-ignoresync" 644
place "$work/fish" "$fish/git-ignoresync.fish" 644
ln -s git-ignoresync "$bash/ignoresync"
ln -s ../vendor_completions.d/git-ignoresync.fish "$fish_start/ignoresync.fish"

say "Installed $version in $bin."
case :$PATH: in
  *:"$bin":* | *:"$bin/":*) ;;
  *)
    say "That folder is not on your PATH, so Git will not find it. Add this to your shell's profile:"
    say "  export PATH='$(printf '%s' "$bin" | sed "s/'/'\\\\''/g")':\"\$PATH\""
    ;;
esac
