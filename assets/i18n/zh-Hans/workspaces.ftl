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
    .help = 联机时，若连接与设计不同，会保存在这里。省略主机则使用设置表中的地址。留空则按设计连接。
match-no-partner = 请先选择本网络中的一个节点作为对方。
match-impossible = { $node }没有能与此连接匹配的空闲连接。请检查用途、数据代码和端口。
