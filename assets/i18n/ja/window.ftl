## The program

# This language's own name, for the language menu.
language-name = 日本語
help-studio-file = 開くプロジェクト、ノード表、またはキャプチャのファイル。省略するとスタートページを開きます
help-simulate = 起動後すぐにシミュレーションを開始
window-failed = ウィンドウを開けませんでした：{ $cause }。ディスプレイのない環境では、コマンドラインの cellnet を使ってください。
about-hardware = 各メーカのマニュアルに基づいて作成しています。実機での動作はまだ確認していません。
about-translations = 日本語と中国語のテキストはAIモデルが作成したものです。

## Menus and commands

menu-file = ファイル
menu-edit = 編集
menu-view = 表示
menu-help = ヘルプ
menu-recent = 最近使ったファイル
menu-examples = サンプル
theme-system = システムの配色に合わせる
theme-light = ライト
theme-dark = ダーク
command-new = 新規
command-open = 開く…
command-open-typed = パスを指定して開く…
command-import = 表をインポート…
command-save = 保存
command-save-as = 名前を付けて保存…
command-pdf = PDF保存…
command-print = 印刷…
command-quit = 終了
command-undo = 元に戻す
command-redo = やり直し
command-allocate = 自動割付
command-add-network = FL-netネットワーク追加
command-remove-network = ネットワーク削除
command-duplicate = ノード複製
command-remove-node = ノード削除
command-reset-layout = レイアウトを元に戻す
command-about = Cellnetについて
add-node = ノード追加
sort-nodes = 番号順に整列

## Dialogs and notices

ok = OK
cancel = キャンセル
close = 閉じる
discard = 変更を破棄
replace = 上書き
all-files = すべてのファイル
ask-open = 開く
ask-import = 表のインポート
ask-save = プロジェクトの保存
ask-pdf = PDFとして保存
ask-path = パス
replace-question = { $path } はすでに存在します。上書きしますか？
unsaved-title = 変更を保存しますか？
unsaved-question = 「{ $name }」には未保存の変更があります。
saved = { $path } を保存しました。
edit-refused = 変更していません：{ $problem }
print-failed = PDFビューアを起動できませんでした。出力は{ $path }にあります。
online-title = オンライン接続
online-about = Cellnetは受信のみを行い、この後リングに加入しない限り何も送信しません。
online-loopback = このPC上のシミュレータ
online-subnet = サブネット
online-listen = 受信開始

## Modes

mode-design = 設計
mode-simulate = シミュレーション
mode-online = オンライン
opening = 開始中…
origin-design = 未接続
origin-simulated = シミュレーション値
origin-simulated-udp = シミュレーション値 · { $subnet }
origin-loopback = このPCのループバック（実機ではありません） · { $subnet }
origin-listening = 受信のみ · { $subnet }
sim-menu = 模擬故障…
sim-pick-node = 先にシミュレーション中のノードを選んでください。
sim-switch-off = ノード電源OFF
sim-switch-on = ノード電源ON
sim-clear-faults = 故障をすべて解除
sim-restart = シミュレーションを再起動
sim-on-udp = ループバックUDPで実行
sim-on-udp-help = 実際のソケット（127.0.250.0/24以降）でシミュレーションを再起動します。このPC上の他のプログラムから受信や加入ができます。
sim-apply = 設計変更を反映
sim-apply-help = シミュレーション中のノードは変更前の設定のままです。新しい設定で再起動します。
start-simulation = シミュレーション開始
start-online = 実機のリングをモニタ…

## Tree, problems and events

node-count = ノード{ $count }台
not-in-project = （未登録）
status-missing = 不在
status-overlap = 領域重複
status-slow = 遅延
log-problems = 問題 ({ $count })
log-events = イベント ({ $count })
log-no-problems = 設計に問題はありません。入力のたびに再チェックします。
log-more-problems = これらを修正すると、残りの{ $count }件が表示されます。
log-not-live = イベントは動作中のリングで発生します。「シミュレーション」か「オンライン」に切り替えてください。
column-time = 時刻
column-event = イベント

## Tabs

empty-no-network = プロジェクトにネットワークがありません。
empty-no-nodes = このネットワークにはまだノードがありません。ノードを追加するか、ノード表に表を貼り付けてください。
empty-no-selection = 左側でノードを選ぶか追加すると、設定シートが表示されます。
empty-not-designed = ノード{ $number }は回線上に存在しますが、プロジェクトに設定シートがありません。
empty-not-live = このパネルは稼働中のリングを表示しますが、現在はどのリングも監視していません。
empty-starting = ノードを起動しています。FL-netのリングが確立するまで約4秒かかります。
empty-no-data = この領域のデータは受信していません。もう一方の領域か、全ノードの表示に切り替えてください。

## Design panels

overview-predicted = 予測リフレッシュサイクル
words-of = { $used } / { $total }ワード
table-hint = そのまま入力するとセルを上書きし、EnterまたはF2で編集します。表計算ソフトとの間で範囲をコピー・貼り付けでき、最終行を超えた行は新しいノードになります。
table-empty-hint = まだノードがありません。ノードを追加するか、見出しの下をクリックして表計算ソフトから行を貼り付けてください。
kept-at = 格納先：{ $place }
own-words = 自ノードの送信ワード
set-all = すべて設定
clear-all = すべて解除
relay-of = ノード{ $number }のリレー
relay-legend = オレンジ色の枠は、このプロジェクトのノード構成と異なるリレーを示します。
notation = アドレス表記
map-hint = ブロックをドラッグすると移動、端をドラッグするとサイズ変更します（Shiftで奇数ワードも可）。ホイールで拡大・縮小します。
map-free = 空き
map-free-words = 空き { $count }
map-unseen = D2-265はこの範囲を参照できません
map-block = { $node }、領域{ $area }：{ $words }、サイズ{ $size }
zoom = ズーム
zoom-in = 拡大
zoom-out = 縮小
zoom-used = 使用範囲
zoom-all = 領域全体
ring-interval = リングのフレーム間隔
timing-one-cycle = 1サイクルのノード別内訳
column-watchdog-use = 監視時間比
preview-making = ページを作成中…
preview-page = { $page } / { $pages }ページ

## Live panels

seconds = { $value }秒
cycle-now = 現在のサイクル
cycle-min = 最小
cycle-max = 最大
cycle-allowed = 許容時間
cycle-predicted = 予測
token-slowed = トークンは{ $times }分の1の速さで表示
ring-bars = バーはトークン保持時間
no-token = トークンなし
against = 比較対象
against-design = 設計
against-heard = これまでに検出した全ノード
against-relays = { $node }のリレー
standing-expected = 参加（想定どおり）
standing-unexpected = 参加（想定外）
standing-missing = 不在（参加を想定）
format = 表示形式
format-bits = ビット
format-unsigned = 符号なし
format-signed = 符号付き
only-picked = 選択ノードのみ
common-memory-origin = リングのサイクリックフレームから取得した値です。変化した直後のワードは網掛けで、受信が途絶えたワードは薄い色で表示します。
column-owner = 送信元
column-age = 経過時間
age-live = 更新中
age-old = { $seconds }秒前

## Captures and diagnosis

mode-replay = 再生
origin-replay = 記録データ · { $name }
ask-replay = キャプチャを開く
ask-record = キャプチャに記録
command-record = 記録…
command-adopt = このリングを新規プロジェクトにする
record-stop = 記録を停止
record-to = { $path } に記録中
flight-recorder = 異常の前後のフレームを保存
flight-help = 異常の前 10 秒と後 5 秒までを、最大 { $memory } MB のメモリに保持します。ディスク上で { $disk } MB を超えると、古い記録から削除します。
flight-saved = { $path } に { $count } 件保存
replay-reading = キャプチャを読み込み中: { $packets } パケット
replay-play = 再生する
replay-pause = 一時停止
replay-speed = 速度
column-count = 回数
column-since = 初回
column-latest = 最新
take-live = 実機の値をプロジェクトに取り込む
add-heard = このノードをプロジェクトに追加
evidence-title = 直前のフレーム（新しい順）
column-number = 番号
column-gap = 間隔 (ms)
column-frame = フレーム
frame-token = トークン { $from } → { $to }、{ $status }
frame-cyclic = { $from } のデータ { $part }/{ $parts }
frame-request = { $from } の参加要求
frame-trigger = { $from } のトリガ
frame-message = メッセージ { $code }、{ $from } → { $to }
frame-unreadable = { $source } からの解読できない { $bytes } バイト
histogram-title = リフレッシュサイクル時間ごとの回数
interval-set-by = リングのフレーム間隔 { $ms } ms は { $nodes } が決めています。
column-longest-hold = 最大保持時間 (ms)
column-drop-outs = 離脱回数
column-presence = 参加状況 { $from }～{ $to }

## Inside a device, and tapping an adapter

command-look-up = エラーコードを調べる
image-show = この設定に対応する機器内のワード
online-method = 受信方法
online-socket = 通常のソケット（権限不要）
online-tap = { $name } でキャプチャ（ミラーポート）

## Work that could be lost

changed-title = ファイルが変更されています
changed-question = { $path }は、開いた後に他の人または他のプログラムが変更しています。置き換えると、その変更は失われます。
changed-compare = 違いを表示
recovery-title = 未保存の作業があります
recovery-question = { $name }への変更を保存しないままCellnetが終了しました。{ $time }時点の控えがあります。キャンセルすると次回の起動まで残します。
recovery-restore = 復元
recovery-delete = 控えを削除
recovery-failed = 未保存の作業の控えを作れません。こまめに保存してください。{ $problem }
work-failed = Cellnetの一部（{ $name }）が異常終了したため、その表示は最新ではありません。これはCellnetの不具合です。「ヘルプ」→「サポートファイルを保存」で詳細を保存できます。
command-support-file = サポートファイルを保存…
ask-support-file = サポートファイルの保存
support-file = サポート
support-file-saved = { $path } を保存しました。Cellnetのログと、パスワードを除いたプロジェクトが入っています。
