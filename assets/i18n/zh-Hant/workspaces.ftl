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

## Connections

section-access = Cellnet 本身的連線
setting-access = 連線 URL
    .help = 上線時，若連線與設計不同，會儲存在這裡。省略主機則使用設定表中的位址。留空則依設計連線。
match-no-partner = 請先選擇本網路中的一個節點作為對方。
match-impossible = { $node }沒有能與此連線相符的閒置連線。請檢查用途、資料代碼和連接埠。
