## The program

# This language's own name, for the language menu.
language-name = English
help-studio-file = A project, a node table, or the files of a capture to open. Without one, the start page opens
help-simulate = Start simulating at once
window-failed = The window could not be opened: { $cause }. Without a display, use the command line, cellnet.
about-hardware = Built from the vendors' manuals. It has not yet been tried on real hardware.
about-translations = The Japanese and Chinese texts are model-written.

## Menus and commands

menu-file = File
menu-edit = Edit
menu-view = View
menu-help = Help
menu-recent = Recent files
menu-examples = Examples
theme-system = Light or dark as the system
theme-light = Light
theme-dark = Dark
command-new = New
command-open = Open…
command-open-typed = Open by path…
command-import = Import table…
command-save = Save
command-save-as = Save as…
command-pdf = Save PDF…
command-print = Print…
command-quit = Quit
command-undo = Undo
command-redo = Redo
command-allocate = Allocate areas
command-add-network = Add FL-net network
command-remove-network = Delete network
command-duplicate = Duplicate node
command-remove-node = Delete node
command-reset-layout = Reset the layout
command-about = About Cellnet
add-node = Add node
sort-nodes = Sort by number

## Dialogs and notices

ok = OK
cancel = Cancel
close = Close
discard = Discard changes
replace = Replace
all-files = All files
ask-open = Open
ask-import = Import a table
ask-save = Save the project
ask-pdf = Save as PDF
ask-path = Path
replace-question = { $path } already exists. Replace it?
unsaved-title = Save your changes?
unsaved-question = "{ $name }" has changes that are not saved.
saved = Saved { $path }.
edit-refused = Nothing was changed: { $problem }
print-failed = No PDF viewer could be started. The pages are in { $path }.
online-title = Go online
online-about = Cellnet only listens: it sends nothing unless you then join the ring.
online-loopback = A simulator on this PC
online-subnet = Subnet
online-listen = Listen

## Modes

mode-design = Design
mode-simulate = Simulate
mode-online = Online
opening = Starting…
origin-design = Not connected
origin-simulated = SIMULATED VALUES
origin-simulated-udp = SIMULATED VALUES · { $subnet }
origin-loopback = This PC's loopback, not a real ring · { $subnet }
origin-listening = Listening only · { $subnet }
sim-menu = Faults…
sim-pick-node = Pick a simulated node first.
sim-switch-off = Switch node off
sim-switch-on = Switch node on
sim-clear-faults = Clear all faults
sim-restart = Restart the simulation
sim-on-udp = Run on loopback UDP
sim-on-udp-help = Restarts the simulation on real sockets, from 127.0.250.0/24 on, where other programs on this PC can listen or join.
sim-apply = Apply design changes
sim-apply-help = The simulated nodes still have their old settings. This restarts them with the new ones.
start-simulation = Simulate this project
start-online = Listen to a real ring…

## Tree, problems and events

node-count = { $count ->
        [one] 1 node
       *[other] { $count } nodes
    }
not-in-project = (not in project)
status-missing = MISSING
status-overlap = OVERLAP
status-slow = SLOW
log-problems = Problems ({ $count })
log-events = Events ({ $count })
log-no-problems = The design has no problems. It is checked again at every key.
log-more-problems = { $count } more show once these are mended.
log-not-live = Events come from a ring. Switch to Simulate or Online.
column-time = Time
column-event = Event

## Tabs

empty-no-network = The project has no network.
empty-no-nodes = This network has no nodes yet. Add one, or paste a table into the node table.
empty-no-selection = Pick a node on the left to see its sheet, or add one.
empty-not-designed = Node { $number } is on the wire, but the project has no sheet for it.
empty-not-live = This panel shows a running ring, and none is being followed.
empty-starting = The nodes are starting. An FL-net ring takes about four seconds to form.
empty-no-data = No data has been heard for this area. Try the other area, or all nodes.

## Design panels

overview-predicted = Predicted refresh cycle
words-of = { $used } of { $total } words
table-hint = Type to replace a cell; Enter or F2 edits it. Copy and paste ranges with a spreadsheet: rows past the end become new nodes.
table-empty-hint = No nodes yet. Add one, or click below the head and paste rows from a spreadsheet.
kept-at = Kept at { $place }.
own-words = This node's own words
set-all = Set all
clear-all = Clear all
relay-of = Relay of node { $number }
relay-legend = An amber frame marks a relay that differs from this project's nodes.
notation = Addresses
map-hint = Drag a block to move it, or an end to resize it (Shift: odd words too). The wheel zooms.
map-free = free
map-free-words = { $count } free
map-unseen = A D2-265 cannot see these words
map-block = { $node }, area { $area }: { $words }, size { $size }
zoom = Zoom
zoom-in = Zoom in
zoom-out = Zoom out
zoom-used = Used part
zoom-all = Whole area
ring-interval = Ring's frame interval
timing-one-cycle = One cycle, node by node
column-watchdog-use = Of its watchdog
preview-making = Laying out the pages…
preview-page = Page { $page } of { $pages }

## Live panels

seconds = { $value } s
cycle-now = Cycle now
cycle-min = Minimum
cycle-max = Maximum
cycle-allowed = Allowed
cycle-predicted = Predicted
token-slowed = Token slowed { $times }× for the eye
ring-bars = Bars show hold time
no-token = No token
against = Compare with
against-design = The design
against-heard = Every node heard so far
against-relays = Relays of { $node }
standing-expected = In and expected
standing-unexpected = In but unexpected
standing-missing = Expected but missing
format = Show as
format-bits = Bits
format-unsigned = Unsigned
format-signed = Signed
only-picked = Only the picked node
common-memory-origin = From the ring's cyclic frames. Words that have just changed are shaded; words that no longer come are faint.
column-owner = Sent by
column-age = Age
age-live = live
age-old = { $seconds } s old

## Captures and diagnosis

mode-replay = Replay
origin-replay = RECORDED · { $name }
ask-replay = Open a capture
ask-record = Record to a capture
command-record = Record…
command-adopt = Adopt this ring as a new project
record-stop = Stop recording
record-to = Recording to { $path }
flight-recorder = Save the frames around each fault
flight-help = Keeps up to 10 s before a fault and 5 s after it, in at most { $memory } MB of memory. Past { $disk } MB on disk, the oldest of its files are deleted.
flight-saved = { $count } saved in { $path }
replay-reading = Reading the capture: { $packets } packets so far
replay-play = Play
replay-pause = Pause
replay-speed = Speed
column-count = Times
column-since = Since
column-latest = Latest
take-live = Take the live values into the project
add-heard = Add this node to the project
evidence-title = The frames that led to it, newest first
column-number = No.
column-gap = Gap (ms)
column-frame = Frame
frame-token = Token from { $from } to { $to }, { $status }
frame-cyclic = Data from { $from }, part { $part } of { $parts }
frame-request = Request to join from { $from }
frame-trigger = Trigger from { $from }
frame-message = Message { $code } from { $from } to { $to }
frame-unreadable = { $bytes } unreadable bytes from { $source }
histogram-title = Number of cycles, by refresh cycle time
interval-set-by = The ring's frame interval of { $ms } ms is set by { $nodes }.
column-longest-hold = Longest hold (ms)
column-drop-outs = Drop-outs
column-presence = In the ring, { $from } to { $to }

## Inside a device, and tapping an adapter

command-look-up = Look up an error code
image-show = This sheet as words in the device
online-method = Listen by
online-socket = Plain socket (no privileges)
online-tap = Capture on { $name } (mirror port)

## Work that could be lost

changed-title = The file has been changed
changed-question = Somebody else, or another program, has changed { $path } since you opened it. Replacing it would lose those changes.
changed-compare = Show the differences
recovery-title = Unsaved work was found
recovery-question = Cellnet ended without saving the changes to { $name }. A copy from { $time } was kept. Cancel keeps it for the next start.
recovery-restore = Restore
recovery-delete = Delete the copy
recovery-failed = No copy of your unsaved work can be kept, so save often. { $problem }
work-failed = A part of Cellnet ({ $name }) has failed, so what it showed is out of date. This is a fault in Cellnet. Help → Save a support file keeps the details.
command-support-file = Save a support file…
ask-support-file = Save a support file
support-file = support
support-file-saved = Saved { $path }. It holds Cellnet's log, and the project without its passwords.
