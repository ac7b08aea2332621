## Tables

table-find = 尋找
table-show-all = 全部顯示
table-rows-shown = 共 { $all } 列，顯示 { $shown } 列
table-paste-rearranged = 未貼上。表格處於排序或篩選狀態時，無法貼上多個儲存格。
table-own-order = 原始順序
table-copy = 複製
table-copy-all = 複製表格及標題
table-ascending = 遞增排序
table-descending = 遞減排序
table-fit = 自動調整欄寬
table-sort-by = 依{ $column }排序
table-width-of = { $column }的寬度
