## Headings that import understands, parted by "|". Case, spaces and what is in brackets do not count.

headings-node = 节点 | 节点编号 | 站号 | 局号
headings-name = 节点名称 | 名称 | 站名 | 设备名 | 设备名称
headings-model = 机种 | 机型 | 模块 | 模块型号
headings-area = 区域{ $area } | 领域{ $area } | 区{ $area } | 共用内存{ $area } | 共用内存区{ $area } | 共用内存区域{ $area } | 公共内存{ $area }
headings-start = 首地址 | 起始地址 | 开始地址 | 起始 | 数据首地址
headings-size = 大小 | 长度 | 字数 | 容量 | 尺寸 | 数据长度 | 点数
headings-end = 末地址 | 结束地址 | 结束
headings-range = 共用内存地址 | 公共内存地址 | 范围 | 地址 | 地址范围 |
headings-watchdog = 令牌超时 | 令牌超时时间 | 监控时间 | 令牌监视时间 | 令牌监视超时时间 | 令牌监控超时时间
headings-interval = 最小帧周期时间 | 最小帧周期 | 帧间隔 | 最小帧间隔 | 最小帧间隔时间 | 最小允许帧间隔 | 允许最小帧间隔时间
headings-comment = 备注 | 说明 | 描述
headings-ip = IPv4 地址
headings-mask = 掩码
headings-router = 网关 | 默认网关
headings-signal = 联锁信号 | 信号名 | 信号名称 | 名称 | 标签
headings-source = 节点名 | 设备
headings-address = 软元件 | 寄存器
headings-type = 数据类型 | 格式
headings-scale = 系数 | 比例
headings-hex = 16进制 | 十六进制
headings-decimal = 10进制 | 十进制
headings-seconds = 秒

## Import and export

column-area-range = 区域 { $area } 范围
column-area-end = 区域 { $area } 末地址
in-sheet = 工作表“{ $sheet }”，{ $problem }
table-not-text = 第 { $line } 行第 { $column } 列：不是 { $encoding } 文本。
table-too-large = 表格最多可有 { $cells } 个单元格、{ $columns } 列。
table-no-sheet = 没有哪个工作表带有节点表或信号表的表头。
table-other-unit = 标题“{ $column }”的单位似乎与 Cellnet 的单位（{ $unit }）不同。请指明数值的单位。
table-not-a-range = “{ $value }”不是范围。请写出首字和末字，如 32-47 或 20-2FH。
table-bad-end = 末地址“{ $value }”需要一个不大于它的首地址。
table-not-an-address = “{ $value }”不是 IP 地址。
table-not-yes-or-no = “{ $value }”既不是 1 也不是 0。
table-disagrees = “{ $value }”与同一行的{ $setting }（{ $stated }）不一致。
table-columns-ignored = 未导入的列（包括没有该设置的型号）：{ $columns }。
table-sheets-ignored = 未导入的工作表：{ $sheets }。
table-signals-unfit = 以下各行信号的节点、地址或类型与项目不符，已在列表中标出：{ $rows }。
table-which-encoding = 无法判断文本编码（可能是 { $encodings }）。
table-read-as = 已按 { $encoding } 读取。
workbook-damaged = 不是 Excel 工作簿，或已损坏（{ $cause }）。
workbook-too-large = 工作簿解压后超过 { $limit } MB。
workbook-long-text = “{ $value }”超过了 Excel 的 32,767 个字符上限。请改为导出 CSV。
export-extension = { $path }：表格文件名必须以 .xlsx、.csv 或 .tsv 结尾。
export-no-passwords = 已保存 { $path }，不含密码。

## Comparing projects

diff-added = 新增
diff-removed = 删除
diff-line = { $place }：{ $what }{ $thing }
diff-changed-line = { $place }：{ $setting }：{ $old } → { $new }
diff-none = 设置没有差异。
diff-count = 差异：{ $count }
command-compare = 与文件比较…
ask-compare = 与项目文件比较
compare-about = 当前项目与 { $path } 的比较。双击一行可转到该设置。
compare-file = 文件中
compare-open = 当前项目中
compare-name = 差异
column-where = 位置

## The import dialog

command-import-clipboard = 从剪贴板导入…
command-export-nodes = 导出节点…
command-export-signals = 导出监视列表…
import-clipboard = 剪贴板
import-paste = 请在电子表格中连同表头一起复制单元格，然后在此按 Ctrl+V。
import-encoding = 编码
import-sheet = 工作表
import-this-sheet = 导入此表
import-content = 内容
import-rows = 行
import-column = { $letters } 列
import-merge = 合并到当前项目
import-as-new = 新建项目
import-leave-out = 不导入
import-choose = 请选择…
import-pick-columns = 请在各列上方的列表中指定该列的内容。
import-which-encoding = 文件未注明编码。请选择能正确显示上表的编码。
import-which-base = 不带标记的地址是哪种进制？
import-summary = 节点：{ $nodes } · 信号：{ $signals } · 对项目的更改：{ $changes } · 导入后的检查：{ $findings }
import-take = 导入
import-done = 已导入。节点：{ $nodes }，信号：{ $signals }。按 Ctrl+Z 可撤销。

## The command line

help-into = 合并到此项目
help-encoding = 文本编码：UTF-8、UTF-16LE、UTF-16BE、Shift_JIS、GBK、Big5 或 windows-1252
help-numbers = 不带标记的地址（如 0020）的进制
help-column = 指定某列（字母或表头）的内容：C=area1_start 或 C=ignore
help-sheet = 只读取工作簿中的此工作表
help-export = 将节点写入 CSV，或将节点和所有列表写入工作簿
help-watch-lists = 只写出监视列表
help-diff = 逐项比较两个项目
help-report = 同时输出调试报告
help-sections = 只输出这些章节，以逗号分隔
help-nodes = 只输出这些节点的设置表：名称或节点号，以逗号分隔
settle-with = { $problem } 如不想修改文件，可加上如下选项：{ $flag }
imported-signals = 信号：{ $count }。
no-such-sheet = 没有工作表“{ $name }”。现有：{ $known }。
bad-column-choice = “{ $value }”中的列或内容不存在。请写成 C=area1_start 或 C=ignore。

## Printing

print-paper = 纸张
print-language = 语言
print-language-window = 与界面相同
print-binder = 交付文档
print-report = 调试报告
command-report = 调试报告…
print-report-needs = 请先进入在线、仿真或打开抓包文件。
print-report-again = 用最新数据更新
print-sections = 章节
print-nodes = 节点
print-all = 全部
print-nothing = 没有可打印的内容。请选择有内容的章节。
binder-title = 单元网络交付文档
sheet-cover = 封面
sheet-contents = 目录
sheet-diagram = 系统构成图
sheet-lists = IP 地址与连接一览
sheet-allocations = 共用内存分配
sheet-nodes = 设置表
sheet-signals = 信号一览
sheet-checklist = 施工检查表
sheet-checklist-about = 请在现场逐项确认；更改接线或设置后须重新确认。
sheet-changed-legend = { $mark } 表示与默认值不同。不起作用的设置已省略。
sheet-unused = 未使用的连接：{ $connections }。
column-default = 默认值
column-kind = 种类
column-nodes = 节点数
column-check = 检查项目
column-done = 合格
column-remarks = 备注
sign-prepared = 编制
sign-checked = 审核
sign-approved = 批准
sign-accepted = 客户验收
sign-signature = 签字
sign-name = 姓名
diagram-legend = 箭头表示数据或请求的方向，方块表示发起连接的一端。
inspect-group-cables = 电缆
inspect-group-coax = 同轴网段
inspect-group-units = 模块与集线器
inspect-group-ring = FL-net 运行
inspect-group-ethernet = 以太网运行
inspect-plugs = 各插头轻拉不松脱，且装有护套或护盖。
inspect-labels = 每根电缆两端都有与图纸一致的标识。
inspect-bends = 电缆无折弯、挤压，开关柜门时不受力。
inspect-power-lines = 网络电缆与电源线、电机线分开敷设。
inspect-twisted-pair = 到集线器的双绞线均为直通线、5 类或以上，且不超过 100 m。
inspect-coax-length = 网段长度：10BASE5 不超过 500 m，10BASE2 不超过 185 m。
inspect-coax-ends = 各网段两端均有终端电阻，屏蔽层只在接地点接地。
inspect-transceivers = 收发器位于电缆标记处，SQE 设置与设备相符。AUI 电缆已锁紧，且不超过 50 m（接中继器时 2 m）。
inspect-earth = 所有 PLC 和集线器的接地端子均已接线。
inspect-mounting = 模块、基板和集线器推动时不松动。
inspect-hubs = 各集线器供电为额定电压，级联开关与接线相符。
inspect-cascade = 任一路径经过的集线器或中继器数量均不超过厂家上限。
inspect-own-network = FL-net 的集线器上没有办公网等其他以太网通信。
inspect-participation = 所有节点均已加入，刷新周期接近预测值。附上调试报告。
inspect-rejoin = 在设备处于安全状态时将节点断电再上电，节点能自动重新加入。
inspect-addresses = 所用地址已获工厂网络管理员同意。
inspect-connections = 一览中的各连接均能打开并传送数据，拔插电缆后也是如此。
inspect-passwords = 未保留出厂密码，新密码已与本文档分开移交。
inspect-each-node = 各节点确认
inspect-node-set = 设置与表一致
inspect-node-stored = 断电后保持
inspect-node-talks = 无错误指示

## The commissioning report

run-title = 调试报告：{ $network }
run-title-simulated = 仿真结果：{ $network }
run-simulated = 这些数值来自 Cellnet 仿真器，不代表实际设备的状态。
run-loopback = 节点使用回环地址：它们是一台 PC 上的程序，而非实际设备。
run-item = 项目
run-source = 数据来源
run-source-simulator = 仿真器
run-source-live = 在 { $subnet } 上实时监听
run-source-capture = 抓包文件 { $path }
run-period = 时段
run-from-to = { $from } 至 { $to }（{ $seconds } 秒）
run-verdict = 结束时的状态
run-nodes = 监听到的节点（无设计可比较）
run-nodes-against = 监听到的节点与设计对照
run-against-design = 与设计对照
run-as-designed = 设置一致
run-never-heard = 从未收到
run-not-designed = 不在设计中
run-design-unfit = 设置表有错误
run-differs = { $setting }：{ $wire }（设计为 { $design }）
run-rounds = 轮数
cycle-median = 中位数
cycle-99 = 第 99 百分位
plot-seconds = { $value } 秒
plot-legend = 竖条表示各时刻从最短到最长的周期。
plot-legend-predicted = 竖条表示各时刻从最短到最长的周期。虚线为预测值。
run-events = 事件
run-no-events = 无。
run-events-left-out = 较早的 { $count } 条已省略。
run-asked = { $time } 时各设备的响应情况。
run-not-asked = 未查询
inspect-by = 检查人
headings-counter = 编号 | 序号
table-counter = 无法判断“{ $column }”列是节点号，还是只是行序号。
headings-milliseconds = 毫秒
headings-microseconds = 微秒
headings-filler = 表示 | 数 | 为单位 | 单位 | 以
table-no-node = 第 { $row } 行没有节点号和型号。如果是合计或注释，请删除该行。
table-unnumbered = 以下各行没有节点号，已设为节点 1：{ $rows }。
workbook-no-result = 公式“={ $value }”从未计算过。请用电子表格程序打开，重新计算后再保存。
workbook-styles = 工作簿的单元格格式数量或长度超出 Excel 的上限。
export-differs = 已保存 { $path }，但无法原样重新导入：{ $problem }
import-into = 导入到
import-into-any = 自动
diff-present = 有
sign-report = 本调试报告的确认
run-result = 结果
run-withdrawn = 区域重叠，未发送数据
run-asked-at = 查询地址
run-other-address = { $asked }（设计为 { $design }）
run-no-ring = 未观测项目中的 FL-net。
sheet-watch-list = 信号一览：{ $name }

## More terms that import knows

headings-bits = 位 | 点
headings-bytes = 字节
headings-words = 字
headings-octal = 8进制 | 八进制
headings-bit-area = 位区域
headings-word-area = 字区域
headings-which-area = 区域号 | 领域
headings-unit-open = 最小帧周期
headings-sender = 发送节点 | 发送站 | 发送端
headings-readers = 接收方 | 接收节点 | 接收端
headings-offset = 偏移量 | 字偏移 | 字
headings-bit = 位号
headings-spare = 备用 | 预留 | 保留 | 空闲
headings-total = 合计 | 总计 | 小计 | 共计
headings-everyone = 全部 | 所有节点
headings-yes = 是 | √ | 接收 | 发送
headings-no = 否 | 无
