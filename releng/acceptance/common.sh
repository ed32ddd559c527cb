# Shared by the acceptance tests. Each works on the built artefacts, in a scratch folder with its own home.
set -euo pipefail
root=$(CDPATH='' cd -- "$(dirname -- "$0")/../.." && pwd)
. "$root/releng/setup.sh"
need_jdk
locate_product
repository=$root/releng/org.trophic.product/target/repository
site=$(echo "$root"/releng/org.trophic.foodchain.site/target/*.zip)

scratch=$(mktemp -d)
chmod 755 "$scratch"
started=()
finish() {
  for process in "${started[@]}"; do
    kill "$process" 2>/dev/null || true
  done
  wait
  chmod -R u+w "$scratch"
  rm -rf "$scratch"
}
trap finish EXIT
cd "$scratch"
mkdir home
export XDG_CACHE_HOME=$scratch/home/.cache TROPHIC_JAVA_OPTIONS="-Duser.home=$scratch/home"

fail() {
  echo "FAILED in ${0##*/}: $*" >&2
  exit 1
}

# usage: skip WHAT. Leaves out the rest of a script. .ci/run gathers these for its last line.
skip() {
  echo "Skipping $*"
  echo "$*" >>"${TROPHIC_SKIPPED:-/dev/null}"
  exit
}

# Root can write anywhere, so it hands runs from a read-only installation to a user without rights.
unprivileged=()
[[ $(id -u) != 0 ]] || unprivileged=(setpriv --reuid=65534 --regid=65534 --clear-groups)

# usage: unpack FOLDER. Sets $trophic to the start script of a fresh installation there.
unpack() {
  mkdir -p "$1"
  tar -xzf "$products"/trophic-linux.gtk.x86_64.tar.gz -C "$1"
  trophic=$scratch/$1/trophic/trophic
}

# usage: expect CODE TEXT COMMAND... The command must exit with the code and say the text, with no stack trace.
expect() {
  local code=0 said
  said=$("${@:3}" 2>&1 </dev/null) || code=$?
  [[ $code == "$1" && $said == *"$2"* && $said != *$'\tat '* ]] || fail "${*:3} gave $code, not $1 with '$2': $(tail -c 3000 <<<"$said")"
}

# usage: eventually COMMAND... Waits up to a minute for the command to succeed.
eventually() {
  for _ in $(seq 300); do
    if "$@" >/dev/null 2>&1; then
      return
    fi
    sleep 0.2
  done
  fail "waited in vain for: $*"
}
