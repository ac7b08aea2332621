## Node status

status-run = RUN
status-stop = STOP
status-warning = WARNING
status-alarm = ALARM
status-absent = 未加入
column-state = 状态
column-missed = 令牌丢失数

## Events. Each has what happened, its likely cause, and what to try.

likely-cause = 可能原因
what-to-try = 处理建议
event-repeats = 自 { $since } 起共 { $count } 次
event-joined = { $node } 已加入令牌环。
    .cause = 该节点刚上电、刚接上网线，或已重启。
    .try = 如属预期，无需处理。如果反复加入和离开，请查明离开的原因。
event-left-silent = { $node } 已离开令牌环：连续三轮无响应。
    .cause = 该节点断电、被复位，或其网线、交换机端口出现故障。
    .try = 先检查其电源和链路指示灯，再检查网线和交换机端口。其他节点会保留它最后发送的数据。
event-left-late = { $node } 已离开令牌环：连续三次未能按时完成发送。
    .cause = 相对于其数据量和全环帧间隔，令牌监控时间过短；或设备负载过高。
    .try = 请延长其令牌监控时间，或减少数据量。D2-265 会记录 E774；QJ71FL71 的 9C8H 显示为 4。
event-left-skipped = { $node } 已离开令牌环：被令牌跳过三次。
    .cause = 前一个节点已收不到它的帧。
    .try = 请检查该节点及前一个节点的网线和交换机端口。
event-reissued = { $node } 丢失令牌；{ $by } 在 { $ms } ms 后重发了令牌。
    .cause = 该节点已断电或正在重启，或其收发的帧因网线损坏、干扰或双工模式不匹配而丢失。
    .try = 如果它仍在环中，请更换其网线和交换机端口，并确认两端的速率和双工模式一致。
event-overran = { $node } 已开始发送但未传出令牌；{ $by } 在 { $ms } ms 后重新发出令牌。
    .cause = 相对于其数据量和环的帧间隔，令牌监控时间太短，或其令牌帧丢失。
    .try = 若每一轮都发生，请加大令牌监控时间或减少数据。否则请检查其电缆和交换机端口。
event-double-token = 出现两个令牌：{ $other } 持有令牌时，{ $node } 又发出了一个。
    .cause = 令牌只是迟到，却被某个节点重发；或网络的两部分在各自运行时被连到了一起。
    .try = 令牌环会自行恢复。如果反复出现，请延长最慢节点的令牌监控时间，并检查交换机之间是否接成了环路。
event-duplicate = 另一台设备使用了 { $node } 的节点号，其发送地址为 { $address }。
    .cause = 新设备或备用设备的节点号与之相同。后启动的一方无法加入令牌环。
    .try = 请找到最后接入的设备，为其设置未使用的节点号。D2-265 会记录 E771；QJ71FL71 的 9C8H 显示为 5。
event-overlap-unknown = { $node } 发现自己的共用内存区域已被占用，因此不发送数据。
    .cause = 其区域 1 或区域 2 与先加入的节点重叠。
    .try = 请在设备上读取区域设置，并与内存图比较。D2-265 会记录 E773；QJ71FL71 会记录 C02CH。
event-overlap-withdrew = { $node } 不发送数据：区域 { $area } 的字 { $words } 已被 { $other } 占用。
    .cause = 两者的区域重叠，后加入的节点会放弃自己的全部区域。
    .try = 请移动其中一个区域，再重启相应节点。D2-265 会记录 E773；QJ71FL71 会记录 C02CH。
event-overlap-both = { $node } 和 { $other } 都在发送区域 { $area } 的字 { $words }。
    .cause = 两者加入时都未收到对方的帧，例如当时两台交换机尚未连通。它们的数据会互相覆盖。
    .try = 请移动其中一个区域，再重启相应节点。
event-version = { $node } 使用 FL-net 版本 { $own }，而令牌环使用版本 { $ring }。
    .cause = 两个版本不能在同一令牌环中混用。不带 -F01 的 QJ71FL71 为版本 1。
    .try = 请更换设备，或将其设为令牌环的版本。D2-265 会记录 E772。
event-status-alarm = { $node } 由 { $from } 变为 { $to }。
    .cause = 其 PLC 发生严重错误。这不是网络故障。
    .try = 请用该 PLC 的编程工具读取错误信息。
event-status-stop = { $node } 由 { $from } 变为 { $to }。
    .cause = 其 PLC 被开关或编程工具停止。这不是网络故障。
    .try = 重新启动前，请先确认是谁停止了它。
event-status-warning = { $node } 由 { $from } 变为 { $to }。
    .cause = 其 PLC 发生轻微错误（如电池电量低），仍在运行。
    .try = 请用该 PLC 的编程工具读取错误信息。
event-status-run = { $node } 由 { $from } 变为 { $to }。
    .cause = 其 PLC 已启动，或错误已清除。
    .try = 如属预期，无需处理。
event-stopped = 令牌环已停止。最后一个令牌发给了 { $holder }。
    .cause = 交换机或生产单元断电、剩余节点不足两个，或本机的网线脱落。
    .try = 请先检查本机的网络连接，再检查交换机的电源。
event-foreign-ports = { $source } 正在向 FL-net 端口发送非 FL-net 数据。
    .cause = 此网络上有其他程序或设备在使用 UDP 端口 55000～55002。
    .try = 请找到该地址的设备，将其移出 FL-net 网络。D2-265 会记录 E733。
event-foreign-subnet = 收到来自 { $source } 的 FL-net 帧，该地址属于其他子网。
    .cause = 某个节点的 IP 地址有误，或两个令牌环共用一台交换机。
    .try = 请统一所有节点 IP 地址的前三段，并让每个令牌环使用单独的交换机。
event-foreign-heavy = 此网络上有大量非 FL-net 流量，其中一部分来自 { $source }。
    .cause = 同一台交换机上接有办公网络或摄像头，或正在传输文件。
    .try = 请让 FL-net 使用独立的网络。
event-missing = { $node } 在设计中，但不在令牌环中。
    .cause = 该节点未上电或未接网线；也可能因节点号重复、版本不符或设置错误而拒绝加入。
    .try = 请检查其电源和链路指示灯，再在设备上读取错误码。
event-unexpected = { $node } 在令牌环中，但不在设计中。
    .cause = 该节点是后来添加的、节点号有误，或是维护工具。
    .try = 如果同时有设计中的节点缺失，请检查缺失节点的节点号；否则请将此节点添加到项目中。
event-differs = { $node } 的设置与设计不符：{ $what }。
    .cause = 设备未按设计进行设置，或项目未及时更新。
    .try = 请按设置表设置设备，或将实际值写入项目。
event-slow = { $node } 响应缓慢：持有令牌 { $ms } ms，其令牌监控时间为 { $watchdog } ms。
    .cause = 设备负载过高。每一轮中，所有节点都要等待它。
    .try = 请减少该设备的其他通讯或扫描负载。持有时间一旦达到令牌监控时间，它就会掉线。
differs-area-1 = 区域 1 为 { $wire }（设计值：{ $design }）
differs-area-2 = 区域 2 为 { $wire }（设计值：{ $design }）
differs-watchdog = 令牌监控时间为 { $wire } ms（设计值：{ $design }）
differs-interval = 帧间隔为 { $wire } ms（设计值：{ $design }）

## The ring's health in one line

verdict-silent = 尚未收到 FL-net 帧。
verdict-forming = 尚无令牌。正在请求建立令牌环：{ $nodes }。
verdict-stopped = 令牌环已停止 { $seconds } 秒。最后一个令牌发给了 { $holder }。
verdict-version = FL-net 版本不符：{ $nodes }。
verdict-left = 已从令牌环掉线：{ $nodes }。
verdict-missing = 令牌环中缺失：{ $nodes }。
verdict-duplicate = 另一台设备使用了 { $nodes } 的节点号。
verdict-overlap = 共用内存重叠：{ $nodes }。
verdict-status = 网络正常，但有 PLC 状态异常：{ $nodes }。
verdict-slow = { $nodes } 拖慢了令牌环。
verdict-losing = 令牌在 { $nodes } 处丢失。
verdict-double = { $nodes } 发出了第二个令牌。
verdict-differs = 设置与设计不符：{ $nodes }。
verdict-unexpected = 在令牌环中，但不在设计中：{ $nodes }。
verdict-foreign = 令牌环在运行，但网络上还有其他流量。
verdict-healthy = 令牌环正常：{ $nodes } 个节点，周期 { $ms } ms。
verdict-recovered = 令牌环现已正常：{ $nodes } 个节点，周期 { $ms } ms。此前故障数：{ $events }。
frame-counts = 帧数：{ $frames } · 格式错误：{ $malformed } · 本机丢帧：{ $lost }
cycle-line = 更新周期：最小值 { $min } ms，中位数 { $median } ms，最大值 { $max } ms
memory-of = { $node }，区域 { $area }

## Sockets

bad-subnet = “{ $value }”不是 FL-net 子网。请按 192.168.250.0/24 的形式填写：令牌环的子网始终为 /24。
not-on-subnet = 本机在 { $subnet } 上没有地址。请为网卡设置一个未使用的地址（如 { $advised }，掩码 255.255.255.0），并确认网线已插好。
port-in-use = { $address } 已被占用。请关闭其他仿真器或 FL-net 程序，或另选子网。（{ $cause }）
cannot-bind = 无法打开 { $address }：{ $cause }
network-failed = 网络连接失败：{ $cause }
listener-ended = 监听意外中止。
heard-nothing = 没有收到任何数据。如果节点正在此子网上运行，很可能是本机防火墙拦截了：请放行 UDP 端口 { $port } 至 55002。Windows 会把没有路由器的连接视为公用网络，请在公用网络中也允许 Cellnet。

## Simulator

sim-left-out-offline = 未仿真：{ $node } 未设为在线模式。
sim-left-out-settings = 未仿真：{ $node } 含有设备不接受的设置。
sim-nothing = 没有可仿真的节点：没有节点同时具备有效的设置和本机上的地址。
sim-alone = 单个节点无法建立令牌环，正在等待其他节点。
fault-power = 断电
    .help = 节点停止发送。再次上电后会重新加入。
fault-slow = 响应缓慢
    .help = 节点持有令牌的时间接近其令牌监控时间。
fault-loss = 丢帧
    .help = 类似网线损坏：节点一轮发送的全部帧会不时丢失。
fault-token = 发送第二个令牌
    .help = 节点多发送一个令牌，仅一次。
fault-duplicate = 节点号重复
    .help = 接入另一台节点号相同的设备。
fault-overlap = 区域重叠
    .help = 节点重启，并使用已被其他节点占用的区域。
fault-version = 版本不符
    .help = 将节点换成另一 FL-net 版本的设备。
fault-stop = PLC STOP
    .help = 节点仍在令牌环中，但数据不再变化。
fault-warning = PLC WARNING
    .help = PLC 发生轻微错误，继续运行。
fault-alarm = PLC ALARM
    .help = PLC 发生严重错误，停止运行。

## Captures and diagnosis

not-a-capture = { $path } 不是 pcap 或 pcapng 抓包文件。
capture-link = 无法读取 { $path } 的链路类型 { $link }。请在以太网适配器上抓包。
capture-cut = { $path } 在第 { $packets } 个包之后被截断或已损坏。此前的内容均已读取。
capture-clipped = 只记录了开头的帧：{ $count }。这些帧计为丢失。请不限制长度重新抓包。
adopt-nothing = 未听到任何节点传递令牌，没有可采用的内容。

## Tapping an adapter

tap-no-adapter = 没有适配器“{ $name }”。本机有：{ $known }。
tap-no-privilege = 抓包需要 root 权限或 CAP_NET_RAW（对程序执行 setcap cap_net_raw+ep）。用普通套接字监听则只需环所在子网的地址。
tap-unavailable = 此处无法抓包。请用普通套接字监听，或用 Wireshark 和 Npcap 抓包后打开文件。
verdict-no-link = 本机的链路已断开，无法得知环网状态。请检查本机的网线、网卡和集线器端口。
