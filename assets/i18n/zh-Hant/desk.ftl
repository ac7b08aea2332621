## The state of the cell

status-no-reply = 無回應
status-error = 錯誤
status-answers = 有回應
device-lost = { $node } 沒有回應。{ $cause }
device-error = { $node } 發生錯誤：{ $error }。
device-stopped = { $node } 已停止。
device-back = { $node } 已恢復回應。
device-well = { $node } 已恢復正常運轉。
devices-well = 已連線 { $count } 台設備，沒有異常。
online-nothing = 尚未連線到此網路的任何設備。
fx-error = CPU 錯誤（M8004）
enet-lamp-lit = { $lamp } 燈亮，第一個錯誤為 { $code }
timeout = 逾時

## Events and writes

filter-events = 篩選事件
filter-frames = 篩選訊框
filter-nothing = 沒有符合篩選條件的項目。
only-faults = 僅故障
log-no-cell-events = 沒有事件。單元正常時不會產生事件。
log-events-name = 事件
log-writes-name = 寫入
writes-of-all-runs = 日誌檔的所有記錄
write-outcome-unknown = 已傳送。結果未記錄。
command-export = 匯出…
ask-export = 匯出到

## Watch lists

watch-list = 監看清單
watch-list-name = 清單 { $number }
watch-new-list = 新增清單
watch-remove-list = 刪除清單
watch-every = 讀取間隔
watch-add-signal = 新增訊號
watch-remove-signal = 刪除訊號
watch-this = 監看 { $address }
watch-added = 已加入「{ $list }」，其中共有 { $count } 個訊號。
watch-not-connected = 未連線
watch-hint = 請在表格中輸入，或貼上試算表的資料列。環路的共用記憶體寫成 A1:32.A 或 A2:512。按一下圓圈可顯示趨勢。
empty-no-watch-list = 監看清單可並列顯示任何設備中已命名的值及其趨勢。請在此新增，或在「設備記憶體」中按下「監看」。
type-by-address = 依位址
column-signal = 訊號
column-signals = 訊號
column-type = 型別
column-word-order = 字組順序
column-scale = 倍率
column-unit = 單位
column-trend = 趨勢
column-in-each-plc = 各 PLC 中
allowed-source = 設備的名稱，或 FL-net 網路的名稱（表示其共用記憶體）
signal-unfit = { $column }不能是「{ $value }」。可用的值：{ $allowed }。
too-many-signals = 一個專案最多可有 { $lists } 個監看清單，每個清單最多 { $signals } 個訊號。
finding-signal = 監看清單「{ $list }」中有 { $count } 個訊號無法讀取。第一個是「{ $name }」：{ $problem }
    .fix = 請在「監看」中修正標示的儲存格。
sheet-signals-about = A1 與 A2 是共用記憶體的區域，字組以十進位表示，位元以十六進位表示。
trend-pause = 暫停
trend-follow = 跟隨
trend-zoom-in = 放大
trend-zoom-out = 縮小
trend-hint = 滾輪可縮放，拖曳可回看，指標所指處會顯示數值。
command-log = 記錄到 CSV…
ask-log = 將值記錄到
log-stop = 停止記錄
log-full = 日誌 { $path } 已達 { $limit } MB，已停止記錄。

## Traffic

protocol-flnet = FL-net
empty-no-traffic = 單元處於模擬、線上或重播狀態時，訊框會顯示在這裡。
traffic-none = 尚未收到任何訊框。
traffic-paste = 解析貼上的訊框
traffic-paste-hint = 請貼上一個或多個訊框的十六進位位元組或文字。
column-reply-time = 回應 (ms)
column-offset = 位移
frame-fields = 欄位
frame-reply = 回應
frame-reply-to = 回應：{ $request }
frame-refusal = 遭拒絕。{ $error }
frame-foreign = 這不是完整的 { $protocol } 訊框。
frame-wrong-check = 檢查碼錯誤：應為 { $right }。
frame-go-on = 要求下一個訊框
frame-continued = 訊息的後續訊框
frame-read-bits = 讀取位元
frame-buffer-data = 資料：{ $words } 個字組
field-mark = 標頭識別碼
field-total-length = 總長度
field-length = 長度
field-sequence-version = 序號版本
field-sequence = 序號
field-control = 訊息控制
field-reserved = 保留
field-fragment = 訊框編號
field-fragments = 訊框總數
field-pc = PC 編號
field-timer = 監視計時器
field-count = 個數
field-end-code = 結束代碼
field-station = 站號
field-check = 檢查碼
field-frame-end = 訊框結尾
field-transaction = 交易
field-unit = 單元 ID
field-function = 功能碼

## The connection test

test-connection = 測試連線
test-again = 重新測試
step-subnet = 本機（{ $own }）與設備位於同一子網路。
step-no-subnet = 本機在 { $address } 所在的子網路中沒有位址。除非可經路由器到達，否則請為本機網路卡設定該子網路中未使用的位址，並檢查網路線。
step-ping = { $address } 對 Ping 有回應。
step-no-ping = { $address } 對 Ping 沒有回應。請檢查其電源、網路線與位址。防火牆也可能捨棄 Ping。
step-ping-skipped = 此系統不允許 Cellnet 傳送 Ping。
step-port = { $place } 接受了連線。
step-port-udp = UDP 不需開啟連線。
step-protocol = 通信協定有回應，耗時 { $ms } ms。

## The command line

help-watch = 反覆讀取位址，並輸出每個值
help-every = 兩次讀取之間的毫秒數
help-test = 測試到一台設備的路徑：子網路、Ping，以及其連接埠或環路
help-decode = 解析訊框
help-protocol = 訊框的通信協定
help-frame = 各訊框的十六進位位元組或文字。回應會依它前面的要求來解析
frame-write-bits = 寫入位元
column-sender = 傳送端
column-receiver = 接收端
frame-numbered = 訊框 { $number }：{ $text }
frame-short = 訊框在「{ $field }」欄位處被截斷。已有 { $have } 個位元組，還缺 { $missing } 個位元組。
frame-short-at-least = 訊框在「{ $field }」欄位處被截斷。已有 { $have } 個位元組，至少還缺 { $missing } 個位元組。
frame-short-command = 指令不完整。至少還缺 { $missing } 個字元，以及其後的檢查碼。
frame-short-check = 指令缺少檢查碼。請補上這兩個字元，或以 ** 代替。
frame-outcome-error = 因發生錯誤而遭拒絕。
frame-outcome-unsupported = 因不支援而遭拒絕。
frame-code-of-model = { $code }，在 { $model } 上表示：{ $meaning }
step-ring = 環路運作中，其中有節點 { $nodes }。Cellnet 只進行了監聽。
step-in-ring = { $node } 正在傳遞令牌。
caution-others-area = 這是共用記憶體的 { $place }，由 { $node } 傳送。在下一個週期將它覆寫之前，PLC 會把寫入的值當成該節點的資料，機台可能會依此動作。
caution-receive-area = 這是共用記憶體的 { $place }，不在此節點的傳送區域內。PLC 會把寫入的值當成其他節點的資料，機台可能會依此動作。
log-too-slow = { $path } 的寫入速度跟不上數值的到達，記錄已結束。
log-ended = 寫入 { $path } 的記錄已結束。
