## Node status

status-run = RUN
status-stop = STOP
status-warning = WARNING
status-alarm = ALARM
status-absent = 不在環路中
column-state = 狀態
column-missed = 令牌遺失

## Events. Each has what happened, its likely cause, and what to try.

likely-cause = 可能原因
what-to-try = 處理方法
event-repeats = 自 { $since } 起共 { $count } 次
event-joined = { $node } 已加入環路。
    .cause = 該節點剛開啟電源、接上網路線，或已重新啟動。
    .try = 若為預期的動作則不必處理。若反覆加入又脫離，請查明脫離的原因。
event-left-silent = { $node } 已脫離環路：連續三輪沒有回應。
    .cause = 該節點斷電、被重置，或其網路線、交換器連接埠故障。
    .try = 先檢查其電源與連線指示燈，再檢查網路線與交換器連接埠。其他節點會保留它最後的資料。
event-left-late = { $node } 已脫離環路：連續三次未在時限內傳送完畢。
    .cause = 以其資料量與環路的訊框間隔而言，令牌監視時間太短；或是設備負載過重。
    .try = 請加長其令牌監視時間，或減少資料量。D2-265 會記錄 E774；QJ71FL71 的 9C8H 會顯示 4。
event-left-skipped = { $node } 已脫離環路：令牌三次跳過該節點。
    .cause = 前一個節點已收不到它的訊框。
    .try = 請檢查該節點與前一個節點的網路線及交換器連接埠。
event-reissued = { $node } 遺失令牌；{ $by } 在 { $ms } ms 後重新發出。
    .cause = 該節點已關機或正在重新啟動，或其收發的訊框因網路線損壞、雜訊或雙工模式不符而遺失。
    .try = 若它仍在環路中，請更換其網路線與交換器連接埠，並確認兩端的速度與雙工模式一致。
event-overran = { $node } 已開始傳送但未傳出令牌；{ $by } 在 { $ms } ms 後重新發出令牌。
    .cause = 相對於其資料量和環路的訊框間隔，令牌監控時間太短，或其令牌訊框遺失。
    .try = 若每一輪都發生，請加大令牌監控時間或減少資料。否則請檢查其纜線和交換器連接埠。
event-double-token = 令牌重複：{ $other } 持有令牌時，{ $node } 又送出一個。
    .cause = 令牌只是延遲，卻被某個節點重新發出；或是兩段運作中的網路被接在一起。
    .try = 環路會自行恢復。若一再發生，請加長最慢節點的令牌監視時間，並檢查交換器之間是否接成迴圈。
event-duplicate = 另一台設備使用了 { $node } 的號碼，來源位址為 { $address }。
    .cause = 新設備或備品使用相同的節點號。較晚啟動的一方無法加入環路。
    .try = 請找出最後接上的設備，改用未使用的號碼。D2-265 會記錄 E771；QJ71FL71 的 9C8H 會顯示 5。
event-overlap-unknown = { $node } 發現其共用記憶體區域已被佔用，因此不傳送資料。
    .cause = 其區域 1 或區域 2 與先加入的節點重疊。
    .try = 請從設備讀出區域設定，再與記憶體配置圖比對。D2-265 會記錄 E773；QJ71FL71 為 C02CH。
event-overlap-withdrew = { $node } 不傳送資料：區域 { $area } 的字組 { $words } 已由 { $other } 使用。
    .cause = 兩者的區域重疊，較晚加入的節點會放棄自己的所有區域。
    .try = 請移動其中一個區域，再重新啟動該節點。D2-265 會記錄 E773；QJ71FL71 為 C02CH。
event-overlap-both = { $node } 與 { $other } 都在傳送區域 { $area } 的字組 { $words }。
    .cause = 兩者加入時收不到對方的訊框，例如當時兩台交換器尚未相連。雙方的資料會互相覆寫。
    .try = 請移動其中一個區域，再重新啟動該節點。
event-version = { $node } 使用 FL-net 版本 { $own }，但環路為版本 { $ring }。
    .cause = 這兩個版本不能用於同一環路。型號不帶 -F01 的 QJ71FL71 為版本 1。
    .try = 請更換設備，或將其設為環路的版本。D2-265 會記錄 E772。
event-status-alarm = { $node } 由 { $from } 變為 { $to }。
    .cause = 其 PLC 發生嚴重錯誤，並非網路的問題。
    .try = 請用該 PLC 的程式編輯工具讀取錯誤內容。
event-status-stop = { $node } 由 { $from } 變為 { $to }。
    .cause = 其 PLC 被開關或程式編輯工具停止，並非網路的問題。
    .try = 重新啟動前，請先確認是誰停止的。
event-status-warning = { $node } 由 { $from } 變為 { $to }。
    .cause = 其 PLC 發生輕微錯誤（例如電池電量不足），仍繼續運轉。
    .try = 請用該 PLC 的程式編輯工具讀取錯誤內容。
event-status-run = { $node } 由 { $from } 變為 { $to }。
    .cause = 其 PLC 已啟動，或錯誤已清除。
    .try = 若為預期的動作則不必處理。
event-stopped = 環路已停止。令牌最後傳給了 { $holder }。
    .cause = 交換器或生產單元斷電、剩餘節點不足兩個，或本機的網路線脫落。
    .try = 先檢查本機的連線，再檢查交換器的電源。
event-foreign-ports = 位於 { $source } 的設備將非 FL-net 資料送到 FL-net 的通信埠。
    .cause = 此網路上有其他程式或設備使用 UDP 埠 55000 至 55002。
    .try = 請找出該位址的設備，將它移出 FL-net 網路。D2-265 會記錄 E733。
event-foreign-subnet = 收到來自 { $source } 的 FL-net 訊框，但該位址屬於其他子網路。
    .cause = 某個節點的 IP 位址有誤，或兩個環路共用一台交換器。
    .try = 請將所有節點的位址前三段設為相同，並讓各環路使用各自的交換器。
event-foreign-heavy = 此網路上有大量非 FL-net 流量，部分來自 { $source }。
    .cause = 同一台交換器上有辦公室網路、攝影機或檔案傳輸。
    .try = 請讓 FL-net 使用專用的網路。
event-missing = 設計中有 { $node }，但它不在環路中。
    .cause = 該節點未開機或未接線，或因號碼重複、版本不符、設定錯誤而拒絕加入。
    .try = 先檢查其電源與連線指示燈，再從設備讀取錯誤碼。
event-unexpected = { $node } 在環路中，但設計中沒有此節點。
    .cause = 該節點是後來加裝的、節點號有誤，或是維護工具。
    .try = 若同時缺少設計中的某個節點，請檢查那個節點的號碼；否則請將此節點加入專案。
event-differs = { $node } 的設定與設計不符：{ $what }。
    .cause = 設備被設成不同的值，或專案尚未更新。
    .try = 請依設定表設定設備，或將實際值寫入專案。
event-slow = { $node } 回應緩慢：持有令牌 { $ms } ms，其監視時間為 { $watchdog } ms。
    .cause = 設備負載過重。每一輪所有節點都得等它。
    .try = 請減少該設備的其他通信或掃描負載。一旦達到監視時間，它就會脫離環路。
differs-area-1 = 區域 1 為 { $wire }（設計值：{ $design }）
differs-area-2 = 區域 2 為 { $wire }（設計值：{ $design }）
differs-watchdog = 監視時間為 { $wire } ms（設計值：{ $design }）
differs-interval = 訊框間隔為 { $wire } ms（設計值：{ $design }）

## The ring's health in one line

verdict-silent = 尚未收到任何 FL-net 訊框。
verdict-forming = 尚無令牌。正在要求建立環路：{ $nodes }。
verdict-stopped = 環路已停止 { $seconds } 秒。令牌最後傳給了 { $holder }。
verdict-version = FL-net 版本不符：{ $nodes }。
verdict-left = 已脫離環路：{ $nodes }。
verdict-missing = 環路中缺少：{ $nodes }。
verdict-duplicate = 另一台設備使用了 { $nodes } 的號碼。
verdict-overlap = 共用記憶體重疊：{ $nodes }。
verdict-status = 網路正常，但 PLC 狀態異常：{ $nodes }。
verdict-slow = { $nodes } 拖慢了環路。
verdict-losing = 令牌不斷在 { $nodes } 遺失。
verdict-double = { $nodes } 送出了第二個令牌。
verdict-differs = 設定與設計不符：{ $nodes }。
verdict-unexpected = 在環路中，但不在設計中：{ $nodes }。
verdict-foreign = 環路運作中，但網路上有其他流量。
verdict-healthy = 環路正常：{ $nodes } 個節點，週期 { $ms } ms。
verdict-recovered = 環路目前正常：{ $nodes } 個節點，週期 { $ms } ms。先前故障：{ $events } 次。
frame-counts = 訊框：{ $frames } · 格式錯誤：{ $malformed } · 本機漏收：{ $lost }
cycle-line = 更新週期：最小值 { $min } ms，中位數 { $median } ms，最大值 { $max } ms
memory-of = { $node }，區域 { $area }

## Sockets

bad-subnet = 「{ $value }」不是 FL-net 子網路。請寫成 192.168.250.0/24 的形式：環路一律為 /24。
not-on-subnet = 本機在 { $subnet } 上沒有位址。請為網路卡設定未使用的位址（例如 { $advised }，遮罩 255.255.255.0），並確認網路線已接妥。
port-in-use = { $address } 已被佔用。請關閉其他模擬器或 FL-net 程式，或改選其他子網路。（{ $cause }）
cannot-bind = 無法開啟 { $address }：{ $cause }
network-failed = 網路連線失敗：{ $cause }
listener-ended = 監聽意外中止。
heard-nothing = 沒有收到任何資料。如果節點正在此子網路上執行，很可能是本機防火牆攔截了：請放行 UDP 連接埠 { $port } 至 55002。Windows 會把沒有路由器的連線視為公用網路，請在公用網路中也允許 Cellnet。

## Simulator

sim-left-out-offline = 未模擬：{ $node } 未設為線上模式。
sim-left-out-settings = 未模擬：{ $node } 含有設備不會接受的設定。
sim-nothing = 沒有可模擬的節點：沒有任何節點同時具備可用的設定與本機上的位址。
sim-alone = 單一節點無法建立環路，正在等候其他節點。
fault-power = 關閉電源
    .help = 節點停止傳送。再次開啟電源後會重新加入。
fault-slow = 回應緩慢
    .help = 節點持有令牌的時間接近其監視時間。
fault-loss = 訊框遺失
    .help = 如同網路線損壞：節點在某一輪傳送的內容偶爾會全部遺失。
fault-token = 送出第二個令牌
    .help = 節點多送出一個令牌，僅此一次。
fault-duplicate = 節點號重複
    .help = 接上另一台節點號相同的設備。
fault-overlap = 區域重疊
    .help = 節點重新啟動，並改用已屬於其他節點的區域。
fault-version = 版本不符
    .help = 將節點換成另一個 FL-net 版本的設備。
fault-stop = PLC STOP
    .help = 節點仍在環路中，但資料不再變化。
fault-warning = PLC WARNING
    .help = PLC 發生輕微錯誤，仍繼續運轉。
fault-alarm = PLC ALARM
    .help = PLC 發生嚴重錯誤並停止。

## Captures and diagnosis

not-a-capture = { $path } 不是 pcap 或 pcapng 擷取檔。
capture-link = 無法讀取 { $path } 的連結類型 { $link }。請在乙太網路介面卡上擷取。
capture-cut = { $path } 在第 { $packets } 個封包之後被截斷或已損壞。此前的內容均已讀取。
capture-clipped = 只記錄了開頭的訊框：{ $count }。這些訊框計為遺失。請不限制長度重新擷取。
adopt-nothing = 未聽到任何節點傳遞令牌，沒有可採用的內容。

## Tapping an adapter

tap-no-adapter = 沒有介面卡「{ $name }」。本機有：{ $known }。
tap-no-privilege = 擷取需要 root 權限或 CAP_NET_RAW（對程式執行 setcap cap_net_raw+ep）。用一般通訊端監聽則只需環路所在子網路的位址。
tap-unavailable = 此處無法擷取。請用一般通訊端監聽，或用 Wireshark 和 Npcap 擷取後開啟檔案。
verdict-no-link = 本機的鏈路已中斷，無法得知環網狀態。請檢查本機的網路線、網路卡與集線器連接埠。
