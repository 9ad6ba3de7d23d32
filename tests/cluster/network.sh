# shellcheck shell=bash
# Sourced by the fault runs. Hosts 0 to 3 are network namespaces on one bridge, with a certificate. Those from 1 run nodes.
work=$(mktemp -d) net=actorsat-$$ nodes=() job=
export ACTORSAT_CERTIFICATE=$work/cluster.pem ACTORSAT_SET='cluster.silence-limit=2s;cluster.remove-after=2s'

clean_up() {
  kill -KILL "${nodes[@]}" $job 2>/dev/null || true
  for host in hub 0 1 2 3; do ip netns delete "$net-$host" 2>/dev/null || true; done
  rm -rf "$work"
}
trap clean_up EXIT

address() { echo "10.77.0.$(($1 + 10))"; }
pause() { sleep "$(($1 / 1000)).$(printf %03d $(($1 % 1000)))"; }
heal() { for host in 0 1 2 3; do ip netns exec "$net-$host" nft flush chain inet faults input; done; }
rule() { ip netns exec "$net-$1" nft add rule inet faults input "${@:2}" drop; }

on() { ip netns exec "$net-$1" "${@:2}"; }
count() { cat "$work"/node-* | grep -c "$1" || true; }

# Takes the host, and further options.
start_node() {
  ACTORSAT_LISTEN=0.0.0.0:7700 ACTORSAT_WORKERS=1 ip netns exec "$net-$1" "${actorsat:?}" node "${@:2}" 2>>"$work/node-$1" &
  nodes[$1]=$!
  disown
}

# Bit h of the argument is host h's side.
split() {
  for host in 0 1 2 3; do
    for other in 0 1 2 3; do
      if (((($1 >> host) ^ ($1 >> other)) & 1)); then rule "$host" ip saddr "$(address "$other")"; fi
    done
  done
}

united() {
  for host in 1 2 3; do grep -E 'cluster has|rejoining|listening' "$work/node-$host" | tail -1; done | grep -c 'has 3 members' |
    grep -q 3
}

# Takes seconds, and a command.
within() { for ((tries = $1 * 10; tries > 0; tries--)); do "${@:2}" && return || sleep 0.1; done; false; }

ip netns add "$net-hub"
ip -n "$net-hub" link add bridge up type bridge
for host in 0 1 2 3; do
  ip netns add "$net-$host"
  ip -n "$net-hub" link add "port$host" up master bridge type veth peer name eth0 netns "$net-$host"
  ip -n "$net-$host" address add "$(address $host)/24" dev eth0
  ip -n "$net-$host" link set eth0 up
  ip -n "$net-$host" link set lo up
  ip netns exec "$net-$host" nft 'add table inet faults; add chain inet faults input { type filter hook input priority 0; }'
done
"$actorsat" certificate "$ACTORSAT_CERTIFICATE" 2>/dev/null
