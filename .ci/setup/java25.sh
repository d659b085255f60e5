# shellcheck shell=bash
# Digests are compared on Java 25 too, which Debian 12 does not package.
if [ -z "${JAVA25_HOME:-}" ] && ! compgen -G '/usr/lib/jvm/*-25-*' >/dev/null; then
  micromamba create -q -y -p "$HOME/.cache/aca-java25" -c conda-forge openjdk=25
  export JAVA25_HOME=$HOME/.cache/aca-java25/lib/jvm
fi
