# Shared by the scripts of this folder, which set $root first. Messages go to standard error.

. "$root/features/org.trophic.feature/root/unix/find-java.sh"

# usage: install_packages WHAT PACKAGE... Installs Debian packages, or says how to.
install_packages() {
  what=$1
  shift
  as_root=
  if [ "$(id -u)" -ne 0 ]; then
    as_root='sudo -n'
  fi
  if command -v apt-get >/dev/null 2>&1 && $as_root true 2>/dev/null; then
    echo "Installing $what..." >&2
    if { $as_root apt-get update -qq &&
      $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"; } >/dev/null; then
      return
    fi
  fi
  echo "This needs $what. On Debian or Ubuntu, run: sudo apt-get install $*" >&2
  exit 1
}

# usage: need_packages WHAT PACKAGE... The same, if this is a Debian system that lacks any of them.
need_packages() {
  if command -v dpkg-query >/dev/null 2>&1 &&
    [ "$(shift; dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>/dev/null | grep -c '^installed')" -lt $(($# - 1)) ]; then
    install_packages "$@"
  fi
}

need_jdk() {
  if ! find_java javac; then
    install_packages "a JDK 21 or newer (or set JAVA_HOME to one)" openjdk-21-jdk
    find_java javac
  fi
  JAVA_HOME=$java_home
  export JAVA_HOME
}

# Runs a command with a display of its own, where there is X to give it one.
with_display() {
  if [ "$(uname)" = Linux ]; then
    if ! command -v xvfb-run >/dev/null 2>&1 || ! command -v xauth >/dev/null 2>&1 ||
      ! PATH=$PATH:/sbin ldconfig -p | grep -q libgtk-3.so || ! fc-list 2>/dev/null | grep -q .; then
      install_packages "GTK and Xvfb" xvfb xauth libgtk-3-0 fontconfig fonts-dejavu-core
    fi
    GDK_BACKEND=x11 NO_AT_BRIDGE=1 xvfb-run -a -s '-screen 0 1920x1080x24' "$@"
  else
    "$@"
  fi
}

# Sets $product to the folder of the product built for this system.
locate_product() {
  products=$root/releng/org.trophic.product/target/products
  if [ "$(uname)" = Darwin ]; then
    product=$products/trophic/macosx/cocoa/aarch64/Trophic.app/Contents/Eclipse
  else
    product=$products/trophic/linux/gtk/x86_64/trophic
  fi
}
