# Sourced by the scripts, after jdk.sh. `build ROOT MODULE` builds a module, without tests, if its jars
# are missing or older than the sources, and sets $class_path.

is_stale() {
  [[ ! -e $2 || -n $(cd "$1" && find pom.xml ./*/pom.xml {native-bindings,core,formats,"$3"}/src/main -newer "$2" -print -quit) ]]
}

build() {
  local root=$1 module=$2
  local out=$root/$module/target/launcher
  class_path="$out/*:$out/lib/*"
  is_stale "$root" "$out/built" "$module" || return 0
  (
    # Two first runs must not build into the same folders at once.
    if command -v flock >/dev/null; then flock 9; fi
    is_stale "$root" "$out/built" "$module" || exit 0
    command -v mvn >/dev/null || { echo "lariat: building needs Maven (mvn)" >&2; exit 2; }
    echo "lariat: building $module..."
    rm -rf "$out/lib" "$out"/*.jar "$out"/*.aot
    mkdir -p "$out" && touch "$out/started"
    cd "$root" && JAVA25_HOME=${java%/bin/java} mvn --batch-mode --quiet -Dlauncher -pl "$module" -am package 2>&1 |
      sed $'s/\033\\[[0-9;]*m//g' && ((PIPESTATUS[0] == 0)) &&
      mv "$out/started" "$out/built"
  ) 9<"$root/pom.xml" </dev/null >&2 || exit 2
}
