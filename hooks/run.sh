# shellcheck shell=sh
# Read by the launcher for `git ignoresync hook NAME ARGUMENTS`. It exits if there is nothing to do,
# and otherwise lets the launcher start Java.

[ "${IGNORESYNC_SKIP-}" != 1 ] || exit 0
