#!/bin/sh
# package.sh FOLDER JAR: lays out the tarball's contents afresh. `mvn package` calls it.
set -eu

rm -rf "${1:?}"
sh "$(dirname "$0")/stage.sh" "$1" "$2"
cp "$(dirname "$0")/install.sh" "$1"
