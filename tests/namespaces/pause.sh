# A ring behind a veth pair, and two listeners that are stopped for a second: a socket, and a capture with no time stamps.
mount -t tmpfs tmpfs /run
ip netns add ring
ip link add name pc type veth peer name eth0 netns ring
ip address add 10.77.3.254/24 broadcast + dev pc
for node in 1 2 3; do ip -n ring address add "10.77.3.$node/24" broadcast + dev eth0; done
for link in lo pc; do ip link set "$link" up; done
for link in lo eth0; do ip -n ring link set "$link" up; done
wait_for() { until grep -qs "$1" "$2"; do sleep 0.1; done; }

ip netns exec ring cellnet sim cell.ron --network 10.77.3.0/24 --seconds 150 >sim.txt 2>sim-warning.txt &
wait_for ready sim.txt
cellnet monitor --network 10.77.3.0/24 --json >socket.json 2>socket.txt &
socket=$!
cellnet monitor --capture pc --json >capture.json 2>capture.txt &
capture=$!
wait_for . socket.txt
wait_for . capture.txt
sleep 1.5
kill -STOP "$socket" "$capture"
sleep 1
kill -CONT "$socket" "$capture"
sleep 1.5
kill "$socket" "$capture"
wait "$socket" "$capture"

cellnet monitor --seconds 1 --json >survey.json
cellnet test flnet://10.77.3.2 >present.txt
if cellnet test flnet://10.77.3.9 >absent.txt; then exit 1; fi
ip address flush dev pc
ip address add 10.77.3.254/16 broadcast + dev pc
cellnet monitor --network 10.77.3.0/24 --seconds 0.1 2>mask.txt
