# Sourced by the scripts. Sets $java to a JDK 25 or newer, and $jvm_flags to what Lariat needs.

jvm_flags=(--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED)

find_java() {
  local on_path home line
  on_path=$(command -v java) && on_path=$(readlink -f "$on_path")
  for home in "${JAVA_HOME:-}" "${on_path%/bin/java}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    [[ -x $home/bin/java && -r $home/release ]] || continue
    while read -r line; do
      if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] >= 25)); then
        java=$home/bin/java
        return
      fi
    done <"$home/release"
  done
  echo "lariat: no JDK 25 or newer was found; install one, or point JAVA_HOME at it" >&2
  exit 2
}

find_java
