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

command=${1:-}
# shellcheck disable=SC2086 # JAVA_OPTS is a list of words
set -- "-Ddrivebridge.launcher=$launcher" ${JAVA_OPTS:-} -jar "$jar" "$@"

# Java runs what is in a class archive, so its folder and that folder's parent must be nobody else's, also under sudo.
cache=${CACHE_DIRECTORY:-${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/drivebridge}
is_own() {
  [ -n "$(find -H "$1" -prune \( -user "$(id -u)" -o -user 0 \) ! -perm -002 2>/dev/null)" ]
}
make_own() {
  [ -d "$1" ] || { [ "$command" = run ] && is_own "${1%/*}" && mkdir -m 700 "$1" 2>/dev/null; }
}
case ${JAVA_OPTS:-} in
  *-Xshare:* | *-XX:Shared* | *-XX:+Use*GC*) ;; # The user has chosen, and our archive may not fit.
  # Java takes a colon in the path for the start of a second archive.
  *) if [ "$cache" = "${cache#*:}" ] && make_own "${cache%/*}" && is_own "${cache%/*}" && make_own "$cache" && is_own "$cache"; then
    # shellcheck disable=SC2012 # only a change matters
    archive=$cache/$(LC_ALL=C TZ=UTC ls -lLni "$jar" "$(command -v "$java")" | cksum | tr ' ' -).jsa
    if [ -r "$archive" ]; then
      set -- -XX:+VerifySharedSpaces "-XX:SharedArchiveFile=$archive" "-Ddrivebridge.classArchive=$archive" "$@"
    elif [ "$command" = run ] && [ -w "$cache" ] && [ ! -e "$archive.failed" ]; then
      # A start that fails leaves its list behind.
      find "$cache/" -name '[0-9]*.list' -mmin +2 -exec rm -f {} + 2>/dev/null || true
      list=$cache/$$.list
      set -- "-XX:DumpLoadedClassList=$list" "-Ddrivebridge.classList=$list" "-Ddrivebridge.classArchive=$archive" "$@"
    fi
  fi ;;
esac

[ $collector = serial ] || set -- "@$lib/profibus.options" "$@"
exec "$java" "@$lib/jvm.options" "$@"
