#!/bin/sh
# The command's jar follows this script in the same file.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "substring-complexity: no Java found; install Java 17 or newer, or set JAVA_HOME" >&2
  exit 2
fi
# In the plain C locale, Java cannot open a file whose name is not ASCII. glibc also falls back to that locale if any
# part of the user's is not installed. Asking about that takes a process, so any UTF-8 locale is swapped for C.UTF-8.
installed=''
for folder in /usr/lib/locale/C.[Uu]*; do [ -d "$folder" ] && installed=yes; done
case $installed:${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  *:C | *:POSIX | yes:*[Uu][Tt][Ff]*8*) export LC_ALL=C.UTF-8 ;;
  *) [ -d /usr/lib/locale ] && case $(locale charmap 2>&1) in *LC_ALL*) export LC_ALL=C.UTF-8 ;; esac ;;
esac
# Java reads two of these variables before its command line, so a flag that the user has set is left out of ours.
theirs="$JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $JAVA_OPTS $_JAVA_OPTIONS" ours=''
prefer() {
  for flag; do
    name=${flag#[+-]}
    case $theirs in *[:+-]"${name%=*}"*) ;; *) ours="$ours -XX:$flag" ;; esac
  done
}
# Where Linux gives huge pages on request, they make a growing heap's first use much cheaper. Elsewhere Java would warn.
pages='' mode=''
{ read -r mode </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null
case $mode in *'[madvise]'*) pages=+UseTransparentHugePages ;; esac
# Java refuses two collectors, and a file of options may name one.
case " $theirs" in
  *+UseSerialGC* | *+UseG1GC* | *+UseZGC* | *+UseShenandoahGC* | *+UseEpsilonGC*) ;;
  *[[:space:]]@* | *-XX:VMOptionsFile=* | *-XX:Flags=*) ;;
  *) prefer +UseParallelGC GCTimeRatio=9 ${pages:+"$pages"} ;;
esac
# The heap starts small, which keeps it in the processor's caches, and may grow to half the machine's or the container's
# memory. -Xms and -Xmx win over these by themselves.
case $theirs in *InitialRAMFraction*) ;; *) prefer InitialRAMPercentage=0.2 ;; esac
case $theirs in *MaxRAMFraction*) ;; *) prefer MaxRAMPercentage=50 ;; esac
# Less inlining shortens compiling by more than it slows the code.
prefer FreqInlineSize=120 InlineSmallCode=1000 -UsePerfData
# Java's own warnings and errors must not mix with records.
# shellcheck disable=SC2086 # these variables hold several words
exec "$java" -XX:+IgnoreUnrecognizedVMOptions $ours -XX:+DisplayVMOutputToStderr \
  -Xlog:disable -Xlog:all=warning:stderr $JAVA_OPTS -jar "$0" "$@"
