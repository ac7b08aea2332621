
## MC 3E

protocol-mc3e = MC 3E, { $code }
choice-mc3e = MC protocol (3E)
model-q = Mitsubishi Q-series CPU, by the MC protocol (3E)
mc-read-scattered = Read scattered words
field-subcommand = Subcommand
field-module-io = Destination I/O
place-buffer-memory = A module's buffer memory
q-error = The CPU reports error { $code } (SD0).
hint-mc3e = Check that the port is opened for the MC protocol and not for MELSOFT, and check its data code (binary or ASCII). An FX3 module takes only 1E frames: use mc1e://. A dead client may also still hold the connection.
mc3e-is-1e = That is how a module that takes only 1E frames answers. Use mc1e://.
mc3e-needs-copy = This connection cannot read buffer memory directly: that needs binary code, and a CPU's built-in port is reported to refuse it. For a QJ71FL71, the PLC can copy it into { $words } registers: name the first on the node's sheet, or with bfm-copy= in the URL.
caution-buffer-memory = Cellnet does not know this module. A write to one of its system areas can make it malfunction.
fp7-use-3e = A newer FP7 gives it by the MC protocol (mc3e://).
section-cpu-port = The CPU's Ethernet port
setting-cpu-ip = CPU's IP address
    .help = The address of the CPU's built-in port or its Ethernet module. With it, Cellnet reads the real buffer memory without joining the ring.
setting-cpu-port = CPU's MC port
    .help = The port, in decimal, that the open settings give to the MC protocol.
setting-cpu-transport = CPU's transport
    .help = As in the CPU's open settings.
setting-cpu-code = CPU's data code
    .help = In ASCII, buffer memory can be read only through a copy.
setting-cpu-copy = CPU copies buffer memory to
    .help = Only for a port that refuses to read buffer memory (C059H): the first of 2,345 free D, W, R or ZR registers.
ladder-copy-q-note = Once a second, this overwrites { $range }. It has not been run on a real CPU.
finding-copy-past-end = The copy of buffer memory needs { $range }, which goes past the CPU's last register.
finding-copy-on-refresh = The copy of buffer memory in { $range } would overwrite { $devices }.
code-3e-0055 = Writing is not allowed while the CPU runs.
    .fix = Allow online changes in the port's settings, or stop the CPU.
code-3e-4008 = The CPU is busy.
    .fix = Ask again later, or less often.
code-3e-4043 = There is no such module.
    .fix = Check the start I/O.
code-3e-c050 = An ASCII frame holds a character that is no hex digit.
    .fix = Use the same data code at both ends.
code-3e-c051 = The number of points is out of range.
    .fix = Ask for fewer points at a time.
code-3e-c056 = The request goes past the last address.
    .fix = Check the address against the CPU's device settings, or the module's start I/O.
code-3e-c059 = The port does not have this command.
    .fix = A CPU's built-in port has fewer commands than an Ethernet module.
code-3e-c05b = The CPU cannot read or write this device.
    .fix = Check the device and the model.
code-3e-c05c = The request's contents are wrong.
    .fix = A word device cannot be read or written in bits, and a bit is 0 or 1.
code-3e-c05e = The CPU did not answer its Ethernet module in time.
    .fix = Check the CPU, or lengthen the time-out.
code-3e-c05f = The request cannot be carried out for that CPU.
    .fix = Check the network, PC and I/O numbers.
code-3e-c061 = The frame's length does not match its data.
    .fix = Correct the length or the number of points.
code-3e-c201 = The port is locked by a remote password.
    .fix = Use a connection that the password does not cover.
setting-bfm-copy-2 = Copy fixed buffers and mail errors to
    .help = The first of 484 more free registers. The PLC copies the first 64 words of each fixed buffer there, and the log of mail errors.

## The D2-265's port 2

choice-bps-300 = 300 bps
choice-bps-600 = 600 bps
choice-bps-1200 = 1200 bps
choice-bps-2400 = 2400 bps
choice-bps-4800 = 4800 bps
choice-bps-9600 = 9600 bps
choice-bps-19200 = 19200 bps
choice-bps-38400 = 38400 bps
choice-bps-57600 = 57600 bps
choice-bps-115200 = 115200 bps
choice-ms-0 = 0 ms
choice-ms-2 = 2 ms
choice-ms-5 = 5 ms
choice-ms-10 = 10 ms
choice-ms-20 = 20 ms
choice-ms-50 = 50 ms
choice-ms-100 = 100 ms
choice-ms-500 = 500 ms
choice-times-1 = × 1
choice-times-1-2 = × 1.2
choice-times-1-5 = × 1.5
choice-times-2 = × 2
choice-times-5 = × 5
choice-times-10 = × 10
choice-times-20 = × 20
choice-times-50 = × 50
choice-bits-1 = 1
choice-bits-2 = 2
choice-bits-7 = 7
choice-bits-8 = 8
choice-directnet = DirectNET
choice-modbus-rtu = MODBUS RTU
choice-rs232 = RS-232C / RS-422
choice-rs485 = RS-485
choice-hex-format = HEX
choice-port2-auto = K-sequence, DirectNET or MODBUS, as detected
choice-k-sequence = K-sequence
choice-non-sequence = Non-sequence
choice-receive-a = Receive, type A
choice-receive-b = Receive, type B
choice-with-end-code = Variable, with an end code
choice-without-end-code = Variable, with no end code
choice-parity-none = None
choice-parity-odd = Odd
choice-parity-even = Even
section-port2 = Port 2 (serial)
setting-port2 = Keep port 2 on this sheet
    .help = With No, Cellnet neither prints nor compares the port. Remote I/O is set in the program, and is not offered here.
setting-port2-protocol = Port 2: protocol
    .help = What the port speaks. As delivered, it detects the protocol by itself.
setting-port2-station = Port 2: station number
    .help = A master has 0. K-sequence and DirectNET go up to 90, and MODBUS to 247.
setting-port2-format = Port 2: data format
    .help = Only DirectNET has this choice. HEX is the faster one.
setting-port2-speed = Port 2: speed
    .help = It must be the same at both ends.
setting-port2-wiring = Port 2: interface
    .help = RS-422 has four wires, and RS-485 two.
setting-port2-data-bits = Port 2: data bits
    .help = It must be the same at both ends.
setting-port2-parity = Port 2: parity
    .help = It must be the same at both ends.
setting-port2-stop-bits = Port 2: stop bits
    .help = It must be the same at both ends.
setting-port2-timeout = Port 2: time-out
    .help = A multiple of 800 ms, or of 500 ms for MODBUS.
setting-port2-raw-timeout = Port 2: receive time-out
    .help = The time-out of the non-sequence protocol.
setting-port2-rts-off = Port 2: RTS off delay
    .help = The wait around switching RTS off. Only a modem needs one.
setting-port2-delay = Port 2: response delay
    .help = The wait before the port answers.
setting-port2-mode = Port 2: mode
    .help = Types A and B differ in what their checksum covers.
setting-port2-code = Port 2: start or end code
    .help = For CR LF, type 0D0AH.
setting-port2-buffer = Port 2: receive address
    .help = The value of the register's octal number: R2000 is 400H, or 1024.
d2-port2-done = Port 2: completion code
d2-port2-raw-format = Port 2: non-sequence format
d2-port2-protocol = Port 2: protocol, time-out and RTS delay
d2-port2-line = Port 2: station, speed and format
port2-not-taken = R7657 holds { $code } and not 0A00H, so the CPU has not confirmed these settings of port 2.
port2-refused = The CPU did not confirm port 2's settings with 0A00H in R7657.

## The ENET-L's diagnosis

enet-module = Module
enet-link-mode = Link
enet-no-link = No link
enet-half-duplex = Half duplex
enet-buffers = Fixed buffers
enet-buffers-note = The first { $words } words are shown, in hex.
enet-needs-second-copy = This needs the second copy of buffer memory. Choose its registers on the node's sheet, and add its instructions to the program.
enet-mail-errors = Mail errors
enet-mail-to = To
enet-mail-subject = Subject

## ECOM

protocol-ecom = ECOM
caution-ecom = ECOM's bytes are those of the H2-ECOM modules, and are unconfirmed for a D2-265.
hint-ecom = Check that SW1 makes port 3 plain Ethernet. ECOM is unconfirmed for a D2-265, so try modbus:// too.
ecom-only-reads = Cellnet only reads by ECOM. Write by modbus://.
ecom-search = Search
ecom-acknowledgement = Acknowledgement

## Verify and download

verify-odd-value = { $address } holds { $value }, which is no valid setting
verify-other-model = The device calls itself "{ $found }", but the sheet is for a { $model }.
verify-overlap = The node reports that its areas overlap another node's, and has withdrawn them.
verify-nothing-read = The device answers, but none of its settings can be read this way.
verify-all-same = Every setting is as designed ({ $same }).
verify-same-so-far = What could be read is as designed. Same: { $same }. Not read: { $unread }.
verify-different = Not as designed. Different: { $different }. Same: { $same }. Not read: { $unread }.
verify-row-same = Same
verify-row-differs = Different
verify-row-unread = Not read
verify-needs-url = The design has no way to { $node } that Cellnet can use. Give its URL.
download-sheet-unusable = The sheet has values that the device would refuse. Correct them first.
download-other-node = Nothing was sent, as the device there has node number { $number }, which is not this sheet's. Check the address, the start I/O and the switches.
download-done = The settings were downloaded, and read back the same ({ $count }).
download-not-taken = On reading back, the device does not show the sheet's values for: { $settings }. It may take them only at its next start.
download-by-program = These cannot be downloaded this way. Set them with the vendor's tool, or with the program file that Cellnet writes for this node.
download-by-hand = These cannot be downloaded this way. Enter them with the vendor's tool, or on the switches.
read-back-failed = The result could not be read back. { $cause }
write-unfinished = The change is unfinished, so compare the device again. Writes made: { $writes }. { $cause }
plan-nothing-differs = Nothing that could be read differs, so nothing was sent.
plan-no-way = Nothing that differs can be written this way, so nothing was sent.
plan-needs-yes = Nothing was sent. Add --yes to make these changes.
handshake-silent = The module did not answer on { $input }. If the CPU is at STOP, or its program drives the same output, the request does not reach the module.
handshake-left-on = { $cause } { $output } may still be on: switch it off.
qj-refused-parameters = The module refused the parameters in its buffer memory, so they are not in force. { $error }
qj-not-ready = The module does not show that it is ready (X1C). Check the start I/O.
qj-request-is-on = The program keeps { $output } on, so the module cannot be given new parameters.
caution-qj-download = Cellnet writes buffer memory and pulses { $output }. That lasts only until the CPU is reset, so change its program or GX Configurator-FL too. It is unconfirmed that a module which is in its ring takes new parameters.
caution-d2-parameters = The parameters are written to their registers. It is unconfirmed when a real D2-265 puts them into force, and whether it keeps them: verify again after its next start.
caution-port2 = Whatever is connected to port 2 loses its connection unless it is set alike. The program may set the port again.

## Backups

backup-bad-range = "{ $range }" is no range of whole addresses of one kind. Write it like D100-D199.
backup-too-large = A backup holds at most { $most } points.
backup-newer = It has format { $format }, and needs a newer Cellnet.
backup-not-one = It is not a Cellnet backup.
backup-line = Line { $line }: { $problem }
backup-cut-short = It has been cut short: it lacks its values, or its last line "end".
backup-in-file = { $path } cannot be used. { $problem }
backup-unreadable = "{ $text }" cannot be read here.
backup-twice = { $address } is given twice.
backup-saved = Saved { $ranges } in { $path }. Model: { $model }. Points: { $count }.
backup-needs-ranges = No data registers could be read. Name the ranges to back up.
backup-stopped-at = The first address that it refuses is { $address }.
backup-other-model = The backup's model is { $of }, whose memory is not that of model { $model }.
backup-is-of = The backup's model is { $model }.
backups-compared = Points that differ: { $count }. Points that only one of the two has: { $unshared }.
caution-restore = This takes { $writes } writes, and a running program sees the values arrive one after another.
restore-done = The points were restored, and read back the same ({ $count }).
restore-changed-again = The points were written ({ $count }), but these read back differently, perhaps because the program writes them: { $ranges }.
restore-not-writable = These differ too, but are not the user's to write.

## Scan

scan-bad-range = "{ $value }" cannot be scanned. Give one address, or a block no larger than /24, such as 192.168.1.0/24.
scan-bad-ports = "{ $value }" is no list of 1 to { $most } ports, such as 502, 5000-5003.
scan-warning = The scan connects to { $addresses } on ports { $ports }, asks each open port for its model in several protocols, and sends ECOM's search. It writes nothing, but it can disturb a running machine: it takes a PLC's connection for a moment, an ENET-L whose ladder does not reopen that stays closed, and a port for raw data hands the questions to the program. Ask whoever runs the network first.
scan-silent-port = Port { $port } is open, but is busy or speaks another protocol
scan-search-failed = ECOM's search could not be sent: { $cause }
scan-result = Connections found: { $count }. Addresses asked: { $done } of { $hosts }.
help-verify = Compare a device with its sheet
help-download = Give a device those of its sheet's settings that differ
help-backup = Save ranges of a device's memory in a file
help-restore = Write what differs from a backup back to a device
help-scan = Find the devices among at most 256 addresses
help-node-url = The device's URL, if it is not where the design has it
help-plan-yes = Makes the changes; without it they are only listed
help-ranges = Ranges such as D100-D199; with none, all data registers
help-backup-file = The backup
help-scan-range = The addresses, such as 192.168.1.0/24
help-scan-ports = The TCP ports to ask

## The window

tab-scan = Find devices
    .guide =
        A scan asks up to 256 addresses on the listed TCP ports, and tells MC 1E, MC 3E, MEWTOCOL and Modbus apart. It also sends ECOM's search for a D2-265.
        Pick a row to connect to it, or to add it to the project. A port that another client holds cannot answer, and a device that serves only UDP is not found.
tab-verify = Verify
    .guide =
        "Verify all" compares every connected device with its sheet, and changes nothing. Pick a node for its settings.
        Take the device's values into the project, or unlock writes and download the sheet's: you see the changes first, and they are read back afterwards. Then take the commissioning report.
        To practise, start the simulator and edit a sheet, as the simulated devices keep their old settings.
tab-backups = Backups
    .guide =
        Back up ranges such as D100-D199, or leave the field empty for all data registers. After swapping a PLC, open its backup, unlock writes and restore: only what differs is listed and written.
        A backup of a running PLC is read piece by piece, so it is not of one instant.
verify-title = Settings against the sheets
verify-all = Verify all
verify-one = Verify this node
verify-take = Take the device's values
verify-download = Download the sheet's values…
verify-no-way-by-ring = None of these settings can be written over FL-net.
verify-ways = What cannot be downloaded is entered with the vendor's tool. This list can be copied, and the report prints it.
verify-not-connected = Not connected, and so not verified.
verify-not-yet = Not verified yet.
verify-outdated = The sheet has changed since it was verified. Verify it again.
verify-unread-list = Not read, and so to be checked by eye: { $settings }.
verify-in-force = These values were in force when they were read. A device may lose downloaded settings at its next start, so only a verification after that start shows that it keeps them.
plan-for = { $device }. Changes: { $count }.
plan-left = These differ too, but cannot be written this way: { $targets }.
plan-needs-join = To write to it, Cellnet must be in the ring.
cpu-port-none = The sheet names no Ethernet port of the CPU.
cpu-port-use = Read through the CPU's Ethernet port ({ $place })
cpu-ports-connect = Connect to the CPUs' ports
cpu-port-unconfirmed = This way to a QJ71FL71's buffer memory is unconfirmed on real hardware. A wrong start I/O shows another module's words.
ask-save-backup = Save the backup
ask-open-backup = Open a backup
ask-other-backup = Open the backup to compare with
command-open-backup = Open a backup…
command-other-backup = Compare with another backup…
backup-close-other = Close the other backup
backup-ranges = Ranges
backup-ranges-hint = All data registers, or like D100-D199, M0-M63
backup-now = Back up…
backup-compare = Compare with the device
backup-restore = Restore what differs…
backup-about = { $name }: { $ranges } of { $device } ({ $model }), taken { $time }.
backup-compared = Points that differed at { $time }: { $count }. A running program may change some at any time.
paste-other-addresses = Nothing was written, as the pasted row "{ $address }" does not follow on among the rows shown. Show those addresses first, or copy only the values.
scan-about = Nothing is sent until you have read the warning, and agreed.
scan-addresses = Addresses
scan-ports = TCP ports
scan-begin = Scan…
scan-now = Scan now
scan-stop = Stop the scan
scan-in-project = In the project
scan-show-node = Show the node
scan-add = Add to the project as { $model }
download-not-read-back = These were sent, but could not be read back: { $settings }.
verify-totals = Nodes that differ: { $different }. As designed, as far as read: { $same }. Not verified: { $open }.
download-not-a-d2 = Nothing was sent, as the device does not seem to be a D2-265: its SP1 is not on.
backup-not-the-end = It refused { $address }, which is not the end of its registers. Name the ranges to back up.
backup-over-project = { $path } is a project, and is not replaced by a backup.
backups-of-two-models = The backups are of two models: { $old } and { $new }.
caution-node-rejoins = The node leaves the ring and joins again with its new areas. Meanwhile the others get no data from it.
verify-design-error = The design has an error here, which a download would carry into the device: { $error }
setting-port2-raw-speed = Non-sequence: speed
    .help = It must be the same at both ends.
setting-port2-raw-data-bits = Non-sequence: data bits
    .help = It must be the same at both ends.
setting-port2-raw-parity = Non-sequence: parity
    .help = It must be the same at both ends.
caution-other-backup = This backup was taken from another device or address: { $device }.
backup-failed = No backup was made. { $cause }
backup-save-unsaved = Save the backup of { $device }…
