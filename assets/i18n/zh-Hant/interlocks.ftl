## Addresses in a node's own program

setting-lock = 鎖定的區域
    .help = 自動分配不會移動鎖定的區域。程式已完成的設備，請鎖定其區域。
choice-lock-none = 無
choice-lock-both = 兩個區域
section-own-addresses = 本機程式中的位址
setting-base-address = 區域 { $number }：字組 0 的位址
    .help = 例如 DI[1] 或 D1000。連鎖表從此位址起推算每個訊號的位址。
setting-own-address = 區域 { $number }：本節點字組的位址
    .help = 例如 DO[1]。僅當本節點傳送的字組另有位址時才填寫。
setting-counting = 區域 { $number }：位址計數方式
    .help = 該產品對連續的位元或字組的編號方式。
choice-count-bits = 位元，十進位（DI[17]）
choice-count-bits-hex = 位元，十六進位（B1F）
choice-count-bits-octal = 位元，八進位（X17）
choice-count-words = 字組，十進位（D1000）
choice-count-words-hex = 字組，十六進位（W1F）
choice-count-words-octal = 字組，八進位（V2017）
choice-count-word-bit = 字組和位元（2000.15）
choice-count-byte-bit = 位元組和位元，低位元組在前（I0.7）
finding-base-address = 「{ $value }」不是依本表計數方式表示的字組起始位址。
    .fix = 請連同編號一起填寫，如 DI[1]、2000.00 或 B0A0，並選擇位址計數方式。

## The QJ71FL71's CPU and auto refresh

setting-q-cpu = CPU 型號
    .help = 例如 Q06UDEH。它決定更新時間、預設元件點數和程式檔案的 CPU。
setting-extension-base = 安裝在擴充基板上
    .help = 在擴充基板上，自動更新耗時更長。
setting-device-sizes = 已變更的元件點數
    .help = 例如 B=16K, W=12288（十進位點數）。請填寫在 PLC 參數中變更過的點數。
setting-start-io = 起始 I/O（十六進位）
    .help = 模組的起始 X/Y 編號，例如 0020。用於程式檔案。
section-refresh-rows-1 = 自動更新：區域 1 的其他節點列
section-refresh-rows-2 = 自動更新：區域 2 的其他節點列
section-refresh-status = 自動更新：狀態資料的 CPU 元件
setting-others-device = 第 { $number } 列：CPU 元件
    .help = 本列第一個字組的元件。留空時，依與字組 0 元件的距離排列。
setting-others-offset = 第 { $number } 列：緩衝偏移
    .help = 本列在區域中的第一個字組。留空時跟隨其他節點的區域。
setting-others-words = 第 { $number } 列：字組數
    .help = 留空時，本列延伸到本節點字組同一側的最後一個節點。填 0 則不使用本列。
setting-status-command-bits = 位元：指令資訊（900H）
    .help = 1 個字組，從 CPU 傳到模組。
setting-status-own-bits = 位元：本節點資訊（904H）
    .help = 2 個字組，從模組傳到 CPU。
setting-status-commands = 字組：指令資訊（980H）
    .help = 32 個字組，從 CPU 傳到模組。
setting-status-message-out = 字組：訊息資訊（9A0H）
    .help = 4 個字組，從 CPU 傳到模組。
setting-status-own = 字組：本節點資訊（9C0H）
    .help = 32 個字組，從模組傳到 CPU。
setting-status-others = 字組：其他節點資訊（9E0H）
    .help = 80 個字組，從模組傳到 CPU，表示哪些節點在環中。
setting-status-log = 字組：記錄狀態（A80H）
    .help = 256 個字組，從模組傳到 CPU。
setting-status-message-in = 字組：訊息資訊（C00H）
    .help = 4 個字組，從模組傳到 CPU。
refresh-row = 自動更新（{ $row }）
refresh-entry = 從偏移 { $offset } 起 { $words } 個字組，{ $devices }
finding-refresh-words-twice = 自動更新的「{ $first }」和「{ $second }」在模組側有重疊的字組。
    .fix = 請變更該列的偏移或字組數，或將兩者留空。
finding-refresh-past-area = 自動更新的「{ $row }」超出了區域的最後一個字組 { $last }。
    .fix = 請減小該列的偏移或字組數。
finding-refresh-past-cpu = 自動更新使用 { $devices }，但 CPU 的 { $device } 只有 { $points } 點（到 { $last }）。
    .fix = 請從較小的元件開始，或減少傳送字組數。
finding-refresh-past-default = 自動更新使用 { $devices }，但 CPU 的 { $device } 預設只有 { $points } 點（到 { $last }）。
    .fix = 請從較小的元件開始。若已在 PLC 參數中擴大點數，請填入「已變更的元件點數」。

## The interlock list

column-signal-sender = 傳送方
column-area = 區域
column-readers = 讀取方
column-transfer = 傳送
column-sent-registers = 傳送方暫存器
column-transfer-receiver = 接收方
column-received-registers = 接收方暫存器
column-master = 主站
field-change = 變更內容
allowed-transfer = 該節點所傳送的傳送名稱
allowed-offset = 字組（如 4）、位元（如 0.A），文字則為範圍（如 4-7）
too-many-rows = 一個專案最多包含 { $signals } 個連鎖訊號、{ $transfers } 個傳送和 { $revisions } 筆修訂。
insert-no-number = 從 { $number } 到 249 沒有空閒的節點號。
watch-sender-gone = 該訊號原由 { $node } 傳送，現已不再傳送。請恢復該節點的區域，或輸入訊號的新位址。
transfer-not-a-range = 「{ $value }」不是暫存器範圍。請寫出首末暫存器，如 D1000-D1031。
transfer-no-node = 「{ $name }」不是某一個乙太網路節點的名稱。
transfer-no-registers = 兩端都不是帶暫存器的 PLC。
finding-signal-value = { $column }不能是「{ $value }」。可用的值：{ $allowed }。
    .fix = 請在「連鎖」中更正有標記的儲存格。
finding-signal-blank-sender = 沒有節點傳送它。
    .fix = 請指定傳送方，或刪除該訊號。
finding-signal-no-sender = 沒有節點傳送它，因為「{ $name }」不是某一個節點的名稱。
    .fix = 請指定傳送方，或刪除該訊號。若兩個網路中都有該名稱，請寫成「網路名/節點名」。
finding-signal-outside = 偏移 { $offset } 超出了 { $node } 的傳送範圍（{ $area }，{ $words } 個字組）。
    .fix = 請為訊號指定空閒位置，或擴大傳送方的區域。偏移從傳送方自己的第一個字組算起。
signal-needs-sender = 請先指定訊號的傳送方。
signal-no-block = { $node } 不傳送這樣的區域或傳送。乙太網路節點請先在「傳送」中新增。
signal-no-room = { $node } 已沒有空閒位置（{ $area }）。請先擴大。
signal-not-shared = 在 { $node } 中，「{ $address }」不是共用記憶體或傳送的位址。
signal-sent-by-nobody = 沒有節點傳送 { $address }。
signal-sent-by-two = 有多個節點傳送 { $address }。請先消除重疊。

## Findings about signals and transfers

signal-by-name = 訊號「{ $name }」
transfer-by-name = 傳送「{ $name }」
amount-words = { $count } 個字組
amount-bits = { $count } 個位元
finding-signal-overlap = 它與「{ $other }」在 { $node } 的偏移 { $offset } 處重疊。
    .fix = 請為其中一個指定空閒位置。
finding-signals-more = 另有 { $count } 個訊號存在同類問題。下一個是{ $signal }：{ $problem }
    .fix = 它們都已在「連鎖」中標出。
finding-reader-unknown = 其讀取方「{ $reader }」不是某一個節點的名稱。
    .fix = 請更正名稱，或將其從讀取方中刪除。名稱之間以分號分隔。
finding-reader-not-receiver = 其傳送的接收方不是 { $reader }。
    .fix = 請新增到該節點的傳送及其訊號，或將該節點從讀取方中刪除。
finding-reader-elsewhere = { $reader } 不在 { $sender } 所在的環上。
    .fix = 請由同時連接兩個網路的節點轉送該訊號，或將其從讀取方中刪除。
finding-reader-window = { $reader } 只能看到區域 1 的字組 0 至 255，看不到 { $address }。
    .fix = 請將傳送方的區域移到字組 256 之前，或將訊號放入區域 2。
finding-reader-refresh = { $address } 不在 { $reader } 的自動更新範圍內。
    .fix = 請在該節點的參數表中擴大自動更新的列，或為其設定元件。
finding-reader-no-refresh = { $reader } 沒有為 { $address } 所在區域設定自動更新，因此該訊號在其中沒有元件。
    .fix = 請在該節點的參數表中填寫字組 0 的 CPU 元件，如 B0 或 W0。
finding-reader-swapped = { $sender } 與 { $reader } 的區域 2 位元組順序不同，{ $address } 的兩個位元組會互換。
    .fix = 請統一位元組順序，或在讀取方的程式中交換位元組。
finding-transfer-value = { $problem }
    .fix = 請在「傳送」中更正有標記的儲存格。
transfer-needs-words = 緩衝區只能傳送字組暫存器，如 D 或 DT。
finding-transfer-no-way = 沒有連線能把資料從 { $sender } 送到 { $receiver }。
    .fix = 請在兩者的參數表中設定連線。固定緩衝區只能單向傳送。
finding-transfer-not-that-way = 資料可以從 { $sender } 送到 { $receiver }，但不能透過此主站和連線。
    .fix = 請更正這兩個儲存格，或將其留空。
finding-transfer-sizes = 傳送 { $sent }，但 { $range } 為 { $received }。
    .fix = 請使兩端大小一致，或只填寫接收方的第一個暫存器。
finding-transfer-long = 共 { $sent }，但此主站透過 { $protocol } 一次最多傳送 { $most }。
    .fix = 請縮短或拆分傳送。多個位元請以包含它們的字組暫存器指定。
finding-transfer-on-copy = 其暫存器位於 { $range } 內，會被緩衝記憶體的副本覆寫。
    .fix = 請移動該傳送或副本。
finding-transfer-overlap = 它寫入的暫存器也被「{ $other }」寫入。
    .fix = 請為其中一個改用接收方的其他暫存器。
finding-transfer-same-buffer = 它與「{ $other }」使用同一固定緩衝區，接收方無法區分。
    .fix = 請將兩者合併為一塊，或指定另一個連線。
way-buffer = { $how }，從連線 { $sender } 到連線 { $receiver }
way-instruction = { $node }：在連線 { $number } 上執行 { $instruction }；{ $how }
way-rx-wx = { $node }：{ $instruction }，{ $bytes } 位元組；{ $how }
way-modbus = 功能碼 { $function }，{ $place }
way-reads = 由 { $node } 讀取；{ $how }
way-writes = 由 { $node } 寫入；{ $how }

## Timing

timing-with-message = 含訊息時的週期
timing-with-drop-out = 節點脫離時的週期
timing-least-delay = 最小傳輸延遲
timing-refresh = 每次掃描的更新時間
timing-refresh-note = QJ71FL71 的參數表中有 CPU 型號和自動更新時，才有更新時間。該時間是 PLC 掃描時間的一部分。
column-refresh-automatic = 自動更新 (ms)
column-refresh-program = 用 FROM/TO 時 (ms)
finding-watchdog-message = 其令牌監視時間 { $watchdog } ms 沒有為訊息留出餘裕；傳送訊息時它持有令牌 { $hold } ms。
    .fix = 請加長監視時間。預設值為 50 ms。

## Revisions

no-room-locked = { $node }的區域 { $area } 已鎖定，但與另一鎖定區域重疊或超出結尾。未做任何變更。
no-room-as-wished = { $problem }減小間距或餘量後也許能放下。
field-customer = 客戶
field-company = 公司
field-drawing-number = 圖號
revision-table = 修訂記錄
work-new-node = 新節點：輸入整張參數表
work-new-model = 型號已變：輸入整張參數表
work-not-on-sheet = { $setting }（參數表尚未變更）
work-renamed = { $new }（原名：{ $old }）
work-removed = 請將{ $node }從網路中移除。
work-unnamed-area = { $node }的區域 { $area } 已移動，而連鎖表中沒有其中的訊號。讀取該區域的程式也必須修改。

## The headings that GX Works2 itself writes. Its Traditional Chinese ones are unknown.

gx-plc-information = PLC Information:
gx-list-head = Step No.|Line Statement|Instruction|I/O(Device)|Blank|PI Statement|Note
gx-comment-head = Device Name|Comment

## Ladders

rung-first-scan = 首次掃描
rung-parameters = 寫入網路參數
rung-parameter-result = 取得結果並結束請求
rung-status = 狀態資料
rung-cyclic = 區域 { $area } 的循環資料
rung-set-up = 將 M7600 設為 ON 一次即可把設定存入模組
rung-states = 讀取模組狀態
rung-open = 保持連線 { $number } 開啟
rung-send = 緩衝區 { $number }：傳送 { $range }
rung-receive = 緩衝區 { $number }：接收到 { $range }
rung-copy = 為 Cellnet 複製緩衝記憶體
program-qj-note = 本程式用於起始 I/O 為 { $io } 的模組，可取代 GX Configurator-FL 的初始設定和自動更新。它使用 { $relay }，並把錯誤碼存入 { $register }。開關請依參數表設定。
program-no-cpu = 參數表中沒有 CPU 型號，因此檔案中寫為 { $cpu }。
program-no-refresh = 參數表中沒有自動更新的 CPU 元件，因此程式不複製循環資料。
program-enet-note = 本程式使用 M7600–M7631 和 { $registers }，每秒傳送 10 次。緩衝區 1 或 2 收到長度不符的資料時不予採用，並將 M7611 或 M7612 設為 ON。
program-no-transfer = 沒有傳送指定固定緩衝區 { $number } 的暫存器。程式仿照手冊範例使用 { $range }；如需變更，請新增傳送。
program-none = Cellnet 不為 { $model } 產生程式，僅支援 QJ71FL71 和 FX3U-ENET-L。
program-withheld = 節點存在錯誤時不產生程式。{ $problem }
program-no-room = PLC 中沒有可供程式自用的空閒元件。

## Device comments

comments-no-tool = Cellnet 不知道 { $model } 的程式設計工具。請改為將連鎖表匯出為表格。
comments-unseen = 以下訊號在此 PLC 中沒有元件，已略去（{ $count } 個）：{ $names }。
comments-doubled = 以下訊號與其他訊號的元件相同，已略去（{ $count } 個）：{ $names }。
comments-cut = { $device }：「{ $name }」已截短為「{ $short }」。
comments-told-apart = { $device }：另一元件已使用名稱「{ $name }」，因此改為「{ $short }」。
comments-encoded = 檔案編碼為 { $encoding }。DirectSOFT 須在使用該字碼頁的 Windows 上執行。
comments-not-encodable = { $encoding } 中沒有名稱裡的這些字元：{ $characters }
comments-other-tool = 這不是該節點所用工具（{ $tool }）的元件註解檔案。
comments-none = 檔案中沒有針對該節點元件的 { $tool } 註解。
comments-difference = { $device }「{ $kept }」（檔案中為「{ $other }」）
comments-differ = 以下訊號在檔案中名稱不同，但保留原名（{ $count } 個）：{ $items }。
comments-unreadable = Cellnet 不認識以下元件，已略去（{ $count } 個）：{ $items }。
comments-not-shared = 從此 PLC 看，以下元件不屬於某一個節點的區域，已略去（{ $count } 個）：{ $items }。
comments-watched = 不屬於任何傳送的元件（{ $count } 個）將放入監看清單「{ $list }」。
program-buffer-left-out = 沒有傳送指定固定緩衝區 { $number } 的暫存器，因此程式不使用該緩衝區。

## Workbooks and tables

workbook-password = 此活頁簿設有密碼。請移除密碼後儲存。
workbook-old-struck = 此 .xls 活頁簿含有刪除線文字，Cellnet 只能在較新的格式中辨識。請另存為 .xlsx。
workbook-old-formats = 此 .xls 活頁簿以數值格式顯示前導零或 H，Cellnet 只能在較新的格式中辨識。請另存為 .xlsx。
column-bit = 位元
unit-bytes = 位元組
unit-bits = 位元
unit-as-written = { $unit }
table-which-unit = 標題「{ $column }」沒有註明單位。D2-265 的工具以 ms 顯示該時間，而記憶體中以 100 µs 為單位。
table-fraction = 「{ $value }」不是整數，該欄似乎使用了其他單位。
table-not-whole = 「{ $value }」換算為 Cellnet 的單位（{ $unit }）後不是整數。
table-octal = 標題「{ $column }」為八進位。共用記憶體的字組請以十進位或十六進位表示。
table-is-device = 「{ $value }」像是 PLC 的元件，而不是共用記憶體的字組。請依 0-15 這樣填寫字組，若是十六進位數請加 H。
table-strange-remark = 欄 { $column }：無法理解標題中的「{ $remark }」。數值依字組讀取。
table-rows-struck = 以下各列帶刪除線，已略去：{ $rows }。
table-cells-struck = 以下各列中帶刪除線的文字已略去：{ $rows }。
table-rows-spare = 以下各列為備用列，已略去：{ $rows }。
table-rows-remarks = 以下各列為合計、備註或小標題，已略去：{ $rows }。
table-turned = 此工作表每個節點佔一欄，因此把欄當作列讀取。
table-stale = 此活頁簿為手動計算，公式結果可能已過時。
table-near-model = 「{ $value }」不是完整的型號名稱，可能是指 { $model }。
table-other-model = 「{ $value }」不是 Cellnet 已知的乙太網路型號，可作為 { $model } 處理。
table-other-vendors = 以下產品將作為通用 FL-net 節點：{ $rows }。
table-not-an-area = 「{ $value }」既不是區域 1 也不是區域 2。
table-rows-disagree = { $setting }在此處為「{ $value }」，而同一節點的另一列為「{ $earlier }」。
table-bit-1-or-10 = 「{ $value }」可能是位元 1，也可能是被試算表去掉末尾 0 的位元 10。請在文字欄中把位元 1 寫成 .01，位元 10 寫成 .A。
table-bit-or-word = 「{ $value }」可能是整個字組，也可能是被試算表去掉「.0」的位元 0。請為該列填寫類型，如 bit 或 u16。
table-address-disagrees = 「{ $value }」是 { $node } 在偏移 { $offset }（{ $area }）處傳送的資料，與該列其餘內容不符。
table-area-guessed = 以下各列未註明區域，因此位元依區域 1、字組依區域 2 處理：{ $rows }。
table-address-unchecked = 以下各列含有無法由專案推出的位址，該位址已略去：{ $rows }。
table-signals-unplaced = 以下各列的訊號沒有傳送方，或在其區域中沒有位置，已在表中標出：{ $rows }。

## Printed pages

column-action = 動作
column-how = 傳送方式
host-duties = 此 PC 的監聽連接埠和連線目標
host-duties-note = PC 的防火牆必須允許送往其監聽連接埠的資料。
host-listens = 監聽
host-connects = 連線
host-exchanges = 監聽並傳送
host-may-connect = 可連線
sheet-interlocks = 連鎖表：{ $network }
sheet-interlocks-about = 每欄是該 PLC 傳送（粗體）或讀取的訊號在其中的位址。● 為傳送、○ 為讀取（未設位址），× 為超出範圍。
sheet-no-sender = 無傳送方
sheet-sent-by = 傳送方：{ $node }
sheet-shared-column = 以下節點共用一欄：{ $nodes }。
sheet-transfers-about = 以下暫存器區塊在乙太網路節點之間傳送。
sheet-changes = 變更
sheet-changes-about = 本資料僅包含自「{ $project }」{ $revision } 以來的變更
sheet-revised-legend = { $mark } 本次修訂中已變更。不起作用的設定已略去。
work-list = 作業清單
work-of = { $node } 的作業清單
work-what = 需輸入的項目
work-affected = 需要重新輸入的節點：{ $nodes }。
work-none = 沒有需要重新輸入的節點。

## The command line

help-signals = 列出連鎖訊號及其在各 PLC 中的位址
help-comments = 為節點的程式設計工具寫出元件註解，或讀取註解
help-read-comments = 依此註解檔案為訊號命名，並把專案寫入輸出檔案
help-program = 將節點的設定階梯圖寫為 GX Works2 清單檔案
help-export-interlocks = 僅寫出連鎖表
help-export-transfers = 僅寫出傳送
help-since = 僅列印自此專案以來的變更
help-changed-since = 衝突時移動自此專案以來變更過的區域
help-plan = 顯示方案及所需作業，不寫入檔案
help-pitch = 所放區域從此值的倍數開始（區域 1、區域 2）
help-spare = 各區域之間留空的字組數（區域 1、區域 2）
help-lock = 保持這些節點的區域不動
allocate-all = 依節點順序重新放置所有未鎖定的區域
help-unit = 指明某欄的單位，如 D=bytes 或 F=ms
help-pick-model = 指明儲存格文字所指的型號
help-skip-rows = 略去這些列號的列
bad-words = 請給出一個不超過 8192 的字組數，或以逗號分隔的兩個。
bad-unit-choice = 「{ $value }」不是表中的欄，或不是該欄可用的單位。請寫成 D=bytes 或 F=ms。
bad-model-choice = 「{ $value }」須為儲存格文字和型號，如 QJ71FL71=QJ71FL71-T-F01。
bad-row-choice = 「{ $value }」不是唯一一個工作表中的列號。請寫成 工作表名!4。
or-skip-with = { $problem }請更正該儲存格，或以 { $flag } 略去該列。
table-is-comments = 此檔案是某台 PLC 的元件註解。
no-signals = 專案中沒有連鎖訊號。
comments-are-text = 這是活頁簿。元件註解須從工具匯出的文字檔讀取。
comments-written = 已為 { $tool } 寫入 { $path }。註解：{ $count } 筆。
program-written = 已寫入 { $path }。讀入 GX Works2 會取代整個程式，請使用空程式。這些檔案未經廠商工具或 PLC 驗證，執行前請檢查階梯圖。

## The window

interlocks-hint = 可輸入 0.A 這樣的偏移，或在各 PLC 的欄中輸入它自己的位址。有底色的是傳送方的位址。
interlocks-empty-hint = 這裡還沒有訊號。可以新增訊號、匯入連鎖表，或在「PLC 檔案」中讀取 PLC 的註解。
transfers-hint = 傳送方暫存器寫成 D1000-D1031，接收方只寫第一個。主站和連線可以留空。
filter-sent-by = 傳送方
filter-read-by = 讀取方
filter-any-node = 全部節點
signal-free-place = 移到第一個空閒位置
signal-watch = 加入監看清單
signal-no-address = 該訊號還沒有位址。
signals-copy = 複製到節點…
signals-copy-title = 將訊號複製到相似節點
copy-replace = 名稱中的
copy-with = 取代為
copy-added = 將新增的訊號（{ $count } 個）：{ $names }
copy-left-out = 以下訊號的位置已被佔用或超出區域，不予複製（{ $count } 個）：{ $names }
bits-in-use = 已用的位元
bits-used = { $node }，{ $area }：{ $total } 個位元中已用 { $used } 個。最左為位元 0。按一下空閒位元可新增訊號。
bit-free = 空閒
value-sender-silent = 未收到 { $node } 的資料。
value-area-differs = 環上 { $node } 的節點號或區域與設計不符。
transfer-add = 新增傳送
transfer-remove = 刪除傳送
transfer-name = 傳送 { $number }
empty-no-plcs = 專案中沒有 Cellnet 支援其程式設計工具的 PLC。
plc-files-about = 元件註解把訊號名稱帶入各 PLC 的程式設計工具。階梯圖用於設定模組並交換資料。
plc-files-untried = 這些檔案尚未在廠商工具中開啟過。請先在 PLC 專案的副本上試用。
command-comments = 儲存註解…
command-read-comments = 讀取註解…
command-program = 儲存階梯圖…
command-export-interlocks = 匯出連鎖表…
command-insert-node = 在前面插入節點
ask-comments = 將元件註解儲存為
ask-read-comments = 從檔案讀取元件註解
ask-program = 將階梯圖儲存為
file-of-comments = 註解
file-of-program = 階梯圖
insert-needs-ring = 只能在環上有編號的節點之前插入節點。
inserted = 已插入節點 { $number }。以下節點號各加 1：{ $moved }。
title-block = 標題欄
revision-add = 新增修訂
revision-remove = 刪除修訂
allocate-plan = 分配方案
allocate-apply = 套用方案
allocate-pitch = 間距（字組）
    .help = 所放區域從此值的倍數開始。為 0 時可從任意偶數字組開始。
allocate-spare = 餘量（字組）
    .help = 在所放區域的前後留出這些字組，以便日後擴大。
allocate-lock = 鎖定在原位
allocate-unlock = 解鎖 { $node } 區域 { $area }
work-count = 作業清單：{ $count } 項
print-changes = 列印變更
print-only-changes = 僅變更部分
import-comments-of = 元件註解所屬節點
import-pick-model = 選擇型號
import-skip-row = 略去第 { $row } 列
import-row-help = 按一下可略去此列，或將其恢復。

## What a table says away from its headings

headings-signal-address = 共用記憶體位址 | 位址 | 傳送方位址 | 傳送方元件 | 元件
headings-points = 點數
table-aside-base = 工作表中寫有「{ $remark }」，因此無法判斷「{ $value }」是十進位還是十六進位。
table-aside-unit = 工作表中寫有「{ $remark }」，因此 { $column } 欄的單位可能不是字組。請指明數值的單位。
table-mixed-bases = { $column } 欄含有十六進位數。「{ $value }」等沒有標記的數按十進位讀取。
table-renumbered = 以下節點按名稱識別，並獲得新的節點號：{ $rows }。
table-free-places = 以下列沒有給出位置，因此其訊號使用下一個空閒位置：{ $rows }。
table-unknown-senders = 以下列的傳送方不是專案中的節點，請檢查拼寫：{ $rows }。
table-word-from-above = 以下列只給出了位元，因此視為與上一列位於同一個字組：{ $rows }。
table-bit-without-word = 位元「{ $value }」在本列和上方同一傳送方的列中都沒有字組。如果該欄是從區域開頭算起的位元數，請將其作為以位元為單位的偏移讀取。
table-maybe-places = 沒有給出訊號位置的欄，但 { $column } 欄含有「{ $value }」等數字。請指明其內容，或忽略該欄，使每個訊號使用下一個空閒位置。
finding-refresh-own-io = 自動更新使用 { $devices }，但從起始 I/O { $io } 開始的 32 點是模組自身的輸入輸出。
    .fix = 請從其他元件開始，或輸入模組實際的起始 I/O。

## Cautions

design-has-errors = 設計中有錯誤（{ $count } 個）。請先修正，再將此檔案寫入 PLC。
comments-stale = 以下名稱屬於位於其他元件的訊號，檔案似乎比設計舊，因此將其略過（{ $count } 個）：{ $items }。
finding-signal-name = { $node } 還傳送另一個同名訊號。
    .fix = 請重新命名或刪除其中一個。
finding-transfer-on-sent = 它寫入了「{ $other }」所傳送的暫存器。
    .fix = 如果不是有意轉送資料，請為其中一個改用其他暫存器。
signal-no-view = { $node } 還沒有共用記憶體的位址。請在其設定表中輸入自動更新或字組 0 的位址。
signal-now-sent-by = 「{ $name }」現在由 { $node } 傳送，類型為 { $format }。
table-type-disagrees = 類型為 { $format } 的值不能位於「{ $value }」。
sheet-remark = 工作表「{ $sheet }」：{ $problem }
import-plc-column = { $node } 側
binder-of-changes = 僅含有變更的表
sheet-changed-signals = 只列出有變更的訊號。
