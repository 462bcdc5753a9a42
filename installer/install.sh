#!/bin/sh
# Installs ignoresync under a prefix, or removes it. Never touches the State.
set -eu

here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
# The tarball holds the files ready to copy. In a checkout they are made first.
tree=
if [ -d "$here/lib/ignoresync" ]; then
  tree=$here
  here=$tree/lib/ignoresync
fi
# shellcheck source=installer/common.sh
. "$here/common.sh"

usage="install.sh [--prefix DIR] [--no-archive] [--uninstall]"
prefix=${HOME:+$HOME/.local}
uninstall=false
no_archive=
while [ $# -gt 0 ]; do
  case $1 in
    --prefix)
      [ $# -gt 1 ] || fail 2 "--prefix needs a folder" "Usage: $usage"
      prefix=$2
      shift
      ;;
    --prefix=*) prefix=${1#*=} ;;
    --no-archive) no_archive=$1 ;;
    --uninstall) uninstall=true ;;
    -h | --help)
      echo "Usage: $usage"
      echo "Installs ignoresync under DIR (default ~/.local), and builds it first if needed."
      echo "--no-archive installs sooner, and leaves each command slower to start."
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
root=${prefix%/}
bin=$root/bin
lib=$root/lib/ignoresync

# Removes each installed file that the folder $1 does not have.
remove_all_but() {
  for file in "$bin/git-ignoresync" "$bin/ignoresync" "$lib"/hooks/* "$lib"/* \
    "$root"/share/doc/ignoresync/licenses/* "$root"/share/doc/ignoresync/* \
    "$root"/share/man/man1/git-ignoresync*.1 "$root/share/man/man1/ignoresync.1" \
    "$root/share/bash-completion/completions/git-ignoresync" \
    "$root/share/bash-completion/completions/ignoresync" \
    "$root/share/zsh/site-functions/_git-ignoresync" \
    "$root/share/zsh/vendor-completions/_git-ignoresync" \
    "$root/share/pwsh/completions/_git-ignoresync.ps1" \
    "$root/share/fish/vendor_completions.d/git-ignoresync.fish" \
    "$root/share/fish/vendor_conf.d/ignoresync.fish"; do
    [ -d "$file" ] || [ -e "$1${file#"$root"}" ] || rm -f "$file"
  done
}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM HUP

if $uninstall; then
  if [ ! -e "$bin/git-ignoresync" ] && [ ! -d "$lib" ]; then
    say "ignoresync is not installed under $prefix."
    exit 0
  fi
  [ ! -d "$lib" ] || [ -w "$lib" ] || fail 1 "cannot write under $prefix" "Run this as its owner."
  remove_all_but "$work"
  rmdir "$lib/hooks" "$lib" "$root/share/doc/ignoresync/licenses" "$root/share/doc/ignoresync" 2>/dev/null || true
  say "Removed ignoresync from $prefix. Your keys, backups and stored files are untouched."
  exit 0
fi

command -v git >/dev/null 2>&1 || fail 1 "cannot find Git" "Install it, and put it on PATH."
require_java ""
export JAVA_HOME="$java_home"
if [ -z "$tree" ]; then
  tree=$work/tree
  sh "$here/stage.sh" "$tree"
fi

# Nothing here is secret, and under a shared prefix everyone must be able to read it.
umask 022
cd "$tree"
find lib share bin -type d | while read -r folder; do
  { mkdir -p "$root/$folder" && { [ -w "$root/$folder" ] || [ -z "$(find "$folder"/* -prune ! -type d)" ]; }; } 2>/dev/null ||
    fail 1 "cannot write under $prefix" "Choose another folder with --prefix, or run this as its owner."
done
# The launcher goes last, so that it never starts without the files that it reads.
find lib share bin -type f | while read -r file; do
  place "$file" "$root/$file"
done
find share bin -type l | while read -r link; do
  target=$(readlink "$link")
  rm -f "$root/$link"
  ln -s "$target" "$root/$link"
done
remove_all_but "$tree"

sh "$lib/finish.sh" ${no_archive:+"$no_archive"}
version=$("$bin/git-ignoresync" --version) || fail 1 "the installed program does not start" "See the message above."

say "Installed $version in $bin."
case :$PATH: in
  *:"$bin":* | *:"$bin/":*) ;;
  *)
    say "That folder is not on your PATH, so Git will not find it. Add this to your shell's profile:"
    say "  export PATH='$(printf '%s' "$bin" | sed "s/'/'\\\\''/g")':\"\$PATH\""
    ;;
esac
