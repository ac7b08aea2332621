## Command-line help

help-about = Design, check, simulate, monitor and print factory cell networks.
help-help = Print help
help-version = Print the version
help-lang = The language of messages and sheets
help-output = The file to write
help-project = A project file
help-json = Print JSON
help-seconds = End after this many seconds, instead of at Ctrl-C
help-network = The ring's subnet, such as 127.0.250.0/24
help-against = Compare the ring with this project
help-memory = Include each node's last whole data
help-table = A table of nodes, signals or transfers: CSV, TSV, XLSX, XLS or ODS
help-speed = Assume this link speed, instead of each node's own setting
help-example-name = Which example
help-import = Make a project from a table, or merge a table into one
help-example = Write one of the built-in example projects
help-check = Find design mistakes
help-allocate = Place the common-memory areas that are unplaced or in conflict
help-timing = Predict the refresh cycle, token hold times and transmission delay
help-sheets = Print the handover binder, with the setting sheets, to a PDF
help-sim = Run the project's nodes on UDP
help-monitor = Listen to a ring, and send nothing

## Command-line messages

bad-seconds = give a number of seconds from 0 to 31536000
output-is-input = { $path } is the input file. Choose another name for the output.
imported = Wrote { $path }. Nodes: { $nodes }. Check: { $findings }.
sheets-written = Wrote { $path }. Pages: { $pages }.
timing-line = { $network } ({ $speed }): refresh cycle { $cycle } ms, worst transmission delay { $delay } ms
sim-network = { $network } on { $subnet }, UDP ports 55000 to 55002, broadcasts to { $broadcast }:
monitor-listening = Listening on { $subnet }. Nothing is sent.

## Captures and diagnosis

help-analyze = Diagnose the rings and the Ethernet conversations in a capture
help-adopt = Make a project from the ring in a capture
help-capture = A pcap or pcapng file, plain or gzipped. Several files are one capture
help-record = Also write every frame to this file

## Inside a device, and tapping an adapter

help-tap = Capture on this adapter, which then needs no address on the subnet
help-image = Show the memory words that a node's sheet stands for
help-explain = Explain a device's error code
help-node = A node's name or number
help-model = A model, such as D2-265
help-code = An error code, such as C02CH or E773
node-not-unique = The project has { $count } nodes named or numbered "{ $name }". Name exactly one.
help-fault = Give a node a fault once all is running, such as OVEN=slow
unknown-fault = "{ $value }" names no fault that this node can be given. Its faults are: { $known }. For sim, write NODE=FAULT.
help-heading-usage = Usage:
help-heading-commands = Commands
help-heading-arguments = Arguments and options
help-unasked = Go on without asking, where this would disturb a real ring
harm-sim = This puts simulated nodes on the real network { $subnet }. They join any ring there and send it made-up data, on which running machines may act.
harm-join = This joins the ring as node { $number }, and leaves it again. Leaving stalls the ring three times, each for at least 30 ms, and adds an E778 to the error history of every D2-265. To look without joining, use cellnet monitor or cellnet test.
harm-question = Go on? [y/N]
harm-declined = Nothing was sent. Add --yes to go on without being asked.
help-verbose = Log in more detail, and to standard error too
help-completions = Print the script with which a shell completes these commands
help-shell = The shell
help-listen = Listen at once to the ring on this subnet, such as 192.168.250.0/24
