# shellcheck shell=bash
# Shared by the scripts. Sourcing it sets $root (the checkout) and $java.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

die() {
  echo "$1" >&2
  exit 1
}

command -v "$java" >/dev/null || die "No Java found. Install JDK 17 or newer, or set JAVA_HOME."
command -v mvn >/dev/null || die "No mvn found. Install Maven 3.8 or newer."

# quiet_maven MESSAGE ARGUMENT...: shows dots for progress, and the log only after a failure.
quiet_maven() {
  local log="$root/target/script-build.log" line
  printf '%s ' "$1" >&2
  shift
  mkdir -p "$root/target"
  if ! mvn -B -f "$root/pom.xml" "$@" </dev/null 2>&1 | tee "$log" |
    while IFS= read -r line; do
      case $line in *'] --- '* | *'Downloaded '*.jar* | *'Downloaded '*.zip*) printf . >&2 ;; esac
    done; then
    echo >&2
    tail -n 30 "$log" >&2
    die "The build failed. Its log is $log"
  fi
  echo >&2
}

# Builds the jars, unless no source has changed since they were built.
build_jars() {
  local jar="$root/target/substring-complexity-tools.jar"
  if [[ ! -f $jar || -n $(find "$root/src/main" "$root/src/tools" "$root"/*.xml "$root"/*.properties -newer "$jar") ]]; then
    quiet_maven "Building the plugin" package -Dmaven.test.skip
  fi
}

# Builds the plugin zip for the real distribution, and gets that through Maven.
build_node_files() {
  build_jars
  local distribution=("$root"/target/distribution/elasticsearch-*.zip)
  if [[ ! -f ${distribution[0]} ]]; then
    quiet_maven "Getting Elasticsearch (about 100 MB the first time)" dependency:copy@distribution
    distribution=("$root"/target/distribution/elasticsearch-*.zip)
  fi
  local plugin=("$root"/target/releases/*-es"${distribution[0]##*/elasticsearch-}")
  if [[ ! -f ${plugin[0]} || -n $(find "$root/src/main" -newer "${plugin[0]}") ]]; then
    quiet_maven "Building the plugin" package -Dmaven.test.skip
  fi
}

# run_tool COMMAND ARGUMENT...
run_tool() {
  exec "$java" "-Dbuild.folder=$root/target" "-Djava.io.tmpdir=${TMPDIR:-/tmp}" \
    -cp "$root/target/substring-complexity-tools.jar" \
    org.substringcomplexity.tools.Tools "$@"
}
