# shellcheck shell=bash
# What the scripts in the folders below share.

repository=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export repository

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  if ! output=$("$@" 2>&1); then
    echo "$output" >&2
    fail "$*"
  fi
}

# Installs these Debian packages, unless all are there.
install_packages() {
  local installed
  installed=$(dpkg-query -W -f '${Status}\n' "$@" 2> /dev/null | grep -c 'ok installed' || true)
  if [ "$installed" = "$#" ]; then
    return
  fi

  local as_root=()
  if [ "$(id -u)" != 0 ]; then
    as_root=(sudo)
  fi
  quietly "${as_root[@]}" apt-get update
  quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}
