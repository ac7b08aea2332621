## The program

# This language's own name, for the language menu.
language-name = 简体中文
help-studio-file = 要打开的项目、节点表或抓包文件。省略时打开起始页
help-simulate = 立即开始仿真
window-failed = 无法打开窗口：{ $cause }。没有显示环境时，请使用命令行程序 cellnet。
about-hardware = 依据各供应商的手册开发，尚未在真实硬件上试用。
about-translations = 日文和中文文本由 AI 模型撰写。

## Menus and commands

menu-file = 文件
menu-edit = 编辑
menu-view = 视图
menu-help = 帮助
menu-recent = 最近的文件
menu-examples = 示例
theme-system = 跟随系统
theme-light = 浅色
theme-dark = 深色
command-new = 新建
command-open = 打开…
command-open-typed = 按路径打开…
command-import = 导入表格…
command-save = 保存
command-save-as = 另存为…
command-pdf = 保存 PDF…
command-print = 打印…
command-quit = 退出
command-undo = 撤销
command-redo = 重做
command-allocate = 分配区域
command-add-network = 添加 FL-net 网络
command-remove-network = 删除网络
command-duplicate = 复制节点
command-remove-node = 删除节点
command-reset-layout = 重置布局
command-about = 关于 Cellnet
add-node = 添加节点
sort-nodes = 按节点号排序

## Dialogs and notices

ok = 确定
cancel = 取消
close = 关闭
discard = 放弃更改
replace = 替换
all-files = 所有文件
ask-open = 打开
ask-import = 导入表格
ask-save = 保存项目
ask-pdf = 保存为 PDF
ask-path = 路径
replace-question = { $path } 已存在。是否替换？
unsaved-title = 是否保存更改？
unsaved-question = “{ $name }”有尚未保存的更改。
saved = 已保存 { $path }。
edit-refused = 未作任何更改：{ $problem }
print-failed = 无法启动 PDF 阅读器。文件位于 { $path }。
online-title = 转至在线
online-about = Cellnet 只监听：除非随后加入令牌环，否则不发送任何数据。
online-loopback = 本机上的仿真器
online-subnet = 子网
online-listen = 监听

## Modes

mode-design = 设计
mode-simulate = 仿真
mode-online = 在线
opening = 正在启动…
origin-design = 未连接
origin-simulated = 仿真值
origin-simulated-udp = 仿真值 · { $subnet }
origin-loopback = 本机回环，非真实令牌环 · { $subnet }
origin-listening = 仅监听 · { $subnet }
sim-menu = 故障…
sim-pick-node = 请先选择一个仿真节点。
sim-switch-off = 节点断电
sim-switch-on = 节点上电
sim-clear-faults = 清除所有故障
sim-restart = 重启仿真
sim-on-udp = 通过回环 UDP 运行
sim-on-udp-help = 改用真实套接字重启仿真，子网从 127.0.250.0/24 起依次使用，本机上的其他程序可以监听或加入。
sim-apply = 应用设计更改
sim-apply-help = 仿真节点仍在使用旧设置。此操作将按新设置重启这些节点。
start-simulation = 仿真此项目
start-online = 监听真实令牌环…

## Tree, problems and events

node-count = { $count } 个节点
not-in-project = （不在项目中）
status-missing = 缺失
status-overlap = 重叠
status-slow = 缓慢
log-problems = 问题（{ $count }）
log-events = 事件（{ $count }）
log-no-problems = 设计没有问题。每次输入后都会重新检查。
log-more-problems = 解决以上问题后，将显示其余 { $count } 项。
log-not-live = 事件来自运行中的令牌环。请切换到“仿真”或“在线”。
column-time = 时间
column-event = 事件

## Tabs

empty-no-network = 项目中没有网络。
empty-no-nodes = 此网络还没有节点。请添加节点，或将表格粘贴到节点表中。
empty-no-selection = 请在左侧选择节点以查看其设置表，或添加节点。
empty-not-designed = 节点 { $number } 在网络上，但项目中没有它的设置表。
empty-not-live = 此面板显示运行中的令牌环，但目前未监视任何令牌环。
empty-starting = 节点正在启动。建立 FL-net 令牌环约需 4 秒。
empty-no-data = 尚未收到此区域的数据。请尝试查看另一区域或所有节点。

## Design panels

overview-predicted = 预测更新周期
words-of = { $used } / { $total } 字
table-hint = 直接输入可替换单元格内容，按 Enter 或 F2 可编辑。可与电子表格互相复制粘贴：超出末尾的行将成为新节点。
table-empty-hint = 还没有节点。请添加节点，或单击表头下方，粘贴电子表格中的行。
kept-at = 存储位置：{ $place }。
own-words = 本节点发送的字
set-all = 全部置位
clear-all = 全部清除
relay-of = 节点 { $number } 的继电器
relay-legend = 橙黄色边框表示该继电器与本项目的节点不一致。
notation = 地址格式
map-hint = 拖动色块可移动，拖动两端可调整大小（按住 Shift 可取奇数字）。滚轮可缩放。
map-free = 空闲
map-free-words = 空闲 { $count } 字
map-unseen = D2-265 无法访问这些字
map-block = { $node }，区域 { $area }：{ $words }，大小 { $size }
zoom = 缩放
zoom-in = 放大
zoom-out = 缩小
zoom-used = 已用部分
zoom-all = 整个区域
ring-interval = 全环帧间隔
timing-one-cycle = 一个周期内各节点的用时
column-watchdog-use = 占监控时间
preview-making = 正在排版…
preview-page = 第 { $page } 页，共 { $pages } 页

## Live panels

seconds = { $value } s
cycle-now = 当前周期
cycle-min = 最小值
cycle-max = 最大值
cycle-allowed = 允许值
cycle-predicted = 预测值
token-slowed = 为便于观察，令牌动画放慢 { $times } 倍
ring-bars = 条形表示令牌持有时间
no-token = 无令牌
against = 比较对象
against-design = 设计
against-heard = 监听到过的所有节点
against-relays = { $node } 的继电器
standing-expected = 已加入，符合预期
standing-unexpected = 已加入，不在预期内
standing-missing = 应加入但缺失
format = 显示格式
format-bits = 位
format-unsigned = 无符号
format-signed = 有符号
only-picked = 仅所选节点
common-memory-origin = 数据来自令牌环的循环帧。刚变化的字带底色，不再收到的字以淡色显示。
column-owner = 发送节点
column-age = 上次更新
age-live = 实时
age-old = { $seconds } 秒前

## Captures and diagnosis

mode-replay = 回放
origin-replay = 记录数据 · { $name }
ask-replay = 打开抓包文件
ask-record = 记录到抓包文件
command-record = 记录…
command-adopt = 将此环采用为新项目
record-stop = 停止记录
record-to = 正在记录到 { $path }
flight-recorder = 保存每次故障前后的帧
flight-help = 保留故障前最多 10 秒和故障后 5 秒，最多占用 { $memory } MB 内存。磁盘占用超过 { $disk } MB 时，删除最早的记录。
flight-saved = 已在 { $path } 保存 { $count } 个
replay-reading = 正在读取抓包文件：已读 { $packets } 个包
replay-play = 播放
replay-pause = 暂停
replay-speed = 速度
column-count = 次数
column-since = 首次
column-latest = 最近
take-live = 将实际值写入项目
add-heard = 将此节点加入项目
evidence-title = 此前的帧（由新到旧）
column-number = 编号
column-gap = 间隔 (ms)
column-frame = 帧
frame-token = 令牌 { $from } → { $to }，{ $status }
frame-cyclic = { $from } 的数据 { $part }/{ $parts }
frame-request = { $from } 的加入请求
frame-trigger = { $from } 的触发帧
frame-message = 消息 { $code }，{ $from } → { $to }
frame-unreadable = 来自 { $source } 的 { $bytes } 个无法解析的字节
histogram-title = 各更新周期的次数
interval-set-by = 环的帧间隔 { $ms } ms 由 { $nodes } 决定。
column-longest-hold = 最长保持 (ms)
column-drop-outs = 脱离次数
column-presence = 在环情况 { $from }～{ $to }

## Inside a device, and tapping an adapter

command-look-up = 查询错误码
image-show = 此设置在设备中对应的字
online-method = 监听方式
online-socket = 普通套接字（无需权限）
online-tap = 在 { $name } 上抓包（镜像端口）

## Work that could be lost

changed-title = 文件已被更改
changed-question = { $path } 在打开后已被他人或其他程序更改。替换后这些更改将丢失。
changed-compare = 显示差异
recovery-title = 发现未保存的工作
recovery-question = Cellnet 结束时未保存对 { $name } 的更改。已保留 { $time } 的副本。取消则留到下次启动。
recovery-restore = 恢复
recovery-delete = 删除副本
recovery-failed = 无法保留未保存工作的副本，请经常保存。{ $problem }
work-failed = Cellnet 的一部分（{ $name }）已异常终止，其显示内容不再是最新的。这是 Cellnet 自身的故障。可通过“帮助”→“保存支持文件”保存详细信息。
command-support-file = 保存支持文件…
ask-support-file = 保存支持文件
support-file = 支持
support-file-saved = 已保存 { $path }。其中包含 Cellnet 的日志和已去除密码的项目。
