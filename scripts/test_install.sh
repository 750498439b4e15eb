#!/usr/bin/env bash
# Tries every way to install, from a clone of the last commit, with that clone and its build tree
# gone. Not part of CI: it builds twice, and installs and removes the Debian package.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
# shellcheck source=tests/install/checks.sh
source "$root/tests/install/checks.sh"

if dpkg-query -s esodiff >/dev/null 2>&1; then
  fail "the package esodiff is installed, and this test would remove it"
fi
"$root/scripts/setup.sh" build test package
as_root=()
((EUID == 0)) || as_root=(sudo)

scratch=$(mktemp -d)
clean_up() {
  rm -rf "$scratch"
  if dpkg-query -s esodiff >/dev/null 2>&1; then
    "${as_root[@]}" dpkg --purge esodiff
  fi
}
trap clean_up EXIT

step() {
  echo "== $1"
  cd "$(mktemp -d -p "$scratch")"
}

step "Building a clone"
git clone -q --bare "$root" "$scratch/esodiff.git"
url=file://$scratch/esodiff.git
git clone -q "$url" clone
clone/scripts/build.sh
expect_status 0 cmake --install clone/build/release --prefix "$scratch/prefix"
expect_status 0 cpack --config clone/build/release/CPackConfig.cmake
mv clone/build/release/esodiff_*.deb "$scratch/esodiff.deb"
rm -rf clone

step "cmake --install"
check_program "$scratch/prefix"
check_libfuzzer "$scratch/prefix"
check_outside_project g++ with_gcc -DCMAKE_PREFIX_PATH="$scratch/prefix"
rm -rf "$scratch/prefix"

step "The Debian package"
dpkg-deb --field "$scratch/esodiff.deb"
"${as_root[@]}" dpkg --install "$scratch/esodiff.deb"
check_program /usr
check_libfuzzer /usr
check_outside_project g++ with_gcc
check_outside_project "$("$root/scripts/llvm_tool.sh" clang++)" with_clang
"${as_root[@]}" dpkg --purge esodiff

step FetchContent
check_outside_project g++ with_gcc -DESODIFF_URL="$url"
echo "Every way to install works."
