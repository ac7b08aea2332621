## Addresses in a node's own program

setting-lock = Locked areas
    .help = The allocator never moves a locked area. Lock those of a machine whose program is finished.
choice-lock-none = None
choice-lock-both = Both areas
section-own-addresses = Addresses in its own program
setting-base-address = Area { $number }: address of word 0
    .help = Such as DI[1] or D1000. The interlock list counts every signal's address on from this one.
setting-own-address = Area { $number }: address of own words
    .help = Such as DO[1]. Only if the words that this node sends have addresses of their own.
setting-counting = Area { $number }: addresses count
    .help = How this product numbers consecutive bits or words.
choice-count-bits = Bits, decimal (DI[17])
choice-count-bits-hex = Bits, hexadecimal (B1F)
choice-count-bits-octal = Bits, octal (X17)
choice-count-words = Words, decimal (D1000)
choice-count-words-hex = Words, hexadecimal (W1F)
choice-count-words-octal = Words, octal (V2017)
choice-count-word-bit = Word and bit (2000.15)
choice-count-byte-bit = Byte and bit, low byte first (I0.7)
finding-base-address = "{ $value }" is not the address of a word's first bit, counted as this sheet says.
    .fix = Write it with its number, as DI[1], 2000.00 or B0A0, and choose how its addresses count.

## The QJ71FL71's CPU and auto refresh

setting-q-cpu = CPU model
    .help = Such as Q06UDEH. It gives the refresh time, the default device sizes, and the CPU of the program file.
setting-extension-base = On an extension base
    .help = Auto refresh takes longer on an extension base.
setting-device-sizes = Changed device sizes
    .help = Such as B=16K, W=12288, in decimal points. Enter those that the PLC parameters change from their defaults.
setting-start-io = Start I/O (hex)
    .help = The module's first X and Y, such as 0020. The program file uses it.
section-refresh-rows-1 = Auto refresh: other nodes' rows of area 1
section-refresh-rows-2 = Auto refresh: other nodes' rows of area 2
section-refresh-status = Auto refresh: CPU devices for status data
setting-others-device = Row { $number }: CPU device
    .help = The device of this row's first word. If it is blank, the row lies at its distance from the device of word 0.
setting-others-offset = Row { $number }: buffer offset
    .help = The row's first word in the area. If it is blank, it follows the other nodes' areas.
setting-others-words = Row { $number }: words
    .help = If it is blank, the row reaches to the last node on its side of the own words. 0 leaves the row out.
setting-status-command-bits = Bits: instructions (900H)
    .help = 1 word, from the CPU to the module.
setting-status-own-bits = Bits: own node (904H)
    .help = 2 words, from the module to the CPU.
setting-status-commands = Words: instructions (980H)
    .help = 32 words, from the CPU to the module.
setting-status-message-out = Words: message (9A0H)
    .help = 4 words, from the CPU to the module.
setting-status-own = Words: own node (9C0H)
    .help = 32 words, from the module to the CPU.
setting-status-others = Words: other nodes (9E0H)
    .help = 80 words, from the module to the CPU. They tell which nodes are in the ring.
setting-status-log = Words: log (A80H)
    .help = 256 words, from the module to the CPU.
setting-status-message-in = Words: message (C00H)
    .help = 4 words, from the module to the CPU.
refresh-row = Auto refresh ({ $row })
refresh-entry = { $words } words from offset { $offset }, { $devices }
finding-refresh-words-twice = the auto refresh rows "{ $first }" and "{ $second }" share words of the module.
    .fix = Change the row's offset or its words, or leave both blank.
finding-refresh-past-area = the auto refresh row "{ $row }" runs past word { $last }, the area's last.
    .fix = Lower the row's offset or its words.
finding-refresh-past-cpu = auto refresh uses { $devices }, but the CPU has { $points } points of { $device }, up to { $last }.
    .fix = Begin at a lower device, or transfer fewer words.
finding-refresh-past-default = auto refresh uses { $devices }, but by default the CPU has { $points } points of { $device }, up to { $last }.
    .fix = Begin at a lower device. If the PLC parameters enlarge this device, enter its size under "Changed device sizes".

## The interlock list

column-signal-sender = Sender
column-area = Area
column-readers = Readers
column-transfer = Transfer
column-sent-registers = Sender's registers
column-transfer-receiver = Receiver
column-received-registers = Receiver's registers
column-master = Master
field-change = Change
allowed-transfer = the name of a transfer that this node sends
allowed-offset = a word such as 4, a bit such as 0.A, or for text a range such as 4-7
too-many-rows = a project holds at most { $signals } interlock signals, { $transfers } transfers and { $revisions } revisions.
insert-no-number = no node number from { $number } to 249 is free.
watch-sender-gone = { $node } sent this signal, and no longer does. Give the node its area again, or type the signal's new address.
transfer-not-a-range = "{ $value }" is not a range of registers. Write its first and its last, as D1000-D1031.
transfer-no-node = "{ $name }" is not the name of one Ethernet node.
transfer-no-registers = neither end is a PLC with registers.
finding-signal-value = { $column } cannot be "{ $value }". It takes: { $allowed }.
    .fix = Correct the marked cell under Interlocks.
finding-signal-blank-sender = nobody sends it.
    .fix = Name its sender, or remove the signal.
finding-signal-no-sender = nobody sends it, as "{ $name }" is not the name of one node.
    .fix = Name its sender, or remove the signal. Where two networks have that name, write NETWORK/NODE.
finding-signal-outside = at offset { $offset } it does not fit into what { $node } sends ({ $area }, words: { $words }).
    .fix = Give the signal a free place, or enlarge the sender's area. The offset counts from the start of the sender's own words.
signal-needs-sender = the signal needs a sender first.
signal-no-block = { $node } sends no such area or transfer. On Ethernet, add one under Transfers first.
signal-no-room = { $node } has no free place left ({ $area }). Enlarge it first.
signal-not-shared = in { $node }, "{ $address }" is no address of common memory or of a transfer.
signal-sent-by-nobody = no node sends { $address }.
signal-sent-by-two = several nodes send { $address }. Mend the overlap first.

## Findings about signals and transfers

signal-by-name = signal "{ $name }"
transfer-by-name = transfer "{ $name }"
amount-words = { $count } words
amount-bits = { $count } bits
finding-signal-overlap = it shares offset { $offset } of { $node } with "{ $other }".
    .fix = Give one of the two a free place.
finding-signals-more = { $count } more signals have a finding of this kind. The next is { $signal }: { $problem }
    .fix = They are all marked under Interlocks.
finding-reader-unknown = its reader "{ $reader }" is not the name of one node.
    .fix = Correct the name, or take it out of the readers. Names are parted by semicolons.
finding-reader-not-receiver = its transfer does not go to { $reader }.
    .fix = Add a transfer to that node and a signal in it, or take the node out of the readers.
finding-reader-elsewhere = { $reader } is not on the ring of { $sender }.
    .fix = Let a node that is on both networks pass the signal on, or take this one out of the readers.
finding-reader-window = { $reader } cannot see { $address }, as it sees only words 0 to 255 of area 1.
    .fix = Move the sender's area below word 256, or put the signal into area 2.
finding-reader-refresh = { $address } is outside the auto refresh of { $reader }.
    .fix = On that node's sheet, widen a row of auto refresh or give it a device.
finding-reader-no-refresh = { $reader } has no auto refresh for the area of { $address }, so the signal has no device there.
    .fix = Enter the CPU device of word 0 on that node's sheet, such as B0 or W0.
finding-reader-swapped = { $sender } and { $reader } have different byte orders for area 2, so the two bytes of { $address } change places.
    .fix = Give both the same byte order, or swap the bytes in the reader's program.
finding-transfer-value = { $problem }
    .fix = Correct the marked cell under Transfers.
transfer-needs-words = a buffer carries word registers, such as D or DT.
finding-transfer-no-way = no connection carries data from { $sender } to { $receiver }.
    .fix = Set up a connection between the two on their sheets. A fixed buffer goes one way only.
finding-transfer-not-that-way = data can go from { $sender } to { $receiver }, but not with this master and connection.
    .fix = Correct the two cells, or leave them blank.
finding-transfer-sizes = { $sent } are sent, but { $range } holds { $received }.
    .fix = Make both ends the same size, or give only the receiver's first register.
finding-transfer-long = it has { $sent }, but by { $protocol } this master moves at most { $most } at once.
    .fix = Shorten or split the transfer. For several bits, name the word registers that hold them.
finding-transfer-on-copy = its registers lie in { $range }, which the copy of buffer memory overwrites.
    .fix = Move the transfer or the copy.
finding-transfer-overlap = it writes registers that "{ $other }" writes too.
    .fix = Give one of the two other registers in the receiver.
finding-transfer-same-buffer = it uses the same fixed buffer as "{ $other }", and the receiver could not tell them apart.
    .fix = Join the two into one block, or name another connection.
way-buffer = { $how }, connection { $sender } to connection { $receiver }
way-instruction = { $node }: { $instruction } on connection { $number }; { $how }
way-rx-wx = { $node }: { $instruction } of { $bytes } bytes; { $how }
way-modbus = function { $function }, { $place }
way-reads = { $node } reads; { $how }
way-writes = { $node } writes; { $how }

## Timing

timing-with-message = Cycle with a message
timing-with-drop-out = Cycle when a node drops out
timing-least-delay = Least transmission delay
timing-refresh = Refresh time in each scan
timing-refresh-note = A QJ71FL71 has a refresh time once its sheet has a CPU model and auto refresh. The time is part of the PLC's scan.
column-refresh-automatic = Auto refresh (ms)
column-refresh-program = By FROM and TO (ms)
finding-watchdog-message = its token watchdog of { $watchdog } ms leaves no room for a message, with which it holds the token for { $hold } ms.
    .fix = Lengthen the watchdog. The default is 50 ms.

## Revisions

no-room-locked = Area { $area } of { $node } is locked, but it overlaps another locked area or runs past the end. Nothing was changed.
no-room-as-wished = { $problem } A smaller pitch or less spare room may fit.
field-customer = Customer
field-company = Company
field-drawing-number = Drawing number
revision-table = Revision table
work-new-node = New node: enter its whole sheet
work-new-model = Another model: enter its whole sheet
work-not-on-sheet = { $setting } (not yet changed on the sheet)
work-renamed = { $new } (was: { $old })
work-removed = Take { $node } off the network.
work-unnamed-area = Area { $area } of { $node } has moved, and the interlock list names no signal in it. Any program that reads it must be changed too.

## The headings that GX Works2 itself writes. Its Traditional Chinese ones are unknown.

gx-plc-information = PLC Information:
gx-list-head = Step No.|Line Statement|Instruction|I/O(Device)|Blank|PI Statement|Note
gx-comment-head = Device Name|Comment

## Ladders

rung-first-scan = First scan
rung-parameters = Write the network parameters
rung-parameter-result = Take the result, and end the request
rung-status = Status data
rung-cyclic = Cyclic data of area { $area }
rung-set-up = Turn M7600 on once to save the settings in the module
rung-states = Read the module's state
rung-open = Keep connection { $number } open
rung-send = Buffer { $number }: send { $range }
rung-receive = Buffer { $number }: receive into { $range }
rung-copy = Copy the buffer memory for Cellnet
program-qj-note = The program is for a module at start I/O { $io }, and takes the place of GX Configurator-FL's initial setting and auto refresh. It uses { $relay }, and leaves the module's error code in { $register }. Set the switches as the sheet shows.
program-no-cpu = The sheet names no CPU model, so the file says { $cpu }.
program-no-refresh = The sheet has no CPU devices for auto refresh, so the program copies no cyclic data.
program-enet-note = The program uses M7600–M7631 and { $registers }. It sends ten times a second. M7611 and M7612 are on while buffer 1 or 2 gets data of another length, which is not taken.
program-no-transfer = No transfer names the registers of fixed buffer { $number }. The program uses { $range }, as the manual's example does; add a transfer to choose others.
program-none = Cellnet writes no program for a { $model }, only for a QJ71FL71 and an FX3U-ENET-L.
program-withheld = no program is written while the node has an error. { $problem }
program-no-room = the PLC has no free device left for the program's own work.

## Device comments

comments-no-tool = Cellnet knows no programming tool for a { $model }. Export the interlock list as a table instead.
comments-unseen = These signals have no device in this PLC, and are left out ({ $count }): { $names }.
comments-doubled = These signals share their device with another, and are left out ({ $count }): { $names }.
comments-cut = { $device }: "{ $name }" is cut short to "{ $short }".
comments-told-apart = { $device }: another device has the name "{ $name }", so this one is "{ $short }".
comments-encoded = The file is in { $encoding }. DirectSOFT must run on a Windows with that code page.
comments-not-encodable = { $encoding } lacks these characters of the names: { $characters }
comments-other-tool = this is not a file of device comments from { $tool }, which this node is programmed with.
comments-none = the file has no comment of { $tool } on a device that this node has.
comments-difference = { $device } "{ $kept }" (in the file: "{ $other }")
comments-differ = These signals keep their names, although the file has others ({ $count }): { $items }.
comments-unreadable = Cellnet does not know these devices, and leaves them out ({ $count }): { $items }.
comments-not-shared = These devices are not in the area of exactly one node, as this PLC sees the ring, and are left out ({ $count }): { $items }.
comments-watched = The devices that are in no transfer ({ $count }) go into the watch list "{ $list }".
program-buffer-left-out = No transfer names the registers of fixed buffer { $number }, so the program does not use it.

## Workbooks and tables

workbook-password = this workbook has a password. Save it without one.
workbook-old-struck = this .xls workbook has struck-out text, which Cellnet can find only in the newer formats. Save it as .xlsx.
workbook-old-formats = this .xls workbook shows numbers with leading zeros or an H, which Cellnet can find only in the newer formats. Save it as .xlsx.
column-bit = Bit
unit-bytes = bytes
unit-bits = bits
unit-as-written = { $unit }
table-which-unit = the heading "{ $column }" does not say its unit. The D2-265's tool shows this time in ms, and its memory holds it in 100 µs.
table-fraction = "{ $value }" is not a whole number, so the column seems to have another unit.
table-not-whole = "{ $value }" is no whole number in Cellnet's unit ({ $unit }).
table-octal = the heading "{ $column }" says octal. Give common memory's words in decimal or hexadecimal.
table-is-device = "{ $value }" looks like a PLC's device, not like a word of common memory. Give the words, as 0-15, or mark a hexadecimal number with H.
table-strange-remark = Column { $column }: "{ $remark }" in its heading is not understood. Its numbers are read as words.
table-rows-struck = These rows are struck out, and left out: { $rows }.
table-cells-struck = Struck-out text is left out in these rows: { $rows }.
table-rows-spare = These rows are spare, and left out: { $rows }.
table-rows-remarks = These rows are totals, notes or subheadings, and left out: { $rows }.
table-turned = The sheet has a column for each node, so its columns are read as rows.
table-stale = The workbook is calculated only by hand, so the results of its formulas may be old.
table-near-model = "{ $value }" is not a model's whole name. It may mean { $model }.
table-other-model = "{ $value }" is not a model that Cellnet knows on Ethernet. It may stand as a { $model }.
table-other-vendors = These products become plain FL-net nodes: { $rows }.
table-not-an-area = "{ $value }" is neither area 1 nor area 2.
table-rows-disagree = { $setting } is "{ $value }" here, but "{ $earlier }" in another row of the same node.
table-bit-1-or-10 = "{ $value }" could be bit 1, or bit 10 whose zero a spreadsheet has dropped. Write bit 1 as .01 and bit 10 as .A, in a column of text.
table-bit-or-word = "{ $value }" could be a whole word, or its bit 0 whose ".0" a spreadsheet has dropped. Give the row a type, such as bit or u16.
table-address-disagrees = "{ $value }" is what { $node } sends at offset { $offset } ({ $area }), which the rest of the row does not say.
table-area-guessed = These rows name no area, so bits are taken to be in area 1 and words in area 2: { $rows }.
table-address-unchecked = These rows have an address that the project does not lead to, and it is left out: { $rows }.
table-signals-unplaced = The signals of these rows have no sender or no place in its area, and are marked in the list: { $rows }.

## Printed pages

column-action = Action
column-how = How it is carried
host-duties = What this PC listens on and connects to
host-duties-note = The PC's firewall must let in what comes to the ports that it listens on.
host-listens = Listen
host-connects = Connect
host-exchanges = Listen and send
host-may-connect = May connect
sheet-interlocks = Interlock list: { $network }
sheet-interlocks-about = Each column has a PLC's own address for the signals that it sends (bold) or reads. ● sends and ○ reads, with no address set. × is out of reach.
sheet-no-sender = no sender
sheet-sent-by = Sent by { $node }
sheet-shared-column = These nodes share a column: { $nodes }.
sheet-transfers-about = These blocks of registers pass between Ethernet nodes.
sheet-changes = Changes
sheet-changes-about = This binder has only what has changed since "{ $project }" { $revision }
sheet-revised-legend = { $mark } Changed in this revision. Settings that have no effect are left out.
work-list = Work list
work-of = Work list of { $node }
work-what = What to enter
work-affected = These nodes must be set up again: { $nodes }.
work-none = No node must be set up again.

## The command line

help-signals = List the interlock signals, with each PLC's own address
help-comments = Write a node's device comments for its programming tool, or read them
help-read-comments = Name signals from this comment file, and write the project to the output
help-program = Write a node's set-up ladder as a GX Works2 list file
help-export-interlocks = Write only the interlock list
help-export-transfers = Write only the transfers
help-since = Print only what has changed since this project
help-changed-since = In a conflict, move the area that has changed since this project
help-plan = Show the plan and the work that it means, and write nothing
help-pitch = Start placed areas at multiples of this, in area 1 and area 2
help-spare = Leave this many words free between areas, in area 1 and area 2
help-lock = Leave the areas of these nodes where they are
allocate-all = Place every unlocked area anew, in the order of the nodes
help-unit = Say which unit a column has, such as D=bytes or F=ms
help-pick-model = Say which model a cell's text means
help-skip-rows = Leave out the rows with these numbers
bad-words = Give a number of words up to 8192, or two with a comma between them.
bad-unit-choice = "{ $value }" names no column of the table, or no unit that it could have. Write it as D=bytes or F=ms.
bad-model-choice = "{ $value }" must be a cell's text and a model, as QJ71FL71=QJ71FL71-T-F01.
bad-row-choice = "{ $value }" is not the number of a row of exactly one sheet. Write it as SHEET!4.
or-skip-with = { $problem } Mend the cell, or leave the row out with { $flag }.
table-is-comments = this file holds the device comments of one PLC.
no-signals = The project has no interlock signals.
comments-are-text = this is a workbook. Device comments are read from the text file that the tool exports.
comments-written = Wrote { $path } for { $tool }. Comments: { $count }.
program-written = Wrote { $path }. Reading it into GX Works2 replaces a whole program, so use an empty one. No vendor's tool or PLC has tried these files: check the ladder before you run it.

## The window

interlocks-hint = Type an offset such as 0.A, or any PLC's own address into its column. The sender's own address is tinted.
interlocks-empty-hint = No signals here yet. Add one, import your interlock list, or read a PLC's comments under Documents › PLC files.
transfers-hint = Write the sender's registers as D1000-D1031, and the receiver's first. Master and connection may stay blank.
filter-sent-by = Sent by
filter-read-by = Read by
filter-any-node = Any node
signal-free-place = Move to the first free place
signal-watch = Add to the watch list
signal-no-address = The signal has no address yet.
signals-copy = Copy to a node…
signals-copy-title = Copy signals to a similar node
copy-replace = In the names, replace
copy-with = with
copy-added = Signals to add ({ $count }): { $names }
copy-left-out = These are left out, as their place is taken or outside the area ({ $count }): { $names }
bits-in-use = Bits in use
bits-used = { $node }, { $area }: { $used } of { $total } bits are in use. Bit 0 is on the left. A click on a free bit adds a signal.
bit-free = free
value-sender-silent = no data of { $node } has been heard.
value-area-differs = on the ring, { $node } does not have the number and the area that the design gives it.
transfer-add = Add transfer
transfer-remove = Remove transfer
transfer-name = Transfer { $number }
empty-no-plcs = The project has no PLC whose programming tool Cellnet knows.
plc-files-about = Device comments carry the signals' names into each PLC's programming tool. A ladder sets its module up and exchanges its data.
plc-files-untried = No vendor's tool has opened these files. Try them on a copy of the PLC's project first.
command-comments = Save comments…
command-read-comments = Read comments…
command-program = Save ladder…
command-export-interlocks = Export the interlock list…
command-insert-node = Insert a node before
ask-comments = Save the device comments as
ask-read-comments = Read device comments from
ask-program = Save the ladder as
file-of-comments = comments
file-of-program = ladder
insert-needs-ring = A node can be inserted only before a numbered node of a ring.
inserted = Inserted node { $number }. These numbers went up by one: { $moved }.
title-block = Title block
revision-add = Add a revision
revision-remove = Remove the revision
allocate-plan = The allocator's plan
allocate-apply = Apply the plan
allocate-pitch = Pitch (words)
    .help = An area that is placed starts at a multiple of this. With 0, any even word will do.
allocate-spare = Spare room (words)
    .help = This many words stay free before and after an area that is placed, so that areas can grow.
allocate-lock = Lock it where it is
allocate-unlock = Unlock { $node }, area { $area }
work-count = Work lists: { $count }
print-changes = Print the changes
print-only-changes = Only what has changed
import-comments-of = Device comments of
import-pick-model = Choose the model
import-skip-row = Leave out row { $row }
import-row-help = A click leaves this row out, or takes it in again.

## What a table says away from its headings

headings-signal-address = common memory address | range | address | addresses | sender address | sender device | device
headings-points = points
table-aside-base = the sheet says "{ $remark }", so "{ $value }" could be decimal or hexadecimal.
table-aside-unit = the sheet says "{ $remark }", so column { $column } may not be in words. Say which unit its numbers have.
table-mixed-bases = Column { $column } has hexadecimal numbers. Those with no mark, such as "{ $value }", are read as decimal.
table-renumbered = These nodes are known by their names, and get new numbers: { $rows }.
table-free-places = These rows give no place, so their signals get the next free one: { $rows }.
table-unknown-senders = The senders of these rows are not nodes of the project, so check their spelling: { $rows }.
table-word-from-above = These rows give only a bit, which is taken to be in the word of the row above: { $rows }.
table-bit-without-word = bit "{ $value }" has no word, here or in a row above with the same sender. If the column counts bits from the start of the area, read it as the offset, in bits.
table-maybe-places = no column gives the signals' places, but column { $column } has numbers such as "{ $value }". Say what it holds, or leave it out to give each signal the next free place.
finding-refresh-own-io = auto refresh uses { $devices }, but at start I/O { $io } the module itself has 32 inputs and outputs.
    .fix = Begin at another device, or enter the module's real start I/O.

## Cautions

design-has-errors = The design has errors ({ $count }). Mend them before this file goes into a PLC.
comments-stale = These names belong to signals at other devices, so the file seems older than the design. They are left out ({ $count }): { $items }.
finding-signal-name = { $node } sends another signal of this name.
    .fix = Rename one of the two, or remove it.
finding-transfer-on-sent = it writes registers that "{ $other }" sends on.
    .fix = Unless the data is meant to be passed on, give one of the two other registers.
signal-no-view = { $node } has no addresses for common memory yet. Enter its auto refresh, or its address of word 0, on its sheet.
signal-now-sent-by = "{ $name }" is now sent by { $node }, as type { $format }.
table-type-disagrees = a value of type { $format } cannot be at "{ $value }".
sheet-remark = Sheet "{ $sheet }": { $problem }
import-plc-column = In { $node }
binder-of-changes = Changed sheets only
sheet-changed-signals = Only the signals that have changed are listed.
