# usage: find_java TOOL. Sets $java_home to a Java 21 or newer that has bin/TOOL, starting no JVM.
find_java() {
  for java_home in "${JAVA_HOME:-}" path /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/*jdk* /opt/java/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    if [ "$java_home" = path ]; then
      java_home=$(command -v java) || continue
      # Link by link, since the readlink of older macOS has no -f.
      while [ -L "$java_home" ]; do
        java_link=$(readlink -- "$java_home")
        case $java_link in
          /*) java_home=$java_link ;;
          *) java_home=${java_home%/*}/$java_link ;;
        esac
      done
      java_home=$(CDPATH='' cd -P -- "${java_home%/*}/.." && pwd) || continue
    fi
    if [ -x "$java_home/bin/$1" ] && [ -r "$java_home/release" ]; then
      while IFS='="' read -r key _ java_version _; do
        if [ "$key" = JAVA_VERSION ] && [ "${java_version%%[!0-9]*}" -ge 21 ]; then
          return 0
        fi
      done <"$java_home/release"
    fi
  done
  return 1
}
