#!/bin/sh
# stage.sh FOLDER [JAR]: lays out the files that are the same on every machine, as they go under a
# prefix. Every kind of install starts from this, and ends with finish.sh.
set -eu

here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
# shellcheck source=installer/common.sh
. "$here/common.sh"
[ $# -eq 1 ] || [ $# -eq 2 ] || fail 2 "stage.sh needs a folder" "Usage: stage.sh FOLDER [JAR]"
require_java ""
jar=${2-}
[ -n "$jar" ] || build_if_needed

umask 022
mkdir -p "$1/lib/ignoresync/hooks"
cp "$jar" "$1/lib/ignoresync/ignoresync.jar"
CDPATH='' cd "$1"
top=$PWD
doc=share/doc/ignoresync
bash=share/bash-completion/completions
zsh=share/zsh/site-functions
fish=share/fish/vendor_completions.d
pwsh=share/pwsh/completions
mkdir -p bin share/man/man1 $doc $bash $zsh $fish $pwsh share/zsh/vendor-completions share/fish/vendor_conf.d

cp "$here/git-ignoresync" bin
cp "$here/common.sh" "$here/find-java.sh" "$here/finish.sh" "$here/list-classes.sh" \
  "$here/jvm.options" "$here/../LICENSE" "$here/../infra/ignoresync.yaml" lib/ignoresync
cp "$here"/../hooks/*.sh lib/ignoresync/hooks
cp "$here"/../man/*.1 share/man/man1
cp "$here/../LICENSE" $doc/copyright
cp "$here/THIRD-PARTY.txt" $doc

completion() {
  "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -jar lib/ignoresync/ignoresync.jar completion "$1"
}
completion bash >$bash/git-ignoresync
completion zsh >$zsh/_git-ignoresync
completion fish >$fish/git-ignoresync.fish
completion pwsh >$pwsh/_git-ignoresync.ps1

# The notices that the libraries' own jars carry.
cd $doc
"$java_home/bin/jar" xf "$top/lib/ignoresync/ignoresync.jar" about.html META-INF/LICENSE META-INF/NOTICE \
  META-INF/AL2.0 META-INF/LGPL2.1 META-INF/FastDoubleParser- META-INF/Schubfach-
mv META-INF licenses
mv about.html licenses/jgit.html
cd "$top"

find lib/ignoresync $doc share/man -type f -exec chmod 644 {} +
chmod 755 bin/git-ignoresync
ln -s git-ignoresync bin/ignoresync
ln -s git-ignoresync.1 share/man/man1/ignoresync.1
ln -s git-ignoresync $bash/ignoresync
# Under /usr, Debian's zsh looks only here.
ln -s ../site-functions/_git-ignoresync share/zsh/vendor-completions/_git-ignoresync
ln -s ../vendor_completions.d/git-ignoresync.fish share/fish/vendor_conf.d/ignoresync.fish
