#!/bin/sh
# release.sh TAG: attaches the packages in target/ and their checksums to the tag's GitHub release.
set -eu

here=$(CDPATH='' cd "$(dirname "$0")/../installer" && pwd)
# shellcheck source=installer/common.sh
. "$here/common.sh"
[ $# -eq 1 ] || fail 2 "release.sh needs a tag" "Usage: .ci/release.sh TAG"
tag=$1
cd "$here/../target"

set -- "ignoresync-${tag#v}.tar.gz" "ignoresync_${tag#v}_all.deb"
for package; do
  [ -f "$package" ] || fail 1 "the build made no $package" "The tag must be v and the version in pom.xml."
done
sha256sum "$@" >SHA256SUMS
gh release view "$tag" >/dev/null 2>&1 || gh release create "$tag" --generate-notes
gh release upload "$tag" --clobber "$@" SHA256SUMS
