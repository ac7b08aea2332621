## Headings that import understands, parted by "|". Case, spaces and what is in brackets do not count.

headings-node = node no | node # | node id | station | station no | station number
headings-name = station name | device name | equipment | equipment name | host name
headings-model = model name | module | product
headings-area = area { $area } | A{ $area } | common memory area { $area }
headings-start = start | start address | first address | first word | head address | top address | from | offset
headings-size = size | words | length | word count | data size | points
headings-end = end | end address | last address | to
headings-range = common memory address | range | address | addresses | address range |
headings-watchdog = token watchdog | watchdog | token watchdog time | token watchdog timeout | token monitoring time | token monitoring timeout time | token timeout | TW
headings-interval = min frame period | minimum frame interval | interval | frame interval | min frame interval | minimum permissible frame interval | minimum allowable frame interval | MFT
headings-comment = comments | note | notes | remark | remarks | description
headings-ip = ipv4 | ipv4 address
headings-mask = netmask
headings-router = gateway | default gateway | default router
headings-signal = interlock | name | signal name | tag | label | symbol
headings-source = node name | PLC | source | station
headings-address = device | register
headings-type = data type | format
headings-scale = factor | multiplier
headings-hex = hex | hexadecimal | h | 0x | base16
headings-decimal = dec | decimal | base10
headings-seconds = s | sec | second | seconds

## Import and export

column-area-range = Area { $area } range
column-area-end = Area { $area } last word
in-sheet = sheet "{ $sheet }", { $problem }
table-not-text = line { $line }, column { $column }: this is not { $encoding } text.
table-too-large = a table may have up to { $cells } cells and { $columns } columns.
table-no-sheet = no sheet has a head that names the columns of a table of nodes or signals.
table-other-unit = the heading "{ $column }" seems to name another unit than Cellnet's: { $unit }. Say which unit its numbers have.
table-not-a-range = "{ $value }" is not a range. Write the first and the last word, as 32-47 or 20-2FH.
table-bad-end = the last word "{ $value }" needs a start that is not above it.
table-not-an-address = "{ $value }" is not an IP address.
table-not-yes-or-no = "{ $value }" is neither 1 nor 0.
table-disagrees = "{ $value }" disagrees with the same row's { $setting }, { $stated }.
table-columns-ignored = Columns left out, wholly or for models that lack the setting: { $columns }.
table-sheets-ignored = Sheets left out: { $sheets }.
table-signals-unfit = The signals of these rows have a node, address or type that the project does not know, and are marked in the list: { $rows }.
table-which-encoding = the text could be in { $encodings }.
table-read-as = Read as { $encoding }.
workbook-damaged = this is no Excel workbook, or a damaged one ({ $cause }).
workbook-too-large = the workbook unpacks to more than { $limit } MB.
workbook-long-text = "{ $value }" is longer than the 32,767 characters that Excel takes. Export to CSV instead.
export-extension = { $path }: a table's file name must end in .xlsx, .csv or .tsv.
export-no-passwords = Saved { $path }, without the passwords.

## Comparing projects

diff-added = added
diff-removed = removed
diff-line = { $place }: { $thing } { $what }
diff-changed-line = { $place }: { $setting }: { $old } → { $new }
diff-none = The settings are the same.
diff-count = Differences: { $count }
command-compare = Compare with a file…
ask-compare = Compare with a project file
compare-about = The open project against { $path }. Double-click a row to go to its setting.
compare-file = In the file
compare-open = In the open project
compare-name = differences
column-where = Where

## The import dialog

command-import-clipboard = Import from the clipboard…
command-export-nodes = Export nodes…
command-export-signals = Export watch lists…
import-clipboard = Clipboard
import-paste = Copy the cells in your spreadsheet, with their headings, then press Ctrl+V here.
import-encoding = Encoding
import-sheet = Sheet
import-this-sheet = Take this sheet
import-content = Read as
import-rows = Rows
import-column = Column { $letters }
import-merge = Merge into the open project
import-as-new = New project
import-leave-out = Leave out
import-choose = Choose…
import-pick-columns = Say what a column holds in the list above it.
import-which-encoding = The file does not say its encoding. In which does the text above read right?
import-which-base = How are the addresses without a mark written?
import-summary = Nodes: { $nodes } · Signals: { $signals } · Changes to the project: { $changes } · Check afterwards: { $findings }
import-take = Import
import-done = Imported. Nodes: { $nodes }. Signals: { $signals }. Ctrl+Z undoes it.

## The command line

help-into = Merge into this project
help-encoding = The text's encoding: UTF-8, UTF-16LE, UTF-16BE, Shift_JIS, GBK, Big5 or windows-1252
help-numbers = How addresses without a mark, such as 0020, are written
help-column = What a column holds, by its letter or heading: C=area1_start, or C=ignore
help-sheet = Only this sheet of a workbook
help-export = Write the nodes to CSV, or the nodes and all lists to a workbook
help-watch-lists = Write the watch lists alone
help-diff = Compare two projects, setting by setting
help-report = Also write a commissioning report
help-sections = Only these sections, parted by commas
help-nodes = Setting sheets for these nodes only: names or numbers, parted by commas
settle-with = { $problem } To settle it without changing the file, add an option such as: { $flag }
imported-signals = Signals: { $count }.
no-such-sheet = there is no sheet "{ $name }". There are: { $known }.
bad-column-choice = "{ $value }" names no column of the table, or nothing that it could hold. Write it as C=area1_start or C=ignore.

## Printing

print-paper = Paper
print-language = Language
print-language-window = As the window
print-binder = Handover binder
print-report = Commissioning report
command-report = Commissioning report…
print-report-needs = Go online, simulate or open a capture first.
print-report-again = Take the latest data
print-sections = Sections
print-nodes = Nodes
print-all = All
print-nothing = There is nothing to print. Choose a section that has content.
binder-title = Cell network: handover documents
sheet-cover = Cover
sheet-contents = Contents
sheet-diagram = Cell diagram
sheet-lists = IP and connection lists
sheet-allocations = Common-memory allocation
sheet-nodes = Setting sheets
sheet-signals = Signal lists
sheet-checklist = Installation checklist
sheet-checklist-about = Go through it on site, and again after any change to the wiring or the settings.
sheet-changed-legend = { $mark } Changed from the default. Settings that have no effect are left out.
sheet-unused = Connections not used: { $connections }.
column-default = Default
column-kind = Kind
column-nodes = Nodes
column-check = Check
column-done = OK
column-remarks = Remarks
sign-prepared = Prepared
sign-checked = Checked
sign-approved = Approved
sign-accepted = Accepted by the customer
sign-signature = Signature
sign-name = Name
diagram-legend = An arrow shows which way data or requests go, and a square which end opens the connection.
inspect-group-cables = Cables
inspect-group-coax = Coaxial segments
inspect-group-units = Modules and hubs
inspect-group-ring = FL-net in operation
inspect-group-ethernet = Ethernet in operation
inspect-plugs = No plug comes loose at a gentle pull, and each has its boot or cover.
inspect-labels = Both ends of each cable carry a label that agrees with the drawings.
inspect-bends = No cable is kinked, crushed, or strained when a door opens.
inspect-power-lines = Network cables run apart from power and motor wiring.
inspect-twisted-pair = Each twisted pair to a hub is straight-through, category 5 or better, and at most 100 m long.
inspect-coax-length = A segment is at most 500 m of 10BASE5, or 185 m of 10BASE2.
inspect-coax-ends = Each segment has a terminator at both ends, and its shield touches earth only at its earthing point.
inspect-transceivers = Transceivers sit on the cable's marks, with SQE as their device needs it. AUI cables are latched, and at most 50 m long (2 m to a repeater).
inspect-earth = Every PLC and hub has its earth terminal wired.
inspect-mounting = Modules, bases and hubs do not move when pushed.
inspect-hubs = Each hub gets its rated voltage, and any uplink switch on it suits its cable.
inspect-cascade = No path crosses more hubs or repeaters than their maker allows.
inspect-own-network = The ring's hubs carry no office or other Ethernet traffic.
inspect-participation = Every node is in the ring, and the refresh cycle is near the predicted one. Attach a commissioning report.
inspect-rejoin = With the machine safe, a node that is switched off and on joins again by itself.
inspect-addresses = The plant's network administrator has agreed to these addresses.
inspect-connections = Each connection in the list opens and carries data, also after its cable has been out.
inspect-passwords = No factory password is left, and the new ones were handed over apart from this binder.
inspect-each-node = Each node
inspect-node-set = Set as on its sheet
inspect-node-stored = Kept after power-off
inspect-node-talks = No error lamp

## The commissioning report

run-title = Commissioning report: { $network }
run-title-simulated = SIMULATED run: { $network }
run-simulated = These values come from Cellnet's simulator. They say nothing about a real machine.
run-loopback = The nodes have loopback addresses: they were programs on one PC, not devices.
run-item = Item
run-source = Source of the data
run-source-simulator = The simulator
run-source-live = Heard live on { $subnet }
run-source-capture = The capture { $path }
run-period = Period
run-from-to = { $from } to { $to } ({ $seconds } s)
run-verdict = At the end
run-nodes = Nodes heard, with no design to compare
run-nodes-against = Nodes heard, against the design
run-against-design = Against the design
run-as-designed = Same settings
run-never-heard = Never heard
run-not-designed = Not in the design
run-design-unfit = Its sheet has errors
run-differs = { $setting }: { $wire }, designed { $design }
run-rounds = Rounds
cycle-median = Median
cycle-99 = 99th percentile
plot-seconds = { $value } s
plot-legend = Each bar spans the shortest and the longest cycle of its moment.
plot-legend-predicted = Each bar spans the shortest and the longest cycle of its moment. The dashed line is the predicted cycle.
run-events = Events
run-no-events = There were none.
run-events-left-out = Earlier ones that are left out here: { $count }.
run-asked = The devices as they answered at { $time }.
run-not-asked = Not asked
inspect-by = Inspected by
headings-counter = no | number
table-counter = the column "{ $column }" may hold the node numbers, or may only count the rows.
headings-milliseconds = ms | msec | milliseconds
headings-microseconds = us | usec | microseconds
headings-filler = numberof | count | notation | unitsof | units | unit
table-no-node = row { $row } has no node number and no model. If it is a total or a note, remove it.
table-unnumbered = These rows have no node number, and became node 1: { $rows }.
workbook-no-result = the formula "={ $value }" has never been calculated. Open the workbook in a spreadsheet program, let it calculate, and save it again.
workbook-styles = the workbook has more or longer cell formats than Excel allows.
export-differs = Saved { $path }, but it will not import again unchanged: { $problem }
import-into = Into
import-into-any = Automatic
diff-present = present
sign-report = Approval of this commissioning report
run-result = Result
run-withdrawn = Sends no data: its areas overlap another's
run-asked-at = Asked at
run-other-address = { $asked }, not the designed { $design }
run-no-ring = The project's FL-net was not observed.
sheet-watch-list = Signal list: { $name }

## More terms that import knows

headings-bits = bit | bits | points
headings-bytes = b | byte | bytes
headings-words = w | word | words
headings-octal = oct | octal | base8
headings-bit-area = bit area
headings-word-area = word area
headings-which-area = area no | area number
headings-unit-open = min frame period
headings-sender = from | sent by | sending node | source node | producer
headings-readers = to | reader | read by | receiver | receivers | consumers
headings-offset = word offset | word
headings-bit = bit no | bit number
headings-spare = spare | reserved | reserve | unused | not used | free | empty
headings-total = total | totals | sum | subtotal | grand total
headings-everyone = all | everyone | any | *
headings-yes = x | r | s | y | yes | 1 | ✓ | ✔ | ● | ○ | 〇 | ◯ | ◎
headings-no = n | no | 0 | ×
