## Command-line help

help-about = 工場のセルネットワークの設計、チェック、シミュレーション、モニタ、印刷を行います。
help-help = ヘルプを表示
help-version = バージョンを表示
help-lang = メッセージとシートの言語
help-output = 出力ファイル
help-project = プロジェクトファイル
help-json = JSONで出力
help-seconds = Ctrl-Cを待たず、指定した秒数で終了
help-network = リングのサブネット（例：127.0.250.0/24）
help-against = リングをこのプロジェクトと照合
help-memory = 各ノードから最後に完全に受信したデータも出力
help-table = ノード、信号、転送の表（CSV、TSV、XLSX、XLS、ODS）
help-speed = 各ノードの設定の代わりに、この伝送速度で計算
help-example-name = サンプルの名前
help-import = 表からプロジェクトを作成、またはプロジェクトに統合します
help-example = 内蔵のサンプルプロジェクトを出力
help-check = 設計ミスを検出
help-allocate = 未割付または競合しているコモンメモリ領域を自動割付
help-timing = リフレッシュサイクル時間、トークン保持時間、伝送遅れ時間を予測
help-sheets = 設定シートを含む完成図書をPDFに出力します
help-sim = プロジェクトのノードをUDP上で実行
help-monitor = リングをモニタ（受信のみで送信なし）

## Command-line messages

bad-seconds = 秒数は0～31536000で指定してください
output-is-input = { $path } は入力ファイルです。出力には別の名前を指定してください。
imported = { $path } に出力しました。ノード数：{ $nodes }。チェック結果：{ $findings }。
sheets-written = { $path } に出力しました。ページ数：{ $pages }。
timing-line = { $network }（{ $speed }）：リフレッシュサイクル時間 { $cycle } ms、最大伝送遅れ時間 { $delay } ms
sim-network = { $network }（サブネット { $subnet }、UDPポート55000～55002、ブロードキャスト先 { $broadcast }）：
monitor-listening = { $subnet } で受信中です。送信は行いません。

## Captures and diagnosis

help-analyze = キャプチャ内のリングとEthernet通信を診断します
help-adopt = キャプチャ内のリングからプロジェクトを作ります
help-capture = pcap または pcapng ファイル（gzip圧縮も可）。複数のファイルは1つのキャプチャとして扱います
help-record = 全フレームをこのファイルにも書き込みます

## Inside a device, and tapping an adapter

help-tap = このアダプタでキャプチャします（サブネットのアドレスは不要）
help-image = ノードの設定に対応するメモリのワードを表示します
help-explain = 機器のエラーコードを説明します
help-node = ノード名またはノード番号
help-model = 機種（例: D2-265）
help-code = エラーコード（例: C02CH、E773）
node-not-unique = 名前または番号が「{ $name }」のノードは { $count } 台です。1 台だけを指定してください。
help-fault = 起動後にノードへ故障を与えます（例：OVEN=slow）
unknown-fault = 「{ $value }」はこのノードに与えられる故障ではありません。指定できるのは { $known } です。sim では NODE=FAULT の形式で指定します。
help-heading-usage = 使い方：
help-heading-commands = コマンド
help-heading-arguments = 引数とオプション
help-unasked = 実機のリングに影響する操作でも、確認せずに続行します
harm-sim = 実際のネットワーク { $subnet } でシミュレーションのノードを動かします。そこにリングがあれば加入して架空のデータを送信するため、稼働中の機械がそのデータで動作するおそれがあります。
harm-join = ノード{ $number }としてリングに加入し、その後離脱します。離脱するとリングが3回、それぞれ30 ms以上止まり、すべてのD2-265のエラー履歴にE778が記録されます。加入せずに調べるには、cellnet monitor または cellnet test を使ってください。
harm-question = 続行しますか？ [y/N]
harm-declined = 何も送信していません。確認なしで続行するには --yes を付けてください。
help-verbose = より詳しいログを記録し、標準エラーにも出力する
help-completions = シェルでコマンドを補完するスクリプトを出力します
help-shell = シェル
help-listen = 起動後すぐに、このサブネット（例: 192.168.250.0/24）のリングを受信します
