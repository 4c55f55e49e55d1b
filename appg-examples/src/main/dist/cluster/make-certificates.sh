#!/bin/sh
# Writes HOST.p12 for each host, trust.p12 for all of them, and authority.p12, which stays off the members.
# Run it again in the same folder to add hosts.
set -eu

if [ $# -eq 0 ] || [ -z "${APPG_TLS_PASSWORD:-}" ]; then
  echo "Usage: APPG_TLS_PASSWORD=... $0 HOST...   (names or IP addresses, as given to --bind or --advertise)" >&2
  exit 2
fi

umask 077
keytool() { command "${JAVA_HOME:+$JAVA_HOME/bin/}keytool" "$@" -noprompt -storepass:env APPG_TLS_PASSWORD; }

if [ ! -f authority.p12 ]; then
  keytool -genkeypair -keystore authority.p12 -alias authority -keyalg EC -validity 3650 \
    -dname "CN=APPG authority" -ext bc:critical=ca:true
  keytool -exportcert -keystore authority.p12 -alias authority |
    keytool -importcert -keystore trust.p12 -alias authority
fi

for host in "$@"; do
  case $host in
    '' | -* | authority | trust | *[!A-Za-z0-9.:-]*) echo "Error: '$host' cannot be a host's name." >&2; exit 2 ;;
    *:*) kind=ip ;;
    *[!0-9.]*) kind=dns ;;
    *) kind=ip ;;
  esac
  keytool -genkeypair -keystore authority.p12 -alias "$host" -signer authority -keyalg EC -validity 825 \
    -dname "CN=$host" -ext "san=$kind:$host" -ext eku=serverAuth,clientAuth
  keytool -importkeystore -srckeystore authority.p12 -srcalias "$host" -srcstorepass:env APPG_TLS_PASSWORD \
    -destkeystore "$host.p12"
  keytool -delete -keystore authority.p12 -alias "$host"
done
