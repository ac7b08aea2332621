## Command-line help

help-about = 設計、檢查、模擬、監視及列印工廠生產單元的網路。
help-help = 顯示說明
help-version = 顯示版本
help-lang = 訊息與設定表的語言
help-output = 要寫入的檔案
help-project = 專案檔
help-json = 以 JSON 輸出
help-seconds = 經過指定秒數後結束，不必按 Ctrl-C
help-network = 環路的子網路，例如 127.0.250.0/24
help-against = 將環路與此專案比對
help-memory = 一併輸出各節點最後一筆完整資料
help-table = 節點、訊號或傳送的表格：CSV、TSV、XLSX、XLS 或 ODS
help-speed = 以此連線速度計算，不採用各節點的設定
help-example-name = 範例名稱
help-import = 由表格建立專案，或將表格合併到專案
help-example = 將內建的範例專案寫入檔案
help-check = 找出設計錯誤
help-allocate = 配置尚未配置或互相衝突的共用記憶體區域
help-timing = 預估更新週期、令牌持有時間與傳送延遲
help-sheets = 將包含設定表的交付文件輸出為 PDF
help-sim = 在 UDP 上執行專案的節點
help-monitor = 監聽環路，不傳送任何資料

## Command-line messages

bad-seconds = 請指定 0 至 31536000 的秒數
output-is-input = { $path } 是輸入檔。請為輸出檔另取名稱。
imported = 已寫入 { $path }。節點數：{ $nodes }。檢查結果：{ $findings }。
sheets-written = 已寫入 { $path }。頁數：{ $pages }。
timing-line = { $network }（{ $speed }）：更新週期 { $cycle } ms，最大傳送延遲 { $delay } ms
sim-network = { $network } 位於 { $subnet }，UDP 埠 55000 至 55002，廣播位址 { $broadcast }：
monitor-listening = 正在監聽 { $subnet }，不會傳送任何資料。

## Captures and diagnosis

help-analyze = 診斷擷取檔中的環路與乙太網路通信
help-adopt = 依擷取檔中的環路建立專案
help-capture = pcap 或 pcapng 檔案，可為 gzip 壓縮檔。多個檔案視為同一次擷取
help-record = 同時將每個訊框寫入此檔案

## Inside a device, and tapping an adapter

help-tap = 在此介面卡上擷取（不需子網路位址）
help-image = 顯示節點設定對應的記憶體字組
help-explain = 說明裝置的錯誤碼
help-node = 節點名稱或節點號
help-model = 型號，如 D2-265
help-code = 錯誤碼，如 C02CH 或 E773
node-not-unique = 名稱或編號為「{ $name }」的節點有 { $count } 個。請恰好指定一個。
help-fault = 啟動後對節點注入故障，例如 OVEN=slow
unknown-fault = 「{ $value }」不是可注入該節點的故障。可選：{ $known }。對 sim 請寫成 NODE=FAULT。
help-heading-usage = 用法：
help-heading-commands = 命令
help-heading-arguments = 引數與選項
help-unasked = 即使會干擾實際環路，也不詢問而直接繼續
harm-sim = 此操作會把模擬節點接上實際網路 { $subnet }。它們會加入該網路上的任何環路並傳送虛構的資料，運轉中的機台可能會依這些資料動作。
harm-join = 此操作會以節點 { $number } 的身分加入環路，隨後再脫離。脫離時環路會停頓三次，每次至少 30 ms，且每台 D2-265 的錯誤歷程都會增加一筆 E778。若只想查看而不加入，請使用 cellnet monitor 或 cellnet test。
harm-question = 要繼續嗎？[y/N]
harm-declined = 未傳送任何資料。若要不經詢問直接繼續，請加上 --yes。
help-verbose = 記錄更詳細的資訊，並同時輸出到標準錯誤
help-completions = 輸出供 shell 補全這些命令的指令碼
help-shell = Shell 名稱
help-listen = 啟動後立即監聽此子網路（如 192.168.250.0/24）上的環路
