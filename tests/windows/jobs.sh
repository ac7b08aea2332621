# The PC, which runs Wine, and a ring of Linux programs, in two network namespaces on a veth pair.
mount -t tmpfs tmpfs /run
ip netns add ring
ip link add name pc type veth peer name eth0 netns ring
ip address add 10.77.2.254/24 broadcast + dev pc
for node in 1 2 3 4; do ip -n ring address add "10.77.2.$node/24" broadcast + dev eth0; done
for link in lo pc; do ip link set "$link" up; done
for link in lo eth0; do ip -n ring link set "$link" up; done

wineboot --init 2>/dev/null
cp bcryptprimitives.dll "$WINEPREFIX/drive_c/windows/system32/"
wineserver --persistent 2>/dev/null || true
windows=(wine "$WINDOWS_PROGRAMS/cellnet.exe")
ring=(--network 10.77.2.0/24)
wait_for() { until grep -qs "$1" "$2"; do sleep 0.1; done; }
simulate() {
    ip netns exec ring cellnet sim cell.ron "${ring[@]}" --yes "$@" >sim.txt 2>/dev/null &
    simulator=$!
    wait_for ready sim.txt
}
end_simulation() {
    kill "$simulator" && wait "$simulator"
    rm sim.txt
}
# Stops the listening program for a second, as a busy laptop would.
listen_with_a_pause() {
    "${windows[@]}" monitor "${ring[@]}" --seconds 6 --json "${@:2}" >"$1.json" 2>"$1.txt" &
    local monitor=$!
    wait_for Listening "$1.txt"
    sleep 2
    kill -STOP "$monitor"
    sleep 1
    kill -CONT "$monitor"
    wait "$monitor"
}

cat >nodes.csv <<END
node,name,model,area1_start,area1_size,area2_start,area2_size,token_watchdog_ms
1,A,QJ71FL71-T-F01,0,4,0,8,200
2,B,D2-265,4,4,8,8,200
3,C,QJ71FL71-T-F01,8,4,16,8,200
4,D,FL-net,12,4,24,8,200
END
"${windows[@]}" import nodes.csv -o cell.ron

simulate
cellnet monitor "${ring[@]}" --seconds 6 --json >linux.json 2>/dev/null &
"${windows[@]}" monitor "${ring[@]}" --project cell.ron --record healthy.pcapng --report healthy.pdf --seconds 5 --json >healthy.json
wait $!
"${windows[@]}" analyze healthy.pcapng --json >recorded.json
"${windows[@]}" monitor --seconds 2 --json >survey.json
"${windows[@]}" monitor --capture pc --seconds 2 --json >captured.json
listen_with_a_pause paused
listen_with_a_pause paused-capture --capture pc
"${windows[@]}" test flnet://10.77.2.3 >test.txt
"${windows[@]}" write flnet://10.77.2.1 D100 1234 --model QJ71FL71-T-F01 --yes
"${windows[@]}" read flnet://10.77.2.1 D100 --model QJ71FL71-T-F01 --json --yes >read.json
end_simulation

for fault in slow hang; do
    simulate --fault "C=$fault"
    "${windows[@]}" monitor "${ring[@]}" --seconds 4 --json >"$fault.json"
    end_simulation
done

# A history outlasts its recorder, which is killed.
simulate --fault C=alarm
"${windows[@]}" record cell.ron "${ring[@]}" --store store --http 9310 >record.txt &
recorder=$!
wait_for ready record.txt
sleep 4
python3 -c 'import urllib.request as web; print(web.build_opener(web.ProxyHandler({})).open("http://127.0.0.1:9310/metrics").read().decode())' >metrics.txt
grep -q 'cellnet_node_present.*node="3"} 1' metrics.txt
"${windows[@]}" history store --json >history-live.json
kill -KILL "$recorder"
"${windows[@]}" history store --json --lang en >history.json
grep -q '"kind":"status-changed","nodes":\[3\]' history-live.json
grep -q '"kind":"status-changed","nodes":\[3\]' history.json
"${windows[@]}" trace store A1:0.0 -o heartbeat.vcd
"${windows[@]}" history store --report fault.pdf
end_simulation

# The Ethernet client and the simulated server, over TCP and UDP.
for transport in tcp udp; do
    url="modbus://127.0.0.1:15020?transport=$transport"
    "${windows[@]}" serve "$url" --seconds 5 >"serve-$transport.txt" &
    wait_for ready "serve-$transport.txt"
    "${windows[@]}" write "$url" HR200 1234 --yes
    "${windows[@]}" read "$url" HR0 --count 300 --json >"modbus-$transport.json"
    wait $!
done

# The guide's practice job, with Windows programs alone.
"${windows[@]}" example demo -o demo.ron
"${windows[@]}" sim demo.ron --fault OVEN=slow --seconds 25 >practice.txt &
practice=$!
wait_for ready practice.txt
"${windows[@]}" monitor --network 127.0.250.0/24 --seconds 4 --json >practice.json
if "${windows[@]}" sim demo.ron --seconds 1 2>in-use.txt; then exit 1; fi
wait "$practice"

# A Linux program answers the scan, as a Wine program's loopback datagrams all come from 127.0.0.1.
cellnet sim demo.ron --network 127.0.230.0/24 --seconds 60 >scanned.txt &
simulator=$!
wait_for ready scanned.txt
"${windows[@]}" scan 127.0.231.32/30 --ports 10502 --json >scan.json
kill "$simulator" && wait "$simulator"

# Commissioning. A command that finds a difference, or fails, ends this script.
"${windows[@]}" sim demo.ron --network 127.0.240.0/24 --seconds 40 >cell.txt &
cell=$!
wait_for ready cell.txt
cpu=mc3e://127.0.240.2:5002
sed 's/"token_watchdog_ms": 50/"token_watchdog_ms": 60/' demo.ron >changed.ron
"${windows[@]}" download changed.ron PRESS1 "$cpu" --yes
"${windows[@]}" verify changed.ron PRESS1 "$cpu" >verify.txt
"${windows[@]}" backup "$cpu" D100-D199 -o backup.txt
"${windows[@]}" write "$cpu" D150 7 --yes
"${windows[@]}" restore backup.txt "$cpu" --yes
"${windows[@]}" restore backup.txt "$cpu"
wait "$cell"
