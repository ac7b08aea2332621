## Headings that import understands, parted by "|". Case, spaces and what is in brackets do not count.

headings-node = 節點 | 節點編號 | 節點號碼 | 站號 | 局號
headings-name = 節點名 | 名稱 | 站名 | 設備名 | 設備名稱
headings-model = 機型 | 模組 | 模組型號
headings-area = 區域{ $area } | 領域{ $area } | 區{ $area } | 共用記憶體{ $area }
headings-start = 起始位址 | 起始地址 | 首位址 | 首地址 | 開始位址 | 起始
headings-size = 大小 | 長度 | 字數 | 字組數 | 容量 | 點數
headings-end = 結束位址 | 結束地址 | 結束
headings-range = 共用記憶體位址 | 範圍 | 位址 | 位址範圍 |
headings-watchdog = 令牌逾時 | 令牌超時 | 監視時間 | 令牌監控時間 | 權杖監視時間 | 令牌監視逾時時間
headings-interval = 最小幀週期時間 | 最小幀週期 | 訊框間隔 | 最小允許訊框間隔 | 最小幀間隔 | 最小允許幀間隔 | 最小允許幀間隔時間
headings-comment = 備註 | 備注 | 說明 | 註釋
headings-ip = IPv4 位址
headings-mask = 遮罩
headings-router = 閘道 | 預設閘道
headings-signal = 連鎖訊號 | 訊號名稱 | 連鎖信號 | 信號 | 信號名稱 | 名稱 | 標籤
headings-source = 節點名稱 | 節點名 | 設備
headings-address = 元件 | 軟元件 | 暫存器
headings-type = 資料型別 | 資料類型 | 類型
headings-scale = 係數 | 比例
headings-hex = 16進位 | 十六進位 | 16進制 | 十六進制
headings-decimal = 10進位 | 十進位 | 10進制 | 十進制
headings-seconds = 秒

## Import and export

column-area-range = 區域 { $area } 範圍
column-area-end = 區域 { $area } 結束位址
in-sheet = 工作表「{ $sheet }」，{ $problem }
table-not-text = 第 { $line } 行第 { $column } 欄：不是 { $encoding } 文字。
table-too-large = 表格最多可有 { $cells } 個儲存格、{ $columns } 欄。
table-no-sheet = 沒有哪個工作表帶有節點表或訊號表的表頭。
table-other-unit = 標題「{ $column }」的單位似乎與 Cellnet 的單位（{ $unit }）不同。請指明數值的單位。
table-not-a-range = 「{ $value }」不是範圍。請寫出起始與結束字組，如 32-47 或 20-2FH。
table-bad-end = 結束位址「{ $value }」需要一個不大於它的起始位址。
table-not-an-address = 「{ $value }」不是 IP 位址。
table-not-yes-or-no = 「{ $value }」既不是 1 也不是 0。
table-disagrees = 「{ $value }」與同一列的{ $setting }（{ $stated }）不一致。
table-columns-ignored = 未匯入的欄（包括沒有該設定的型號）：{ $columns }。
table-sheets-ignored = 未匯入的工作表：{ $sheets }。
table-signals-unfit = 以下各列訊號的節點、位址或型別與專案不符，已在清單中標示：{ $rows }。
table-which-encoding = 無法判斷文字編碼（可能是 { $encodings }）。
table-read-as = 已按 { $encoding } 讀取。
workbook-damaged = 不是 Excel 活頁簿，或已損毀（{ $cause }）。
workbook-too-large = 活頁簿解壓縮後超過 { $limit } MB。
workbook-long-text = 「{ $value }」超過 Excel 的 32,767 個字元上限。請改為匯出 CSV。
export-extension = { $path }：表格檔名必須以 .xlsx、.csv 或 .tsv 結尾。
export-no-passwords = 已儲存 { $path }，不含密碼。

## Comparing projects

diff-added = 新增
diff-removed = 刪除
diff-line = { $place }：{ $what }{ $thing }
diff-changed-line = { $place }：{ $setting }：{ $old } → { $new }
diff-none = 設定沒有差異。
diff-count = 差異：{ $count }
command-compare = 與檔案比較…
ask-compare = 與專案檔比較
compare-about = 目前專案與 { $path } 的比較。按兩下一列可前往該設定。
compare-file = 檔案中
compare-open = 目前專案中
compare-name = 差異
column-where = 位置

## The import dialog

command-import-clipboard = 從剪貼簿匯入…
command-export-nodes = 匯出節點…
command-export-signals = 匯出監看清單…
import-clipboard = 剪貼簿
import-paste = 請在試算表中連同表頭一起複製儲存格，然後在此按 Ctrl+V。
import-encoding = 編碼
import-sheet = 工作表
import-this-sheet = 匯入此表
import-content = 內容
import-rows = 列
import-column = { $letters } 欄
import-merge = 合併到目前專案
import-as-new = 新增專案
import-leave-out = 不匯入
import-choose = 請選擇…
import-pick-columns = 請在各欄上方的清單中指定該欄的內容。
import-which-encoding = 檔案未註明編碼。請選擇能正確顯示上表的編碼。
import-which-base = 未加標記的位址是哪種進位？
import-summary = 節點：{ $nodes } · 訊號：{ $signals } · 對專案的變更：{ $changes } · 匯入後的檢查：{ $findings }
import-take = 匯入
import-done = 已匯入。節點：{ $nodes }，訊號：{ $signals }。按 Ctrl+Z 可復原。

## The command line

help-into = 合併到此專案
help-encoding = 文字編碼：UTF-8、UTF-16LE、UTF-16BE、Shift_JIS、GBK、Big5 或 windows-1252
help-numbers = 未加標記的位址（如 0020）的進位
help-column = 指定某欄（字母或表頭）的內容：C=area1_start 或 C=ignore
help-sheet = 只讀取活頁簿中的此工作表
help-export = 將節點寫入 CSV，或將節點和所有清單寫入活頁簿
help-watch-lists = 只寫出監看清單
help-diff = 逐項比較兩個專案
help-report = 同時輸出試運轉報告
help-sections = 只輸出這些章節，以逗號分隔
help-nodes = 只輸出這些節點的設定表：名稱或節點號，以逗號分隔
settle-with = { $problem } 如不想修改檔案，可加上如下選項：{ $flag }
imported-signals = 訊號：{ $count }。
no-such-sheet = 沒有工作表「{ $name }」。現有：{ $known }。
bad-column-choice = 「{ $value }」中的欄或內容不存在。請寫成 C=area1_start 或 C=ignore。

## Printing

print-paper = 紙張
print-language = 語言
print-language-window = 與介面相同
print-binder = 交付文件
print-report = 試運轉報告
command-report = 試運轉報告…
print-report-needs = 請先連線、模擬或開啟擷取檔。
print-report-again = 以最新資料更新
print-sections = 章節
print-nodes = 節點
print-all = 全部
print-nothing = 沒有可列印的內容。請選擇有內容的章節。
binder-title = 單元網路交付文件
sheet-cover = 封面
sheet-contents = 目錄
sheet-diagram = 系統構成圖
sheet-lists = IP 位址與連線一覽
sheet-allocations = 共用記憶體配置
sheet-nodes = 設定表
sheet-signals = 訊號一覽
sheet-checklist = 施工檢查表
sheet-checklist-about = 請在現場逐項確認；變更配線或設定後須重新確認。
sheet-changed-legend = { $mark } 表示與預設值不同。不起作用的設定已省略。
sheet-unused = 未使用的連線：{ $connections }。
column-default = 預設值
column-kind = 種類
column-nodes = 節點數
column-check = 檢查項目
column-done = 合格
column-remarks = 備註
sign-prepared = 製表
sign-checked = 審核
sign-approved = 核准
sign-accepted = 客戶驗收
sign-signature = 簽章
sign-name = 姓名
diagram-legend = 箭頭表示資料或請求的方向，方塊表示發起連線的一端。
inspect-group-cables = 纜線
inspect-group-coax = 同軸網段
inspect-group-units = 模組與集線器
inspect-group-ring = FL-net 運作
inspect-group-ethernet = 乙太網路運作
inspect-plugs = 各插頭輕拉不鬆脫，且裝有護套或護蓋。
inspect-labels = 每條纜線兩端都有與圖面一致的標示。
inspect-bends = 纜線無折彎、擠壓，開關櫃門時不受力。
inspect-power-lines = 網路纜線與電源線、馬達線分開佈設。
inspect-twisted-pair = 到集線器的雙絞線均為直通線、第 5 類或以上，且不超過 100 m。
inspect-coax-length = 網段長度：10BASE5 不超過 500 m，10BASE2 不超過 185 m。
inspect-coax-ends = 各網段兩端均有終端電阻，遮蔽層只在接地點接地。
inspect-transceivers = 收發器位於纜線標記處，SQE 設定與設備相符。AUI 纜線已鎖緊，且不超過 50 m（接中繼器時 2 m）。
inspect-earth = 所有 PLC 與集線器的接地端子均已接線。
inspect-mounting = 模組、基座與集線器推動時不鬆動。
inspect-hubs = 各集線器供電為額定電壓，串接開關與配線相符。
inspect-cascade = 任一路徑經過的集線器或中繼器數量均不超過廠商上限。
inspect-own-network = FL-net 的集線器上沒有辦公網路等其他乙太網路通訊。
inspect-participation = 所有節點均已加入，更新週期接近預測值。附上試運轉報告。
inspect-rejoin = 在設備處於安全狀態時將節點斷電再送電，節點能自動重新加入。
inspect-addresses = 所用位址已獲工廠網路管理員同意。
inspect-connections = 一覽中的各連線均能開啟並傳送資料，拔插纜線後亦同。
inspect-passwords = 未保留出廠密碼，新密碼已與本文件分開移交。
inspect-each-node = 各節點確認
inspect-node-set = 設定與表一致
inspect-node-stored = 斷電後保持
inspect-node-talks = 無錯誤指示

## The commissioning report

run-title = 試運轉報告：{ $network }
run-title-simulated = 模擬結果：{ $network }
run-simulated = 這些數值來自 Cellnet 模擬器，不代表實際設備的狀態。
run-loopback = 節點使用迴路位址：它們是一台 PC 上的程式，而非實際設備。
run-item = 項目
run-source = 資料來源
run-source-simulator = 模擬器
run-source-live = 在 { $subnet } 上即時監聽
run-source-capture = 擷取檔 { $path }
run-period = 期間
run-from-to = { $from } 至 { $to }（{ $seconds } 秒）
run-verdict = 結束時的狀態
run-nodes = 監聽到的節點（無設計可比較）
run-nodes-against = 監聽到的節點與設計對照
run-against-design = 與設計對照
run-as-designed = 設定一致
run-never-heard = 從未收到
run-not-designed = 不在設計中
run-design-unfit = 設定表有錯誤
run-differs = { $setting }：{ $wire }（設計為 { $design }）
run-rounds = 輪數
cycle-median = 中位數
cycle-99 = 第 99 百分位
plot-seconds = { $value } 秒
plot-legend = 直條表示各時刻從最短到最長的週期。
plot-legend-predicted = 直條表示各時刻從最短到最長的週期。虛線為預測值。
run-events = 事件
run-no-events = 無。
run-events-left-out = 較早的 { $count } 筆已省略。
run-asked = { $time } 時各設備的回應情況。
run-not-asked = 未查詢
inspect-by = 檢查人
headings-counter = 編號 | 序號
table-counter = 無法判斷「{ $column }」欄是節點號，還是只是序號。
headings-milliseconds = 毫秒
headings-microseconds = 微秒
headings-filler = 表示 | 數 | 為單位 | 單位 | 以
table-no-node = 第 { $row } 列沒有節點號與型號。如果是合計或註記，請刪除該列。
table-unnumbered = 以下各列沒有節點號，已設為節點 1：{ $rows }。
workbook-no-result = 公式「={ $value }」從未計算過。請用試算表程式開啟，重新計算後再儲存。
workbook-styles = 活頁簿的儲存格格式數量或長度超出 Excel 的上限。
export-differs = 已儲存 { $path }，但無法原樣重新匯入：{ $problem }
import-into = 匯入到
import-into-any = 自動
diff-present = 有
sign-report = 本試運轉報告的確認
run-result = 結果
run-withdrawn = 區域重疊，未傳送資料
run-asked-at = 查詢位址
run-other-address = { $asked }（設計為 { $design }）
run-no-ring = 未觀測專案中的 FL-net。
sheet-watch-list = 訊號一覽：{ $name }

## More terms that import knows

headings-bits = 位元 | 點
headings-bytes = 位元組
headings-words = 字組
headings-octal = 8進位 | 八進位 | 8進制 | 八進制
headings-bit-area = 位元區域
headings-word-area = 字組區域
headings-which-area = 區域號 | 領域
headings-unit-open = 最小幀週期
headings-sender = 傳送節點 | 發送方 | 發送端 | 傳送端
headings-readers = 接收方 | 接收節點 | 接收端
headings-offset = 偏移 | 偏移量 | 字組
headings-bit = 位元編號
headings-spare = 備用 | 預留 | 空閒
headings-total = 總計 | 共計
headings-everyone = 所有節點
headings-yes = 傳送
headings-no = 無
