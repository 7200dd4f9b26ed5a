# shellcheck shell=bash
# Shared by the scripts. Sourcing it sets $root (the checkout), $java, the releases that are tested, and the $server
# and $release that the functions build for, with their $build folder.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
revision=$(sed -n 's|.*<revision>\(.*\)</revision>.*|\1|p' "$root/pom.xml")
elasticsearch8=$(sed -n 's|.*<elasticsearch.version>\([0-9.]*\)<.*|\1|p' "$root/pom.xml")
elasticsearch9=9.5.3
opensearch2=2.19.6
opensearch3=3.8.0
server=elasticsearch
release=$elasticsearch8
build=$root/target

# The release whose API and stored data every later commit must keep.
released_commit=589fb3a4ce0f0847a4223076cba6b36f166b8830
# The release that first stored today's mappings, pipelines and sub-fields. It was only for Elasticsearch.
oldest_commit=43e86f21112f53f995fb07976b7c448f600c5a02

# die MESSAGE [STATUS]
die() {
  echo "$1" >&2
  exit "${2:-1}"
}

command -v "$java" >/dev/null || die "No Java found. Install JDK 17 or newer, or set JAVA_HOME."
command -v mvn >/dev/null || die "No mvn found. Install Maven 3.8 or newer."

# java_property JAVA NAME
java_property() {
  "$1" -XshowSettings:properties -version 2>&1 | sed -n "s/^ *$2 = //p"
}

# find_jdk LOWEST HIGHEST [PREFERRED]: prints the home of a JDK whose version is in that range, or nothing.
find_jdk() {
  local candidate version
  for candidate in "${3:-$(java_property "$java" java.home)}" /usr/lib/jvm/*; do
    [[ -x $candidate/bin/javac ]] || continue
    version=$(java_property "$candidate/bin/java" java.specification.version)
    if [[ $version =~ ^[0-9]+$ ]] && ((version >= $1 && version <= $2)); then
      echo "$candidate"
      return
    fi
  done
}

# choose_server NAME RELEASE: call it at most once. It also picks a JDK that can build and run that release. Without
# one, it sets $lacking to the reason.
choose_server() {
  local jdk wanted="JDK 21 or newer; set JAVA21_HOME"
  server=$1 release=$2 lacking=''
  case $1:$2 in
    "elasticsearch:$elasticsearch8") return ;;
    "elasticsearch:$elasticsearch9") build=$root/target/es9 jdk=$(find_jdk 21 999 "${JAVA21_HOME:-}") ;;
    "opensearch:$opensearch3") build=$root/target/os3 jdk=$(find_jdk 21 999 "${JAVA21_HOME:-}") ;;
    # It needs the security manager, which JDK 24 removed.
    "opensearch:$opensearch2")
      build=$root/target/os2 jdk=$(find_jdk 17 23 "${JAVA17_HOME:-}") wanted="JDK 17 to 23; set JAVA17_HOME"
      ;;
    elasticsearch:*) die "The release of Elasticsearch must be $elasticsearch8 or $elasticsearch9, not '$2'." 2 ;;
    *) die "The release of OpenSearch must be $opensearch2 or $opensearch3, not '$2'." 2 ;;
  esac
  if [[ -n $jdk ]]; then
    export JAVA_HOME=$jdk
    java=$jdk/bin/java
  else
    lacking="$server $release needs $wanted"
  fi
}

# require_server NAME RELEASE
require_server() {
  choose_server "$@"
  [[ -z $lacking ]] || die "$lacking"
}

# quiet_maven MESSAGE ARGUMENT...: shows dots for progress, and the log only after a failure.
# $pom may name another project.
quiet_maven() {
  local log="$root/target/script-build.log" line
  printf '%s ' "$1" >&2
  shift
  mkdir -p "$root/target"
  if ! mvn -B -f "${pom:-$root/pom.xml}" "-D$server.version=$release" "-Dbuild.folder=$build" "$@" </dev/null 2>&1 |
    tee "$log" |
    while IFS= read -r line; do
      case $line in *'] --- '*compile* | *'] --- '*jar* | *'Downloaded '*.jar* | *'Downloaded '*.zip*) printf . >&2 ;; esac
    done; then
    echo >&2
    tail -n 30 "$log" >&2
    die "The build failed. Its log is $log"
  fi
  echo >&2
}

# Builds the jars and the zip, unless no source has changed since they were built.
build_jars() {
  local product
  for product in "$build"/substring-complexity-{tools,installer}.jar "$build"/releases/*-"$revision"-[eo]s"$release".zip; do
    if [[ ! -f $product || -n $(find "$root/src" "$root"/*.xml "$root"/*.properties -type f -newer "$product") ]]; then
      quiet_maven "Building the plugin" package -Dmaven.test.skip
      # Maven leaves a product alone if no source of its own has changed.
      touch "$build"/substring-complexity-{tools,installer}.jar "$build"/releases/*-"$revision"-[eo]s"$release".zip
      return
    fi
  done
}

# Also gets the real distribution, through Maven.
build_node_files() {
  build_jars
  if [[ ! -f $build/distribution/$server-$release.zip ]]; then
    quiet_maven "Getting $server $release (about 100 MB the first time)" --non-recursive dependency:copy \
      "-Dartifact=org.$server.distribution.integ-test-zip:$server:$release:zip" "-DoutputDirectory=$build/distribution"
  fi
}

# Fails in a shallow clone, in a tarball, and without Git.
has_released_commit() {
  git -C "$root" merge-base --is-ancestor "$oldest_commit" "$released_commit" 2>/dev/null
}

# run_tool COMMAND ARGUMENT...
run_tool() {
  exec "$java" "-Dproject.folder=$root" "-Dbuild.folder=$build" "-Dserver.name=$server" "-Dserver.version=$release" \
    "-Djava.io.tmpdir=${TMPDIR:-/tmp}" -jar "$build/substring-complexity-tools.jar" "$@"
}
