## Devices that bend the standards

hint-untidy = A slow or small device may need pause=MS, max-points=N, gap=N or retries=N in its URL.
hint-max-points = If the device takes fewer at a time, add max-points=N to its URL.
hint-write-function = If the device has only functions 15 and 16, add write-function=multiple to its URL.
write-past-max-points = This write has { $count } points, and max-points allows { $most } at a time. Write fewer.
modbus-other-transaction = Its transaction number is not the request's.
modbus-other-unit = It comes from unit { $unit }, which was not asked.
modbus-other-function = Its function code is not the request's.
modbus-other-data = Its byte count or its data does not fit the request.

## Mistakes in an Ethernet design

setting-modbus-unit = Unit
    .help = Devices behind one gateway share its address, and each has its own unit.
finding-same-unit = { $nodes } have the same address, port and unit, so they are one device.
    .fix = If they are behind one gateway, give each its own unit. Otherwise give each its own address.
finding-same-module-id = { $nodes } have the same module ID, { $id }.
    .fix = Set SW2 differently on each.
finding-d2-ends-in-zero = a D2-265 does not take { $address }, which ends in 0.
    .fix = Use an address that ends in 1 to 254.
finding-no-way-back = it has no router, so it cannot answer { $client } at { $address } on another subnet.
    .fix = Put both on one subnet, or set a router here too.
finding-timers-differ = { $near } and { $far } differ in "{ $setting }". Linked modules should have the same timers.
    .fix = Give both the same timers.
finding-needs-reopening = { $connection } stays closed after each client, until the PLC's program opens it again.
    .fix = Choose "Always wait for OPEN". Or use the ladder under Documents › PLC files, and set "The program reopens connections" to yes.
finding-dead-client = { $connection } has no existence confirmation, so a client that dies keeps it blocked.
    .fix = Turn existence confirmation on.
finding-not-a-mail-address = "{ $value }" is not a mail address.
    .fix = Write it as name@example.com.
finding-log-records = the log has { $count } records, but by an unconfirmed source the adapter keeps at most 16.
    .fix = Keep 16 records or fewer.
finding-log-room = by an unconfirmed source the log takes { $range }, which runs into another log or past the CPU's registers.
    .fix = Leave 16 registers for each error record, and 10 for each access record.
finding-low-port = { $connection } has a port below 8000. The manual advises 8000 or more.
    .fix = Use a higher port, unless the partner needs this one.

## Values of 64 bits, and byte orders

format-u64 = 64-bit unsigned
format-i64 = 64-bit signed
format-f64 = 64-bit float
swap-bytes = Swap each word's bytes
mc-is-3e = { $place } answers with a 3E frame ({ $bytes }), so it does not speak 1E. Use mc3e://.

## Other FP CPUs, and more commands

cpu-is = By its status reply, the CPU is one of: { $names }.
cpu-unknown = Cellnet does not know the CPU's model code, { $code }, so it spares the system areas of every FP model.
cpu-untold = The CPU did not tell its model, so Cellnet spares the system areas of every FP model. { $cause }
typed-read-elapsed = Read timers' elapsed values
typed-read-set = Read timers' set values
typed-identity = Read the identification
typed-mc = Type RUN, STOP, MODEL, or LOOPBACK and bytes in hex.
identity-vendor = Vendor
identity-product-code = Product code
identity-revision = Revision
identity-url = Vendor's URL
identity-product-name = Product name
identity-model-name = Model name
identity-application = Application
code-mewtocol-22 = The partner's receive buffer is full (WACK).
    .fix = Send less often, with pause=MS in the URL.
code-mewtocol-26 = A link unit's station number is set wrongly.
    .fix = Check the unit's station number.
code-mewtocol-27 = The frame is too long, or of a kind that the unit does not take.
    .fix = Read less at a time, with max-points=24 in the URL.
code-mewtocol-28 = The station behind the link unit did not answer.
    .fix = Check that station's number, power and cable.
code-mewtocol-30 = The link unit could not pass the command on in time.
    .fix = Check the link behind the unit.
code-mewtocol-50 = The command names a link or a route that does not exist.
    .fix = Check the station, and the link unit's settings.
code-mewtocol-67 = The data that was asked for does not exist.
    .fix = Check the address, and register what is to be monitored first.

## What polling learns

learnt-limit = The device takes at most { $most } points of { $bank } in one request.
learnt-holes = The device refuses to read { $addresses }, so requests now leave that out.
learnt-boundaries = The device refuses to read { $addresses } together in one request.
learnt-pause = The device misses requests that follow each other closely, so they are now { $ms } ms apart.
learnt-options = To spare this learning next time, add { $options } to the URL.
learnt-of = Learnt about { $node }: { $findings }
learnt-save = Save { $options } on its sheet

## What a CPU says of itself

device-warning = { $node } warns: { $warning }.
at-cpu-time = { $text } The CPU's clock read { $time }.
the-cpu = The CPU
step-cpu-runs = The CPU runs.
step-cpu-clock = The CPU's clock reads { $time }.
cpu-title = CPU
cpu-row-error = Error
cpu-row-warning = Warning
cpu-clock = Clock
clock-days = { $days } days
clock-ahead = { $time }, { $by } ahead of this PC
clock-behind = { $time }, { $by } behind this PC
named-at = { $name } ({ $address })
with-code = { $text }, code { $code } in { $address }
with-step = { $text }, at step { $step }
with-meaning = { $text }: { $meaning }
one-second-clock = One-second clock
fx-io-error = I/O configuration error
fx-hardware-error = Hardware error
fx-tool-port-error = Error on the programming port
fx-channel-error = Communication error on channel 1
fx-parameter-error = Parameter error
fx-syntax-error = Syntax error
fx-circuit-error = Ladder error
fx-operation-error = Operation error
fx-low-battery = Battery low
fx-error-step = Step with the error
fx-codes-note = The FX3 programming manual explains each code.
fp-diagnosis-code = Self-diagnosis error { $code }
adp-lamp-lit = by { $address }, whose bits are unconfirmed, the adapter's { $lamp } is on
adp-error-log = Error log ({ $count })
adp-access-log = Access log ({ $count })
adp-logs-unconfirmed = The layout of these records is unconfirmed. Their times are the CPU's.
d2-fault-instruction = FALT instruction
d2-watchdog = Watchdog time-out
d2-unsolvable = Logic that cannot be solved
d2-transfer-error = RX, WX or Ethernet error
d2-major-error = Major error
d2-scan-time = Scan time
d2-present-value = Present value of { $owner }, in BCD
code-d2-e202 = An I/O module has come loose.
    .fix = Switch off, and seat or replace the module.
code-d2-e210 = The power dipped.
    .fix = Check the supply.
code-d2-e250 = The I/O bus has failed.
    .fix = Check the base and its modules.
code-d2-e252 = The I/O modules differ from the stored configuration.
    .fix = R7752 to R7754 name the slot. Put the right module in, or store the new configuration.
code-d2-e262 = An I/O number is out of range.
    .fix = Correct the I/O allocation.
code-d2-e264 = An I/O number is used twice.
    .fix = Correct the I/O allocation.
code-d2-e312 = Bad data came by the K protocol.
    .fix = Check the cable, and the port's settings.
code-d2-e313 = A bad address came by the K protocol.
    .fix = Check the addresses that the other device asks for.

## The simulator's misbehaviours

help-serve-fault = Make the device misbehave, such as hole or late. Several are parted by commas
setting-reopens = The program reopens connections
    .help = Say yes if the PLC's program opens a passive connection again after each client, as Cellnet's ladder does. Otherwise the simulated connection stays closed until the next RUN.
quirks-menu = Misbehaviours ({ $count } on)
quirk-late = Late replies
    .help = One reply in twelve comes 4.2 s late, to whoever is connected by then.
quirk-loss = Lost requests
    .help = One request in ten is lost.
quirk-twice = Replies come twice
    .help = Every reply is sent twice.
quirk-closes = Closes after each reply
    .help = Each connection serves one request.
quirk-needs-pause = Needs a pause
    .help = A request within 50 ms of a reply is ignored.
quirk-slow-start = Slow after connecting
    .help = A request within 0.5 s of connecting is ignored.
quirk-dead-client = Dead client
    .help = A client that has died holds each TCP connection, until existence confirmation or an idle time frees it.
quirk-unreached = CPU not reached
    .help = The module or gateway answers that its CPU or unit does not.
quirk-busy = Busy now and then
    .help = For one second in ten, every request is refused as busy.
quirk-small = 32 words at most
    .help = A longer request is refused.
quirk-write-only = Write-only registers
    .help = Registers 30 to 39 can be written, but not read.
quirk-hole = Hole, refused
    .help = A request that touches registers 11 to 19 is refused.
quirk-hole-ignored = Hole, ignored
    .help = A request that touches registers 11 to 19 gets no answer.
quirk-hole-closes = Hole, closes
    .help = A request that touches registers 11 to 19 closes the connection.
quirk-hole-fault = Hole, exception 04
    .help = A request that touches registers 11 to 19 is answered as a device failure.
quirk-late-renumbered = Late replies, renumbered
    .help = As a serial gateway does, it gives a late reply the number of the request that is waiting.
quirk-unnumbered = Transaction 0
    .help = Every reply has transaction number 0.
quirk-unit-zero = Unit 0
    .help = Every reply has unit 0.
quirk-wrong-length = Wrong length
    .help = Every reply's header gives the length 6.
quirk-padded = Padded replies
    .help = A zero byte follows every reply.
quirk-only-multiple = Only functions 15 and 16
    .help = Functions 5 and 6 are refused.
quirk-fp-x = Answers as an FP-X
    .help = The status reply gives an FP-X's model code. The memory stays an FP7's.
