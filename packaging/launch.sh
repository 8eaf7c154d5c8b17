# shellcheck shell=sh disable=SC2154 # the launchers set the variables
# The end of both launchers, which becomes the JVM. They set $java, $jar, $launcher, and $lib for this file's folder.
set -f

# In an ASCII locale, such as a service's, Java could not open a path with other letters.
case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968 | US-ASCII) export LC_ALL=C.UTF-8 ;; esac

# Without its zeros, UTF-16 reads as ASCII. A pipe is left for the bridge to read.
has_bus() {
  [ -f "$1" ] && [ -r "$1" ] && tr -d '\000' <"$1" | LC_ALL=C grep -Eq "^[^#]*profibus[\"']?[[:space:]]*[:.]"
}

collector=serial
case ${JAVA_OPTS:-} in
  *-XX:+Use*GC*) ;; # The user has chosen, and Java refuses two collectors.
  *) if [ "${1:-}" = run ] && has_bus "${2:-}"; then collector=profibus; fi ;;
esac

# shellcheck disable=SC2086 # JAVA_OPTS is a list of words
set -- "-Ddrivebridge.launcher=$launcher" ${JAVA_OPTS:-} -jar "$jar" "$@"
[ $collector = serial ] || set -- "@$lib/profibus.options" "$@"
exec "$java" "@$lib/jvm.options" "$@"
