#!/bin/sh
# network.sh MILLISECONDS COMMAND...
# Builds three hosts, 10.9.0.1 to 10.9.0.3, and runs a command on the first. Frames to and from the
# second are delayed. Run it in new network, mount and process namespaces, which all go with it.
set -eu
here=$(dirname "$0")
delay=$1
shift
mount -t tmpfs none /run
ip link add name switch type bridge
ip link set switch up
for n in 1 2 3; do
  host=10.9.0.$n
  ip netns add $host
  if [ $n = 2 ] && [ "$delay" != 0 ]; then
    /usr/bin/python3 "$here/delay.py" "$delay" port$n card$n
  else
    ip link add name port$n type veth peer name card$n
  fi
  ip link set port$n master switch up
  ip link set card$n netns $host
  ip -n $host address add $host/24 dev card$n
  ip -n $host link set card$n up
  ip -n $host link set lo up
done
ip netns exec 10.9.0.1 "$@"
