#!/bin/sh
# The steps of action.yml. Its inputs arrive in INPUT_CREDENTIAL, INPUT_DIRECTORY and INPUT_PATHS.
set -eu

here=$(CDPATH='' cd "$(dirname "$0")" && pwd)
# shellcheck source=installer/common.sh
. "$here/common.sh"

# Not exported, so that the build never sees it.
_is_credential=${INPUT_CREDENTIAL-}
unset INPUT_CREDENTIAL IGNORESYNC_CREDENTIAL

# GitHub masks a secret only as a whole, and this one may hold several Credentials.
printf '%s\n' "$_is_credential" | tr ", \t\r\"'" '[\n*]' |
  sed -e '/^$/d' -e 's/%/%25/g' -e 's/^/::add-mask::/' | grep . ||
  fail 4 "the credential input is empty" "Pass it from a secret. A pull request from a fork gets no secrets."

directory=${INPUT_DIRECTORY:-.}
case $directory in
  /* | ?:*) ;;
  *) directory=./$directory ;;
esac
[ -d "$directory" ] ||
  fail 2 "the working-directory input names no folder" "Check the repository out first, and give its path in the workspace."

(
  # A hosted runner has newer JDKs than its default, and names them in these variables.
  require_java "${JAVA_HOME_21_X64:-${JAVA_HOME_21_ARM64:-${JAVA_HOME_17_X64:-${JAVA_HOME_17_ARM64-}}}}"
  cd "${RUNNER_TEMP:?}"
  # Making the archive would take longer than it saves in one job.
  PATH=$PWD/ignoresync/bin:$PATH JAVA_HOME=$java_home sh "$here/install.sh" --prefix ignoresync --no-archive
)
printf '%s\n' "$RUNNER_TEMP/ignoresync/bin" >>"${GITHUB_PATH:?}"

set --
while IFS= read -r path; do
  [ -z "$path" ] || set -- "$@" "$path"
done <<PATHS
$(printf '%s\n' "${INPUT_PATHS-}" | tr -d '\r')
PATHS

# The runner must not take a file's name in the output for one of its commands.
token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
echo "::stop-commands::$token"
trap 'echo "::$token::"' EXIT
cd "$directory"
IGNORESYNC_CREDENTIAL=$_is_credential "$RUNNER_TEMP/ignoresync/bin/git-ignoresync" pull -- "$@" 2>&1 </dev/null
