# shellcheck shell=sh disable=SC2154 # the launchers set the variables
# The end of both launchers, which becomes the JVM. They set $java, $jar, $launcher, $chooser for the jar that
# chooses Java's options, $packaged for a file with more of them or nothing, and $lib for this file's folder.
cache=${CACHE_DIRECTORY:-${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/drivebridge}
case ${1:-} in
  '' | *[!a-z]*) memo=$cache/other.answer ;;
  *) memo=$cache/$1.answer ;;
esac
config=
newline='
'

# Each would end the bridge, at least until Java is up. On Linux, Java's own use of the last gets another number.
if [ "${1:-}" = run ]; then
  trap '' HUP USR1 USR2
  [ ! -d /proc/self/task ] || export _JAVA_SR_SIGNUM=39
  config=${2:-}
fi

# In an ASCII locale, such as a service's, Java could not open a path with other letters.
case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968 | US-ASCII) export LC_ALL=C.UTF-8 ;; esac

# Asking takes a start of Java, so the last answer holds while nothing that it rests on has changed.
users="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
set +f
question=$(
  stat -Lc '%u %a' -- "$cache" "$cache/.." 2>/dev/null &&
    TZ=UTC stat -Lc '%n %i %s %z' -- "$jar" "$(command -v "$java")" ${config:+"$config"} "$cache"/*.jsa "$cache"/*.size 2>/dev/null
) || memo=
set -f
question="$question$newline$users$newline.$newline"
# The owner is asked of the open file, which nobody can swap for another.
answer=$([ -f "$memo" ] && { [ -O /dev/stdin ] && cat; } 2>/dev/null <"$memo") || true

case $answer in
  "$question"*) chosen=${answer#"$question"} ;;
  *) chosen=$(
    export DRIVEBRIDGE_USER_OPTIONS="$users" DRIVEBRIDGE_QUESTION="$question" ${memo:+"DRIVEBRIDGE_MEMO=$memo"}
    # They are for the bridge's Java alone.
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    exec "$java" "@$lib/launcher.options" -cp "$chooser" drivebridge.app.launch.Launcher "$lib" "$jar" "$cache" "${1:-}" "$config"
  ) || {
    echo "drivebridge needs Java 17 or later, and could not start with '$java'. Install it, or set JAVA_HOME." >&2
    exit 1
  } ;;
esac

# shellcheck disable=SC2086 # JAVA_OPTS is a list of words
set -- ${packaged:+"@$packaged"} "-Ddrivebridge.launcher=$launcher" ${JAVA_OPTS:-} -jar "$jar" "$@"
IFS=$newline
# shellcheck disable=SC2086 # one option on each line
exec "$java" $chosen "$@"
