#!/bin/sh
# ssh.sh HOST COMMAND...
# Stands in for ssh between the hosts of network.sh.
host=$1
shift
exec ip netns exec "$host" unshare --uts sh -c "hostname host${host##*.}; $*"
