#!/bin/sh
# The command's jar follows this script in the same file.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "substring-complexity: no Java found; install Java 17 or newer, or set JAVA_HOME" >&2
  exit 2
fi
# In the plain C locale, Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
# The heap may grow to half the machine's or the container's memory. JAVA_OPTS holds several words.
# shellcheck disable=SC2086
exec "$java" -XX:MaxRAMPercentage=50 -XX:+UseParallelGC -XX:-UsePerfData $JAVA_OPTS -jar "$0" "$@"
