## The program

# This language's own name, for the language menu.
language-name = 繁體中文
help-studio-file = 要開啟的專案、節點表或擷取檔。省略時開啟起始頁
help-simulate = 立即開始模擬
window-failed = 無法開啟視窗：{ $cause }。若沒有顯示器，請使用命令列程式 cellnet。
about-hardware = 依據各廠商的手冊製作，尚未在實機上測試。
about-translations = 日文與中文的文字由 AI 模型撰寫。

## Menus and commands

menu-file = 檔案
menu-edit = 編輯
menu-view = 檢視
menu-help = 說明
menu-recent = 最近的檔案
menu-examples = 範例
theme-system = 深淺色依系統設定
theme-light = 淺色
theme-dark = 深色
command-new = 新增
command-open = 開啟…
command-open-typed = 輸入路徑開啟…
command-import = 匯入表格…
command-save = 儲存
command-save-as = 另存新檔…
command-pdf = 儲存 PDF…
command-print = 列印…
command-quit = 結束
command-undo = 復原
command-redo = 重做
command-allocate = 自動配置
command-add-network = 新增 FL-net 網路
command-remove-network = 刪除網路
command-duplicate = 複製節點
command-remove-node = 刪除節點
command-reset-layout = 重設版面配置
command-about = 關於 Cellnet
add-node = 新增節點
sort-nodes = 依號碼排序

## Dialogs and notices

ok = 確定
cancel = 取消
close = 關閉
discard = 捨棄變更
replace = 取代
all-files = 所有檔案
ask-open = 開啟
ask-import = 匯入表格
ask-save = 儲存專案
ask-pdf = 儲存為 PDF
ask-path = 路徑
replace-question = { $path } 已存在。要取代嗎？
unsaved-title = 要儲存變更嗎？
unsaved-question = 「{ $name }」有尚未儲存的變更。
saved = 已儲存 { $path }。
edit-refused = 未做任何變更：{ $problem }
print-failed = 無法啟動 PDF 閱讀器。檔案位於 { $path }。
online-title = 進入線上模式
online-about = Cellnet 只會監聽：除非之後加入環路，否則不會傳送任何資料。
online-loopback = 本機上的模擬器
online-subnet = 子網路
online-listen = 監聽

## Modes

mode-design = 設計
mode-simulate = 模擬
mode-online = 線上
opening = 啟動中…
origin-design = 未連線
origin-simulated = 模擬值
origin-simulated-udp = 模擬值 · { $subnet }
origin-loopback = 本機回送，非實際環路 · { $subnet }
origin-listening = 僅監聽 · { $subnet }
sim-menu = 故障…
sim-pick-node = 請先選取模擬節點。
sim-switch-off = 關閉節點電源
sim-switch-on = 開啟節點電源
sim-clear-faults = 清除所有故障
sim-restart = 重新開始模擬
sim-on-udp = 以回送 UDP 執行
sim-on-udp-help = 改用實際的通訊端重新開始模擬，子網路從 127.0.250.0/24 起，本機的其他程式可監聽或加入。
sim-apply = 套用設計變更
sim-apply-help = 模擬節點仍使用舊的設定。套用後會以新設定重新啟動。
start-simulation = 模擬此專案
start-online = 監聽實際環路…

## Tree, problems and events

node-count = { $count } 個節點
not-in-project = （不在專案中）
status-missing = 缺少
status-overlap = 重疊
status-slow = 緩慢
log-problems = 問題 ({ $count })
log-events = 事件 ({ $count })
log-no-problems = 設計沒有問題。每次輸入都會重新檢查。
log-more-problems = 修正以上問題後，會再顯示其餘 { $count } 項。
log-not-live = 事件來自環路。請切換到「模擬」或「線上」。
column-time = 時間
column-event = 事件

## Tabs

empty-no-network = 此專案沒有網路。
empty-no-nodes = 此網路還沒有節點。請新增節點，或將表格貼到節點表。
empty-no-selection = 請在左側選取節點以檢視其設定表，或新增節點。
empty-not-designed = 網路上有節點 { $number }，但專案中沒有它的設定表。
empty-not-live = 此面板顯示運作中的環路，但目前未監視任何環路。
empty-starting = 節點啟動中。建立 FL-net 環路約需 4 秒。
empty-no-data = 尚未收到此區域的資料。請改看另一個區域或所有節點。

## Design panels

overview-predicted = 預估更新週期
words-of = { $used } / { $total } 字組
table-hint = 直接輸入可取代儲存格內容，按 Enter 或 F2 可編輯。可與試算表互相複製、貼上範圍，超出表尾的列會成為新節點。
table-empty-hint = 還沒有節點。請新增節點，或按一下標題列下方，再貼上試算表的資料列。
kept-at = 儲存於 { $place }。
own-words = 本節點傳送的字組
set-all = 全選
clear-all = 全部清除
relay-of = 節點 { $number } 的繼電器
relay-legend = 橙黃色外框表示該繼電器與本專案的節點不符。
notation = 位址格式
map-hint = 拖曳區塊可移動，拖曳兩端可調整大小（按住 Shift 可取奇數字組）。滾輪可縮放。
map-free = 未使用
map-free-words = 未使用 { $count }
map-unseen = D2-265 讀不到這些字組
map-block = { $node }，區域 { $area }：{ $words }，大小 { $size }
zoom = 縮放
zoom-in = 放大
zoom-out = 縮小
zoom-used = 已用部分
zoom-all = 整個區域
ring-interval = 環路的訊框間隔
timing-one-cycle = 單一週期的各節點時間
column-watchdog-use = 佔監視時間
preview-making = 正在排版…
preview-page = 第 { $page } 頁，共 { $pages } 頁

## Live panels

seconds = { $value } 秒
cycle-now = 目前週期
cycle-min = 最小值
cycle-max = 最大值
cycle-allowed = 允許值
cycle-predicted = 預估值
token-slowed = 令牌放慢 { $times } 倍以便觀察
ring-bars = 長條表示持有時間
no-token = 無令牌
against = 比對對象
against-design = 設計
against-heard = 至今出現過的所有節點
against-relays = { $node } 的繼電器
standing-expected = 已加入，符合預期
standing-unexpected = 已加入，非預期
standing-missing = 應加入但缺少
format = 顯示格式
format-bits = 位元
format-unsigned = 無號數
format-signed = 有號數
only-picked = 僅選取的節點
common-memory-origin = 資料來自環路的循環訊框。剛變化的字組會加上底色，不再收到的字組以淡色顯示。
column-owner = 傳送端
column-age = 經過時間
age-live = 即時
age-old = { $seconds } 秒前

## Captures and diagnosis

mode-replay = 重播
origin-replay = 記錄資料 · { $name }
ask-replay = 開啟擷取檔
ask-record = 記錄到擷取檔
command-record = 記錄…
command-adopt = 將此環路採用為新專案
record-stop = 停止記錄
record-to = 正在記錄到 { $path }
flight-recorder = 儲存每次故障前後的訊框
flight-help = 保留故障前最多 10 秒和故障後 5 秒，最多佔用 { $memory } MB 記憶體。磁碟佔用超過 { $disk } MB 時，刪除最早的記錄。
flight-saved = 已在 { $path } 儲存 { $count } 個
replay-reading = 正在讀取擷取檔：已讀 { $packets } 個封包
replay-play = 播放
replay-pause = 暫停
replay-speed = 速度
column-count = 次數
column-since = 首次
column-latest = 最近
take-live = 將實際值寫入專案
add-heard = 將此節點加入專案
evidence-title = 此前的訊框（由新到舊）
column-number = 編號
column-gap = 間隔 (ms)
column-frame = 訊框
frame-token = 令牌 { $from } → { $to }，{ $status }
frame-cyclic = { $from } 的資料 { $part }/{ $parts }
frame-request = { $from } 的加入請求
frame-trigger = { $from } 的觸發訊框
frame-message = 訊息 { $code }，{ $from } → { $to }
frame-unreadable = 來自 { $source } 的 { $bytes } 個無法解析的位元組
histogram-title = 各更新週期的次數
interval-set-by = 環路的訊框間隔 { $ms } ms 由 { $nodes } 決定。
column-longest-hold = 最長保持 (ms)
column-drop-outs = 脫離次數
column-presence = 在環情況 { $from }～{ $to }

## Inside a device, and tapping an adapter

command-look-up = 查詢錯誤碼
image-show = 此設定在裝置中對應的字組
online-method = 監聽方式
online-socket = 一般通訊端（不需權限）
online-tap = 在 { $name } 上擷取（鏡像連接埠）

## Work that could be lost

changed-title = 檔案已被變更
changed-question = { $path } 在開啟後已被他人或其他程式變更。取代後這些變更將遺失。
changed-compare = 顯示差異
recovery-title = 發現未儲存的工作
recovery-question = Cellnet 結束時未儲存對 { $name } 的變更。已保留 { $time } 的副本。取消則留到下次啟動。
recovery-restore = 還原
recovery-delete = 刪除副本
recovery-failed = 無法保留未儲存工作的副本，請經常儲存。{ $problem }
work-failed = Cellnet 的一部分（{ $name }）已異常終止，其顯示內容不再是最新的。這是 Cellnet 本身的故障。可由「說明」→「儲存支援檔案」儲存詳細資訊。
command-support-file = 儲存支援檔案…
ask-support-file = 儲存支援檔案
support-file = 支援
support-file-saved = 已儲存 { $path }。其中包含 Cellnet 的記錄檔和已去除密碼的專案。
