## Node status

status-run = RUN
status-stop = STOP
status-warning = WARNING
status-alarm = ALARM
status-absent = Not in the ring
column-state = State
column-missed = Missed tokens

## Events. Each has what happened, its likely cause, and what to try.

likely-cause = Likely cause
what-to-try = What to try
event-repeats = { $count } times since { $since }
event-joined = { $node } joined the ring.
    .cause = It was switched on or plugged in, or it restarted.
    .try = Nothing, if that was meant. If it keeps coming and going, look at why it left.
event-left-silent = { $node } left the ring: it was silent for three rounds.
    .cause = It lost power, was reset, or its cable or switch port failed.
    .try = Check its power and its link LED, then its cable and the switch port. The other nodes keep its last data.
event-left-late = { $node } left the ring: three times running it did not finish its turn in time.
    .cause = Its token watchdog is too short for its data and the ring's frame interval, or the device is overloaded.
    .try = Raise its token watchdog, or lessen its data. A D2-265 logs E774; a QJ71FL71 shows 4 at 9C8H.
event-left-skipped = { $node } left the ring: the token passed it by three times.
    .cause = The node before it no longer hears it.
    .try = Check the cables and switch ports of this node and of the one before it.
event-reissued = { $node } missed its token; { $by } reissued it after { $ms } ms.
    .cause = It is off or restarting, or a frame to or from it was lost: a damaged cable, noise, or a duplex mismatch.
    .try = If it stays in the ring, change its cable and switch port, and check that both ends agree on speed and duplex.
event-overran = { $node } began its turn but sent no token; { $by } reissued it after { $ms } ms.
    .cause = Its token watchdog is too short for its data and the ring's frame interval, or its token frame was lost.
    .try = If it repeats every round, raise its token watchdog or lessen its data. Otherwise check its cable and switch port.
event-double-token = Two tokens: { $node } sent one while { $other } had the other.
    .cause = A node reissued a token that was only late, or two parts of the network were joined while both were running.
    .try = The ring mends this by itself. If it repeats, lengthen the slowest node's token watchdog, and look for a loop between switches.
event-duplicate = A second device uses the number of { $node }; it sent from { $address }.
    .cause = A new or spare device has the same node number. Whichever started later stays out of the ring.
    .try = Find the device that was connected last, and give it a free number. A D2-265 logs E771; a QJ71FL71 shows 5 at 9C8H.
event-overlap-unknown = { $node } found its common-memory area taken, and sends no data.
    .cause = Its area 1 or area 2 overlaps that of a node which joined before it.
    .try = Read its area settings at the device, and compare them with the memory map. A D2-265 logs E773; a QJ71FL71, C02CH.
event-overlap-withdrew = { $node } sends no data: words { $words } of area { $area } already belong to { $other }.
    .cause = The two areas overlap, and the node that joins later gives up all of its own.
    .try = Move one of the areas, then restart that node. A D2-265 logs E773; a QJ71FL71, C02CH.
event-overlap-both = { $node } and { $other } both send words { $words } of area { $area }.
    .cause = They joined without hearing each other, for example before two switches were connected. Their data overwrite each other.
    .try = Move one of the areas, then restart that node.
event-version = { $node } speaks FL-net Version { $own }, and the ring Version { $ring }.
    .cause = The two versions cannot share a ring. A QJ71FL71 without -F01 is Version 1.
    .try = Replace the device, or set it to the ring's version. A D2-265 logs E772.
event-status-alarm = { $node } went from { $from } to { $to }.
    .cause = Its PLC has a serious error. The network is not at fault.
    .try = Read the error at that PLC with its own programming tool.
event-status-stop = { $node } went from { $from } to { $to }.
    .cause = Its PLC was stopped, by its switch or by a programming tool. The network is not at fault.
    .try = Find out who stopped it before you start it again.
event-status-warning = { $node } went from { $from } to { $to }.
    .cause = Its PLC has a minor error, such as a low battery, and keeps running.
    .try = Read the error at that PLC with its own programming tool.
event-status-run = { $node } went from { $from } to { $to }.
    .cause = Its PLC was started, or its error was cleared.
    .try = Nothing, if that was meant.
event-stopped = The ring stopped. The last token went to { $holder }.
    .cause = A switch or the cell lost power, fewer than two nodes are left, or this PC's own cable is out.
    .try = Check this PC's link first, then the power of the switch.
event-foreign-ports = Something at { $source } sends data that is not FL-net to FL-net's ports.
    .cause = Another program or device uses UDP ports 55000 to 55002 on this network.
    .try = Find that address, and take it off the FL-net network. A D2-265 logs E733.
event-foreign-subnet = FL-net frames come from { $source }, which is on another subnet.
    .cause = A node has the wrong IP address, or two rings share one switch.
    .try = Give every node the same first three numbers, and each ring its own switch.
event-foreign-heavy = Heavy traffic that is not FL-net shares this network; some comes from { $source }.
    .cause = An office network, a camera or a file transfer is on the same switch.
    .try = Keep FL-net on a network of its own.
event-missing = { $node } is in the design, but not in the ring.
    .cause = It is off or unplugged, or it refused to join: a duplicate number, the wrong version or a setting error.
    .try = Check its power and its link LED, then read its error code at the device.
event-unexpected = { $node } is in the ring, but not in the design.
    .cause = It was added later, it has the wrong node number, or it is a maintenance tool.
    .try = If a designed node is missing too, check that one's number. Otherwise add this one to the project.
event-differs = { $node } is not set as designed: { $what }.
    .cause = The device was set differently, or the project is out of date.
    .try = Set the device from its sheet, or take the live value into the project.
event-slow = { $node } is slow: it holds the token for { $ms } ms, and its watchdog is { $watchdog } ms.
    .cause = The device is overloaded. Every node waits for it in every round.
    .try = Lessen that device's other communication or its scan load. If it reaches its watchdog, it drops out.
differs-area-1 = area 1 is { $wire } (design: { $design })
differs-area-2 = area 2 is { $wire } (design: { $design })
differs-watchdog = the watchdog is { $wire } ms (design: { $design })
differs-interval = the frame interval is { $wire } ms (design: { $design })

## The ring's health in one line

verdict-silent = No FL-net frames have been heard.
verdict-forming = No token yet. Asking to form a ring: { $nodes }.
verdict-stopped = The ring has been stopped for { $seconds } s. The last token went to { $holder }.
verdict-version = Wrong FL-net version: { $nodes }.
verdict-left = Dropped out of the ring: { $nodes }.
verdict-missing = Missing from the ring: { $nodes }.
verdict-duplicate = A second device uses the number of { $nodes }.
verdict-overlap = Common-memory overlap: { $nodes }.
verdict-status = The network is sound, but a PLC is not: { $nodes }.
verdict-slow = The ring is slowed by { $nodes }.
verdict-losing = Tokens are being lost at { $nodes }.
verdict-double = A second token came from { $nodes }.
verdict-differs = Not set as designed: { $nodes }.
verdict-unexpected = In the ring, but not in the design: { $nodes }.
verdict-foreign = The ring turns, but other traffic shares its network.
verdict-healthy = The ring is healthy: { $nodes } nodes, { $ms } ms a cycle.
verdict-recovered = The ring is healthy now: { $nodes } nodes, { $ms } ms a cycle. Earlier faults: { $events }.
frame-counts = Frames: { $frames } · malformed: { $malformed } · lost by this PC: { $lost }
cycle-line = Refresh cycle: minimum { $min } ms, median { $median } ms, maximum { $max } ms
memory-of = { $node }, area { $area }

## Sockets

bad-subnet = "{ $value }" is not an FL-net subnet. Write it as 192.168.250.0/24: a ring is always a /24.
not-on-subnet = This PC has no address on { $subnet }. Give its network adapter a free one, such as { $advised } with mask 255.255.255.0, and check that the cable is in.
port-in-use = { $address } is in use. Close the other simulator or FL-net program, or choose another subnet. ({ $cause })
cannot-bind = Cannot open { $address }: { $cause }
network-failed = The network connection failed: { $cause }
listener-ended = Listening ended unexpectedly.
heard-nothing = Nothing was heard. If the nodes are running on this subnet, this PC's firewall is probably hiding them: let UDP ports { $port } to 55002 in. Windows takes a cable with no router for a public network, so allow Cellnet there too.

## Simulator

sim-left-out-offline = Not simulated: { $node } is not set to an online mode.
sim-left-out-settings = Not simulated: { $node } has settings that the device would refuse.
sim-nothing = There is nothing to simulate: no node has usable settings and an address on this PC.
sim-alone = One node cannot form a ring. It waits for another.
fault-power = Switched off
    .help = The node falls silent. Switched on again, it rejoins.
fault-slow = Slow
    .help = The node holds the token for most of its watchdog time.
fault-loss = Losing frames
    .help = Like a damaged cable: now and then the node's whole turn is lost.
fault-token = Send a second token
    .help = The node sends one extra token, once.
fault-duplicate = Duplicate number
    .help = A second device with this node's number is plugged in.
fault-overlap = Overlapping area
    .help = The node restarts with an area that another node already has.
fault-version = Wrong version
    .help = The node is replaced by one of the other FL-net version.
fault-stop = PLC in STOP
    .help = The node stays in the ring, and its data stops changing.
fault-warning = PLC WARNING
    .help = The PLC has a minor error, and keeps running.
fault-alarm = PLC ALARM
    .help = The PLC has a serious error, and stops.

## Captures and diagnosis

not-a-capture = { $path } is not a pcap or pcapng capture.
capture-link = { $path } has link type { $link }, which Cellnet cannot read. Capture on the Ethernet adapter.
capture-cut = { $path } is cut short or damaged after packet { $packets }. Everything before that was read.
capture-clipped = Frames of which the capture kept only the start: { $count }. They count as lost. Capture again with no snap length.
adopt-nothing = No node was heard passing the token, so there is nothing to adopt.

## Tapping an adapter

tap-no-adapter = There is no adapter "{ $name }". This PC has: { $known }.
tap-no-privilege = Capturing needs root, or the capability CAP_NET_RAW (setcap cap_net_raw+ep on the program). Listening on a plain socket needs neither, only an address on the ring's subnet.
tap-unavailable = Capturing is not available here. Listen on a plain socket, or capture with Wireshark and Npcap and open the file.
verdict-no-link = This PC has lost its own link, so nothing is known of the ring. Check the PC's cable, its adapter and the hub's port.
