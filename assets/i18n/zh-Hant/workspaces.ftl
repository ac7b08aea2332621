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
    .help = 進入線上模式時，若連線與設計不同，會儲存在這裡。省略主機則使用設定表中的位址。留空則依設計連線。
match-no-partner = 請先選擇本網路中的一個節點作為通訊對方。
match-impossible = { $node } 沒有能與此連線相符的閒置連線。請檢查用途、通訊資料格式和連接埠。
match-partner = 使對方相符
match-partner-help = 使用對方的閒置連線或在對方新增一個，並填入兩端的連接埠。
connect-title = 連線到設備
connect-about = 解除寫入鎖定之前，Cellnet 只讀取。請使用 HMI 不需要的連接埠。
connect-port = 連接埠
connect-register = 起始暫存器
connect-recent = 最近的連線
connect-other = 其他設備…
connect-no-address = 請輸入設備的 IP 位址。
connect-no-port = 請輸入設備上設定的連接埠（1 至 65535）。
connect-bad-station = 「{ $value }」不是有效的單元 ID 或站號。
add-unlisted = 加入專案
tree-unlisted = 不在專案中
empty-unlisted = 此設備已連線，但專案中沒有它的設定表。
empty-no-devices = 這裡顯示乙太網路設備：專案中的設備，以及依位址連線的設備。
column-reply = 回應
column-trouble = 故障

## Workspaces and commands

workspace-project = 專案
workspace-monitor = 監控
workspace-devices = 設備
workspace-documents = 文件
menu-connect = 連線
command-new-cell = 設計生產單元…
command-demo = 試用示範
command-fill-relays = 填入所有組成繼電器
command-add-nodes = 新增多個節點…
command-listen = 監聽環路…
command-connect-devices = 連線到專案中的設備…
command-quick-connect = 連線到設備…
command-show-beside = 固定在旁邊
command-next-view = 下一個檢視
command-previous-view = 上一個檢視
command-palette = 尋找命令…
command-guide = 指南
command-associate = 允許從檔案管理員開啟檔案
associated = 現在可在檔案管理員中用 Cellnet 開啟專案和擷取檔。
associate-failed = 無法向檔案管理員註冊 Cellnet：{ $cause }
help-associate = 為目前使用者向檔案管理員註冊，然後結束
help-demo = 未指定檔案時，開啟執行中的示範
palette-hint = 命令、檢視或節點
guide-page = 頁面
tree-name = 網路和節點
design-empty = 專案中還沒有節點。
design-unplaced = 尚未配置的區域：{ $count }
empty-no-such-network = 此檢視用於 { $kind } 網路，而專案中沒有這種網路。

## The start page

start-design = 設計生產單元
    .help = 選擇 PLC。自動配置區域，並在輸入時檢查。
start-listen = 監聽環路
    .help = 查明哪個 FL-net 節點故障及其原因。不傳送任何資料。
start-connect = 連線到設備
    .help = 依位址讀取 FX3、FP7、D2-265 或任何 Modbus 設備。
start-open = 開啟專案
    .help = 也可以把專案或節點表拖放到視窗中。
start-capture = 開啟擷取檔
    .help = 重播並診斷來自 Cellnet、Wireshark 或 tcpdump 的檔案。
start-demo = 試用示範
    .help = 可以製造故障的模擬單元，不需要硬體。

## Designing

add-nodes-title = 每種各有幾台？
add-nodes-one = 再新增一台 { $model }
add-nodes-words = 每個 FL-net 節點傳送的字數：
add-nodes-now = 新增節點（{ $count }）
model-change-title = 將型號變更為 { $model }？
model-change-about = 以下設定將遺失或不再生效。可用「復原」取回。
model-change-now = 變更型號
table-end-follows = 未貼上。區域的結尾由起始位址和大小決定。
table-hex-help = 以十六進位顯示區域。輸入的數字只有加上 H（如 20H）才是十六進位。
tables-in = 從試算表匯入
    .help = 從活頁簿、CSV 檔或剪貼簿匯入節點、連鎖表和監看清單。預覽會顯示將發生的變更。
tables-out = 匯出到試算表
    .help = 匯出可再次匯入的活頁簿或 CSV 檔。不含密碼。
tables-compare = 與其他版次比較
    .help = 列出本專案與已儲存專案不同的所有設定。

## Evidence

recording = 記錄中
record-faults-to = 正在將每次故障前後的訊框儲存到 { $path }
record-ended = 已結束：{ $recording }
stake-title = 以下內容將結束或遺失
stake-go-on = 繼續
stake-write = 對設備的變更尚未完成，其結果將無從得知。
stake-diagnosis = 此環路的故障診斷及相關訊框。如需保留，請先選擇「檔案」→「試運轉報告」。
stake-events = 事件清單中的故障（{ $count }）。可用底部的「匯出…」儲存。
log-clear = 清除
status-as-heard = 最後監聽到的內容
status-never-heard = 尚未監聽到此節點。
status-not-told = 未監聽到。節點在加入時，或在「訊息」中被讀取參數時才會告知。

## Traffic

traffic-conversations = 通信配對
traffic-go-to = 移至訊框
traffic-newest-first = 最新在前
traffic-no-number = 請輸入訊框編號。
traffic-no-such-frame = 清單中沒有第 { $number } 個訊框。它可能被篩選掉、不是完整的訊息，或不在保留的 { $kept } 個之中。
traffic-filter-help = 例如：from=1 to=2、node=192.168.1.5、port=502、protocol=modbus、bytes>100、reply>10 或任意字詞。前加減號表示排除，or 表示「或」。
filter-bad-value = 篩選條件「{ $term }」無法使用。請寫成 from=1、to=192.168.1.5:502 或 bytes>100 的形式。
filter-unknown-field = 篩選條件中沒有「{ $field }」欄位。可用欄位：{ $known }。
column-slowest-reply = 最慢回應（ms）
filter-brackets = 篩選條件不支援括號。請完整寫出每種情況，並用 or 連接。
device-dropped = 專案中已沒有位於該位址的節點，因此已中斷與 { $place } 的連線。
