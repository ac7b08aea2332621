
## MC 3E

protocol-mc3e = MC 3E、{ $code }
choice-mc3e = MCプロトコル（3E）
model-q = 三菱 QシリーズCPU（MCプロトコル 3E）
mc-read-scattered = ランダム読出し
field-subcommand = サブコマンド
field-module-io = 要求先ユニットI/O番号
place-buffer-memory = ユニットのバッファメモリ
q-error = CPUがエラー{ $code }を報告しています（SD0）。
hint-mc3e = ポートがMELSOFT用ではなくMCプロトコル用に開かれていることと、交信データコード（バイナリ/ASCII）を確認してください。FX3のユニットは1Eフレームのみです。mc1e:// を使ってください。停止したクライアントがコネクションを保持していることもあります。
mc3e-is-1e = これは1Eフレームのみのユニットの応答です。mc1e:// を使ってください。
mc3e-needs-copy = このコネクションではバッファメモリを直接読み出せません。バイナリコードが必要で、CPU内蔵ポートは拒否するとの報告があります。QJ71FL71では、シーケンサで{ $words }点のレジスタにコピーできます。先頭をノードのシート、またはURLの bfm-copy= で指定してください。
caution-buffer-memory = Cellnetはこのユニットの種類を把握していません。システムエリアに書き込むと誤動作するおそれがあります。
fp7-use-3e = 新しいFP7ではMCプロトコル（mc3e://）で読み出せます。
section-cpu-port = CPUのEthernetポート
setting-cpu-ip = CPUのIPアドレス
    .help = CPU内蔵ポートまたはEthernetユニットのアドレスです。指定すると、リングに参加せずに実際のバッファメモリを読み出せます。
setting-cpu-port = CPUのMCポート番号
    .help = オープン設定でMCプロトコルに割り当てたポート番号（10進）です。
setting-cpu-transport = CPUのプロトコル
    .help = CPUのオープン設定に合わせます。
setting-cpu-code = CPUの交信データコード
    .help = ASCIIでは、バッファメモリはコピー経由でのみ読み出せます。
setting-cpu-copy = バッファメモリのコピー先（CPU）
    .help = バッファメモリの読出しを拒否する（C059H）ポートの場合のみ。空いているD、W、R、ZRの2,345点の先頭です。
ladder-copy-q-note = 1秒ごとに { $range } を上書きします。実機のCPUでは未確認です。
finding-copy-past-end = バッファメモリのコピーには { $range } が必要ですが、CPUの最終レジスタを超えています。
finding-copy-on-refresh = { $range } へのバッファメモリのコピーが { $devices } を上書きします。
code-3e-0055 = RUN中の書込みが許可されていません。
    .fix = ポートの設定でRUN中書込みを許可するか、CPUをSTOPにしてください。
code-3e-4008 = CPUがビジーです。
    .fix = 時間をおくか、頻度を下げてください。
code-3e-4043 = 指定したユニットがありません。
    .fix = 先頭I/O番号を確認してください。
code-3e-c050 = ASCIIフレームに16進数以外の文字があります。
    .fix = 両側の交信データコードを合わせてください。
code-3e-c051 = 点数が範囲外です。
    .fix = 一度に扱う点数を減らしてください。
code-3e-c056 = 最終アドレスを超えています。
    .fix = CPUのデバイス設定、またはユニットの先頭I/O番号を確認してください。
code-3e-c059 = このポートはこのコマンドに対応していません。
    .fix = CPU内蔵ポートはEthernetユニットより使えるコマンドが少なくなっています。
code-3e-c05b = CPUはこのデバイスを読み書きできません。
    .fix = デバイスと機種を確認してください。
code-3e-c05c = 要求内容に誤りがあります。
    .fix = ワードデバイスはビット単位で読み書きできません。ビットの値は0か1です。
code-3e-c05e = CPUがEthernetユニットに時間内に応答しませんでした。
    .fix = CPUを確認するか、タイムアウトを長くしてください。
code-3e-c05f = 対象のCPUに対して実行できない要求です。
    .fix = ネットワーク番号、PC番号、I/O番号を確認してください。
code-3e-c061 = フレームのデータ長がデータと一致しません。
    .fix = データ長または点数を修正してください。
code-3e-c201 = ポートがリモートパスワードでロックされています。
    .fix = パスワードの対象外のコネクションを使ってください。
setting-bfm-copy-2 = 固定バッファとメールエラーのコピー先
    .help = さらに空いているレジスタ484点の先頭です。各固定バッファの先頭64ワードとメールのエラーログをシーケンサがコピーします。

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
choice-port2-auto = Kシーケンス/DirectNET/MODBUS（自動判別）
choice-k-sequence = Kシーケンス
choice-non-sequence = 無手順
choice-receive-a = シリアル受信 Aタイプ
choice-receive-b = シリアル受信 Bタイプ
choice-with-end-code = 可変フォーマット（終了コードあり）
choice-without-end-code = 可変フォーマット（終了コードなし）
choice-parity-none = なし
choice-parity-odd = 奇数
choice-parity-even = 偶数
section-port2 = ポート2（シリアル）
setting-port2 = ポート2をこのシートで管理
    .help = 「いいえ」の場合、印刷も照合もしません。リモートI/Oはプログラムで設定するため、ここにはありません。
setting-port2-protocol = ポート2：プロトコル
    .help = ポートのプロトコルです。出荷時は自動判別します。
setting-port2-station = ポート2：局番
    .help = 親局は0です。KシーケンスとDirectNETは90まで、MODBUSは247までです。
setting-port2-format = ポート2：データ形式
    .help = DirectNETの場合のみ選択できます。HEXの方が高速です。
setting-port2-speed = ポート2：通信速度
    .help = 相手機器と同じ設定にします。
setting-port2-wiring = ポート2：インタフェース
    .help = RS-422は4線式、RS-485は2線式です。
setting-port2-data-bits = ポート2：データビット
    .help = 相手機器と同じ設定にします。
setting-port2-parity = ポート2：パリティ
    .help = 相手機器と同じ設定にします。
setting-port2-stop-bits = ポート2：ストップビット
    .help = 相手機器と同じ設定にします。
setting-port2-timeout = ポート2：タイムアウト
    .help = 800 ms（MODBUSは500 ms）に対する倍率です。
setting-port2-raw-timeout = ポート2：受信タイムアウト
    .help = 無手順通信のタイムアウトです。
setting-port2-rts-off = ポート2：RTS OFFディレイ
    .help = RTSをOFFにする際の待ち時間です。モデム使用時のみ必要です。
setting-port2-delay = ポート2：応答ディレイ
    .help = ポートが応答するまでの待ち時間です。
setting-port2-mode = ポート2：送受信モード
    .help = AタイプとBタイプはチェックサムの範囲が異なります。
setting-port2-code = ポート2：開始/終了コード
    .help = CR LFの場合は 0D0AH と入力します。
setting-port2-buffer = ポート2：受信データ格納アドレス
    .help = レジスタ番号（8進）の値です。R2000は400H（1024）です。
d2-port2-done = ポート2：設定完了コード
d2-port2-raw-format = ポート2：無手順フォーマット
d2-port2-protocol = ポート2：プロトコル、タイムアウト、RTSディレイ
d2-port2-line = ポート2：局番、通信速度、フォーマット
port2-not-taken = R7657が0A00Hではなく{ $code }のため、CPUはこのポート2の設定を受け付けていません。
port2-refused = CPUがR7657に0A00Hを返さず、ポート2の設定を受け付けませんでした。

## The ENET-L's diagnosis

enet-module = ユニット
enet-link-mode = リンクモード
enet-no-link = リンクなし
enet-half-duplex = 半二重
enet-buffers = 固定バッファ
enet-buffers-note = 先頭{ $words }ワードを16進で表示します。
enet-needs-second-copy = バッファメモリの2つ目のコピーが必要です。ノードのシートでレジスタを選び、その命令をプログラムに追加してください。
enet-mail-errors = メールのエラー
enet-mail-to = 宛先
enet-mail-subject = 件名

## ECOM

protocol-ecom = ECOM
caution-ecom = ECOMのフレームはH2-ECOMモジュールのもので、D2-265では未確認です。
hint-ecom = SW1でポート3が通常のEthernetになっていることを確認してください。D2-265のECOMは未確認のため、modbus:// も試してください。
ecom-only-reads = ECOMでは読出しのみ行います。書込みには modbus:// を使ってください。
ecom-search = 検索
ecom-acknowledgement = 受信確認

## Verify and download

verify-odd-value = { $address } の値 { $value } は有効な設定ではありません
verify-other-model = 機器は「{ $found }」と名乗っていますが、シートの機種は { $model } です。
verify-overlap = このノードは他のノードとの領域の重複を報告し、領域を取り下げています。
verify-nothing-read = 機器は応答しますが、この方法ではどの設定も読み出せません。
verify-all-same = すべての設定が設計どおりです（{ $same }件）。
verify-same-so-far = 読み出せた設定は設計どおりです。一致：{ $same }件、未読出し：{ $unread }件。
verify-different = 設計と異なります。不一致：{ $different }件、一致：{ $same }件、未読出し：{ $unread }件。
verify-row-same = 一致
verify-row-differs = 不一致
verify-row-unread = 未読出し
verify-needs-url = 設計には { $node } への使える経路がありません。URLを指定してください。
download-sheet-unusable = シートに機器が受け付けない値があります。先に修正してください。
download-other-node = 接続先のノード番号は { $number } で、このシートと異なるため、何も送信していません。アドレス、先頭I/O番号、スイッチを確認してください。
download-done = 設定を書き込み、読み戻して一致を確認しました（{ $count }件）。
download-not-taken = 読み戻したところ、次の設定がシートの値になっていません：{ $settings }。次回起動時に反映される可能性があります。
download-by-program = 次の設定はこの方法では書き込めません。メーカーのツール、またはCellnetがこのノード用に作成するプログラムファイルで設定してください。
download-by-hand = 次の設定はこの方法では書き込めません。メーカーのツールまたはスイッチで設定してください。
read-back-failed = 結果を読み戻せませんでした。{ $cause }
write-unfinished = 変更は完了していません。機器をもう一度照合してください。実行済みの書込み：{ $writes }回。{ $cause }
plan-nothing-differs = 読み出せた範囲に違いがないため、何も送信していません。
plan-no-way = 違いのある項目はこの方法では書き込めないため、何も送信していません。
plan-needs-yes = 何も送信していません。変更するには --yes を付けてください。
handshake-silent = ユニットが { $input } で応答しませんでした。CPUがSTOP中、またはプログラムが同じ出力を制御していると、要求がユニットに届きません。
handshake-left-on = { $cause } { $output } がONのままの可能性があります。OFFにしてください。
qj-refused-parameters = ユニットがバッファメモリのパラメータを受け付けなかったため、有効になっていません。{ $error }
qj-not-ready = ユニットREADY（X1C）がONになっていません。先頭I/O番号を確認してください。
qj-request-is-on = プログラムが { $output } をONにしたままのため、新しいパラメータを登録できません。
caution-qj-download = バッファメモリに書き込み、{ $output } をON/OFFします。CPUをリセットすると元に戻るため、プログラムまたはGX Configurator-FLも変更してください。リング参加中のユニットが新しいパラメータを受け付けるかは未確認です。
caution-d2-parameters = パラメータはレジスタに書き込まれます。実機のD2-265でいつ有効になるか、保持されるかは未確認です。次回起動後にもう一度照合してください。
caution-port2 = ポート2の接続機器は、同じ設定にしないと通信できなくなります。プログラムがポートを再設定することもあります。

## Backups

backup-bad-range = 「{ $range }」は同じ種類のアドレスの範囲ではありません。D100-D199 のように指定してください。
backup-too-large = バックアップは最大 { $most } 点です。
backup-newer = 形式 { $format } のファイルで、新しいCellnetが必要です。
backup-not-one = Cellnetのバックアップではありません。
backup-line = { $line }行目：{ $problem }
backup-cut-short = ファイルが途中で切れています。値、または最終行の「end」がありません。
backup-in-file = { $path } は使用できません。{ $problem }
backup-unreadable = 「{ $text }」はここでは解釈できません。
backup-twice = { $address } が2回指定されています。
backup-saved = { $ranges } を { $model } のメモリとして { $path } に保存しました（{ $count }点）。
backup-needs-ranges = データレジスタを読み出せませんでした。バックアップする範囲を指定してください。
backup-stopped-at = 最初に拒否されたアドレスは { $address } です。
backup-other-model = このバックアップは { $of } のもので、{ $model } とはメモリが異なります。
backup-is-of = このバックアップは { $model } のものです。
backups-compared = 値が異なる点数：{ $count }。片方にしかない点数：{ $unshared }。
caution-restore = { $writes }回に分けて書き込むため、実行中のプログラムには値が順に届きます。
restore-done = 復元し、読み戻して一致を確認しました（{ $count }点）。
restore-changed-again = 書き込みました（{ $count }点）が、次の範囲は読み戻した値が異なります。プログラムが書き換えている可能性があります：{ $ranges }。
restore-not-writable = 次の項目も異なりますが、書き込めない領域です。

## Scan

scan-bad-range = 「{ $value }」はスキャンできません。1つのアドレス、または 192.168.1.0/24 のような /24 以下の範囲を指定してください。
scan-bad-ports = 「{ $value }」は 502, 5000-5003 のような1～{ $most }個のポートの一覧ではありません。
scan-warning = スキャンは { $addresses } のポート { $ports } に接続し、開いているポートに複数のプロトコルで機種を問い合わせ、ECOMの検索も送信します。書込みは行いませんが、稼働中の設備に影響することがあります。シーケンサのコネクションを一時的に占有し、ラダーで再オープンしないENET-Lは閉じたままになり、無手順のポートでは問合せがデータとしてプログラムに渡ります。事前にネットワークの管理者に確認してください。
scan-silent-port = ポート { $port } は開いていますが、使用中か別のプロトコルです
scan-search-failed = ECOMの検索を送信できませんでした：{ $cause }
scan-result = 見つかった接続先：{ $count }件。問合せ済みのアドレス：{ $hosts }件中{ $done }件。
help-verify = 機器をシートと照合します
help-download = シートと異なる設定を機器に書き込みます
help-backup = 機器のメモリの範囲をファイルに保存します
help-restore = バックアップと異なる値を機器に書き戻します
help-scan = 最大256個のアドレスから機器を探します
help-node-url = 設計と異なる場所にある場合の機器のURL
help-plan-yes = 変更を実行します。省略すると一覧表示のみです
help-ranges = D100-D199 のような範囲。省略するとすべてのデータレジスタ
help-backup-file = バックアップファイル
help-scan-range = 192.168.1.0/24 のようなアドレス範囲
help-scan-ports = 問い合わせるTCPポート

## The window

tab-scan = 機器の検索
    .guide =
        最大256個のアドレスの指定TCPポートに問い合わせ、MC 1E、MC 3E、MEWTOCOL、Modbusを判別します。D2-265向けにECOMの検索も送信します。
        行を選ぶと、接続またはプロジェクトへの追加ができます。他のクライアントが使用中のポートは応答できず、UDPのみの機器は見つかりません。
tab-verify = 照合
    .guide =
        「すべて照合」は接続中のすべての機器をシートと比較します。何も変更しません。
        ノードを選ぶと設定が表示されます。機器の値をプロジェクトに取り込むか、書込みを許可してシートの値を書き込みます。
        変更内容は事前に表示され、書込み後に読み戻します。最後に試運転報告書を作成してください。
        練習するには、シミュレータを開始してからシートを編集します。模擬機器は元の設定のままです。
tab-backups = バックアップ
    .guide =
        D100-D199 のような範囲をバックアップします。空欄の場合はすべてのデータレジスタが対象です。
        シーケンサの交換後は、バックアップを開き、書込みを許可して復元します。異なる値だけが表示され、書き込まれます。
        RUN中のバックアップは分割して読み出すため、同一時点の値ではありません。
verify-title = 設定とシートの照合
verify-all = すべて照合
verify-one = このノードを照合
verify-take = 機器の値を取り込む
verify-download = シートの値を書き込む…
verify-no-way-by-ring = これらの設定は FL-net 経由では書き込めません。
verify-ways = 書き込めない設定はメーカーのツールで入力します。この一覧はコピーでき、報告書にも印刷されます。
verify-not-connected = 未接続のため照合していません。
verify-not-yet = 未照合です。
verify-outdated = 照合後にシートが変更されました。もう一度照合してください。
verify-unread-list = 読み出せなかったため目視で確認する設定：{ $settings }。
verify-in-force = 以下は読出し時に有効だった値です。書き込んだ設定は機器の次回起動時に失われることがあるため、保持されることは再起動後の照合でのみ確認できます。
plan-for = { $device }　変更：{ $count }件
plan-left = 次の項目も異なりますが、この方法では書き込めません：{ $targets }。
plan-needs-join = 書き込むにはCellnetがリングに参加する必要があります。
cpu-port-none = シートにCPUのEthernetポートが指定されていません。
cpu-port-use = CPUのEthernetポート経由で読み出す（{ $place }）
cpu-ports-connect = CPUのポートに接続
cpu-port-unconfirmed = この方法によるQJ71FL71のバッファメモリの読出しは実機では未確認です。先頭I/O番号が違うと、別のユニットの値が表示されます。
ask-save-backup = バックアップを保存
ask-open-backup = バックアップを開く
ask-other-backup = 比較するバックアップを開く
command-open-backup = バックアップを開く…
command-other-backup = 別のバックアップと比較…
backup-close-other = 比較中のバックアップを閉じる
backup-ranges = 範囲
backup-ranges-hint = 全データレジスタ、または D100-D199, M0-M63 など
backup-now = バックアップ…
backup-compare = 機器と比較
backup-restore = 異なる値を復元…
backup-about = { $name }：{ $device }（{ $model }）の { $ranges }、取得日時 { $time }。
backup-compared = { $time } の時点で値が異なる点数：{ $count }。実行中のプログラムが値を変えることがあります。
paste-other-addresses = 貼り付けた行「{ $address }」が表示中の行と連続して対応しないため、何も書き込んでいません。そのアドレスを表示するか、値だけをコピーしてください。
scan-about = 警告を確認して同意するまで、何も送信しません。
scan-addresses = アドレス範囲
scan-ports = TCPポート
scan-begin = スキャン…
scan-now = スキャンを開始
scan-stop = スキャンを中止
scan-in-project = プロジェクト内
scan-show-node = ノードを表示
scan-add = { $model } としてプロジェクトに追加
download-not-read-back = 次の設定は送信しましたが、読み戻せませんでした：{ $settings }。
verify-totals = 不一致のノード：{ $different }、読み出せた範囲で一致：{ $same }、未照合：{ $open }。
download-not-a-d2 = SP1がONでなく、D2-265ではないと思われるため、何も送信していません。
backup-not-the-end = { $address } が拒否されましたが、レジスタの終端ではありません。バックアップする範囲を指定してください。
backup-over-project = { $path } はプロジェクトのため、バックアップで上書きしません。
backups-of-two-models = 一方は { $old }、もう一方は { $new } のバックアップです。
caution-node-rejoins = ノードはリングから離脱し、新しい領域で再加入します。その間、他のノードはこのノードのデータを受信できません。
verify-design-error = この設計にはエラーがあり、書き込むと機器に反映されます：{ $error }
setting-port2-raw-speed = 無手順：通信速度
    .help = 相手機器と同じ設定にします。
setting-port2-raw-data-bits = 無手順：データビット
    .help = 相手機器と同じ設定にします。
setting-port2-raw-parity = 無手順：パリティ
    .help = 相手機器と同じ設定にします。
caution-other-backup = このバックアップは別の機器またはアドレスから取得したものです：{ $device }。
backup-failed = バックアップは作成されていません。{ $cause }
backup-save-unsaved = { $device } のバックアップを保存…
