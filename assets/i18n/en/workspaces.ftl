## Tables

table-find = Find
table-show-all = Show all
table-rows-shown = Rows: { $shown } of { $all }
table-paste-rearranged = Nothing was pasted. Several cells cannot be pasted while the table is sorted or filtered.
table-own-order = Original order
table-copy = Copy
table-copy-all = Copy the table with its headings
table-ascending = Sort ascending
table-descending = Sort descending
table-fit = Fit the columns
table-sort-by = Sort by { $column }
table-width-of = Width of { $column }

## Connections

section-access = Cellnet's own connection
setting-access = Reach it by
    .help = Going online fills this in where the connection differs from the design. With no host, the sheet's address is used. Leave it blank to follow the design.
match-no-partner = First choose a node of this network as the partner.
match-impossible = { $node } has no free connection that can match this one. Check the use, the data code and the ports.
match-partner = Match the other end
match-partner-help = Uses a free connection of the partner, or opens one there, and fills in the ports at both ends.
connect-title = Connect to a device
connect-about = Cellnet only reads until you unlock writes. Use a port that no HMI needs.
connect-port = Port
connect-register = First register
connect-recent = Recent connections
connect-other = Another device…
connect-no-address = Type the device's IP address.
connect-no-port = Type the port that is set on the device, from 1 to 65535.
connect-bad-station = "{ $value }" is no unit or station number.
add-unlisted = Add to the project
tree-unlisted = Not in the project
empty-unlisted = This device is connected, but the project has no sheet for it.
empty-no-devices = Ethernet devices show here: those of the project, and any that you connect to by address.
column-reply = Reply
column-trouble = Trouble

## Workspaces and commands

workspace-project = Project
workspace-monitor = Monitor
workspace-devices = Devices
workspace-documents = Documents
menu-connect = Connect
command-new-cell = Design a cell…
command-demo = Try the demo
command-fill-relays = Fill all composition relays
command-add-nodes = Add several nodes…
command-listen = Listen to a ring…
command-connect-devices = Connect to the project's devices…
command-quick-connect = Connect to a device…
command-show-beside = Keep at the side
command-next-view = Next view
command-previous-view = Previous view
command-palette = Find a command…
command-guide = Guide
command-associate = Open files from the file manager
associated = The file manager now offers Cellnet for projects and captures.
associate-failed = Cellnet could not be registered with the file manager: { $cause }
help-associate = Register with the file manager for this user, and end
help-demo = Open the living demo, unless a file is given
palette-hint = A command, a view or a node
guide-page = Page
tree-name = Networks and nodes
design-empty = The project has no nodes yet.
design-unplaced = Areas still to be placed: { $count }.
empty-no-such-network = This view is for a network of kind { $kind }, and the project has none.

## The start page

start-design = Design a cell
    .help = Choose the PLCs. Areas are allocated, and checked as you type.
start-listen = Listen to a ring
    .help = Find out which FL-net node has failed, and why. Nothing is sent.
start-connect = Connect to a device
    .help = Read an FX3, an FP7, a D2-265 or any Modbus device by its address.
start-open = Open a project
    .help = You can also drop a project or a node table on the window.
start-capture = Open a capture
    .help = Replay and diagnose a file from Cellnet, Wireshark or tcpdump.
start-demo = Try the demo
    .help = A simulated cell, in which you can cause faults. It needs no hardware.

## Designing

add-nodes-title = How many of each?
add-nodes-one = One more { $model }
add-nodes-words = Words that each FL-net node sends:
add-nodes-now = Add the nodes ({ $count })
model-change-title = Change the model to { $model }?
model-change-about = These settings would be lost, or have no effect. Undo brings them back.
model-change-now = Change the model
table-end-follows = Nothing was pasted. An area's end follows from its start and its size.
table-hex-help = Shows the areas in hex. A typed number is hex only with its H, as in 20H.
tables-in = From a spreadsheet
    .help = Nodes, interlock lists and watch lists, from a workbook, a CSV file or the clipboard. A preview shows what would change.
tables-out = To a spreadsheet
    .help = A workbook or a CSV file that can be imported again. Passwords are left out.
tables-compare = Against another revision
    .help = Lists every setting in which this project differs from a saved one.

## Evidence

recording = Recording
record-faults-to = Saving the frames around each fault in { $path }
record-ended = This has ended: { $recording }
stake-title = This would end or be lost
stake-go-on = Go on
stake-write = A change is still on its way to a device. Its outcome would stay unknown.
stake-diagnosis = The diagnosis of this ring's faults, with their frames. To keep it, choose File → Commissioning report first.
stake-events = The faults in the list of events ({ $count }). Export… at the foot keeps them.
log-clear = Clear
status-as-heard = As it was last heard
status-never-heard = This node has not been heard.
status-not-told = Not heard. A node tells this when it joins, or when its parameters are read under Messages.

## Traffic

traffic-conversations = Conversations
traffic-go-to = Go to frame
traffic-newest-first = Newest first
traffic-no-number = Type a frame's number.
traffic-no-such-frame = Frame { $number } is not in the list. The filter may hide it, or it is no whole message, or not among the { $kept } that are kept.
traffic-filter-help = For example: from=1 to=2, node=192.168.1.5, port=502, protocol=modbus, bytes>100, reply>10, or any word. A minus leaves frames out, and "or" gives alternatives.
filter-bad-value = The filter cannot use "{ $term }". Write it like from=1, to=192.168.1.5:502 or bytes>100.
filter-unknown-field = The filter has no field "{ $field }". It has: { $known }.
column-slowest-reply = Slowest reply (ms)
filter-brackets = The filter takes no brackets. Write each alternative whole, with "or" between them.
device-dropped = { $place } has been disconnected, as the project no longer has a node there.
