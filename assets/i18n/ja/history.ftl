## Incidents

incident-simulated = シミュレーション: { $text }
incident-ongoing = 継続中
incident-end-unheard = 終了不明
incident-not-heard = { $ring } を受信できていないため、異常を検出できません。{ $why }
    .cause = リングの電源が切れているか、この PC のケーブル、アダプタ、ファイアウォールがフレームを妨げています。
    .try = セルが稼働していることを確認し、次にこの PC のリンク、リングのサブネット上のアドレス、ファイアウォールを確認してください。
incident-nothing-heard = トークンが届いていません。
incident-not-back = リングの再始動後、{ $node } が戻っていません。
    .cause = ノードの電源が切れたままかケーブルが抜けたまま、またはリング停止中に故障しました。
    .try = 電源、ケーブル、ユニットの LED を確認してください。
incident-cause = 推定原因: { $text }
incident-remedy = 処置: { $text }
incident-column-number = 番号
incident-column-place = 場所
incident-column-length = 継続時間
incident-column-times = 回数
incident-column-what = 内容
incident-column-tendency = 傾向
    .help = 記録時間の直近 1 週間を、その前の 4 週間と比べます。履歴が短い場合は前半と後半を比べます。インシデントのあった 1 時間を 1 回と数えます。
tendency-too-few = 件数不足
tendency-unclear = 明確な変化なし
tendency-worse = 悪化
tendency-better = 改善
incident-show-signals = 信号を表示
incident-show-frames = フレームを表示
incident-report = 障害レポート…
incident-no-capture = 履歴にこのインシデントのフレームはありません。

## An opened history

command-open-history = 履歴を開く…
command-record-history = 履歴を記録…
ask-open-history = 開く履歴のフォルダ
ask-record-history = 履歴を記録するフォルダ
ask-fault-report = 障害レポートを保存
history-none-open = 履歴が開かれていません。cellnet record やこのウィンドウが記録した履歴を開くか、オンラインにして記録を始めてください。
history-not-stored = このモードを開始してからのインシデントです。履歴を記録していなければ、モードの終了とともに失われます。
history-empty = まだ何も記録されていません。
history-summary = { $from } ～ { $to } のうち { $time } を記録しました。現在は記録していません。インシデント: { $count } 件。
history-summary-live = { $from } ～ { $to } のうち { $time } を記録し、現在も記録中です。インシデント: { $count } 件。
history-unrecorded = { $from } ～ { $to } は記録していません。
history-no-such-incident = インシデント { $number } はありません。履歴にあるのは { $count } 件です。
history-page-list = 一覧
history-page-cycle = サイクルと負荷
history-page-presence = リング参加
history-by-day = 日別
history-by-node = ノード別
history-by-fault = 異常別
history-show-all = すべて表示
history-latest-only = 最新の { $count } 件だけを表示しています。それ以前は日、ノード、異常を選ぶと表示できます。
history-no-incidents = 記録した時間にインシデントはありませんでした。
history-none-here = 該当するインシデントは保存されていません。
history-column-recorded = 記録時間
history-not-recorded = 記録なし
history-hours = { $hours } 時間
history-strip-hint = クリックすると、この時点の信号を表示します。
history-no-ring = 記録した時間にリングを受信していません。
history-presence-hint = 緑はリングに参加していた時間、赤は離脱していた時間です。斜線の部分は受信していません。
history-plot-cycle = リフレッシュサイクル（0 ～ { $highest } ms）: 平均と、最短から最長まで
history-plot-jitter = ジッタ（0 ～ { $highest } ms）: サイクルの標準偏差
history-plot-load = FL-net の回線負荷（0 ～ { $highest } Mbit/s）
history-bucket =
    { $time }
    サイクル: { $shortest } ～ { $longest } ms、平均 { $mean } ms、ジッタ { $jitter } ms
    負荷: { $load } Mbit/s
    この PC が取りこぼしたフレーム: { $lost }

## The fault report

fault-report = 障害レポート
fault-report-item = 項目
fault-report-finding = 内容
fault-report-how-often = 頻度
fault-report-count = このインシデント内の回数: { $times }。履歴内の同じインシデント: { $incidents } 件。
fault-report-cause = 推定原因
fault-report-remedy = 処置
fault-report-frames = フレーム
fault-report-frames-in = { $file } にあります。Cellnet や Wireshark で開けます。
fault-report-copied = フレームを収めた { $path } も一緒に送ってください。
fault-report-capture-taken = レポートのフレームで { $path } が上書きされてしまいます。レポートに別の名前を付けてください。
fault-report-signals = { $time } 前からの信号
fault-report-legend = 赤い線がインシデントです。灰色の区間は未受信か、データが無効でした。
fault-report-others = 前後のほかのインシデント

## The store

store-title = 履歴
store-folder-name = 履歴
store-off = 履歴は記録していません。
store-on = 履歴を { $path } に記録中です（{ $size } MB）。
store-recording-to = 履歴を { $path } に記録中
store-stop = 履歴の記録を停止
store-megabytes = サイズ上限 (MB)
store-days = 保存日数
store-hint = 履歴には、インシデントとその前後のフレーム、全信号のすべての変化、サイクル、負荷が残ります。上限を超えると古いものから削除します。ウィンドウなしで長期間記録するには cellnet record を使ってください。
store-stopped = 記録が停止しました。{ $problem } 受信は続けており、30 秒ごとに記録を再試行します。
store-resumed = 記録を再開しました。
store-too-slow = ディスクへの書き込みが 30 秒遅れています。
store-in-use = 別のプログラムが { $path } に記録中です。開くことはできますが、記録できるのは 1 つだけです。
store-missing = { $path } に履歴はありません。履歴は { $file } を含むフォルダです。
store-foreign = { $path } は Cellnet の履歴ではありません。ファイルは変更していません。
store-damaged = { $path } は破損しています: { $cause }
store-unusable = { $path } を使用できません: { $cause }。ディスクの空き容量とフォルダのアクセス権を確認してください。
stored-format-unknown = { $path } の形式は { $format } ですが、この Cellnet が読めるのは形式 { $known } です。新しいリリースを使ってください。
private-file-syntax = { $path } の { $line } 行 { $column } 列を読めません。その付近の項目名、引用符、カンマと、format の記載を確認してください。
passwords-apart = パスワードをファイルに含めない
    .help = 機器のパスワードは、プロジェクトと同じ場所にある拡張子 .passwords の非公開ファイルに保存されます。そのファイルがなければ空欄になります。

## Alerts

alerts-title = 通知
alerts-hint = メールと Webhook は履歴の記録中に使われます。繰り返す異常は 15 分後に再通知し、その後は間隔を延ばします。環境変数 CELLNET_MAIL_PASSWORD と CELLNET_WEBHOOK はこれらの欄より優先されます。
alerts-file = この設定はプロジェクトではなく { $path } に保存されます。cellnet record には --alerts でこのファイルを指定してください。
alerts-mail-server = メールサーバ
alerts-security = 暗号化
alerts-security-starttls = STARTTLS（ポート 587）
alerts-security-tls = TLS（ポート 465）
alerts-security-plain = なし（ポート 25）
alerts-mail-user = ユーザー
alerts-mail-password = パスワード
alerts-mail-from = 差出人
alerts-mail-to = 宛先
alerts-webhook = Webhook の URL
alerts-sound = ウィンドウで音を鳴らす
alerts-warnings = 警告でも通知する
alerts-apply = 適用
alerts-test = テスト送信
alerts-unapplied = この変更はまだ適用されていません。
alerts-subject =
    Cellnet { $project }: { $text }{ $more ->
    [0] {""}
    *[other] （ほか { $more } 件）
    }
alerts-more = ほかの異常 { $count } 件は履歴で確認できます。
alerts-repeats = 前回の通知以降に起きた同じインシデント { $count } 件のうち、最新のものです。
alerts-test-subject = Cellnet: 通知のテスト
alerts-test-text = これはテストです。Cellnet の通知はこの方法で届きます。
alerts-mail-sent = メールサーバがテストメールを受け付けました。
alerts-webhook-sent = Webhook がテストを受け付けました。
alerts-sound-played = 音を再生しました。
alerts-no-sound = 音を再生できませんでした。この PC にサウンドデバイスか再生プログラムがありません。
alerts-none-set = メールサーバも Webhook も設定されていません。
alerts-mail-failed = メールを送信できません: { $cause }
alerts-webhook-failed = Webhook を呼び出せません: { $cause }
alerts-cause = { $text }。
alerts-bad-mailbox = 「{ $address }」はメールアドレスではありません。差出人と宛先を確認してください。
alerts-bad-server = 「{ $server }」は mail.example.com:587 のようなサーバ名ではありません。
alerts-password-unprotected = パスワードが暗号化されずに送られてしまいます。暗号化を選ぶか、ユーザーを空欄にしてください。
alerts-bad-url = アドレスが https:// または http:// で始まる URL ではありません。
alerts-webhook-status = 応答は { $status } でした。

## The record and history commands

help-record-history = ウィンドウなしで、セルのインシデントと信号を記録します
help-history = 記録した履歴のインシデントを一覧表示します
help-test-alerts = メールと Webhook でテストを送信します
help-store = 履歴のフォルダ
help-max-size = このサイズに収まるよう、古い信号とフレームから削除します
help-keep-days = 記録時間をこの日数分保存します
help-http = ここで /metrics と /status を提供します。ポートだけならループバックです
help-alerts = 通知先を記した非公開ファイル
help-fault-report = インシデントの障害レポートと、そのフレームを書き出します
help-incident = 一覧でのインシデントの番号。省略すると最新です
http-bad-address = 「{ $address }」はポートでも、0.0.0.0:9310 のようなポート付きアドレスでもありません
http-cannot-listen = { $address } でステータスを提供できません: { $cause }
record-nothing = 記録するリングも機器もありません。
record-network-left-out = { $network } はサブネットがないため記録しません。--network で指定してください。
record-same-subnet = { $network } は、別のリングも { $subnet } を使っているため記録しません。別の PC から記録してください。
record-device-left-out = { $node } は記録しません。{ $why }
record-outside = アドレスが --network で指定したサブネットの外です。
record-no-connection = 空いているコネクションも、この PC 用のコネクションもありません。シートに追加するか、ウィンドウで一度接続してプロジェクトを保存してください。
record-signal-unfollowed = { $name } は、記録しないリングまたは機器の信号です。

## Metrics

metric-node-present = ノードがトークンを回しているかどうか。
metric-ring-listening = この PC がリングを受信できるかどうか。
metric-ring-turning = トークンが周回しているかどうか。
metric-cycle = 最新のリフレッシュサイクル。
metric-cycle-longest = この 1 分間で最長のリフレッシュサイクル。
metric-cycle-jitter = この 1 分間のリフレッシュサイクルの標準偏差。
metric-frames = 受信した FL-net フレームの数。
metric-frames-lost = リング上にあったが、この PC が受信できなかったフレームの数。
metric-wire-bytes = FL-net が回線上で使ったバイト数。
metric-device-up = PLC が応答するかどうか。
metric-device-running = PLC が RUN かどうか。
metric-incidents = 記録開始以降のインシデント数。
metric-incidents-ongoing = 継続中のインシデント数。
metric-recording = 履歴を保存できているかどうか。
metric-store-bytes = 履歴のサイズ。
metric-alerts-failing = 最新の通知の送信に失敗したかどうか。
incident-was-not-heard = { $ring } は動作を続けていましたが、{ $time } の間受信できませんでした。その間の異常は不明です。
    .cause = この PC のケーブルやスイッチのポートが途切れたか、PC の処理が止まっていました。
    .try = この PC のリンクと省電力設定を確認してください。
store-piece-damaged = { $source } の保存された信号は { $time } で破損しており、その部分は欠落として表示します。
store-time-repeated = PC の時計が戻されたため、{ $source } は { $time } 以降が二重に記録されています。表示するのは一方だけです。
store-source-unknown = 履歴には { $source } の信号もありますが、このプロジェクトにはないため表示しません。
incident-raised = { $time }  { $text }
incident-frames-shown = このインシデントの前後のフレームです。判定はこの数秒だけが対象です: { $text }
history-of-capture = キャプチャの異常は診断ビューに、トリガは信号ビューに表示されます。このビューは記録した履歴用です。
history-all-days = 全期間
history-absent = { $ring } / #{ $number } { $name }: 離脱 { $time }
history-plot-hint = 数値は 1 分ごとに保存されるため、1 段は 1 分以上を表します。
fault-report-answer = 応答は { $time } 後に来ました。
fault-report-no-answer = この要求への応答は受信していません。
fault-report-usual-answer = 前後のほかの応答 { $count } 回の中央値は { $time } です。
