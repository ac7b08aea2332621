## Addresses in a node's own program

setting-lock = 锁定的区域
    .help = 自动分配不会移动锁定的区域。程序已完成的设备，请锁定其区域。
choice-lock-none = 无
choice-lock-both = 两个区域
section-own-addresses = 本机程序中的地址
setting-base-address = 区域 { $number }：字 0 的地址
    .help = 例如 DI[1] 或 D1000。联锁表从此地址起推算每个信号的地址。
setting-own-address = 区域 { $number }：本节点字的地址
    .help = 例如 DO[1]。仅当本节点发送的字另有地址时才填写。
setting-counting = 区域 { $number }：地址计数方式
    .help = 该产品对连续的位或字的编号方式。
choice-count-bits = 位，十进制（DI[17]）
choice-count-bits-hex = 位，十六进制（B1F）
choice-count-bits-octal = 位，八进制（X17）
choice-count-words = 字，十进制（D1000）
choice-count-words-hex = 字，十六进制（W1F）
choice-count-words-octal = 字，八进制（V2017）
choice-count-word-bit = 字和位（2000.15）
choice-count-byte-bit = 字节和位，低字节在前（I0.7）
finding-base-address = “{ $value }”不是按本表计数方式表示的字首地址。
    .fix = 请连同编号一起填写，如 DI[1]、2000.00 或 B0A0，并选择地址计数方式。

## The QJ71FL71's CPU and auto refresh

setting-q-cpu = CPU 型号
    .help = 例如 Q06UDEH。它决定刷新时间、默认软元件点数和程序文件的 CPU。
setting-extension-base = 安装在扩展基板上
    .help = 在扩展基板上，自动刷新耗时更长。
setting-device-sizes = 已更改的软元件点数
    .help = 例如 B=16K, W=12288（十进制点数）。请填写在 PLC 参数中更改过的点数。
setting-start-io = 起始 I/O（十六进制）
    .help = 模块的起始 X/Y 编号，例如 0020。用于程序文件。
section-refresh-rows-1 = 自动刷新：区域 1 的其他节点行
section-refresh-rows-2 = 自动刷新：区域 2 的其他节点行
section-refresh-status = 自动刷新：状态数据的 CPU 软元件
setting-others-device = 第 { $number } 行：CPU 软元件
    .help = 本行第一个字的软元件。留空时，按与字 0 软元件的距离排列。
setting-others-offset = 第 { $number } 行：缓冲偏移
    .help = 本行在区域中的第一个字。留空时跟随其他节点的区域。
setting-others-words = 第 { $number } 行：字数
    .help = 留空时，本行延伸到本节点字同一侧的最后一个节点。填 0 则不使用本行。
setting-status-command-bits = 位：指令信息（900H）
    .help = 1 个字，从 CPU 传到模块。
setting-status-own-bits = 位：本节点信息（904H）
    .help = 2 个字，从模块传到 CPU。
setting-status-commands = 字：指令信息（980H）
    .help = 32 个字，从 CPU 传到模块。
setting-status-message-out = 字：消息信息（9A0H）
    .help = 4 个字，从 CPU 传到模块。
setting-status-own = 字：本节点信息（9C0H）
    .help = 32 个字，从模块传到 CPU。
setting-status-others = 字：其他节点信息（9E0H）
    .help = 80 个字，从模块传到 CPU，表示哪些节点在环中。
setting-status-log = 字：日志状态（A80H）
    .help = 256 个字，从模块传到 CPU。
setting-status-message-in = 字：消息信息（C00H）
    .help = 4 个字，从模块传到 CPU。
refresh-row = 自动刷新（{ $row }）
refresh-entry = 从偏移 { $offset } 起 { $words } 个字，{ $devices }
finding-refresh-words-twice = 自动刷新的“{ $first }”和“{ $second }”在模块侧有重叠的字。
    .fix = 请更改该行的偏移或字数，或将两者留空。
finding-refresh-past-area = 自动刷新的“{ $row }”超出了区域的最后一个字 { $last }。
    .fix = 请减小该行的偏移或字数。
finding-refresh-past-cpu = 自动刷新使用 { $devices }，但 CPU 的 { $device } 只有 { $points } 点（到 { $last }）。
    .fix = 请从较小的软元件开始，或减少传送字数。
finding-refresh-past-default = 自动刷新使用 { $devices }，但 CPU 的 { $device } 默认只有 { $points } 点（到 { $last }）。
    .fix = 请从较小的软元件开始。若已在 PLC 参数中扩大点数，请填入“已更改的软元件点数”。

## The interlock list

column-signal-sender = 发送方
column-area = 区域
column-readers = 读取方
column-transfer = 传送
column-sent-registers = 发送方寄存器
column-transfer-receiver = 接收方
column-received-registers = 接收方寄存器
column-master = 主站
field-change = 变更内容
allowed-transfer = 该节点所发送的传送的名称
allowed-offset = 字（如 4）、位（如 0.A），文本则为范围（如 4-7）
too-many-rows = 一个项目最多包含 { $signals } 个联锁信号、{ $transfers } 个传送和 { $revisions } 条修订。
insert-no-number = 从 { $number } 到 249 没有空闲的节点号。
watch-sender-gone = 该信号原由 { $node } 发送，现已不再发送。请恢复该节点的区域，或输入信号的新地址。
transfer-not-a-range = “{ $value }”不是寄存器范围。请写出首末寄存器，如 D1000-D1031。
transfer-no-node = “{ $name }”不是某一个以太网节点的名称。
transfer-no-registers = 两端都不是带寄存器的 PLC。
finding-signal-value = { $column }不能是“{ $value }”。可用的值：{ $allowed }。
    .fix = 请在“联锁”中更正带标记的单元格。
finding-signal-blank-sender = 没有节点发送它。
    .fix = 请指定发送方，或删除该信号。
finding-signal-no-sender = 没有节点发送它，因为“{ $name }”不是某一个节点的名称。
    .fix = 请指定发送方，或删除该信号。若两个网络中都有该名称，请写成“网络名/节点名”。
finding-signal-outside = 偏移 { $offset } 超出了 { $node } 的发送范围（{ $area }，{ $words } 个字）。
    .fix = 请为信号指定空闲位置，或扩大发送方的区域。偏移从发送方自己的第一个字算起。
signal-needs-sender = 请先指定信号的发送方。
signal-no-block = { $node } 不发送这样的区域或传送。以太网节点请先在“传送”中添加。
signal-no-room = { $node } 已没有空闲位置（{ $area }）。请先扩大。
signal-not-shared = 在 { $node } 中，“{ $address }”不是共用内存或传送的地址。
signal-sent-by-nobody = 没有节点发送 { $address }。
signal-sent-by-two = 有多个节点发送 { $address }。请先消除重叠。

## Findings about signals and transfers

signal-by-name = 信号“{ $name }”
transfer-by-name = 传送“{ $name }”
amount-words = { $count } 个字
amount-bits = { $count } 位
finding-signal-overlap = 它与“{ $other }”在 { $node } 的偏移 { $offset } 处重叠。
    .fix = 请为其中一个指定空闲位置。
finding-signals-more = 另有 { $count } 个信号存在同类问题。下一个是{ $signal }：{ $problem }
    .fix = 它们都已在“联锁”中标出。
finding-reader-unknown = 其读取方“{ $reader }”不是某一个节点的名称。
    .fix = 请更正名称，或将其从读取方中删除。名称之间用分号分隔。
finding-reader-not-receiver = 其传送的接收方不是 { $reader }。
    .fix = 请添加到该节点的传送及其信号，或将该节点从读取方中删除。
finding-reader-elsewhere = { $reader } 不在 { $sender } 所在的环上。
    .fix = 请由同时连接两个网络的节点转发该信号，或将其从读取方中删除。
finding-reader-window = { $reader } 只能看到区域 1 的字 0 至 255，看不到 { $address }。
    .fix = 请将发送方的区域移到字 256 之前，或将信号放入区域 2。
finding-reader-refresh = { $address } 不在 { $reader } 的自动刷新范围内。
    .fix = 请在该节点的参数表中扩大自动刷新的行，或为其设置软元件。
finding-reader-no-refresh = { $reader } 没有为 { $address } 所在区域设置自动刷新，因此该信号在其中没有软元件。
    .fix = 请在该节点的参数表中填写字 0 的 CPU 软元件，如 B0 或 W0。
finding-reader-swapped = { $sender } 与 { $reader } 的区域 2 字节顺序不同，{ $address } 的两个字节会互换。
    .fix = 请统一字节顺序，或在读取方的程序中交换字节。
finding-transfer-value = { $problem }
    .fix = 请在“传送”中更正带标记的单元格。
transfer-needs-words = 缓冲区只能传送字寄存器，如 D 或 DT。
finding-transfer-no-way = 没有连接能把数据从 { $sender } 送到 { $receiver }。
    .fix = 请在两者的参数表中设置连接。固定缓冲区只能单向传送。
finding-transfer-not-that-way = 数据可以从 { $sender } 送到 { $receiver }，但不能通过此主站和连接。
    .fix = 请更正这两个单元格，或将其留空。
finding-transfer-sizes = 发送 { $sent }，但 { $range } 为 { $received }。
    .fix = 请使两端大小一致，或只填写接收方的第一个寄存器。
finding-transfer-long = 共 { $sent }，但此主站通过 { $protocol } 一次最多传送 { $most }。
    .fix = 请缩短或拆分传送。多个位请用包含它们的字寄存器指定。
finding-transfer-on-copy = 其寄存器位于 { $range } 内，会被缓冲存储器的副本覆盖。
    .fix = 请移动该传送或副本。
finding-transfer-overlap = 它写入的寄存器也被“{ $other }”写入。
    .fix = 请为其中一个改用接收方的其他寄存器。
finding-transfer-same-buffer = 它与“{ $other }”使用同一固定缓冲区，接收方无法区分。
    .fix = 请将两者合并为一块，或指定另一个连接。
way-buffer = { $how }，从连接 { $sender } 到连接 { $receiver }
way-instruction = { $node }：在连接 { $number } 上执行 { $instruction }；{ $how }
way-rx-wx = { $node }：{ $instruction }，{ $bytes } 字节；{ $how }
way-modbus = 功能码 { $function }，{ $place }
way-reads = 由 { $node } 读取；{ $how }
way-writes = 由 { $node } 写入；{ $how }

## Timing

timing-with-message = 含消息时的周期
timing-with-drop-out = 节点脱离时的周期
timing-least-delay = 最小传输延迟
timing-refresh = 每次扫描的刷新时间
timing-refresh-note = QJ71FL71 的参数表中有 CPU 型号和自动刷新时，才有刷新时间。该时间是 PLC 扫描时间的一部分。
column-refresh-automatic = 自动刷新 (ms)
column-refresh-program = 用 FROM/TO 时 (ms)
finding-watchdog-message = 其令牌监视时间 { $watchdog } ms 没有为消息留出余量；发送消息时它持有令牌 { $hold } ms。
    .fix = 请加长监视时间。默认值为 50 ms。

## Revisions

no-room-locked = { $node }的区域 { $area } 已锁定，但与另一锁定区域重叠或超出末尾。未作任何更改。
no-room-as-wished = { $problem }减小间距或余量后也许能放下。
field-customer = 客户
field-company = 公司
field-drawing-number = 图号
revision-table = 修订记录
work-new-node = 新节点：输入整张参数表
work-new-model = 型号已变：输入整张参数表
work-not-on-sheet = { $setting }（参数表尚未更改）
work-renamed = { $new }（原名：{ $old }）
work-removed = 请将{ $node }从网络中移除。
work-unnamed-area = { $node }的区域 { $area } 已移动，而联锁表中没有其中的信号。读取该区域的程序也必须修改。

## The headings that GX Works2 itself writes. Its Traditional Chinese ones are unknown.

gx-plc-information = PLC信息:
gx-list-head = 步号|行间声明|指令|I/O(软元件)|空白栏|PI声明|注解
gx-comment-head = 软元件名|注释

## Ladders

rung-first-scan = 首次扫描
rung-parameters = 写入网络参数
rung-parameter-result = 取得结果并结束请求
rung-status = 状态数据
rung-cyclic = 区域 { $area } 的循环数据
rung-set-up = 将 M7600 置 ON 一次即可把设置保存到模块
rung-states = 读取模块状态
rung-open = 保持连接 { $number } 打开
rung-send = 缓冲区 { $number }：发送 { $range }
rung-receive = 缓冲区 { $number }：接收到 { $range }
rung-copy = 为 Cellnet 复制缓冲存储器
program-qj-note = 本程序用于起始 I/O 为 { $io } 的模块，可代替 GX Configurator-FL 的初始设置和自动刷新。它使用 { $relay }，并把错误代码存入 { $register }。开关请按参数表设置。
program-no-cpu = 参数表中没有 CPU 型号，因此文件中写为 { $cpu }。
program-no-refresh = 参数表中没有自动刷新的 CPU 软元件，因此程序不复制循环数据。
program-enet-note = 本程序使用 M7600–M7631 和 { $registers }，每秒发送 10 次。缓冲区 1 或 2 收到长度不符的数据时不予采用，并将 M7611 或 M7612 置 ON。
program-no-transfer = 没有传送指定固定缓冲区 { $number } 的寄存器。程序仿照手册示例使用 { $range }；如需更改，请添加传送。
program-none = Cellnet 不为 { $model } 生成程序，仅支持 QJ71FL71 和 FX3U-ENET-L。
program-withheld = 节点存在错误时不生成程序。{ $problem }
program-no-room = PLC 中没有可供程序自用的空闲软元件。

## Device comments

comments-no-tool = Cellnet 不知道 { $model } 的编程工具。请改为将联锁表导出为表格。
comments-unseen = 以下信号在此 PLC 中没有软元件，已略去（{ $count } 个）：{ $names }。
comments-doubled = 以下信号与其他信号的软元件相同，已略去（{ $count } 个）：{ $names }。
comments-cut = { $device }：“{ $name }”已截短为“{ $short }”。
comments-told-apart = { $device }：另一软元件已使用名称“{ $name }”，因此改为“{ $short }”。
comments-encoded = 文件编码为 { $encoding }。DirectSOFT 须在使用该代码页的 Windows 上运行。
comments-not-encodable = { $encoding } 中没有名称里的这些字符：{ $characters }
comments-other-tool = 这不是该节点所用工具（{ $tool }）的软元件注释文件。
comments-none = 文件中没有针对该节点软元件的 { $tool } 注释。
comments-difference = { $device }“{ $kept }”（文件中为“{ $other }”）
comments-differ = 以下信号在文件中名称不同，但保留原名（{ $count } 个）：{ $items }。
comments-unreadable = Cellnet 不认识以下软元件，已略去（{ $count } 个）：{ $items }。
comments-not-shared = 从此 PLC 看，以下软元件不属于某一个节点的区域，已略去（{ $count } 个）：{ $items }。
comments-watched = 不属于任何传送的软元件（{ $count } 个）将放入监视列表“{ $list }”。
program-buffer-left-out = 没有传送指定固定缓冲区 { $number } 的寄存器，因此程序不使用该缓冲区。

## Workbooks and tables

workbook-password = 此工作簿设有密码。请去掉密码后保存。
workbook-old-struck = 此 .xls 工作簿含有删除线文字，Cellnet 只能在较新的格式中识别。请另存为 .xlsx。
workbook-old-formats = 此 .xls 工作簿用数字格式显示前导零或 H，Cellnet 只能在较新的格式中识别。请另存为 .xlsx。
column-bit = 位
unit-bytes = 字节
unit-bits = 位
unit-as-written = { $unit }
table-which-unit = 标题“{ $column }”没有注明单位。D2-265 的工具以 ms 显示该时间，而内存中以 100 µs 为单位。
table-fraction = “{ $value }”不是整数，该列似乎使用了其他单位。
table-not-whole = “{ $value }”换算为 Cellnet 的单位（{ $unit }）后不是整数。
table-octal = 标题“{ $column }”为八进制。共用内存的字请用十进制或十六进制表示。
table-is-device = “{ $value }”像是 PLC 的软元件，而不是共用内存的字。请按 0-15 这样填写字，若是十六进制数请加 H。
table-strange-remark = 列 { $column }：无法理解标题中的“{ $remark }”。数值按字读取。
table-rows-struck = 以下各行带删除线，已略去：{ $rows }。
table-cells-struck = 以下各行中带删除线的文字已略去：{ $rows }。
table-rows-spare = 以下各行为备用行，已略去：{ $rows }。
table-rows-remarks = 以下各行为合计、备注或小标题，已略去：{ $rows }。
table-turned = 此工作表每个节点占一列，因此把列当作行读取。
table-stale = 此工作簿为手动计算，公式结果可能已过时。
table-near-model = “{ $value }”不是完整的型号名称，可能是指 { $model }。
table-other-model = “{ $value }”不是 Cellnet 已知的以太网型号，可作为 { $model } 处理。
table-other-vendors = 以下产品将作为通用 FL-net 节点：{ $rows }。
table-not-an-area = “{ $value }”既不是区域 1 也不是区域 2。
table-rows-disagree = { $setting }在此处为“{ $value }”，而同一节点的另一行为“{ $earlier }”。
table-bit-1-or-10 = “{ $value }”可能是位 1，也可能是被电子表格去掉末尾 0 的位 10。请在文本列中把位 1 写成 .01，位 10 写成 .A。
table-bit-or-word = “{ $value }”可能是整个字，也可能是被电子表格去掉“.0”的位 0。请为该行填写类型，如 bit 或 u16。
table-address-disagrees = “{ $value }”是 { $node } 在偏移 { $offset }（{ $area }）处发送的数据，与该行其余内容不符。
table-area-guessed = 以下各行未注明区域，因此位按区域 1、字按区域 2 处理：{ $rows }。
table-address-unchecked = 以下各行含有无法由项目推出的地址，该地址已略去：{ $rows }。
table-signals-unplaced = 以下各行的信号没有发送方，或在其区域中没有位置，已在表中标出：{ $rows }。

## Printed pages

column-action = 动作
column-how = 传送方式
host-duties = 此 PC 的监听端口和连接目标
host-duties-note = PC 的防火墙必须允许发往其监听端口的数据。
host-listens = 监听
host-connects = 连接
host-exchanges = 监听并发送
host-may-connect = 可连接
sheet-interlocks = 联锁表：{ $network }
sheet-interlocks-about = 每列是该 PLC 发送（粗体）或读取的信号在其中的地址。● 为发送、○ 为读取（未设地址），× 为超出范围。
sheet-no-sender = 无发送方
sheet-sent-by = 发送方：{ $node }
sheet-shared-column = 以下节点共用一列：{ $nodes }。
sheet-transfers-about = 以下寄存器块在以太网节点之间传送。
sheet-changes = 变更
sheet-changes-about = 本资料仅包含自“{ $project }”{ $revision } 以来的变更
sheet-revised-legend = { $mark } 本次修订中已更改。不起作用的设置已略去。
work-list = 作业清单
work-of = { $node } 的作业清单
work-what = 需输入的项目
work-affected = 需要重新输入的节点：{ $nodes }。
work-none = 没有需要重新输入的节点。

## The command line

help-signals = 列出联锁信号及其在各 PLC 中的地址
help-comments = 为节点的编程工具写出软元件注释，或读取注释
help-read-comments = 按此注释文件为信号命名，并把项目写入输出文件
help-program = 将节点的设置梯形图写为 GX Works2 列表文件
help-export-interlocks = 仅写出联锁表
help-export-transfers = 仅写出传送
help-since = 仅打印自此项目以来的变更
help-changed-since = 冲突时移动自此项目以来更改过的区域
help-plan = 显示方案及所需作业，不写入文件
help-pitch = 所放区域从此值的倍数开始（区域 1、区域 2）
help-spare = 各区域之间留空的字数（区域 1、区域 2）
help-lock = 保持这些节点的区域不动
allocate-all = 按节点顺序重新放置所有未锁定的区域
help-unit = 指明某列的单位，如 D=bytes 或 F=ms
help-pick-model = 指明单元格文字所指的型号
help-skip-rows = 略去这些行号的行
bad-words = 请给出一个不超过 8192 的字数，或用逗号分隔的两个。
bad-unit-choice = “{ $value }”不是表中的列，或不是该列可用的单位。请写成 D=bytes 或 F=ms。
bad-model-choice = “{ $value }”须为单元格文字和型号，如 QJ71FL71=QJ71FL71-T-F01。
bad-row-choice = “{ $value }”不是唯一一个工作表中的行号。请写成 工作表名!4。
or-skip-with = { $problem }请更正该单元格，或用 { $flag } 略去该行。
table-is-comments = 此文件是某台 PLC 的软元件注释。
no-signals = 项目中没有联锁信号。
comments-are-text = 这是工作簿。软元件注释须从工具导出的文本文件读取。
comments-written = 已为 { $tool } 写入 { $path }。注释：{ $count } 条。
program-written = 已写入 { $path }。读入 GX Works2 会替换整个程序，请使用空程序。这些文件未经厂商工具或 PLC 验证，运行前请检查梯形图。

## The window

interlocks-hint = 可输入 0.A 这样的偏移，或在各 PLC 的列中输入它自己的地址。带底色的是发送方的地址。
interlocks-empty-hint = 这里还没有信号。可以添加信号、导入联锁表，或在“PLC 文件”中读取 PLC 的注释。
transfers-hint = 发送方寄存器写成 D1000-D1031，接收方只写第一个。主站和连接可以留空。
filter-sent-by = 发送方
filter-read-by = 读取方
filter-any-node = 全部节点
signal-free-place = 移到第一个空闲位置
signal-watch = 添加到监视列表
signal-no-address = 该信号还没有地址。
signals-copy = 复制到节点…
signals-copy-title = 将信号复制到相似节点
copy-replace = 名称中的
copy-with = 替换为
copy-added = 将添加的信号（{ $count } 个）：{ $names }
copy-left-out = 以下信号的位置已被占用或超出区域，不予复制（{ $count } 个）：{ $names }
bits-in-use = 已用的位
bits-used = { $node }，{ $area }：{ $total } 位中已用 { $used } 位。最左为位 0。单击空闲位可添加信号。
bit-free = 空闲
value-sender-silent = 未收到 { $node } 的数据。
value-area-differs = 环上 { $node } 的节点号或区域与设计不符。
transfer-add = 添加传送
transfer-remove = 删除传送
transfer-name = 传送 { $number }
empty-no-plcs = 项目中没有 Cellnet 支持其编程工具的 PLC。
plc-files-about = 软元件注释把信号名称带入各 PLC 的编程工具。梯形图用于设置模块并交换数据。
plc-files-untried = 这些文件尚未在厂商工具中打开过。请先在 PLC 工程的副本上试用。
command-comments = 保存注释…
command-read-comments = 读取注释…
command-program = 保存梯形图…
command-export-interlocks = 导出联锁表…
command-insert-node = 在前面插入节点
ask-comments = 将软元件注释保存为
ask-read-comments = 从文件读取软元件注释
ask-program = 将梯形图保存为
file-of-comments = 注释
file-of-program = 梯形图
insert-needs-ring = 只能在环上有编号的节点之前插入节点。
inserted = 已插入节点 { $number }。以下节点号各加 1：{ $moved }。
title-block = 标题栏
revision-add = 添加修订
revision-remove = 删除修订
allocate-plan = 分配方案
allocate-apply = 应用方案
allocate-pitch = 间距（字）
    .help = 所放区域从此值的倍数开始。为 0 时可从任意偶数字开始。
allocate-spare = 余量（字）
    .help = 在所放区域的前后留出这些字，以便日后扩大。
allocate-lock = 锁定在原位
allocate-unlock = 解锁 { $node } 区域 { $area }
work-count = 作业清单：{ $count } 项
print-changes = 打印变更
print-only-changes = 仅变更部分
import-comments-of = 软元件注释所属节点
import-pick-model = 选择型号
import-skip-row = 略去第 { $row } 行
import-row-help = 单击可略去此行，或将其恢复。

## What a table says away from its headings

headings-signal-address = 共用内存地址 | 公共内存地址 | 地址 | 发送方地址 | 发送方软元件 | 软元件
headings-points = 点数
table-aside-base = 工作表中写有“{ $remark }”，因此无法判断“{ $value }”是十进制还是十六进制。
table-aside-unit = 工作表中写有“{ $remark }”，因此 { $column } 列的单位可能不是字。请指明数值的单位。
table-mixed-bases = { $column } 列含有十六进制数。“{ $value }”等没有标记的数按十进制读取。
table-renumbered = 以下节点按名称识别，并获得新的节点号：{ $rows }。
table-free-places = 以下行没有给出位置，因此其信号使用下一个空闲位置：{ $rows }。
table-unknown-senders = 以下行的发送方不是项目中的节点，请检查拼写：{ $rows }。
table-word-from-above = 以下行只给出了位，因此视为与上一行位于同一个字：{ $rows }。
table-bit-without-word = 位“{ $value }”在本行和上方同一发送方的行中都没有字。如果该列是从区域开头算起的位数，请将其作为以位为单位的偏移读取。
table-maybe-places = 没有给出信号位置的列，但 { $column } 列含有“{ $value }”等数字。请指明其内容，或忽略该列，使每个信号使用下一个空闲位置。
finding-refresh-own-io = 自动刷新使用 { $devices }，但从起始 I/O { $io } 开始的 32 点是模块自身的输入输出。
    .fix = 请从其他软元件开始，或输入模块实际的起始 I/O。

## Cautions

design-has-errors = 设计中有错误（{ $count } 个）。请先修正，再将此文件写入 PLC。
comments-stale = 以下名称属于位于其他软元件的信号，文件似乎比设计旧，因此将其忽略（{ $count } 个）：{ $items }。
finding-signal-name = { $node } 还发送另一个同名信号。
    .fix = 请重命名或删除其中一个。
finding-transfer-on-sent = 它写入了“{ $other }”所发送的寄存器。
    .fix = 如果不是有意转发数据，请为其中一个改用其他寄存器。
signal-no-view = { $node } 还没有共用内存的地址。请在其设置表中输入自动刷新或字 0 的地址。
signal-now-sent-by = “{ $name }”现在由 { $node } 发送，类型为 { $format }。
table-type-disagrees = 类型为 { $format } 的值不能位于“{ $value }”。
sheet-remark = 工作表“{ $sheet }”：{ $problem }
import-plc-column = { $node } 侧
binder-of-changes = 仅含有变更的表
sheet-changed-signals = 只列出有变更的信号。
