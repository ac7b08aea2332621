## Tables

table-find = 検索
table-show-all = すべて表示
table-rows-shown = { $all }行中{ $shown }行
table-paste-rearranged = 貼り付けていません。並べ替え中や絞り込み中の表には、複数のセルを貼り付けられません。
table-own-order = 元の順序
table-copy = コピー
table-copy-all = 見出し付きで表をコピー
table-ascending = 昇順
table-descending = 降順
table-fit = 列幅を自動調整
table-sort-by = { $column }で並べ替え
table-width-of = { $column }の幅

## Connections

section-access = Cellnetからの接続
setting-access = 接続先URL
    .help = オンライン接続の際、設計と異なる接続を入力するとここに保存されます。ホストを省くと設定シートのアドレスを使います。空欄なら設計に従います。
match-no-partner = 先に、このネットワークのノードを交信相手に選んでください。
match-impossible = { $node }には、このコネクションに合わせられる空きコネクションがありません。用途、交信データコード、ポートを確認してください。
match-partner = 相手側を合わせる
match-partner-help = 交信相手の空きコネクションを使うか新たに設定し、両側のポートを入力します。
connect-title = 機器に接続
connect-about = 書込みロックを解除するまでは読出しのみを行います。表示器が使っていないポートを指定してください。
connect-port = ポート
connect-register = 先頭レジスタ
connect-recent = 最近の接続
connect-other = ほかの機器…
connect-no-address = 機器のIPアドレスを入力してください。
connect-no-port = 機器に設定されているポート（1～65535）を入力してください。
connect-bad-station = 「{ $value }」はユニットIDや局番として使えません。
add-unlisted = プロジェクトに追加
tree-unlisted = プロジェクト外
empty-unlisted = この機器は接続中ですが、プロジェクトに設定シートがありません。
empty-no-devices = プロジェクトのEthernet機器と、アドレスを指定して接続した機器がここに表示されます。
column-reply = 応答
column-trouble = 異常

## Workspaces and commands

workspace-project = プロジェクト
workspace-monitor = モニタ
workspace-devices = 機器
workspace-documents = 文書
menu-connect = 接続
command-new-cell = セルを設計…
command-demo = デモを試す
command-fill-relays = すべての構成リレーを設定
command-add-nodes = 複数のノードを追加…
command-listen = リングを受信…
command-connect-devices = プロジェクトの機器に接続…
command-quick-connect = 機器に接続…
command-show-beside = 横に表示したままにする
command-next-view = 次のビュー
command-previous-view = 前のビュー
command-palette = コマンドを検索…
command-guide = ガイド
command-associate = ファイルマネージャーから開けるようにする
associated = ファイルマネージャーで、プロジェクトとキャプチャをCellnetで開けるようになりました。
associate-failed = ファイルマネージャーに登録できませんでした：{ $cause }
help-associate = このユーザーのファイルマネージャーに登録して終了します
help-demo = ファイルの指定がなければ、動作中のデモを開きます
palette-hint = コマンド、ビュー、ノード
guide-page = ページ
tree-name = ネットワークとノード
design-empty = プロジェクトにはまだノードがありません。
design-unplaced = 未割付の領域：{ $count }
empty-no-such-network = このビューは{ $kind }用ですが、プロジェクトにそのネットワークがありません。

## The start page

start-design = セルを設計する
    .help = PLCを選ぶと領域を割り付け、入力と同時にチェックします。
start-listen = リングを受信する
    .help = どのFL-netノードがなぜ異常かを調べます。何も送信しません。
start-connect = 機器に接続する
    .help = アドレスだけでFX3やFP7、D2-265、Modbus機器を読み出します。
start-open = プロジェクトを開く
    .help = プロジェクトやノード表をウィンドウにドロップしても開けます。
start-capture = キャプチャを開く
    .help = Cellnet、Wireshark、tcpdumpのファイルを再生して診断します。
start-demo = デモを試す
    .help = 異常も起こせるシミュレーションのセルです。実機は要りません。

## Designing

add-nodes-title = それぞれ何台ありますか？
add-nodes-one = { $model }を1台追加
add-nodes-words = 各FL-netノードの送信ワード数：
add-nodes-now = ノードを追加（{ $count }）
model-change-title = 機種を{ $model }に変更しますか？
model-change-about = 次の設定は失われるか、無効になります。「元に戻す」で復元できます。
model-change-now = 機種を変更
table-end-follows = 貼り付けていません。領域の末尾は先頭アドレスとサイズから決まります。
table-hex-help = 領域を16進で表示します。入力は20HのようにHを付けたときだけ16進になります。
tables-in = 表計算ソフトからインポート
    .help = ブック、CSV、クリップボードからノード、インターロックリスト、ウォッチリストをインポートします。変更内容は事前に確認できます。
tables-out = 表計算ソフトへエクスポート
    .help = 再びインポートできるブックまたはCSVをエクスポートします。パスワードは含みません。
tables-compare = 別の版と比較する
    .help = 保存済みのプロジェクトと異なる設定をすべて表示します。

## Evidence

recording = 記録中
record-faults-to = 異常前後のフレームを{ $path }に保存中
record-ended = 終了しました：{ $recording }
stake-title = 次のものが終了するか失われます
stake-go-on = 続行
stake-write = 機器への変更がまだ完了していません。結果は不明のままになります。
stake-diagnosis = このリングの異常の診断結果とそのフレーム。残すには、先に「ファイル」→「試運転報告書」を選んでください。
stake-events = イベント一覧にある異常（{ $count }件）。下部の「エクスポート…」で保存できます。
log-clear = 消去
status-as-heard = 最後に受信した内容
status-never-heard = このノードからは何も受信していません。
status-not-told = 未受信。ノードの加入時か、「メッセージ」でパラメータを読み出したときに分かります。

## Traffic

traffic-conversations = 通信の組
traffic-go-to = フレームへ移動
traffic-newest-first = 新しい順
traffic-no-number = フレーム番号を入力してください。
traffic-no-such-frame = フレーム{ $number }は一覧にありません。フィルタで隠れているか、完全なメッセージでないか、保持中の{ $kept }件に含まれていません。
traffic-filter-help = 例：from=1 to=2、node=192.168.1.5、port=502、protocol=modbus、bytes>100、reply>10、任意の語。先頭のマイナスで除外、orで「または」になります。
filter-bad-value = フィルタの「{ $term }」を解釈できません。from=1、to=192.168.1.5:502、bytes>100のように書いてください。
filter-unknown-field = フィルタに「{ $field }」という項目はありません。使える項目：{ $known }
column-slowest-reply = 最長応答（ms）
filter-brackets = フィルタでは括弧を使えません。条件をそれぞれ書き、orでつないでください。
device-dropped = プロジェクトにそのアドレスのノードがなくなったため、{ $place }との接続を切断しました。
