#!/bin/sh
# list-classes.sh SCRATCH: runs real commands on throwaway repositories, and prints the classes that
# they load, for the class-data archive. It talks only to a server of its own, on loopback.
set -eu

here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
# shellcheck source=installer/common.sh
. "$here/common.sh"
require_java ""
cd "$1"
isolate "$PWD/home"
for name in $(env | sed -n -e 's/^\(AWS_[A-Za-z0-9_]*\)=.*/\1/p' -e 's/^\([A-Za-z]*_[Pp][Rr][Oo][Xx][Yy]\)=.*/\1/p'); do
  unset "$name"
done
export AWS_ACCESS_KEY_ID=none AWS_SECRET_ACCESS_KEY=none AWS_REGION=us-east-1 \
  AWS_EC2_METADATA_DISABLED=true AWS_ENDPOINT_URL=http://127.0.0.1:1

for repository in folder bucket; do
  git init -q $repository
  git -C $repository remote add origin https://example.invalid/owner/repo.git
  printf '.env\nkeys/\n' >$repository/.gitignore
  git -C $repository add .gitignore
  git -C $repository -c user.name=none -c user.email=none@example.invalid \
    commit-tree -m first "$(git -C $repository write-tree)" >$repository/.git/commit
done

set -- -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData "-Duser.home=$HOME"
[ ! -f "$here/libzstd-jni" ] || set -- "$@" "-DZstdNativePath=$here/libzstd-jni"
"$java" "$@" -XX:DumpLoadedClassList=rehearsal -cp "$here/ignoresync.jar" \
  dev.ignoresync.rehearsal.Rehearsal "$PWD/folder" "$PWD/bucket" >/dev/null </dev/null
"$java" "$@" -XX:DumpLoadedClassList=start -cp "$here/ignoresync.jar" dev.ignoresync.cli.Main --version >/dev/null

# Each run numbers its classes afresh, and the numbers are optional.
sed -e '/^#/d' -e '/ source: /d' -e 's/ id: [0-9]*$//' start rehearsal | awk '!seen[$0]++'
