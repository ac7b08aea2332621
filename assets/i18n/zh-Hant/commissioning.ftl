
## MC 3E

protocol-mc3e = MC 3E，{ $code }
choice-mc3e = MC協定（3E）
model-q = 三菱Q系列CPU（MC協定 3E）
mc-read-scattered = 隨機讀取
field-subcommand = 子命令
field-module-io = 目標模組I/O編號
place-buffer-memory = 模組的緩衝記憶體
q-error = CPU回報錯誤{ $code }（SD0）。
hint-mc3e = 請確認該連接埠是為MC協定而非MELSOFT開啟的，並檢查資料代碼（二進位或ASCII）。FX3模組只接受1E訊框，請使用 mc1e://。也可能有已失效的用戶端仍佔用著連線。
mc3e-is-1e = 這是只接受1E訊框的模組的回應。請使用 mc1e://。
mc3e-needs-copy = 此連線無法直接讀取緩衝記憶體：這需要二進位代碼，且據報CPU內建連接埠會拒絕。對於QJ71FL71，可由PLC將其複製到{ $words }個暫存器：請在節點的設定表中或用URL的 bfm-copy= 指定起始位址。
caution-buffer-memory = Cellnet不了解此模組。寫入其系統區可能導致誤動作。
fp7-use-3e = 較新的FP7可透過MC協定（mc3e://）讀取。
section-cpu-port = CPU的乙太網路埠
setting-cpu-ip = CPU的IP位址
    .help = CPU內建連接埠或其乙太網路模組的位址。指定後，Cellnet無需加入環網即可讀取真實的緩衝記憶體。
setting-cpu-port = CPU的MC連接埠
    .help = 開啟設定中分配給MC協定的連接埠（十進位）。
setting-cpu-transport = CPU的傳輸協定
    .help = 與CPU的開啟設定一致。
setting-cpu-code = CPU的資料代碼
    .help = 使用ASCII時，只能透過副本讀取緩衝記憶體。
setting-cpu-copy = CPU將緩衝記憶體複製到
    .help = 僅用於拒絕讀取緩衝記憶體（C059H）的連接埠：2,345個閒置D、W、R或ZR暫存器的起始位址。
ladder-copy-q-note = 每秒覆寫一次 { $range }。未在真實CPU上執行過。
finding-copy-past-end = 緩衝記憶體的副本需要 { $range }，超出了CPU的最後一個暫存器。
finding-copy-on-refresh = { $range } 中的緩衝記憶體副本會覆寫 { $devices }。
code-3e-0055 = 不允許在CPU運轉中寫入。
    .fix = 請在連接埠設定中允許RUN中寫入，或停止CPU。
code-3e-4008 = CPU忙碌中。
    .fix = 請稍後再試，或降低頻率。
code-3e-4043 = 沒有該模組。
    .fix = 請檢查起始I/O編號。
code-3e-c050 = ASCII訊框中含有非十六進位字元。
    .fix = 請使兩端的資料代碼一致。
code-3e-c051 = 點數超出範圍。
    .fix = 請減少每次的點數。
code-3e-c056 = 要求超出了最後位址。
    .fix = 請對照CPU的元件設定或模組的起始I/O編號檢查位址。
code-3e-c059 = 該連接埠不支援此命令。
    .fix = CPU內建連接埠支援的命令比乙太網路模組少。
code-3e-c05b = CPU無法讀寫此元件。
    .fix = 請檢查元件和型號。
code-3e-c05c = 要求內容有誤。
    .fix = 字組元件不能按位元讀寫，位元的值只能是0或1。
code-3e-c05e = CPU未及時回應其乙太網路模組。
    .fix = 請檢查CPU，或延長逾時時間。
code-3e-c05f = 無法對該CPU執行此要求。
    .fix = 請檢查網路編號、PC編號和I/O編號。
code-3e-c061 = 訊框的長度與資料不符。
    .fix = 請修正長度或點數。
code-3e-c201 = 連接埠已被遠端密碼鎖定。
    .fix = 請使用不受該密碼保護的連線。
setting-bfm-copy-2 = 將固定緩衝區和郵件錯誤複製到
    .help = 另外484個閒置暫存器的起始位址。PLC會將每個固定緩衝區的前64個字組以及郵件錯誤記錄複製到這裡。

## The D2-265's port 2

choice-bps-300 = 300 bps
choice-bps-600 = 600 bps
choice-bps-1200 = 1200 bps
choice-bps-2400 = 2400 bps
choice-bps-4800 = 4800 bps
choice-bps-9600 = 9600 bps
choice-bps-19200 = 19200 bps
choice-bps-38400 = 38400 bps
choice-bps-57600 = 57600 bps
choice-bps-115200 = 115200 bps
choice-ms-0 = 0 ms
choice-ms-2 = 2 ms
choice-ms-5 = 5 ms
choice-ms-10 = 10 ms
choice-ms-20 = 20 ms
choice-ms-50 = 50 ms
choice-ms-100 = 100 ms
choice-ms-500 = 500 ms
choice-times-1 = × 1
choice-times-1-2 = × 1.2
choice-times-1-5 = × 1.5
choice-times-2 = × 2
choice-times-5 = × 5
choice-times-10 = × 10
choice-times-20 = × 20
choice-times-50 = × 50
choice-bits-1 = 1
choice-bits-2 = 2
choice-bits-7 = 7
choice-bits-8 = 8
choice-directnet = DirectNET
choice-modbus-rtu = MODBUS RTU
choice-rs232 = RS-232C / RS-422
choice-rs485 = RS-485
choice-hex-format = HEX
choice-port2-auto = K協定/DirectNET/MODBUS（自動偵測）
choice-k-sequence = K協定
choice-non-sequence = 無協定
choice-receive-a = 串列接收A類型
choice-receive-b = 串列接收B類型
choice-with-end-code = 可變格式（有結束碼）
choice-without-end-code = 可變格式（無結束碼）
choice-parity-none = 無
choice-parity-odd = 奇同位
choice-parity-even = 偶同位
section-port2 = 通訊埠2（串列）
setting-port2 = 在本表中管理通訊埠2
    .help = 選「否」時不列印也不比對該埠。遠端I/O在程式中設定，此處不提供。
setting-port2-protocol = 通訊埠2：協定
    .help = 該埠使用的協定。出廠時為自動偵測。
setting-port2-station = 通訊埠2：局號
    .help = 主局為0。K協定和DirectNET最大為90，MODBUS最大為247。
setting-port2-format = 通訊埠2：資料格式
    .help = 僅DirectNET有此選項。HEX速度較快。
setting-port2-speed = 通訊埠2：鮑率
    .help = 兩端必須一致。
setting-port2-wiring = 通訊埠2：介面
    .help = RS-422為4線，RS-485為2線。
setting-port2-data-bits = 通訊埠2：資料位元
    .help = 兩端必須一致。
setting-port2-parity = 通訊埠2：同位檢查
    .help = 兩端必須一致。
setting-port2-stop-bits = 通訊埠2：停止位元
    .help = 兩端必須一致。
setting-port2-timeout = 通訊埠2：逾時
    .help = 800 ms（MODBUS為500 ms）的倍數。
setting-port2-raw-timeout = 通訊埠2：接收逾時
    .help = 無協定通訊的逾時時間。
setting-port2-rts-off = 通訊埠2：RTS OFF延遲
    .help = RTS變為OFF時的等待時間。僅數據機需要。
setting-port2-delay = 通訊埠2：回應延遲
    .help = 該埠回應前的等待時間。
setting-port2-mode = 通訊埠2：傳送/接收模式
    .help = A類型與B類型的總和檢查範圍不同。
setting-port2-code = 通訊埠2：開始碼或結束碼
    .help = CR LF請輸入 0D0AH。
setting-port2-buffer = 通訊埠2：接收資料位址
    .help = 暫存器八進位編號的數值：R2000為400H，即1024。
d2-port2-done = 通訊埠2：設定完成碼
d2-port2-raw-format = 通訊埠2：無協定資料格式
d2-port2-protocol = 通訊埠2：協定、逾時和RTS延遲
d2-port2-line = 通訊埠2：局號、鮑率和格式
port2-not-taken = R7657的值是{ $code }而不是0A00H，CPU尚未確認通訊埠2的這些設定。
port2-refused = CPU沒有在R7657中以0A00H確認通訊埠2的設定。

## The ENET-L's diagnosis

enet-module = 模組
enet-link-mode = 鏈路模式
enet-no-link = 無鏈路
enet-half-duplex = 半雙工
enet-buffers = 固定緩衝區
enet-buffers-note = 以十六進位顯示前{ $words }個字組。
enet-needs-second-copy = 這需要緩衝記憶體的第二份副本。請在節點的設定表中選擇其暫存器，並將其指令加入程式。
enet-mail-errors = 郵件錯誤
enet-mail-to = 收件者
enet-mail-subject = 主旨

## ECOM

protocol-ecom = ECOM
caution-ecom = ECOM的訊框格式來自H2-ECOM模組，尚未在D2-265上得到確認。
hint-ecom = 請確認SW1已將通訊埠3設為一般乙太網路。ECOM在D2-265上尚未確認，也請試試 modbus://。
ecom-only-reads = Cellnet透過ECOM只能讀取。寫入請使用 modbus://。
ecom-search = 搜尋
ecom-acknowledgement = 確認回應

## Verify and download

verify-odd-value = { $address } 的值 { $value } 不是有效設定
verify-other-model = 設備自稱「{ $found }」，但設定表的型號是 { $model }。
verify-overlap = 該節點回報其區域與其他節點重疊，並已撤回這些區域。
verify-nothing-read = 設備有回應，但無法透過此方式讀取其任何設定。
verify-all-same = 所有設定均與設計一致（{ $same }項）。
verify-same-so-far = 能讀取的設定均與設計一致。一致：{ $same }項，未讀取：{ $unread }項。
verify-different = 與設計不符。不一致：{ $different }項，一致：{ $same }項，未讀取：{ $unread }項。
verify-row-same = 一致
verify-row-differs = 不一致
verify-row-unread = 未讀取
verify-needs-url = 設計中沒有Cellnet可用的通往 { $node } 的途徑。請給出其URL。
download-sheet-unusable = 設定表中有設備會拒絕的值。請先修正。
download-other-node = 該設備的節點編號是 { $number }，與本表不符，因此未傳送任何內容。請檢查位址、起始I/O編號和開關。
download-done = 設定已下載，回讀一致（{ $count }項）。
download-not-taken = 回讀時，設備的下列設定不是表中的值：{ $settings }。可能要到下次啟動才生效。
download-by-program = 下列設定無法透過此方式下載。請用廠商工具，或用Cellnet為此節點產生的程式檔進行設定。
download-by-hand = 下列設定無法透過此方式下載。請用廠商工具或開關進行設定。
read-back-failed = 無法回讀結果。{ $cause }
write-unfinished = 變更未完成，請重新比對設備。已完成的寫入：{ $writes }次。{ $cause }
plan-nothing-differs = 能讀取的內容沒有差異，因此未傳送任何內容。
plan-no-way = 有差異的內容都無法透過此方式寫入，因此未傳送任何內容。
plan-needs-yes = 未傳送任何內容。加上 --yes 才會進行這些變更。
handshake-silent = 模組沒有透過 { $input } 回應。若CPU處於STOP，或其程式驅動同一輸出，要求將無法到達模組。
handshake-left-on = { $cause } { $output } 可能仍為ON，請將其關閉。
qj-refused-parameters = 模組拒絕了其緩衝記憶體中的參數，因此這些參數未生效。{ $error }
qj-not-ready = 模組未顯示就緒（X1C）。請檢查起始I/O編號。
qj-request-is-on = 程式使 { $output } 保持為ON，因此無法向模組登錄新參數。
caution-qj-download = Cellnet將寫入緩衝記憶體並使 { $output } 通斷一次。CPU重置後即失效，因此也請修改其程式或GX Configurator-FL。已加入環網的模組是否接受新參數尚未確認。
caution-d2-parameters = 參數將寫入其暫存器。真實的D2-265何時使其生效、是否保持尚未確認：請在下次啟動後再次核對。
caution-port2 = 連接到通訊埠2的設備若設定不同將中斷通訊。程式也可能重新設定該埠。

## Backups

backup-bad-range = 「{ $range }」不是同一類完整位址的範圍。請寫成 D100-D199 的形式。
backup-too-large = 備份最多包含 { $most } 點。
backup-newer = 其格式為 { $format }，需要較新版本的Cellnet。
backup-not-one = 這不是Cellnet備份。
backup-line = 第{ $line }行：{ $problem }
backup-cut-short = 檔案不完整：缺少數值或最後一行「end」。
backup-in-file = 無法使用 { $path }。{ $problem }
backup-unreadable = 此處無法識別「{ $text }」。
backup-twice = { $address } 出現了兩次。
backup-saved = 已將 { $ranges } 作為 { $model } 的記憶體儲存到 { $path }（{ $count }點）。
backup-needs-ranges = 未能讀取任何資料暫存器。請指定要備份的範圍。
backup-stopped-at = 第一個被拒絕的位址是 { $address }。
backup-other-model = 該備份來自 { $of }，其記憶體與 { $model } 不同。
backup-is-of = 該備份來自 { $model }。
backups-compared = 不同的點數：{ $count }。僅其中一方才有的點數：{ $unshared }。
caution-restore = 這需要{ $writes }次寫入，執行中的程式會陸續看到這些值。
restore-done = 已還原，回讀一致（{ $count }點）。
restore-changed-again = 已寫入（{ $count }點），但下列範圍回讀不一致，可能是程式在寫入它們：{ $ranges }。
restore-not-writable = 下列內容也有差異，但不允許使用者寫入。

## Scan

scan-bad-range = 無法掃描「{ $value }」。請給出一個位址，或不大於 /24 的網段，如 192.168.1.0/24。
scan-bad-ports = 「{ $value }」不是1到{ $most }個連接埠的清單，例如 502, 5000-5003。
scan-warning = 掃描會連線 { $addresses } 的連接埠 { $ports }，用多種協定向每個開啟的連接埠詢問型號，並傳送ECOM搜尋。它不寫入任何內容，但可能干擾運轉中的設備：會短暫佔用PLC的連線；階梯圖不重新開啟連線的ENET-L將保持關閉；無協定連接埠會把這些詢問當作資料交給程式。請先徵得網路管理者的同意。
scan-silent-port = 連接埠 { $port } 已開啟，但正被佔用或使用其他協定
scan-search-failed = 無法傳送ECOM搜尋：{ $cause }
scan-result = 找到的連線：{ $count }個。已詢問的位址：{ $hosts }個中的{ $done }個。
help-verify = 將設備與其設定表核對
help-download = 將與設定表不同的設定下載到設備
help-backup = 將設備記憶體的範圍儲存到檔案
help-restore = 將與備份不同的值寫回設備
help-scan = 在最多256個位址中尋找設備
help-node-url = 設備不在設計位置時的URL
help-plan-yes = 執行變更；省略時僅列出
help-ranges = 如 D100-D199 的範圍；省略時為全部資料暫存器
help-backup-file = 備份檔
help-scan-range = 位址範圍，如 192.168.1.0/24
help-scan-ports = 要詢問的TCP連接埠

## The window

tab-scan = 尋找設備
    .guide =
        掃描會詢問最多256個位址的所列TCP連接埠，並區分MC 1E、MC 3E、MEWTOCOL和Modbus，還會傳送用於D2-265的ECOM搜尋。選取一列即可連線，或將其加入專案。
        被其他用戶端佔用的連接埠無法回應，僅使用UDP的設備無法找到。
tab-verify = 核對
    .guide =
        「全部核對」將每台已連線的設備與其設定表比對，不作任何變更。選取節點可查看其設定。
        可將設備的值取入專案，或解鎖寫入後下載表中的值：變更會先列出，之後再回讀。然後產生試車報告。
        若要練習，請啟動模擬器後編輯設定表，模擬設備會保持原有設定。
tab-backups = 備份
    .guide =
        可備份 D100-D199 這樣的範圍，留空則備份全部資料暫存器。更換PLC後，開啟其備份，解鎖寫入並還原：只會列出並寫入有差異的內容。
        運轉中PLC的備份是分段讀取的，因此不是同一時刻的值。
verify-title = 設定與設定表的核對
verify-all = 全部核對
verify-one = 核對此節點
verify-take = 採用設備的值
verify-download = 下載表中的值…
verify-no-way-by-ring = 這些設定都無法透過 FL-net 寫入。
verify-ways = 無法下載的設定請用廠商工具輸入。此清單可複製，也會列印在報告中。
verify-not-connected = 未連線，因此未核對。
verify-not-yet = 尚未核對。
verify-outdated = 核對後設定表已變更。請重新核對。
verify-unread-list = 未能讀取，需人工檢查：{ $settings }。
verify-in-force = 以下是讀取時生效的值。下載的設定可能在設備下次啟動時遺失，因此只有在重新啟動後再次核對，才能確認設備已保持這些設定。
plan-for = { $device }。變更：{ $count }項。
plan-left = 下列內容也有差異，但無法透過此方式寫入：{ $targets }。
plan-needs-join = 要寫入，Cellnet必須加入環網。
cpu-port-none = 設定表中未指定CPU的乙太網路埠。
cpu-port-use = 透過CPU的乙太網路埠讀取（{ $place }）
cpu-ports-connect = 連線各CPU的連接埠
cpu-port-unconfirmed = 以此方式讀取QJ71FL71的緩衝記憶體尚未在真實硬體上確認。起始I/O編號有誤時會顯示其他模組的值。
ask-save-backup = 儲存備份
ask-open-backup = 開啟備份
ask-other-backup = 開啟要比對的備份
command-open-backup = 開啟備份…
command-other-backup = 與另一備份比對…
backup-close-other = 關閉另一備份
backup-ranges = 範圍
backup-ranges-hint = 全部資料暫存器，或如 D100-D199, M0-M63
backup-now = 備份…
backup-compare = 與設備比對
backup-restore = 還原有差異的值…
backup-about = { $name }：{ $device }（{ $model }）的 { $ranges }，備份於 { $time }。
backup-compared = { $time } 時不同的點數：{ $count }。執行中的程式隨時可能改變其中一些。
paste-other-addresses = 貼上的列「{ $address }」與所顯示的列無法依序對應，因此未寫入任何內容。請先顯示這些位址，或只複製數值。
scan-about = 在您閱讀警告並同意之前，不會傳送任何內容。
scan-addresses = 位址範圍
scan-ports = TCP連接埠
scan-begin = 掃描…
scan-now = 立即掃描
scan-stop = 停止掃描
scan-in-project = 專案中的節點
scan-show-node = 顯示節點
scan-add = 作為 { $model } 加入專案
download-not-read-back = 下列設定已傳送，但無法回讀：{ $settings }。
verify-totals = 不一致的節點：{ $different }。已讀取部分一致：{ $same }。未核對：{ $open }。
download-not-a-d2 = 該設備的SP1不為ON，似乎不是D2-265，因此未傳送任何內容。
backup-not-the-end = 設備拒絕了 { $address }，但那不是其暫存器的結尾。請指定要備份的範圍。
backup-over-project = { $path } 是專案檔，不會被備份覆寫。
backups-of-two-models = 一份備份來自 { $old }，另一份來自 { $new }。
caution-node-rejoins = 節點將離開環網並以新區域重新加入。其間其他節點收不到它的資料。
verify-design-error = 設計在此處有錯誤，下載會將其帶入設備：{ $error }
setting-port2-raw-speed = 無協定：鮑率
    .help = 兩端必須一致。
setting-port2-raw-data-bits = 無協定：資料位元
    .help = 兩端必須一致。
setting-port2-raw-parity = 無協定：同位檢查
    .help = 兩端必須一致。
caution-other-backup = 此備份取自另一台設備或另一位址：{ $device }。
backup-failed = 未產生備份。{ $cause }
backup-save-unsaved = 儲存 { $device } 的備份…
