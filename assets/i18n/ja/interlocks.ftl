## Addresses in a node's own program

setting-lock = 固定する領域
    .help = 固定した領域は自動割付で移動しません。プログラムが完成した装置の領域を固定します。
choice-lock-none = なし
choice-lock-both = 両方の領域
section-own-addresses = 自機プログラムでのアドレス
setting-base-address = 領域{ $number }：ワード0のアドレス
    .help = 例：DI[1]、D1000。インターロック表は、各信号のアドレスをここから数えます。
setting-own-address = 領域{ $number }：自ノード分のアドレス
    .help = 例：DO[1]。このノードが送信するワードに別のアドレスがある場合だけ入力します。
setting-counting = 領域{ $number }：アドレスの数え方
    .help = この製品が連続するビットやワードに番号を付ける方法です。
choice-count-bits = ビット、10進（DI[17]）
choice-count-bits-hex = ビット、16進（B1F）
choice-count-bits-octal = ビット、8進（X17）
choice-count-words = ワード、10進（D1000）
choice-count-words-hex = ワード、16進（W1F）
choice-count-words-octal = ワード、8進（V2017）
choice-count-word-bit = ワードとビット（2000.15）
choice-count-byte-bit = バイトとビット、下位バイトが先（I0.7）
finding-base-address = 「{ $value }」は、このシートの数え方でのワード先頭のアドレスではありません。
    .fix = DI[1]、2000.00、B0A0 のように番号を付けて入力し、アドレスの数え方を選んでください。

## The QJ71FL71's CPU and auto refresh

setting-q-cpu = CPU形名
    .help = 例：Q06UDEH。リフレッシュ時間、デバイス点数の既定値、プログラムファイルのCPUが決まります。
setting-extension-base = 増設ベースに装着
    .help = 増設ベースでは自動リフレッシュの時間が長くなります。
setting-device-sizes = 変更したデバイス点数
    .help = 例：B=16K, W=12288（10進の点数）。PCパラメータで既定値から変更したものを入力します。
setting-start-io = 先頭I/O（16進）
    .help = ユニットの先頭X/Y番号です（例：0020）。プログラムファイルで使います。
section-refresh-rows-1 = 自動リフレッシュ：領域1の他ノードエリア
section-refresh-rows-2 = 自動リフレッシュ：領域2の他ノードエリア
section-refresh-status = 自動リフレッシュ：ステータスデータのCPU側デバイス
setting-others-device = { $number }行目：CPU側デバイス
    .help = この行の先頭ワードのデバイスです。空欄のときは、ワード0のデバイスからオフセット分だけ後ろになります。
setting-others-offset = { $number }行目：バッファオフセット
    .help = 領域内でのこの行の先頭ワードです。空欄のときは他ノードの領域に従います。
setting-others-words = { $number }行目：転送ワード数
    .help = 空欄のときは、自ノードエリアの同じ側にある最後のノードまでです。0でこの行を使いません。
setting-status-command-bits = ビット領域：指示情報（900H）
    .help = 1ワード。CPUからユニットへ転送します。
setting-status-own-bits = ビット領域：自ノード情報（904H）
    .help = 2ワード。ユニットからCPUへ転送します。
setting-status-commands = ワード領域：指示情報（980H）
    .help = 32ワード。CPUからユニットへ転送します。
setting-status-message-out = ワード領域：メッセージ情報（9A0H）
    .help = 4ワード。CPUからユニットへ転送します。
setting-status-own = ワード領域：自ノード情報（9C0H）
    .help = 32ワード。ユニットからCPUへ転送します。
setting-status-others = ワード領域：他ノード情報（9E0H）
    .help = 80ワード。ユニットからCPUへ転送します。参加ノードが分かります。
setting-status-log = ワード領域：ログ状態（A80H）
    .help = 256ワード。ユニットからCPUへ転送します。
setting-status-message-in = ワード領域：メッセージ情報（C00H）
    .help = 4ワード。ユニットからCPUへ転送します。
refresh-row = 自動リフレッシュ（{ $row }）
refresh-entry = オフセット{ $offset }から{ $words }ワード、{ $devices }
finding-refresh-words-twice = 自動リフレッシュの「{ $first }」と「{ $second }」で、ユニット側のワードが重複しています。
    .fix = オフセットか転送ワード数を変更するか、両方を空欄にしてください。
finding-refresh-past-area = 自動リフレッシュの「{ $row }」が、領域の最終ワード{ $last }を超えています。
    .fix = オフセットか転送ワード数を小さくしてください。
finding-refresh-past-cpu = 自動リフレッシュは { $devices } を使いますが、CPUの { $device } は{ $points }点（{ $last } まで）です。
    .fix = 先頭デバイスを小さくするか、転送ワード数を減らしてください。
finding-refresh-past-default = 自動リフレッシュは { $devices } を使いますが、CPUの { $device } の既定値は{ $points }点（{ $last } まで）です。
    .fix = 先頭デバイスを小さくしてください。PCパラメータで点数を増やしている場合は「変更したデバイス点数」に入力してください。

## The interlock list

column-signal-sender = 送信元
column-area = 領域
column-readers = 受信先
column-transfer = 転送
column-sent-registers = 送信側レジスタ
column-transfer-receiver = 受信側
column-received-registers = 受信側レジスタ
column-master = マスタ
field-change = 変更内容
allowed-transfer = このノードが送信する転送の名前
allowed-offset = 4 のようなワード、0.A のようなビット、文字列の場合は 4-7 のような範囲
too-many-rows = プロジェクトに入るのは、インターロック信号{ $signals }件、転送{ $transfers }件、改訂{ $revisions }件までです。
insert-no-number = { $number }から249までに空いているノード番号がありません。
watch-sender-gone = この信号は { $node } が送信していましたが、今は送信していません。ノードの領域を元に戻すか、信号の新しいアドレスを入力してください。
transfer-not-a-range = 「{ $value }」はレジスタの範囲ではありません。D1000-D1031 のように先頭と最終を入力してください。
transfer-no-node = 「{ $name }」で特定できるEthernetノードがありません。
transfer-no-registers = どちらの側もレジスタを持つPLCではありません。
finding-signal-value = { $column }に「{ $value }」は使えません。使える値：{ $allowed }。
    .fix = 「インターロック」で印の付いたセルを修正してください。
finding-signal-blank-sender = 送信するノードがありません。
    .fix = 送信元を指定するか、信号を削除してください。
finding-signal-no-sender = 「{ $name }」で特定できるノードがないため、送信するノードがありません。
    .fix = 送信元を指定するか、信号を削除してください。同じ名前が複数のネットワークにある場合は「ネットワーク名/ノード名」と入力します。
finding-signal-outside = オフセット { $offset } は { $node } の送信範囲（{ $area }、{ $words }ワード）に収まりません。
    .fix = 信号を空いている位置に移すか、送信元の領域を広げてください。オフセットは送信元の先頭ワードから数えます。
signal-needs-sender = 先に信号の送信元を指定してください。
signal-no-block = { $node } はその領域または転送を送信していません。Ethernetでは、先に「転送」で追加してください。
signal-no-room = { $node } に空きがありません（{ $area }）。先にサイズを広げてください。
signal-not-shared = { $node } の「{ $address }」は、コモンメモリや転送のアドレスではありません。
signal-sent-by-nobody = { $address } を送信するノードがありません。
signal-sent-by-two = { $address } を複数のノードが送信しています。先に重複を解消してください。

## Findings about signals and transfers

signal-by-name = 信号「{ $name }」
transfer-by-name = 転送「{ $name }」
amount-words = { $count }ワード
amount-bits = { $count }ビット
finding-signal-overlap = { $node } のオフセット { $offset } が「{ $other }」と重複しています。
    .fix = どちらかを空いている位置に移してください。
finding-signals-more = 同じ種類の指摘がある信号がほかに{ $count }件あります。次は{ $signal }です：{ $problem }
    .fix = すべて「インターロック」に印が付いています。
finding-reader-unknown = 受信先「{ $reader }」で特定できるノードがありません。
    .fix = 名前を修正するか、受信先から外してください。名前はセミコロンで区切ります。
finding-reader-not-receiver = この信号の転送は { $reader } 宛てではありません。
    .fix = そのノード宛ての転送と信号を追加するか、受信先から外してください。
finding-reader-elsewhere = { $reader } は { $sender } と同じリングにありません。
    .fix = 両方のネットワークにつながるノードで中継するか、受信先から外してください。
finding-reader-window = { $reader } は領域1のワード0～255しか参照できないため、{ $address } は見えません。
    .fix = 送信元の領域をワード256より前に移すか、信号を領域2に入れてください。
finding-reader-refresh = { $address } は { $reader } の自動リフレッシュの範囲外です。
    .fix = そのノードのシートで、自動リフレッシュの行を広げるかデバイスを設定してください。
finding-reader-no-refresh = { $reader } には { $address } の領域の自動リフレッシュがないため、この信号のデバイスがありません。
    .fix = そのノードのシートに、ワード0のCPU側デバイス（B0、W0 など）を入力してください。
finding-reader-swapped = { $sender } と { $reader } で領域2のバイト順が異なるため、{ $address } の上位・下位バイトが入れ替わります。
    .fix = バイト順をそろえるか、受信側のプログラムでバイトを入れ替えてください。
finding-transfer-value = { $problem }
    .fix = 「転送」で印の付いたセルを修正してください。
transfer-needs-words = バッファで送れるのは D や DT などのワードレジスタです。
finding-transfer-no-way = { $sender } から { $receiver } へデータを送れるコネクションがありません。
    .fix = 両方のシートでコネクションを設定してください。固定バッファは片方向です。
finding-transfer-not-that-way = { $sender } から { $receiver } へは送れますが、このマスタとコネクションでは送れません。
    .fix = 2つのセルを修正するか、空欄にしてください。
finding-transfer-sizes = 送信は{ $sent }ですが、{ $range } は{ $received }です。
    .fix = 両側のサイズをそろえるか、受信側は先頭レジスタだけを入力してください。
finding-transfer-long = { $sent }ありますが、このマスタが { $protocol } で一度に送れるのは{ $most }までです。
    .fix = 転送を短くするか分割してください。複数のビットは、それを含むワードレジスタで指定します。
finding-transfer-on-copy = レジスタが、バッファメモリのコピーで上書きされる { $range } の中にあります。
    .fix = 転送かコピー先を移してください。
finding-transfer-overlap = 「{ $other }」と同じレジスタに書き込みます。
    .fix = どちらかの受信側レジスタを変更してください。
finding-transfer-same-buffer = 「{ $other }」と同じ固定バッファを使うため、受信側で区別できません。
    .fix = 1つのブロックにまとめるか、別のコネクションを指定してください。
way-buffer = { $how }、コネクション{ $sender }からコネクション{ $receiver }へ
way-instruction = { $node }：コネクション{ $number }で { $instruction }、{ $how }
way-rx-wx = { $node }：{ $bytes }バイトの { $instruction }、{ $how }
way-modbus = ファンクション{ $function }、{ $place }
way-reads = { $node } が読み出し、{ $how }
way-writes = { $node } が書き込み、{ $how }

## Timing

timing-with-message = メッセージ伝送時の周期
timing-with-drop-out = ノード離脱時の周期
timing-least-delay = 最小伝送遅れ時間
timing-refresh = 1スキャンあたりのリフレッシュ時間
timing-refresh-note = QJ71FL71のシートにCPU形名と自動リフレッシュを設定すると、リフレッシュ時間を表示します。この時間はスキャンタイムに含まれます。
column-refresh-automatic = 自動リフレッシュ (ms)
column-refresh-program = FROM/TO使用時 (ms)
finding-watchdog-message = トークン監視時間{ $watchdog } msでは、メッセージを送る余裕がありません。メッセージ伝送時のトークン保持時間は{ $hold } msです。
    .fix = トークン監視時間を長くしてください。既定値は50 msです。

## Revisions

no-room-locked = { $node }の領域{ $area }は固定されていますが、ほかの固定領域と重複するか、末尾を超えています。何も変更していません。
no-room-as-wished = { $problem }ピッチか予備を小さくすると収まる場合があります。
field-customer = 客先
field-company = 会社名
field-drawing-number = 図番
revision-table = 改訂履歴
work-new-node = 新しいノード：シート全体を設定
work-new-model = 機種変更：シート全体を設定
work-not-on-sheet = { $setting }（シートは未変更）
work-renamed = { $new }（旧名：{ $old }）
work-removed = { $node }をネットワークから外してください。
work-unnamed-area = { $node }の領域{ $area }が移動しましたが、インターロック表にはその中の信号がありません。この領域を読むプログラムも変更が必要です。

## The headings that GX Works2 itself writes. Its Traditional Chinese ones are unknown.

gx-plc-information = PC情報:
gx-list-head = ステップ番号|行間ステートメント|命令|I/O(デバイス)|空欄|PIステートメント|ノート
gx-comment-head = デバイス名|コメント

## Ladders

rung-first-scan = 初回スキャン
rung-parameters = ネットワークパラメータの書込み
rung-parameter-result = 結果の取得と要求のOFF
rung-status = ステータスデータ
rung-cyclic = サイクリックデータ 領域{ $area }
rung-set-up = M7600を一度ONすると設定をユニットに保存
rung-states = ユニット状態の読出し
rung-open = コネクション{ $number }のオープン維持
rung-send = 固定バッファ{ $number }：{ $range } を送信
rung-receive = 固定バッファ{ $number }：{ $range } に受信
rung-copy = Cellnet用のバッファメモリコピー
program-qj-note = このプログラムは先頭I/O { $io } のユニット用で、GX Configurator-FLの初期設定と自動リフレッシュの代わりになります。{ $relay } を使用し、エラーコードを { $register } に格納します。スイッチはシートのとおりに設定してください。
program-no-cpu = シートにCPU形名がないため、ファイルでは { $cpu } としています。
program-no-refresh = シートに自動リフレッシュのCPU側デバイスがないため、サイクリックデータは転送しません。
program-enet-note = このプログラムは M7600～M7631 と { $registers } を使用します。送信は毎秒10回です。固定バッファ1・2に長さの異なるデータが届くと、取り込まずに M7611・M7612 をONします。
program-no-transfer = 固定バッファ{ $number }のレジスタを指定する転送がありません。マニュアルの例にならって { $range } を使用します。変更するには転送を追加してください。
program-none = { $model } のプログラムは作成できません。対象はQJ71FL71とFX3U-ENET-Lです。
program-withheld = ノードにエラーがある間はプログラムを作成しません。{ $problem }
program-no-room = プログラムの作業用に使える空きデバイスがありません。

## Device comments

comments-no-tool = { $model } に対応するプログラミングツールがありません。インターロック表を表としてエクスポートしてください。
comments-unseen = 次の信号はこのPLCにデバイスがないため、出力していません（{ $count }件）：{ $names }。
comments-doubled = 次の信号はほかの信号とデバイスが重複するため、出力していません（{ $count }件）：{ $names }。
comments-cut = { $device }：「{ $name }」を「{ $short }」に切り詰めました。
comments-told-apart = { $device }：「{ $name }」はほかのデバイスで使われているため「{ $short }」としました。
comments-encoded = ファイルの文字コードは { $encoding } です。DirectSOFTは同じコードページのWindowsで実行してください。
comments-not-encodable = 名前に含まれる次の文字は { $encoding } にありません：{ $characters }
comments-other-tool = このノードのツール（{ $tool }）のデバイスコメントファイルではありません。
comments-none = このノードのデバイスに対する { $tool } のコメントが、ファイルにありません。
comments-difference = { $device }「{ $kept }」（ファイルでは「{ $other }」）
comments-differ = 次の信号はファイルの名前と異なりますが、元の名前のままにしました（{ $count }件）：{ $items }。
comments-unreadable = 次のデバイスは解釈できないため、取り込んでいません（{ $count }件）：{ $items }。
comments-not-shared = 次のデバイスは、このPLCから見て特定のノードの領域にないため、取り込んでいません（{ $count }件）：{ $items }。
comments-watched = 転送に含まれないデバイス（{ $count }件）は、ウォッチリスト「{ $list }」に入れます。
program-buffer-left-out = 固定バッファ{ $number }のレジスタを指定する転送がないため、このバッファは使用しません。

## Workbooks and tables

workbook-password = このブックにはパスワードがあります。パスワードなしで保存してください。
workbook-old-struck = この .xls ブックには取り消し線があります。取り消し線は新しい形式でしか判別できません。.xlsx で保存してください。
workbook-old-formats = この .xls ブックは、表示形式で数値に先頭の0やHを付けています。これは新しい形式でしか判別できません。.xlsx で保存してください。
column-bit = ビット
unit-bytes = バイト
unit-bits = ビット
unit-as-written = { $unit }
table-which-unit = 見出し「{ $column }」に単位がありません。D2-265のツールはms、メモリは100 µs単位です。
table-fraction = 「{ $value }」は整数でないため、この列は別の単位のようです。
table-not-whole = 「{ $value }」はCellnetの単位（{ $unit }）で整数になりません。
table-octal = 見出し「{ $column }」は8進です。コモンメモリのワードは10進か16進で入力してください。
table-is-device = 「{ $value }」はコモンメモリのワードではなく、PLCのデバイスのようです。0-15 のようにワードで入力するか、16進数なら H を付けてください。
table-strange-remark = 列 { $column }：見出しの「{ $remark }」は解釈できません。数値はワードとして読みます。
table-rows-struck = 取り消し線のある次の行は除外しました：{ $rows }。
table-cells-struck = 次の行では、取り消し線の部分を除いて読みました：{ $rows }。
table-rows-spare = 予備の次の行は除外しました：{ $rows }。
table-rows-remarks = 合計・注記・小見出しの次の行は除外しました：{ $rows }。
table-turned = ノードごとに列があるシートのため、列を行として読みました。
table-stale = このブックは手動計算のため、数式の結果が古い可能性があります。
table-near-model = 「{ $value }」は正式な形名ではありません。{ $model } の可能性があります。
table-other-model = 「{ $value }」はCellnetが対応するEthernet機種ではありません。{ $model } として扱えます。
table-other-vendors = 次の製品は汎用のFL-netノードとして取り込みます：{ $rows }。
table-not-an-area = 「{ $value }」は領域1でも領域2でもありません。
table-rows-disagree = { $setting }がここでは「{ $value }」ですが、同じノードの別の行では「{ $earlier }」です。
table-bit-1-or-10 = 「{ $value }」はビット1か、表計算ソフトが0を省いたビット10か判別できません。文字列の列で、ビット1は .01、ビット10は .A と入力してください。
table-bit-or-word = 「{ $value }」はワード全体か、表計算ソフトが「.0」を省いたビット0か判別できません。bit や u16 などの型を入力してください。
table-address-disagrees = 「{ $value }」は { $node } が送信するオフセット { $offset }（{ $area }）で、この行のほかの内容と一致しません。
table-area-guessed = 次の行には領域がないため、ビットは領域1、ワードは領域2としました：{ $rows }。
table-address-unchecked = 次の行には、プロジェクトから導けないアドレスがあり、そのアドレスは無視しました：{ $rows }。
table-signals-unplaced = 次の行の信号は、送信元がないか、その領域に収まらないため、表に印を付けています：{ $rows }。

## Printed pages

column-action = 動作
column-how = 転送方法
host-duties = このPCの待受けと接続先
host-duties-note = 待ち受けるポートへの着信を、PCのファイアウォールで許可してください。
host-listens = 待ち受ける
host-connects = 接続する
host-exchanges = 待ち受けと送信
host-may-connect = 接続できる
sheet-interlocks = インターロック表：{ $network }
sheet-interlocks-about = 各列は、そのPLCが送信（太字）または受信する信号の、そのPLCでのアドレスです。●は送信、○は受信（アドレス未設定）、×は範囲外です。
sheet-no-sender = 送信元なし
sheet-sent-by = 送信元：{ $node }
sheet-shared-column = 次のノードは同じ列です：{ $nodes }。
sheet-transfers-about = Ethernetノード間で受け渡すレジスタのブロックです。
sheet-changes = 変更点
sheet-changes-about = この資料には「{ $project }」{ $revision } からの変更分だけを載せています
sheet-revised-legend = { $mark } 今回の改訂で変更。効果のない設定は省略しています。
work-list = 作業リスト
work-of = { $node } の作業リスト
work-what = 設定する項目
work-affected = 設定し直すノード：{ $nodes }。
work-none = 設定し直すノードはありません。

## The command line

help-signals = インターロック信号を各PLCのアドレスとともに表示
help-comments = ノードのデバイスコメントをプログラミングツール用に出力、または読込み
help-read-comments = このコメントファイルから信号名を付け、プロジェクトを出力先に保存
help-program = ノードの設定用ラダーをGX Works2のリストファイルとして出力
help-export-interlocks = インターロック表だけを出力
help-export-transfers = 転送だけを出力
help-since = このプロジェクトからの変更分だけを出力
help-changed-since = 重複時は、このプロジェクトから変更された領域を移動
help-plan = 計画と必要な作業を表示し、保存はしない
help-pitch = 配置する領域の先頭をこの倍数にする（領域1、領域2）
help-spare = 領域どうしの間に空けるワード数（領域1、領域2）
help-lock = これらのノードの領域を動かさない
allocate-all = 固定していない領域をすべてノード順に配置し直す
help-unit = 列の単位を指定（例：D=bytes、F=ms）
help-pick-model = セルの文字列が指す機種を指定
help-skip-rows = これらの番号の行を除外
bad-words = 8192以下のワード数を1つ、またはカンマで区切って2つ指定してください。
bad-unit-choice = 「{ $value }」は、表の列か、その列に使える単位を指していません。D=bytes や F=ms のように指定してください。
bad-model-choice = 「{ $value }」は QJ71FL71=QJ71FL71-T-F01 のように、セルの文字列と機種で指定してください。
bad-row-choice = 「{ $value }」は 1 つのシートの行番号ではありません。シート名!4 のように書いてください。
or-skip-with = { $problem }セルを修正するか、{ $flag } で行を除外してください。
table-is-comments = このファイルは、PLCのデバイスコメントです。
no-signals = プロジェクトにインターロック信号がありません。
comments-are-text = これはブックです。デバイスコメントは、ツールが出力したテキストファイルから読み込みます。
comments-written = { $tool } 用に { $path } を保存しました。コメント：{ $count }件。
program-written = { $path } を保存しました。GX Works2に読み込むとプログラム全体が置き換わるため、空のプログラムに読み込んでください。メーカーのツールやPLCでは未検証です。実行前にラダーを確認してください。

## The window

interlocks-hint = 0.A のようなオフセットか、各PLCの列にそのPLCのアドレスを入力します。色付きのセルは送信元のアドレスです。
interlocks-empty-hint = 信号はまだありません。追加するか、インターロック表をインポートするか、「PLCファイル」でPLCのコメントを読み込んでください。
transfers-hint = 送信側は D1000-D1031 のように範囲で、受信側は先頭レジスタで入力します。マスタとコネクションは空欄でかまいません。
filter-sent-by = 送信元
filter-read-by = 受信先
filter-any-node = すべて
signal-free-place = 最初の空き位置へ移動
signal-watch = ウォッチリストに追加
signal-no-address = この信号にはまだアドレスがありません。
signals-copy = 別のノードへコピー…
signals-copy-title = 信号を同種のノードへコピー
copy-replace = 名前の中の置換前
copy-with = 置換後
copy-added = 追加する信号（{ $count }件）：{ $names }
copy-left-out = 位置が使用中か領域外のため、次はコピーしません（{ $count }件）：{ $names }
bits-in-use = 使用中のビット
bits-used = { $node }、{ $area }：{ $total }ビット中{ $used }ビットを使用中。左端がビット0です。空きビットをクリックすると信号を追加します。
bit-free = 空き
value-sender-silent = { $node } のデータを受信していません。
value-area-differs = リング上の { $node } のノード番号や領域が、設計と一致しません。
transfer-add = 転送を追加
transfer-remove = 転送を削除
transfer-name = 転送{ $number }
empty-no-plcs = 対応するプログラミングツールのあるPLCが、プロジェクトにありません。
plc-files-about = デバイスコメントで、信号名を各PLCのプログラミングツールへ渡します。ラダーはユニットの設定とデータ交換を行います。
plc-files-untried = これらのファイルはメーカーのツールでは未検証です。まずPLCプロジェクトのコピーで試してください。
command-comments = コメントを保存…
command-read-comments = コメントを読込…
command-program = ラダーを保存…
command-export-interlocks = インターロック表をエクスポート…
command-insert-node = 前にノードを挿入
ask-comments = デバイスコメントの保存先
ask-read-comments = 読み込むデバイスコメント
ask-program = ラダーの保存先
file-of-comments = コメント
file-of-program = ラダー
insert-needs-ring = ノードを挿入できるのは、リング上の番号のあるノードの前だけです。
inserted = ノード{ $number }を挿入しました。番号を1つ繰り下げたノード：{ $moved }。
title-block = 表題欄
revision-add = 改訂を追加
revision-remove = 改訂を削除
allocate-plan = 割付の計画
allocate-apply = 計画を適用
allocate-pitch = ピッチ（ワード）
    .help = 配置する領域の先頭をこの倍数にします。0のときは任意の偶数ワードです。
allocate-spare = 予備（ワード）
    .help = 領域を後で広げられるよう、配置する領域の前後にこのワード数を空けます。
allocate-lock = 今の位置に固定
allocate-unlock = { $node } 領域{ $area }の固定を解除
work-count = 作業リスト：{ $count }件
print-changes = 変更分を印刷
print-only-changes = 変更分だけ
import-comments-of = デバイスコメントのノード
import-pick-model = 機種を選ぶ
import-skip-row = 行{ $row }を除外
import-row-help = クリックでこの行を除外、または元に戻します。

## What a table says away from its headings

headings-signal-address = コモンメモリアドレス | 共通メモリアドレス | アドレス | 送信側デバイス | 送信側アドレス | デバイス
headings-points = 点数
table-aside-base = シートに「{ $remark }」とあるため、「{ $value }」が 10 進数か 16 進数か判断できません。
table-aside-unit = シートに「{ $remark }」とあるため、列 { $column } はワード単位でない可能性があります。数値の単位を指定してください。
table-mixed-bases = 列 { $column } には 16 進数があります。「{ $value }」のように印のない数値は 10 進数として読み込みます。
table-renumbered = 次のノードは名前で照合し、ノード番号を変更します: { $rows }。
table-free-places = 次の行には位置がないため、信号を次の空き位置に割り付けます: { $rows }。
table-unknown-senders = 次の行の送信元はプロジェクトのノードではありません。綴りを確認してください: { $rows }。
table-word-from-above = 次の行にはビットしかないため、上の行と同じワードとみなします: { $rows }。
table-bit-without-word = ビット「{ $value }」のワードが、この行にも同じ送信元の上の行にもありません。この列が領域の先頭からのビット数であれば、ビット単位のオフセットとして読み込んでください。
table-maybe-places = 信号の位置を示す列がありませんが、列 { $column } に「{ $value }」などの数値があります。列の内容を指定するか、列を除外して各信号を次の空き位置に割り付けてください。
finding-refresh-own-io = 自動リフレッシュは { $devices } を使用しますが、先頭 I/O { $io } からの 32 点はユニット自身の入出力です。
    .fix = 別のデバイスから始めるか、ユニットの実際の先頭 I/O を入力してください。

## Cautions

design-has-errors = 設計にエラーがあります（{ $count } 件）。このファイルを PLC に入れる前に修正してください。
comments-stale = 次の名前は別のデバイスにある信号のものです。ファイルが設計より古いようなので、除外します（{ $count } 件）: { $items }。
finding-signal-name = { $node } は同じ名前の別の信号も送信しています。
    .fix = どちらかの名前を変えるか、削除してください。
finding-transfer-on-sent = 「{ $other }」が送信するレジスタに書き込みます。
    .fix = データを中継する意図でなければ、どちらかのレジスタを変更してください。
signal-no-view = { $node } にはコモンメモリのアドレスがまだありません。シートで自動リフレッシュまたはワード 0 のアドレスを入力してください。
signal-now-sent-by = 「{ $name }」の送信元は { $node }、型は { $format } になりました。
table-type-disagrees = 型 { $format } の値は「{ $value }」に置けません。
sheet-remark = シート「{ $sheet }」: { $problem }
import-plc-column = { $node } 側
binder-of-changes = 変更のあるシートのみ
sheet-changed-signals = 変更のある信号だけを記載しています。
