# Three nodes and a PC, each in a network namespace of its own, on one bridge.
ring=(--network 10.77.1.0/24)
mount -t tmpfs tmpfs /run
ip link add name hub type bridge
ip link set hub up
for host in 1 2 3 254; do
    ip netns add "host$host"
    ip link add name "port$host" type veth peer name eth0 netns "host$host"
    ip link set "port$host" master hub up
    # Otherwise the system itself would send, to find its IPv6 neighbours.
    ip -n "host$host" link set eth0 addrgenmode none
    ip -n "host$host" address add "10.77.1.$host/24" broadcast + dev eth0
    for link in lo eth0; do ip -n "host$host" link set "$link" up; done
done
on_pc=(ip netns exec host254)
wait_for() { until grep -qs "$1" "$2"; do sleep 0.1; done; }
capture() {
    python3 "$(dirname "$0")/sent.py" port254 >"sent-$1.txt" 2>"capturing-$1.txt" &
    capturing=$!
    wait_for ready "capturing-$1.txt"
}

for node in 1 2 3; do ip netns exec "host$node" cellnet sim cell.ron "${ring[@]}" --seconds 150 >"sim$node.txt" & done
for node in 1 2 3; do wait_for ready "sim$node.txt"; done
if ip netns exec host1 cellnet sim cell.ron "${ring[@]}" --seconds 1 2>in-use.txt; then exit 1; fi

capture listening
"${on_pc[@]}" cellnet monitor "${ring[@]}" --seconds 150 2>events.txt >/dev/null &
"${on_pc[@]}" cellnet monitor "${ring[@]}" --seconds 150 --json 2>listening.txt >outage.json &
monitor=$!
wait_for . listening.txt
wait_for . events.txt
sleep 1
ip link set port2 down
wait_for 'Node 2.* left the ring' events.txt
ip link set port2 up
wait_for 'Node 2.* joined' events.txt
sleep 0.5
kill "$monitor" && wait "$monitor"
kill "$capturing"

capture testing
"${on_pc[@]}" cellnet test flnet://10.77.1.1
kill "$capturing"

capture locked
"${on_pc[@]}" cellnet read flnet://10.77.1.1 D100 --model QJ71FL71-T-F01
if "${on_pc[@]}" cellnet write flnet://10.77.1.1 D100 7 --model QJ71FL71-T-F01; then exit 1; fi
kill "$capturing"
sleep 3
capture unlocked
"${on_pc[@]}" cellnet write flnet://10.77.1.1 D100 7 --model QJ71FL71-T-F01 --yes
kill "$capturing"

"${on_pc[@]}" cellnet monitor "${ring[@]}" --seconds 4 --json 2>unplugging.txt >unplugged.json &
monitor=$!
wait_for . unplugging.txt
sleep 1
ip link set port254 down
wait "$monitor"

# As behind a firewall: the link is up, and the ring's frames do not come.
ip link set port254 nomaster up
sleep 1.5
"${on_pc[@]}" cellnet monitor "${ring[@]}" --seconds 1 2>hidden.txt
