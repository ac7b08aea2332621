## Common words

unknown = unknown
ms = { $value } ms
estimated = ≈ { $value }
node-with-name = node { $number } ({ $name })
node-by-number = node { $number }
area-1 = Area 1
area-2 = Area 2
unplaced = not placed
not-visible = not visible
partly-visible = { $range } (the rest is not visible)
severity-error = Error
severity-warning = Warning
severity-note = Note
internal-error = Internal error: { $cause }

## Files

in-file = { $path }: { $problem }
file-unreadable = Cannot read { $path }: { $cause }
file-unwritable = Cannot write { $path }: { $cause }
file-too-large = { $path } is larger than the limit of { $limit } MB.
file-not-text = { $path }: line { $line }, column { $column }: this is not UTF-8 text. Save the file as UTF-8.
project-syntax = line { $line }, column { $column }: { $cause }
format-newer = this project is in format { $format }, from a newer Cellnet; this release reads format { $known }. Update Cellnet to open it.
format-unknown = there is no project format { $format }; this release reads format { $known }.
expected-value = a whole number or a quoted text
expected-node = a node: its "model" and its settings, in braces
unknown-setting = this model has no setting "{ $key }"
setting-twice = "{ $key }" is given twice
unknown-model = "{ $name }" is not a known model. The models are { $known }.
too-many-networks = a project holds at most { $limit } networks.
too-many-nodes = a network holds at most { $limit } nodes.
table-no-header = no row names the columns. Give the table a head, such as { $header }
table-column-twice = columns { $one } and { $other } both stand for "{ $field }".
table-cell = row { $row }, column { $column }: { $problem }
table-open-quote = row { $row }: a quotation mark is opened and never closed.
table-no-heading = "{ $value }" stands in a column with no heading. Put text that contains a comma in quotation marks.
table-not-a-number = "{ $value }" is not a whole number. Write it as 32, 20H or 0x20.
table-ambiguous = "{ $value }" could be decimal or hexadecimal. Mark hexadecimal with H, and write decimal without leading zeros.
paste-too-wide = the pasted text has { $pasted } columns, and from this cell on the table has { $room }.
new-project-name = New cell
example-demo = Demo: body welding cell
example-qj = QJ71FL71 manual: two nodes
example-d2 = D2-265 manual: four nodes
example-mistakes = Typical mistakes

## Models and their settings

model-qj = Mitsubishi FL-net module, { $medium }, Version { $version }
model-d2 = Koyo CPU with FL-net on port 3, Version 2
model-generic = Any other vendor's FL-net node
section-node = Node
section-memory = Common memory
section-token = Token and timing
section-refresh = Auto refresh
section-d2 = D2-265 options
section-composition = Composition relays
section-product = Product
section-notes = Notes
unit-words = words
unit-ms = ms
unit-100us = × 100 µs
allowed-nodes = node numbers from 1 to 254, such as 1-4, 10
setting-name = Node name
    .help = The name that the node gives on the ring. Ten bytes of it are kept.
setting-comment = Comment
    .help = Printed on the node's sheet. It is not sent to the device.
setting-node = Node number
    .help = The last number of the IP address. The token goes round in this order. 250 to 254 are for maintenance tools.
setting-subnet = IP address (first three numbers)
    .help = The same for every node of a ring. Paste a whole address to set the node number too.
setting-area1-start = Area 1 start
    .help = The first word of the bit area that this node sends. Type 32, 20H or 0x20. Leave it blank for the allocator to place.
setting-area1-size = Area 1 size
    .help = Words of the bit area that this node sends, at 16 bits each. With 0 it only receives.
setting-area2-start = Area 2 start
    .help = The first word of the word area that this node sends. Type 512, 200H or 0x200. Leave it blank for the allocator to place.
setting-area2-size = Area 2 size
    .help = Words of the word area that this node sends. With 0 it only receives.
setting-watchdog = Token watchdog
    .help = How long this node may hold the token. When it fails, the ring waits this long for it, three times.
setting-interval = Minimum frame interval
    .help = The pause that this node needs between frames. The whole ring keeps the largest that any node asks for.
setting-scan-time = PLC scan time
    .help = Optional. It is not set in the device; it only goes into the predicted transmission delay.
setting-mode = Operating mode (switch 5)
    .help = The module runs at 10 Mbit/s unless this is 4, which only the QJ71FL71-T-F01 has.
setting-message-unit = Message data unit
    .help = The unit in which the sequence program gives the length of a message.
setting-refresh-1 = Area 1: CPU device of word 0
    .help = Such as B0. Every word of area 1 is refreshed at its own distance from this device. Blank for no auto refresh.
setting-refresh-2 = Area 2: CPU device of word 0
    .help = Such as W0. Every word of area 2 is refreshed at its own distance from this device. Blank for no auto refresh.
setting-refresh-1-own = Area 1: CPU device of own words
    .help = Only if this node's own words are to come from another device than the line above gives.
setting-refresh-2-own = Area 2: CPU device of own words
    .help = Only if this node's own words are to come from another device than the line above gives.
setting-byte-order = Byte order of area 2
    .help = Swaps the two bytes of each word of area 2, both sent and received.
setting-hold = Hold or clear
    .help = Whether the node holds the contents of its common memory or clears them to 0. The Koyo tool calls these "output" and "0 clear".
setting-number-from = Node number set by
    .help = SW2 overrides the tool. To set the number with the tool, turn all of SW2 off.
setting-composition = Composition relays
    .help = The nodes that this D2-265 expects. Its error relays come on for a listed node that is absent, and for an unlisted one that is present.
setting-vendor = Vendor
    .help = For the sheet. A simulated node also gives it on the ring.
setting-product = Product
    .help = For the sheet. A simulated node also gives it on the ring.
setting-version = FL-net version
    .help = Versions 1 and 2 cannot share a ring.
setting-speed = Link speed
    .help = Used for the predicted times.
choice-version-ring = Same as the ring (not checked)
choice-version-1 = Version 1
choice-version-2 = Version 2
choice-10mbit = 10 Mbit/s
choice-100mbit = 100 Mbit/s
choice-little-endian = Little-endian (no swap)
choice-big-endian = Big-endian (swap bytes)
choice-hold = Hold (output)
choice-clear = Clear to 0
choice-by-switch = DIP switch SW2
choice-by-tool = Setting tool
choice-online-10 = 0: Online, 10 Mbit/s half duplex
choice-offline = 1: Offline
choice-loopback-test = 2: Loopback test
choice-hardware-test = 3: Hardware test
choice-online-auto = 4: Online, auto-negotiation
choice-word-unit = 0: Words
choice-byte-unit = 1: Bytes
notation-decimal = Decimal
notation-hex = Hexadecimal
notation-qj = QJ71FL71 buffer
notation-d2 = D2-265 GI/GQ/R
switch-on = ON
switch-off = OFF
sw1-title = SW1: protocol
sw1-note = Lever 1 ON selects FL-net. Do not use levers 2 to 4.
sw2-title = SW2: node number
sw2-number = The levers that are ON add up to { $number }.
sw2-by-tool = All OFF: the setting tool gives the node number.
sw2-invalid = The node number is not valid, so there is no position to show.
switches-title = Intelligent function module switches
switches-format = Input format
switches-number = Switch { $number }
switches-note = The dialog starts in hexadecimal. Use the row that matches its input format.
refresh-title = Auto refresh setting
refresh-item = Item
refresh-words = Words to transfer
refresh-own = Area { $area }, own node
refresh-others = Area { $area }, other nodes { $number }
refresh-note = In the rows that are not listed here, enter 1 word and leave the CPU device blank.
composition-fill = Fill from this project

## Findings

findings-summary = { $errors ->
        [one] 1 error
       *[other] { $errors } errors
    }, { $warnings ->
        [one] 1 warning
       *[other] { $warnings } warnings
    }, { $notes ->
        [one] 1 note
       *[other] { $notes } notes
    }
no-findings = No findings.
finding-about = { $node }: { $text }
finding-with-code = { $text } The device would show { $codes }.
finding-range = { $setting } cannot be "{ $value }" on this model.
    .fix = It takes: { $allowed }.
finding-blank = { $setting } is blank.
    .fix = Enter a value from: { $allowed }.
finding-name-long = the name does not fit into ten bytes, so the ring sees "{ $kept }".
    .fix = Shorten it. A Japanese or Chinese character takes two bytes.
finding-name-ascii = the D2-265 takes only ASCII characters in its name.
    .fix = Use letters and digits, and put the rest into the comment.
finding-internal-number = FL-net uses the number { $number } itself, and no node may have it.
    .fix = Choose a free number from 1 to 249.
finding-maintenance-number = numbers 250 to 254 are kept for maintenance tools.
    .fix = Choose a free number from 1 to 249.
finding-overlap = { $first } and { $second } both send { $words } of area { $area }. Whichever joins later sends no data at all.
    .fix = Move or shrink one of the areas, or let the allocator place it.
finding-unplaced = area { $area } has a size of { $size } but no start address.
    .fix = Enter a start address, or let the allocator place it.
finding-past-end = area { $area } ends at word { $last }, so it cannot hold { $words }.
    .fix = Lower the start or the size, or let the allocator place it.
finding-own-window = it cannot reach { $words } of area 1: a D2-265 has only words 0 to { $last }.
    .fix = Move the area below word 256, or let the allocator place it.
finding-window = { $node } sends { $words } of area 1, which { $reader } cannot see: a D2-265 has only words 0 to { $last }.
    .fix = If the D2-265 needs these bits, move the area below word 256.
finding-alignment = area { $area } has start { $start } and size { $size }. A QJ71FL71 keeps 32-bit values whole only if every start and size is even.
    .fix = Make the start and the size even.
finding-duplicate-node = { $nodes } have the same node number, { $number }. Whichever starts later stays out of the ring.
    .fix = Give each node a number of its own.
finding-duplicate-ip = { $nodes } have the same IP address, { $address }.
    .fix = Change a node number: it is the last number of the address.
finding-shared-ip = { $node } has the address { $address }, as has { $other } on "{ $network }". Addresses used on more than one network: { $count }.
    .fix = This works only while the networks stay physically apart. To be safe, give each its own subnet.
finding-subnet = its address { $address } is not on the ring's subnet { $subnet }, so it will not hear the others.
    .fix = Use the same first three numbers on every node.
remedy-subnet = Use the ring's subnet
finding-version = FL-net Version { $own } on { $nodes } cannot share a ring with Version { $ring } on { $other }.
    .fix = Use one version throughout. QJ71FL71 models with -F01 and the D2-265 are Version 2; the other QJ71FL71 models are Version 1.
finding-watchdog = it needs the token for { $hold } ms, but its watchdog is { $watchdog } ms, so it will drop out.
    .fix = Raise the watchdog to { $advised } ms, or lessen its data or the ring's frame interval.
finding-interval = The frame interval of { $interval } ms on { $nodes } applies to every node: the cycle is { $cycle } ms, and would be { $best } ms with no interval.
    .fix = If the cycle matters, lower the minimum frame interval as far as the device allows.
finding-d2-interval = the Koyo tool takes a frame interval from 1 to 50, so 0 cannot be entered there.
    .fix = Use 1 or more.
finding-composition-unlisted = its composition relays lack nodes { $unlisted }, so its error relays will be on for them.
    .fix = Fill the composition relays from this project.
finding-composition-absent = its composition relays list nodes { $absent }, which this network does not have, so its error relays will be on for them.
    .fix = Fill the composition relays from this project, or add those nodes.
finding-composition-both = its composition relays lack nodes { $unlisted }, and list nodes { $absent }, which this network does not have. Its error relays will be on for all of these.
    .fix = Fill the composition relays from this project.
finding-no-auto-negotiation = the { $model } has no auto-negotiation mode.
    .fix = Set switch 5 to 0, or use a QJ71FL71-T-F01.
finding-not-online = switch 5 is not set to an online mode, so the module will not join the ring.
    .fix = Set switch 5 to 0 or 4.
finding-refresh-device = "{ $value }" cannot be used for auto refresh.
    .fix = Use X, Y, M, L, B, T, C, ST, D, W, R or ZR. A bit device must start at a multiple of 16, such as B20 or M16.
finding-refresh-overlap = auto refresh uses both { $first } and { $second }, which overlap in the CPU.
    .fix = Choose CPU devices that lie further apart.
allocated = { $node }: area { $area } is now { $words }.
allocated-count = { $count ->
        [0] Every area already has a place of its own.
        [one] Placed 1 area.
       *[other] Placed { $count } areas.
    }
no-room = Area { $area } has no room for the { $size } words of { $node }: the largest free stretch in words 0 to { $last } is { $largest }. Nothing was changed.
no-room-in-window = Area { $area } has no room for the { $size } words of { $node } where a D2-265 can see them: the largest free stretch in words 0 to { $last } is { $largest }. Nothing was changed.

## Timing

timing-title = Predicted timing
timing-as-set = As set on each node
timing-cycle = Refresh cycle
timing-delay = Worst transmission delay
timing-note-no-scans = The worst delay is four refresh cycles. Add the scan times of the sending and the receiving PLC, or enter them on the node sheets.
timing-note-scans = The worst delay is four refresh cycles plus the two longest PLC scan times on the node sheets, { $ms } ms together.
timing-note-estimate = An estimate: the formulas are Mitsubishi's for the QJ71FL71, and are used here for other vendors' nodes too.

## Printed sheets

field-project = Project
field-sheet = Sheet
field-author = Author
field-revision = Revision
field-date = Date
field-page = Page
field-network = Network
sheet-node-list = Node list: { $network }
sheet-node-list-about = { $project } · Nodes: { $nodes } · { $findings }
sheet-allocation = Common memory: { $network }
sheet-allocation-about = Buffer addresses are the QJ71FL71's. The CPU device is where the sending node's own program has the words.
sheet-findings = Open findings
area-usage = { $area ->
        [1] Area 1 (bits)
       *[other] Area 2 (words)
    }: { $used } of { $total } words used
map-overlap-legend = A dark bar at the foot of the strip marks words that more than one node sends.
value-with-error = { $value }  (see findings)
column-node = Node
column-model = Model
column-ip = IP address
column-watchdog = Watchdog (ms)
column-interval = Interval (100 µs)
column-address = Address
column-address-hex = Address (hex)
column-buffer-address = Buffer address
column-buffer-offset = Buffer offset
column-size = Size (words)
column-cpu-device = CPU device
column-setting = Setting
column-value = Value
column-range = Range
column-place = Kept at
column-severity = Severity
column-finding = Finding
column-fix = How to mend it
column-words = Words
column-frames = Frames
column-hold = Token hold (ms)
missing-glyphs = No installed font has the characters { $characters }, so their codes are printed instead. If they are Japanese or Chinese, install Noto Sans CJK (on Debian: fonts-noto-cjk; on Windows: the language's supplemental fonts). Other scripts and emoji cannot be printed.
pdf-failed = The PDF could not be made: { $cause }

## Inside a device

image-none = The memory map of a { $model } node is not known.
image-unusable = { $setting } is "{ $value }", which the device cannot store. Mend that first.
code-unknown = "{ $code }" is not a known error code. A CPU's own codes are in its manual.
file-disk-full = Cannot write { $path }: the disk is full ({ $cause }). Free some room, or save elsewhere.
file-read-only = Cannot write { $path }: it or its folder is read-only, or another program has it open ({ $cause }). Save elsewhere.
file-kept = The old file is unchanged.
finding-interval-free = The frame interval of { $interval } ms on { $nodes } applies to every node. By the prediction it does not lengthen this cycle.
    .fix = Nothing needs to change. Look again if faster nodes or larger areas are added.
span-words = { $size ->
        [one] word { $words }
       *[other] words { $words }
    }
