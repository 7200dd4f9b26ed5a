#!/bin/sh
# The command's jar follows this script in the same file.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "substring-complexity: no Java found; install Java 17 or newer, or set JAVA_HOME" >&2
  exit 2
fi
# In the plain C locale, Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
# Where Linux gives huge pages on request, they make a growing heap's first use much cheaper. Elsewhere Java would warn.
pages='' mode=''
{ read -r mode </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null
case $mode in *'[madvise]'*) pages=-XX:+UseTransparentHugePages ;; esac
# The heap starts small, which keeps it in the processor's caches, and may grow to half the machine's or the container's
# memory. Less inlining shortens compiling by more than it slows the code. Java's own warnings must not mix with records.
# shellcheck disable=SC2086 # JAVA_OPTS holds several words
exec "$java" -XX:+IgnoreUnrecognizedVMOptions -XX:+UseParallelGC -XX:InitialRAMPercentage=0.2 -XX:MaxRAMPercentage=50 \
  -XX:GCTimeRatio=9 -XX:FreqInlineSize=120 -XX:InlineSmallCode=1000 -XX:-UsePerfData $pages \
  -Xlog:disable -Xlog:all=warning:stderr $JAVA_OPTS -jar "$0" "$@"
