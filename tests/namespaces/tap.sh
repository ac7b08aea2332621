# The tapped end of the veth pair has no address.
ip link add name ring type veth peer name mirror
for node in 1 2; do ip address add "10.77.0.$node/24" broadcast + dev ring; done
for link in lo ring mirror; do ip link set "$link" up; done
cellnet sim cell.ron --network 10.77.0.0/24 --seconds 60 >sim.txt &
until grep -qs ready sim.txt; do sleep 0.1; done
cellnet monitor --network 10.77.0.0/24 --capture mirror --seconds 1 --json >tapped.json
