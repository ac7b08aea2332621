## Command-line help

help-about = 设计、检查、仿真、监视工厂生产单元网络，并打印设置表。
help-help = 显示帮助
help-version = 显示版本
help-lang = 消息和设置表使用的语言
help-output = 要写入的文件
help-project = 项目文件
help-json = 以 JSON 格式输出
help-seconds = 运行指定秒数后结束，无需按 Ctrl-C
help-network = 令牌环所在的子网，如 127.0.250.0/24
help-against = 将令牌环与此项目比较
help-memory = 同时输出各节点最近一次的完整数据
help-table = 节点、信号或传送的表格：CSV、TSV、XLSX、XLS 或 ODS
help-speed = 按此链路速率计算，不使用各节点自身的设置
help-example-name = 示例名称
help-import = 由表格生成项目，或将表格合并到项目
help-example = 将一个内置示例项目写入文件
help-check = 查找设计错误
help-allocate = 为未分配或有冲突的共用内存区域分配地址
help-timing = 预测更新周期、令牌持有时间和传送延迟
help-sheets = 将包含设置表的交付文档输出为 PDF
help-sim = 通过 UDP 运行项目中的节点
help-monitor = 监听令牌环，不发送任何数据

## Command-line messages

bad-seconds = 请输入 0 到 31536000 之间的秒数
output-is-input = { $path } 是输入文件。请为输出文件另取一个名称。
imported = 已写入 { $path }。节点数：{ $nodes }。检查结果：{ $findings }。
sheets-written = 已写入 { $path }，共 { $pages } 页。
timing-line = { $network }（{ $speed }）：更新周期 { $cycle } ms，最大传送延迟 { $delay } ms
sim-network = { $network } 位于 { $subnet }，UDP 端口 55000～55002，广播地址 { $broadcast }：
monitor-listening = 正在监听 { $subnet }，不发送任何数据。

## Captures and diagnosis

help-analyze = 诊断抓包文件中的令牌环和以太网会话
help-adopt = 根据抓包文件中的令牌环创建项目
help-capture = pcap 或 pcapng 文件，可为 gzip 压缩文件。多个文件视为同一次抓包
help-record = 同时将每一帧写入此文件

## Inside a device, and tapping an adapter

help-tap = 在此适配器上抓包（无需子网地址）
help-image = 显示节点设置对应的内存字
help-explain = 解释设备的错误码
help-node = 节点名或节点号
help-model = 型号，如 D2-265
help-code = 错误码，如 C02CH 或 E773
node-not-unique = 名称或编号为“{ $name }”的节点有 { $count } 个。请恰好指定一个。
help-fault = 启动后给节点注入故障，例如 OVEN=slow
unknown-fault = “{ $value }”不是可注入该节点的故障。可选：{ $known }。对 sim 请写成 NODE=FAULT。
help-heading-usage = 用法：
help-heading-commands = 命令
help-heading-arguments = 参数和选项
help-unasked = 即使会干扰真实令牌环，也不询问而直接继续
harm-sim = 此操作会把仿真节点接入真实网络 { $subnet }。它们会加入该网络上的任何令牌环并发送虚构的数据，运行中的机器可能会据此动作。
harm-join = 此操作会以节点 { $number } 的身份加入令牌环，随后再离开。离开时令牌环会停顿三次，每次至少 30 ms，且每台 D2-265 的错误历史中都会增加一条 E778。如果只想查看而不加入，请使用 cellnet monitor 或 cellnet test。
harm-question = 是否继续？[y/N]
harm-declined = 未发送任何数据。如需不经询问直接继续，请加上 --yes。
help-verbose = 记录更详细的日志，并同时输出到标准错误
help-completions = 输出供 shell 补全这些命令的脚本
help-shell = Shell 名称
help-listen = 启动后立即监听此子网（如 192.168.250.0/24）上的令牌环
