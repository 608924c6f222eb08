# shellcheck shell=bash
# A minimal Debian in a folder, for the scripts beside this one. They run from the checkout's top.

fail() {
  echo "$0: $*" >&2
  exit 1
}

# Sets $root to the folder NAME, and bootstraps RELEASE there unless that was done before.
open_root() {
  local name=$1 release=$2
  [[ $name =~ ^[a-z0-9-]+$ ]] || fail "'$release' is not the name of a Debian release"
  ((EUID == 0)) || fail "run this as root"
  root=${TERRANE_SYSTEMS:-/var/tmp/terrane-systems}/$name
  mkdir -p "$root"
  # Its programs are run as root, and the default place is open to everyone.
  [[ -O $root && -O ${root%/*} ]] || fail "$root and the folder above it must belong to root"
  if [[ ! -e $root/bootstrapped ]]; then
    command -v debootstrap >/dev/null || fail "install debootstrap first"
    unshare --mount debootstrap --force-check-gpg --variant=minbase "$release" "$root"
    touch "$root/bootstrapped"
  fi
  echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/unsafe-io"
  # Packages must not start their servers on the host's ports.
  printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
  chmod +x "$root/usr/sbin/policy-rc.d"
  cp --remove-destination /etc/resolv.conf /etc/hosts "$root/etc"
  # So that npm trusts what the host trusts.
  cp /etc/ssl/certs/ca-certificates.crt "$root/etc/host-certificates.crt"
}

# Puts the last commit in the root's /terrane, with nothing built.
copy_commit() {
  rm -rf "${root:?}/terrane"
  git init --quiet --initial-branch main "$root/terrane"
  git -C "$root/terrane" pull --quiet "$PWD" HEAD
}

# Runs a command in /terrane. Nothing of the host's is mounted, and the mounts and processes end
# with the command, so a root is always safe to delete.
in_root() {
  # shellcheck disable=SC2016  # The inner shell expands these.
  unshare --mount --pid --fork --kill-child sh -ec '
    mount -t proc proc "$0/proc"
    mount -t sysfs -o ro sysfs "$0/sys"
    mount -t tmpfs tmpfs "$0/dev/shm"
    mount -t devpts -o newinstance,ptmxmode=666 devpts "$0/dev/pts"
    chroot "$0" env -i -C /terrane HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin \
      NODE_EXTRA_CA_CERTS=/etc/host-certificates.crt "$@"' "$root" "$@"
}

# The same, but a warning from the compiler, the linker or CMake is a failure too.
in_root_without_warnings() {
  in_root "$@" 2>&1 | tee "$root/last.log"
  if grep -E '(:[0-9]+|\bld|cc1plus|\+\+|\)): warning: |^CMake (Deprecation )?Warning' "$root/last.log"; then
    fail "'$*' gave the warnings above"
  fi
}
