## The views' titles, each with its page of the built-in guide. Each line is a paragraph.

workspace-start = Start
    .guide =
        Each card begins one job. Only designing needs a project.
        The row above has a workspace for each job: Project to design, Monitor to follow a ring, Devices to look inside a PLC, Documents to print and exchange, and Black box to look back in time. Right-click a view's name to keep it at the side.
        Nothing is sent until you connect to a device or join a ring, and nothing is changed until you unlock that device.

tab-overview = Overview
    .guide =
        This is the whole cell, under whatever is wrong in it now. The project's name, author and revision go on the printed sheets.
        Click a node to pick it everywhere. Double-click it for its sheet, or right-click it for its menu.
        On Ethernet, each arrow is a connection, from the end that opens it. A marked arrow joins ends that do not agree.

tab-nodes = Node table
    .guide =
        Type each node's name and the sizes of its areas, and then press Allocate areas. It places the areas that have no place or a wrong one, and leaves the others alone.
        Type over a cell, or paste rows from a spreadsheet. Rows past the end become new nodes. A number can be written 32, K32, 20H or 0x20.
        The end columns follow from the start and the size. Copying and pasting pass over them.
        A wrong value is kept and marked. Problems, at the foot, says why, and often has a button that mends it.

tab-sheet = Node sheet
    .guide =
        These are all the settings of the picked node. Point at one to learn what it does, and where the device keeps it.
        An Ethernet node's connections are at the top. Choose a use, and its port is filled in. Choose a partner and press Match the other end, and the partner gets a connection that agrees.
        Further down are the switch positions, the ladder and the words of memory that follow from the sheet.

tab-map = Memory map
    .guide =
        Each bar is one area of common memory, and each block is what one node sends. Words that two nodes claim are hatched red.
        Drag a block to move it, or an end to resize it. Drags land on even words unless Shift is held. The wheel zooms.
        A D2-265 sees only the first 256 words of area 1, so in a ring that has one, the rest is not counted as free.

tab-timing = Timing
    .guide =
        For a ring, this predicts the refresh cycle from the sizes of the areas and the frame interval. A time marked ≈ is an estimate.
        A node whose hold comes near its watchdog time is likely to lose the token. Give it a longer watchdog time or smaller areas.
        For an Ethernet network, this gives the time of one exchange on each connection.

tab-ring = Ring
    .guide =
        The dot is the token, slowed for the eye. The bars show how long each node holds it.
        If the cycle is long, look for the longest bar. If the ring has stopped, the dot stays before the node that was last given the token.
        The table begins with the nodes that have trouble, or have had some.

tab-diagnosis = Diagnosis
    .guide =
        This lists all that has gone wrong on the ring, worst first. Pick a line for its likely cause, what to try, and the frames that showed it.
        Trouble with the listening itself is listed apart, and accuses no node.
        To keep the evidence, press Record, or have the frames around each fault saved. A running recording shows at the top right of every view.

tab-participation = Participation
    .guide =
        Each square is a node number. A hollow one is expected but missing, and a hatched one is in the ring but not expected.
        Compare the ring with the design, or with one D2-265's composition relays.

tab-common-memory = Live memory
    .guide =
        These are the words that each node sends, taken from the ring's own frames. Cellnet sends nothing to get them.
        A word that has just changed is shaded. Data that has stopped coming is faint, and shows its age.
        Click a word or a bit, and press Watch to add it to a watch list.

tab-history = History
    .guide =
        The histogram shows how the refresh cycle has varied since listening began.
        For each node, the green bar shows when it was in the ring. Nodes that have missed tokens or dropped out come first.

tab-traffic = Traffic
    .guide =
        Click a frame to pause the list, and to see its fields beside its bytes. The gap is the time since the frame before it in the list.
        Filter by words or by fields: from=1 to=2, node=192.168.1.5, port=502, protocol=modbus, bytes>100 or reply>10. A minus before a term leaves its frames out, and "or" gives alternatives. Ctrl+F goes to the filter, and Ctrl+G to a frame's number.
        Conversations lists who talks to whom. Export saves the frames that pass the filter as a table, with their bytes.
        In a replay, a click on an event at the foot moves to its frame.

tab-all-devices = All devices
    .guide =
        This lists the project's Ethernet devices, and those that you have connected to by address. Those with trouble come first.
        A device is contacted only after you connect to it. Double-click one for its memory.

tab-device-memory = Device memory
    .guide =
        Type an address in the vendor's own notation, such as D100, DT10 or R2000, or choose one under Go to.
        A value that cannot be had shows as unknown, never as 0. One that is no longer coming is faint.
        To change a value, unlock writes to the device, type over the value and confirm. Every change is listed under Writes at the foot.
        An FL-net node answers only after Cellnet has joined its ring. Until then, only what the traffic shows is known.

tab-device-status = Status
    .guide =
        For an Ethernet device, this shows its lamps, its connections and its errors, as the device itself reports them. Test connection finds out at which step a connection fails.
        For an FL-net node, this shows what the node announces on the ring.

watch-needs-project = Add this device to the project first. Watch lists are saved in the project.
tab-watch = Watch
    .guide =
        A watch list shows named values of any devices side by side. It is saved with the project.
        Type in the table, or paste rows from a spreadsheet. A ring's common memory is written A1:32.A or A2:512.
        Click a signal's circle for its trend. Log to CSV writes the values to a file until you stop it.

tab-messages = Messages
    .guide =
        Send one of the device's own commands, and see its answer decoded.
        A command that only reads is sent at once. Any other needs the device unlocked, and your confirmation.

tab-console = Console
    .guide =
        The console stands in for the PC at the other end of a data connection, such as an ENET-L's fixed buffer.
        Open it to see what the PLC sends. To send data yourself, unlock it first.

tab-preview = Print
    .guide =
        The binder has the cell's diagram, its memory map and a setting sheet for each node. Choose the sections, the nodes, the paper and the language.
        The commissioning report records what Cellnet has heard from the cell. It needs a simulation, a connection or a capture.
        Print hands the pages to your PDF viewer.

tab-tables = Import and export
    .guide =
        An import shows what it has read and what it would change, and asks about anything that is in doubt. It is one step to undo.
        Any other table in Cellnet can be exported from its right-click menu.

guide-modes = Modes
    .guide =
        The bar at the top shows where the values come from. Design runs nothing. Simulate runs the project on this PC. Online follows real devices, and turns from green to red while something is wrong. Replay plays a capture.
        Events stay at the foot when the mode changes, until you clear them.

guide-tables = Tables
    .guide =
        Click a title to sort by it, and drag its edge to resize the column. Ctrl+F shows only the rows that hold some words, or only those with faults. Right-click to copy or export.

guide-keys = Keys
    .guide =
        Ctrl+K finds any command, view or node. Ctrl+1 to Ctrl+6 choose a workspace, and Ctrl+Tab goes to its next view.
        Alt or F10 goes to the menus. In the tree, the arrows pick a node and Enter opens it.
        F5 to F8 choose the mode, and F9 connects to a device. F1 opens and closes this guide.
guide-jobs = Jobs, step by step
guide-back = ‹ All jobs, and this view
guide-enlarge = Click to enlarge

tab-interlocks = Interlocks
    .guide =
        The interlock list names each signal once. A signal has a sender and an offset in that sender's area, so it moves with the area.
        Add signal takes the next free bit. You may also type any PLC's own address into its column, paste rows, or import a workbook.
        Readers are parted by semicolons. With none named, every node counts as a reader.
        A QJ71FL71 gets its column from its auto refresh, and another vendor's node from the addresses on its sheet.
        On Ethernet, the area is one of the sender's transfers. Documents › PLC files turns the names into device comments.

tab-transfers = Transfers
    .guide =
        A transfer is a block of registers that one Ethernet node passes to another: through a fixed buffer, by an FP7's SEND or RECV, or by a D2-265's RX or WX.
        Give the sender's range and the receiver's first register. Cellnet finds the connection, and checks the two ends against each other.
        Name the master only if either node could start the transfer. Name single signals under Interlocks.

tab-plc-files = PLC files
    .guide =
        Save comments writes the names of the signals that a PLC sends or reads, for its programming tool.
        Read comments names the signals of an existing line from such a file.
        Save ladder writes a GX Works2 list file that sets the module up and exchanges its data.

tab-revisions = Revisions
    .guide =
        Compare with a file lists what has changed since a saved revision, and what must be entered anew in each node. It can print only those sheets.
        The title block and the revision table are printed in the binder.
tab-signals = Signals
    .guide =
        Every change of common memory is kept with its frame's time, so a lane that you add now has its past too. Type a signal's name or an address.
        The wheel zooms, and a drag moves in time. A click puts cursor A on the nearest edge, and a right-click puts B.
        A hatched stretch was not heard, or its data was not valid. An amber stretch before a polled signal's edge shows when the change may have happened.
        The list under the chart shows what changed just before cursor A. Click a row to get its lane.
tab-triggers = Triggers
    .guide =
        A trigger raises an incident on an edge, a value, a heartbeat that stops, or an answer that does not follow in time. Type its signals by their names or addresses.
        Each trigger is tried at once on all the past that the Signals view has, be it live, a capture or a history.
        Pick a handshake to see the spread of its times. A handshake that a gap in the listening hides is counted apart, and raises nothing.
tab-incidents = Incidents
    .guide =
        Open a history's folder, even while it is being recorded. The strip at the top shows its incidents, and is hatched where nothing was recording.
        Pick a day, a node or a fault to narrow the list. The tendency says whether it comes more often than it used to.
        One click shows an incident's signals or its frames. The fault report is a PDF with the cause, the remedy and the waveforms, and has the frames beside it.
tab-recording = Recording and alerts
    .guide =
        Go online, and record the history into a folder on this PC's own disk. It covers the rings that you listen to and the devices that are connected.
        Fill in a mail server or a webhook, send a test, and apply the settings. They are kept in a private file on this PC.
