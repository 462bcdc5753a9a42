#!/bin/sh
# list-classes.sh LAUNCHER SCRATCH: runs real commands on a throwaway repository, and prints the
# classes that they load, for the class-data archive.
set -eu

launcher=$1
scratch=$2
here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
# shellcheck source=installer/common.sh
. "$here/common.sh"
isolate "$scratch/home"

git init -q "$scratch/repo"
cd "$scratch/repo"
git remote add origin https://example.invalid/owner/repo.git
echo '.env' >.gitignore
echo 'KEY=1' >.env

run() {
  IGNORESYNC_JAVA_OPTS=-XX:DumpLoadedClassList=../loaded "$launcher" "$@" >/dev/null </dev/null
  cat ../loaded >>../all
}

run bootstrap --folder ../store
run set '["**/.env*"]'
run push
echo 'KEY=2' >.env
run status
run pull --overwrite --json

# Each run numbers its classes afresh, and the numbers are optional.
sed -e '/^#/d' -e '/ source: /d' -e 's/ id: [0-9]*$//' ../all | awk '!seen[$0]++'
