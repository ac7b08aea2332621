## Tables

table-find = 查找
table-show-all = 全部显示
table-rows-shown = 共 { $all } 行，显示 { $shown } 行
table-paste-rearranged = 未粘贴。表格处于排序或筛选状态时，不能粘贴多个单元格。
table-own-order = 原始顺序
table-copy = 复制
table-copy-all = 复制表格及标题
table-ascending = 升序
table-descending = 降序
table-fit = 自动调整列宽
table-sort-by = 按{ $column }排序
table-width-of = { $column }的宽度

## Connections

section-access = Cellnet 自身的连接
setting-access = 连接 URL
    .help = 转至在线时，若连接与设计不同，会保存在这里。省略主机则使用设置表中的地址。留空则按设计连接。
match-no-partner = 请先选择本网络中的一个节点作为通信对方。
match-impossible = { $node } 没有能与此连接匹配的空闲连接。请检查用途、通信数据格式和端口。
match-partner = 使对方匹配
match-partner-help = 使用对方的空闲连接或在对方新建一个，并填写两端的端口。
connect-title = 连接设备
connect-about = 解锁写入之前，Cellnet 只读取。请使用 HMI 不需要的端口。
connect-port = 端口
connect-register = 起始寄存器
connect-recent = 最近的连接
connect-other = 其他设备…
connect-no-address = 请输入设备的 IP 地址。
connect-no-port = 请输入设备上设置的端口（1～65535）。
connect-bad-station = “{ $value }”不是有效的单元 ID 或站号。
add-unlisted = 添加到项目
tree-unlisted = 不在项目中
empty-unlisted = 此设备已连接，但项目中没有它的设置表。
empty-no-devices = 这里显示以太网设备：项目中的设备，以及按地址连接的设备。
column-reply = 响应
column-trouble = 故障

## Workspaces and commands

workspace-project = 项目
workspace-monitor = 监控
workspace-devices = 设备
workspace-documents = 文档
menu-connect = 连接
command-new-cell = 设计生产单元…
command-demo = 试用演示
command-fill-relays = 填充所有组成继电器
command-add-nodes = 添加多个节点…
command-listen = 监听令牌环…
command-connect-devices = 连接项目中的设备…
command-quick-connect = 连接设备…
command-show-beside = 固定在旁边
command-next-view = 下一个视图
command-previous-view = 上一个视图
command-palette = 查找命令…
command-guide = 指南
command-associate = 允许从文件管理器打开文件
associated = 现在可在文件管理器中用 Cellnet 打开项目和抓包文件。
associate-failed = 无法向文件管理器注册 Cellnet：{ $cause }
help-associate = 为当前用户向文件管理器注册，然后退出
help-demo = 未指定文件时，打开运行中的演示
palette-hint = 命令、视图或节点
guide-page = 页面
tree-name = 网络和节点
design-empty = 项目中还没有节点。
design-unplaced = 尚未分配的区域：{ $count }
empty-no-such-network = 此视图用于 { $kind } 网络，而项目中没有这种网络。

## The start page

start-design = 设计生产单元
    .help = 选择 PLC。自动分配区域，并在输入时检查。
start-listen = 监听令牌环
    .help = 查明哪个 FL-net 节点出了故障及其原因。不发送任何数据。
start-connect = 连接设备
    .help = 按地址读取 FX3、FP7、D2-265 或任意 Modbus 设备。
start-open = 打开项目
    .help = 也可以把项目或节点表拖放到窗口中。
start-capture = 打开抓包文件
    .help = 回放并诊断来自 Cellnet、Wireshark 或 tcpdump 的文件。
start-demo = 试用演示
    .help = 可以制造故障的仿真单元，无需硬件。

## Designing

add-nodes-title = 每种各有几台？
add-nodes-one = 再添加一台 { $model }
add-nodes-words = 每个 FL-net 节点发送的字数：
add-nodes-now = 添加节点（{ $count }）
model-change-title = 将型号更改为 { $model }？
model-change-about = 以下设置将丢失或不再生效。可通过撤销恢复。
model-change-now = 更改型号
table-end-follows = 未粘贴。区域的末尾由首地址和大小决定。
table-hex-help = 以十六进制显示区域。输入的数字只有带 H（如 20H）才是十六进制。
tables-in = 从电子表格导入
    .help = 从工作簿、CSV 文件或剪贴板导入节点、联锁表和监视列表。预览会显示将发生的更改。
tables-out = 导出到电子表格
    .help = 导出可再次导入的工作簿或 CSV 文件。不含密码。
tables-compare = 与其他版次比较
    .help = 列出本项目与已保存项目不同的所有设置。

## Evidence

recording = 记录中
record-faults-to = 正在将每次故障前后的帧保存到 { $path }
record-ended = 已结束：{ $recording }
stake-title = 以下内容将结束或丢失
stake-go-on = 继续
stake-write = 对设备的更改尚未完成，其结果将无从得知。
stake-diagnosis = 此令牌环的故障诊断及相关的帧。如需保留，请先选择“文件”→“调试报告”。
stake-events = 事件列表中的故障（{ $count }）。可用底部的“导出…”保存。
log-clear = 清除
status-as-heard = 最后监听到的内容
status-never-heard = 尚未监听到此节点。
status-not-told = 未监听到。节点在加入时，或在“消息”中被读取参数时才会告知。

## Traffic

traffic-conversations = 会话
traffic-go-to = 转到帧
traffic-newest-first = 最新在前
traffic-no-number = 请输入帧编号。
traffic-no-such-frame = 列表中没有第 { $number } 帧。它可能被筛选掉、不是完整的消息，或不在保留的 { $kept } 帧之中。
traffic-filter-help = 例如：from=1 to=2、node=192.168.1.5、port=502、protocol=modbus、bytes>100、reply>10 或任意词语。前加减号表示排除，or 表示“或”。
filter-bad-value = 筛选条件“{ $term }”无法使用。请写成 from=1、to=192.168.1.5:502 或 bytes>100 的形式。
filter-unknown-field = 筛选条件中没有“{ $field }”字段。可用字段：{ $known }。
column-slowest-reply = 最慢响应（ms）
filter-brackets = 筛选条件不支持括号。请完整写出每种情况，并用 or 连接。
device-dropped = 项目中已没有位于该地址的节点，因此已断开与 { $place } 的连接。
