
## MC 3E

protocol-mc3e = MC 3E，{ $code }
choice-mc3e = MC协议（3E）
model-q = 三菱Q系列CPU（MC协议 3E）
mc-read-scattered = 随机读取
field-subcommand = 子命令
field-module-io = 目标模块I/O号
place-buffer-memory = 模块的缓冲存储器
q-error = CPU报告错误{ $code }（SD0）。
hint-mc3e = 请确认该端口是为MC协议而非MELSOFT打开的，并检查数据代码（二进制或ASCII）。FX3模块只接受1E帧，请使用 mc1e://。也可能有已失效的客户端仍占用着连接。
mc3e-is-1e = 这是只接受1E帧的模块的应答。请使用 mc1e://。
mc3e-needs-copy = 此连接无法直接读取缓冲存储器：这需要二进制代码，且据报告CPU内置端口会拒绝。对于QJ71FL71，可由PLC将其复制到{ $words }个寄存器：请在节点的设置表中或用URL的 bfm-copy= 指定首地址。
caution-buffer-memory = Cellnet不了解此模块。写入其系统区可能导致误动作。
fp7-use-3e = 较新的FP7可通过MC协议（mc3e://）读取。
section-cpu-port = CPU的以太网端口
setting-cpu-ip = CPU的IP地址
    .help = CPU内置端口或其以太网模块的地址。指定后，Cellnet无需加入环网即可读取真实的缓冲存储器。
setting-cpu-port = CPU的MC端口
    .help = 打开设置中分配给MC协议的端口（十进制）。
setting-cpu-transport = CPU的传输协议
    .help = 与CPU的打开设置一致。
setting-cpu-code = CPU的数据代码
    .help = 使用ASCII时，只能通过副本读取缓冲存储器。
setting-cpu-copy = CPU将缓冲存储器复制到
    .help = 仅用于拒绝读取缓冲存储器（C059H）的端口：2,345个空闲D、W、R或ZR寄存器的首地址。
ladder-copy-q-note = 每秒覆盖一次 { $range }。未在真实CPU上运行过。
finding-copy-past-end = 缓冲存储器的副本需要 { $range }，超出了CPU的最后一个寄存器。
finding-copy-on-refresh = { $range } 中的缓冲存储器副本会覆盖 { $devices }。
code-3e-0055 = 不允许在CPU运行中写入。
    .fix = 请在端口设置中允许RUN中写入，或停止CPU。
code-3e-4008 = CPU忙。
    .fix = 请稍后再试，或降低频率。
code-3e-4043 = 没有该模块。
    .fix = 请检查起始I/O号。
code-3e-c050 = ASCII帧中含有非十六进制字符。
    .fix = 请使两端的数据代码一致。
code-3e-c051 = 点数超出范围。
    .fix = 请减少每次的点数。
code-3e-c056 = 请求超出了最后地址。
    .fix = 请对照CPU的软元件设置或模块的起始I/O号检查地址。
code-3e-c059 = 该端口不支持此命令。
    .fix = CPU内置端口支持的命令比以太网模块少。
code-3e-c05b = CPU无法读写此软元件。
    .fix = 请检查软元件和型号。
code-3e-c05c = 请求内容有误。
    .fix = 字软元件不能按位读写，位的值只能是0或1。
code-3e-c05e = CPU未及时应答其以太网模块。
    .fix = 请检查CPU，或延长超时时间。
code-3e-c05f = 无法对该CPU执行此请求。
    .fix = 请检查网络号、PC号和I/O号。
code-3e-c061 = 帧的长度与数据不符。
    .fix = 请修正长度或点数。
code-3e-c201 = 端口已被远程密码锁定。
    .fix = 请使用不受该密码保护的连接。
setting-bfm-copy-2 = 将固定缓冲区和邮件错误复制到
    .help = 另外484个空闲寄存器的首地址。PLC会将每个固定缓冲区的前64个字以及邮件错误日志复制到这里。

## The D2-265's port 2

choice-bps-300 = 300 bps
choice-bps-600 = 600 bps
choice-bps-1200 = 1200 bps
choice-bps-2400 = 2400 bps
choice-bps-4800 = 4800 bps
choice-bps-9600 = 9600 bps
choice-bps-19200 = 19200 bps
choice-bps-38400 = 38400 bps
choice-bps-57600 = 57600 bps
choice-bps-115200 = 115200 bps
choice-ms-0 = 0 ms
choice-ms-2 = 2 ms
choice-ms-5 = 5 ms
choice-ms-10 = 10 ms
choice-ms-20 = 20 ms
choice-ms-50 = 50 ms
choice-ms-100 = 100 ms
choice-ms-500 = 500 ms
choice-times-1 = × 1
choice-times-1-2 = × 1.2
choice-times-1-5 = × 1.5
choice-times-2 = × 2
choice-times-5 = × 5
choice-times-10 = × 10
choice-times-20 = × 20
choice-times-50 = × 50
choice-bits-1 = 1
choice-bits-2 = 2
choice-bits-7 = 7
choice-bits-8 = 8
choice-directnet = DirectNET
choice-modbus-rtu = MODBUS RTU
choice-rs232 = RS-232C / RS-422
choice-rs485 = RS-485
choice-hex-format = HEX
choice-port2-auto = K协议/DirectNET/MODBUS（自动检测）
choice-k-sequence = K协议
choice-non-sequence = 无协议
choice-receive-a = 串行接收A类型
choice-receive-b = 串行接收B类型
choice-with-end-code = 可变格式（有结束码）
choice-without-end-code = 可变格式（无结束码）
choice-parity-none = 无
choice-parity-odd = 奇校验
choice-parity-even = 偶校验
section-port2 = 通讯口2（串行）
setting-port2 = 在本表中管理通讯口2
    .help = 选“否”时不打印也不比较该端口。远程I/O在程序中设置，此处不提供。
setting-port2-protocol = 通讯口2：协议
    .help = 端口使用的协议。出厂时为自动检测。
setting-port2-station = 通讯口2：局号
    .help = 主局为0。K协议和DirectNET最大为90，MODBUS最大为247。
setting-port2-format = 通讯口2：数据格式
    .help = 仅DirectNET有此选项。HEX速度更快。
setting-port2-speed = 通讯口2：波特率
    .help = 两端必须一致。
setting-port2-wiring = 通讯口2：接口
    .help = RS-422为4线，RS-485为2线。
setting-port2-data-bits = 通讯口2：数据位
    .help = 两端必须一致。
setting-port2-parity = 通讯口2：校验
    .help = 两端必须一致。
setting-port2-stop-bits = 通讯口2：停止位
    .help = 两端必须一致。
setting-port2-timeout = 通讯口2：超时
    .help = 800 ms（MODBUS为500 ms）的倍数。
setting-port2-raw-timeout = 通讯口2：接收超时
    .help = 无协议通讯的超时时间。
setting-port2-rts-off = 通讯口2：RTS OFF延迟
    .help = RTS变为OFF时的等待时间。仅调制解调器需要。
setting-port2-delay = 通讯口2：响应延迟
    .help = 端口应答前的等待时间。
setting-port2-mode = 通讯口2：传送/接收模式
    .help = A类型与B类型的校验和范围不同。
setting-port2-code = 通讯口2：开始码或结束码
    .help = CR LF请输入 0D0AH。
setting-port2-buffer = 通讯口2：接收数据地址
    .help = 寄存器八进制编号的数值：R2000为400H，即1024。
d2-port2-done = 通讯口2：设置完成码
d2-port2-raw-format = 通讯口2：无协议数据格式
d2-port2-protocol = 通讯口2：协议、超时和RTS延迟
d2-port2-line = 通讯口2：局号、波特率和格式
port2-not-taken = R7657的值是{ $code }而不是0A00H，CPU尚未确认通讯口2的这些设置。
port2-refused = CPU没有在R7657中以0A00H确认通讯口2的设置。

## The ENET-L's diagnosis

enet-module = 模块
enet-link-mode = 链路模式
enet-no-link = 无链路
enet-half-duplex = 半双工
enet-buffers = 固定缓冲区
enet-buffers-note = 以十六进制显示前{ $words }个字。
enet-needs-second-copy = 这需要缓冲存储器的第二份副本。请在节点的设置表中选择其寄存器，并将其指令加入程序。
enet-mail-errors = 邮件错误
enet-mail-to = 收件人
enet-mail-subject = 主题

## ECOM

protocol-ecom = ECOM
caution-ecom = ECOM的帧格式来自H2-ECOM模块，尚未在D2-265上得到确认。
hint-ecom = 请确认SW1已将通讯口3设为普通以太网。ECOM在D2-265上尚未确认，也请试试 modbus://。
ecom-only-reads = Cellnet通过ECOM只能读取。写入请使用 modbus://。
ecom-search = 搜索
ecom-acknowledgement = 确认应答

## Verify and download

verify-odd-value = { $address } 的值 { $value } 不是有效设置
verify-other-model = 设备自称“{ $found }”，但设置表的型号是 { $model }。
verify-overlap = 该节点报告其区域与其他节点重叠，并已撤回这些区域。
verify-nothing-read = 设备有应答，但无法通过此方式读取其任何设置。
verify-all-same = 所有设置均与设计一致（{ $same }项）。
verify-same-so-far = 能读取的设置均与设计一致。一致：{ $same }项，未读取：{ $unread }项。
verify-different = 与设计不符。不一致：{ $different }项，一致：{ $same }项，未读取：{ $unread }项。
verify-row-same = 一致
verify-row-differs = 不一致
verify-row-unread = 未读取
verify-needs-url = 设计中没有Cellnet可用的通往 { $node } 的途径。请给出其URL。
download-sheet-unusable = 设置表中有设备会拒绝的值。请先修正。
download-other-node = 该设备的节点号是 { $number }，与本表不符，因此未发送任何内容。请检查地址、起始I/O号和开关。
download-done = 设置已下载，回读一致（{ $count }项）。
download-not-taken = 回读时，设备的以下设置不是表中的值：{ $settings }。可能要到下次启动才生效。
download-by-program = 以下设置无法通过此方式下载。请用厂商工具，或用Cellnet为此节点生成的程序文件进行设置。
download-by-hand = 以下设置无法通过此方式下载。请用厂商工具或开关进行设置。
read-back-failed = 无法回读结果。{ $cause }
write-unfinished = 更改未完成，请重新比较设备。已完成的写入：{ $writes }次。{ $cause }
plan-nothing-differs = 能读取的内容没有差异，因此未发送任何内容。
plan-no-way = 有差异的内容都无法通过此方式写入，因此未发送任何内容。
plan-needs-yes = 未发送任何内容。加上 --yes 才会进行这些更改。
handshake-silent = 模块没有通过 { $input } 应答。若CPU处于STOP，或其程序驱动同一输出，请求将无法到达模块。
handshake-left-on = { $cause } { $output } 可能仍为ON，请将其关闭。
qj-refused-parameters = 模块拒绝了其缓冲存储器中的参数，因此这些参数未生效。{ $error }
qj-not-ready = 模块未显示就绪（X1C）。请检查起始I/O号。
qj-request-is-on = 程序使 { $output } 保持为ON，因此无法向模块登录新参数。
caution-qj-download = Cellnet将写入缓冲存储器并使 { $output } 通断一次。CPU复位后即失效，因此也请修改其程序或GX Configurator-FL。已加入环网的模块是否接受新参数尚未确认。
caution-d2-parameters = 参数将写入其寄存器。真实的D2-265何时使其生效、是否保持尚未确认：请在下次启动后再次核对。
caution-port2 = 连接到通讯口2的设备若设置不同将断开通讯。程序也可能重新设置该端口。

## Backups

backup-bad-range = “{ $range }”不是同一类完整地址的范围。请写成 D100-D199 的形式。
backup-too-large = 备份最多包含 { $most } 点。
backup-newer = 其格式为 { $format }，需要更新版本的Cellnet。
backup-not-one = 这不是Cellnet备份。
backup-line = 第{ $line }行：{ $problem }
backup-cut-short = 文件不完整：缺少数值或最后一行“end”。
backup-in-file = 无法使用 { $path }。{ $problem }
backup-unreadable = 此处无法识别“{ $text }”。
backup-twice = { $address } 出现了两次。
backup-saved = 已将 { $ranges } 作为 { $model } 的存储器保存到 { $path }（{ $count }点）。
backup-needs-ranges = 未能读取任何数据寄存器。请指定要备份的范围。
backup-stopped-at = 第一个被拒绝的地址是 { $address }。
backup-other-model = 该备份来自 { $of }，其存储器与 { $model } 不同。
backup-is-of = 该备份来自 { $model }。
backups-compared = 不同的点数：{ $count }。仅其中一方才有的点数：{ $unshared }。
caution-restore = 这需要{ $writes }次写入，运行中的程序会陆续看到这些值。
restore-done = 已恢复，回读一致（{ $count }点）。
restore-changed-again = 已写入（{ $count }点），但以下范围回读不一致，可能是程序在写入它们：{ $ranges }。
restore-not-writable = 以下内容也有差异，但不允许用户写入。

## Scan

scan-bad-range = 无法扫描“{ $value }”。请给出一个地址，或不大于 /24 的网段，如 192.168.1.0/24。
scan-bad-ports = “{ $value }”不是1到{ $most }个端口的列表，例如 502, 5000-5003。
scan-warning = 扫描会连接 { $addresses } 的端口 { $ports }，用多种协议向每个打开的端口询问型号，并发送ECOM搜索。它不写入任何内容，但可能干扰运行中的设备：会短暂占用PLC的连接；梯形图不重新打开连接的ENET-L将保持关闭；无协议端口会把这些询问当作数据交给程序。请先征得网络管理者的同意。
scan-silent-port = 端口 { $port } 已打开，但正被占用或使用其他协议
scan-search-failed = 无法发送ECOM搜索：{ $cause }
scan-result = 找到的连接：{ $count }个。已询问的地址：{ $hosts }个中的{ $done }个。
help-verify = 将设备与其设置表核对
help-download = 将与设置表不同的设置下载到设备
help-backup = 将设备存储器的范围保存到文件
help-restore = 将与备份不同的值写回设备
help-scan = 在最多256个地址中查找设备
help-node-url = 设备不在设计位置时的URL
help-plan-yes = 执行更改；省略时仅列出
help-ranges = 如 D100-D199 的范围；省略时为全部数据寄存器
help-backup-file = 备份文件
help-scan-range = 地址范围，如 192.168.1.0/24
help-scan-ports = 要询问的TCP端口

## The window

tab-scan = 查找设备
    .guide =
        扫描会询问最多256个地址的所列TCP端口，并区分MC 1E、MC 3E、MEWTOCOL和Modbus，还会发送用于D2-265的ECOM搜索。选中一行即可连接，或将其加入项目。
        被其他客户端占用的端口无法应答，仅使用UDP的设备无法找到。
tab-verify = 核对
    .guide =
        “全部核对”将每台已连接的设备与其设置表比较，不作任何更改。选中节点可查看其设置。
        可将设备的值取入项目，或解锁写入后下载表中的值：更改会先列出，之后再回读。然后生成调试报告。
        若要练习，请启动仿真器后编辑设置表，仿真设备会保持原有设置。
tab-backups = 备份
    .guide =
        可备份 D100-D199 这样的范围，留空则备份全部数据寄存器。更换PLC后，打开其备份，解锁写入并恢复：只会列出并写入有差异的内容。
        运行中PLC的备份是分段读取的，因此不是同一时刻的值。
verify-title = 设置与设置表的核对
verify-all = 全部核对
verify-one = 核对此节点
verify-take = 采用设备的值
verify-download = 下载表中的值…
verify-no-way-by-ring = 这些设置都无法通过 FL-net 写入。
verify-ways = 无法下载的设置请用厂商工具输入。此列表可复制，也会打印在报告中。
verify-not-connected = 未连接，因此未核对。
verify-not-yet = 尚未核对。
verify-outdated = 核对后设置表已更改。请重新核对。
verify-unread-list = 未能读取，需人工检查：{ $settings }。
verify-in-force = 以下是读取时生效的值。下载的设置可能在设备下次启动时丢失，因此只有在重新启动后再次核对，才能确认设备已保持这些设置。
plan-for = { $device }。更改：{ $count }项。
plan-left = 以下内容也有差异，但无法通过此方式写入：{ $targets }。
plan-needs-join = 要写入，Cellnet必须加入环网。
cpu-port-none = 设置表中未指定CPU的以太网端口。
cpu-port-use = 通过CPU的以太网端口读取（{ $place }）
cpu-ports-connect = 连接各CPU的端口
cpu-port-unconfirmed = 以此方式读取QJ71FL71的缓冲存储器尚未在真实硬件上确认。起始I/O号有误时会显示其他模块的值。
ask-save-backup = 保存备份
ask-open-backup = 打开备份
ask-other-backup = 打开要比较的备份
command-open-backup = 打开备份…
command-other-backup = 与另一备份比较…
backup-close-other = 关闭另一备份
backup-ranges = 范围
backup-ranges-hint = 全部数据寄存器，或如 D100-D199, M0-M63
backup-now = 备份…
backup-compare = 与设备比较
backup-restore = 恢复有差异的值…
backup-about = { $name }：{ $device }（{ $model }）的 { $ranges }，备份于 { $time }。
backup-compared = { $time } 时不同的点数：{ $count }。运行中的程序随时可能改变其中一些。
paste-other-addresses = 粘贴的行“{ $address }”与所显示的行不能依次对应，因此未写入任何内容。请先显示这些地址，或只复制数值。
scan-about = 在您阅读警告并同意之前，不会发送任何内容。
scan-addresses = 地址范围
scan-ports = TCP端口
scan-begin = 扫描…
scan-now = 立即扫描
scan-stop = 停止扫描
scan-in-project = 项目中的节点
scan-show-node = 显示节点
scan-add = 作为 { $model } 加入项目
download-not-read-back = 以下设置已发送，但无法回读：{ $settings }。
verify-totals = 不一致的节点：{ $different }。已读取部分一致：{ $same }。未核对：{ $open }。
download-not-a-d2 = 该设备的SP1不为ON，似乎不是D2-265，因此未发送任何内容。
backup-not-the-end = 设备拒绝了 { $address }，但那不是其寄存器的末尾。请指定要备份的范围。
backup-over-project = { $path } 是项目文件，不会被备份覆盖。
backups-of-two-models = 一份备份来自 { $old }，另一份来自 { $new }。
caution-node-rejoins = 节点将离开环网并以新区域重新加入。其间其他节点收不到它的数据。
verify-design-error = 设计在此处有错误，下载会将其带入设备：{ $error }
setting-port2-raw-speed = 无协议：波特率
    .help = 两端必须一致。
setting-port2-raw-data-bits = 无协议：数据位
    .help = 两端必须一致。
setting-port2-raw-parity = 无协议：校验
    .help = 两端必须一致。
caution-other-backup = 此备份取自另一台设备或另一地址：{ $device }。
backup-failed = 未生成备份。{ $cause }
backup-save-unsaved = 保存 { $device } 的备份…
