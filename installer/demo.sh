#!/bin/sh
# Syncs a .env between two throwaway clones through a folder Environment, and shows each command.
# All of it happens in a temporary folder with its own homes, which is removed afterwards.
set -eu

here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
# shellcheck source=installer/common.sh
. "$here/common.sh"
[ $# -eq 0 ] || fail 2 "demo.sh takes no arguments" "Run: installer/demo.sh"
require_java ""
build_if_needed

demo=$(mktemp -d)
trap 'cd / && rm -rf "$demo"' EXIT
trap 'exit 130' INT TERM HUP

say "Installing into a temporary folder..."
PATH=$demo/bin:$PATH
sh "$here/install.sh" --prefix "$demo" --no-archive

# machine NAME TITLE: moves to that machine's own home.
machine() {
  isolate "$demo/$1"
  git config --global user.name "Demo $1"
  git config --global user.email "$1@example.invalid"
  git config --global init.defaultBranch main
  cd "$HOME"
  printf '\n# %s\n' "$2"
}

show() {
  printf '\n$ %s\n' "$1"
  eval "$1" 2>&1
}

machine a "Machine A has a repository that ignores .env"
git init -q --bare ../app.git
git init -q app
cd app
git remote add origin "$demo/app.git"
echo '.env*' >.gitignore
git add .gitignore
git commit -q -m 'Ignore .env'
git push -q origin HEAD:main
git -C ../../app.git symbolic-ref HEAD refs/heads/main
show "echo 'API_TOKEN=not-a-real-token' > .env && chmod 600 .env"
show "git ignoresync bootstrap --folder ../../store > ../../credential.txt"
show "git ignoresync set '[\"**/.env*\"]'"
show "git ignoresync push"

machine b "Machine B has only a fresh clone and the Credential"
show "git clone -q ../app.git && cd app"
show "git ignoresync activate < ../../credential.txt"
show "git ignoresync pull"
show "ls -l .env && cat .env"
show "git status"

printf '\n# The store shows no name and no content\n'
show "(cd ../../store && find . -type f ! -name '.*' | sort)"

cmp "$demo/a/app/.env" .env
[ -z "$(git status --porcelain)" ]
printf '\nBoth clones have the same .env, and Git sees no change.\n'
