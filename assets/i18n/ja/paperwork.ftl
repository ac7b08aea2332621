## Headings that import understands, parted by "|". Case, spaces and what is in brackets do not count.

headings-node = ノード | ノードNo | 局番 | 局番号 | 局
headings-name = ノード名称 | 名称 | 名前 | 局名 | 設備名 | 機器名 | 装置名
headings-model = 機種名 | 型式 | 形式 | 形名 | 型名 | 型番 | ユニット | ユニット形名
headings-area = 領域{ $area } | エリア{ $area } | コモンメモリ領域{ $area } | コモンメモリ{ $area }
headings-start = 先頭 | 先頭アドレス | データ先頭アドレス | 開始 | 開始アドレス
headings-size = サイズ | データサイズ | ワード数 | 点数
headings-end = 最終 | 最終アドレス | 終了 | 終了アドレス
headings-range = コモンメモリアドレス | 共通メモリアドレス | 範囲 | アドレス | アドレス範囲 |
headings-watchdog = トークン監視 | 監視時間 | トークン監視タイムアウト時間 | トークン監視タイムアウト
headings-interval = 最小フレーム周期 | 最小フレーム間隔時間 | 間隔 | フレーム間隔 | 最小フレーム間隔 | 最小許容フレーム間隔時間
headings-comment = 備考 | 説明 | メモ | 用途
headings-ip = IPv4アドレス
headings-mask = サブネットマスクパターン
headings-router = ゲートウェイ | デフォルトゲートウェイ | デフォルトルータIPアドレス
headings-signal = 信号名称 | 信号名 | 名称 | 名前 | ラベル | タグ
headings-source = ノード名 | 機器 | 局
headings-address = デバイス | レジスタ
headings-type = データ型 | データ形式 | 形式
headings-scale = 係数 | スケール
headings-hex = 16進 | 16進数
headings-decimal = 10進 | 10進数
headings-seconds = 秒

## Import and export

column-area-range = 領域{ $area }範囲
column-area-end = 領域{ $area }最終アドレス
in-sheet = シート「{ $sheet }」、{ $problem }
table-not-text = { $line }行{ $column }列：{ $encoding }のテキストではありません。
table-too-large = 表の上限は{ $cells }セル、{ $columns }列です。
table-no-sheet = ノードや信号の表の見出しがあるシートがありません。
table-other-unit = 見出し「{ $column }」の単位が、Cellnetの単位（{ $unit }）と異なるようです。数値の単位を指定してください。
table-not-a-range = 「{ $value }」は範囲ではありません。32-47、20-2FHのように先頭と最終のワードを書いてください。
table-bad-end = 最終アドレス「{ $value }」には、それ以下の先頭アドレスが必要です。
table-not-an-address = 「{ $value }」はIPアドレスではありません。
table-not-yes-or-no = 「{ $value }」は1でも0でもありません。
table-disagrees = 「{ $value }」は同じ行の{ $setting }（{ $stated }）と一致しません。
table-columns-ignored = 取り込まなかった列（その設定がない機種の行を含む）：{ $columns }。
table-sheets-ignored = 取り込まなかったシート：{ $sheets }。
table-signals-unfit = 次の行の信号はノード、アドレスまたは型がプロジェクトと合わないため、リストに印が付きます：{ $rows }。
table-which-encoding = 文字コードを判別できません（候補：{ $encodings }）。
table-read-as = { $encoding }として読み込みました。
workbook-damaged = Excelブックではないか、壊れています（{ $cause }）。
workbook-too-large = ブックの展開後のサイズが{ $limit } MBを超えています。
workbook-long-text = 「{ $value }」はExcelの上限（32,767文字）を超えています。CSVにエクスポートしてください。
export-extension = { $path }：表のファイル名は.xlsx、.csv、.tsvのいずれかにしてください。
export-no-passwords = { $path }を保存しました。パスワードは含まれていません。

## Comparing projects

diff-added = 追加
diff-removed = 削除
diff-line = { $place }：{ $thing }を{ $what }
diff-changed-line = { $place }：{ $setting }：{ $old } → { $new }
diff-none = 設定に違いはありません。
diff-count = 相違点：{ $count }
command-compare = ファイルと比較…
ask-compare = プロジェクトファイルと比較
compare-about = 開いているプロジェクトと{ $path }の比較です。行をダブルクリックするとその設定に移動します。
compare-file = ファイル
compare-open = 開いているプロジェクト
compare-name = 相違点
column-where = 場所

## The import dialog

command-import-clipboard = クリップボードからインポート…
command-export-nodes = ノードをエクスポート…
command-export-signals = ウォッチリストをエクスポート…
import-clipboard = クリップボード
import-paste = 表計算ソフトで見出しごとセルをコピーし、ここでCtrl+Vを押してください。
import-encoding = 文字コード
import-sheet = シート
import-this-sheet = このシートを取り込む
import-content = 内容
import-rows = 行
import-column = { $letters }列
import-merge = 開いているプロジェクトに統合
import-as-new = 新規プロジェクト
import-leave-out = 取り込まない
import-choose = 選択…
import-pick-columns = 各列の上のリストで、その列の内容を指定してください。
import-which-encoding = 文字コードを判別できません。上の表が正しく読めるものを選んでください。
import-which-base = 記号のないアドレスの表記を選んでください。
import-summary = ノード：{ $nodes } · 信号：{ $signals } · プロジェクトへの変更：{ $changes } · 取込み後のチェック：{ $findings }
import-take = インポート
import-done = インポートしました。ノード：{ $nodes }、信号：{ $signals }。Ctrl+Zで元に戻せます。

## The command line

help-into = このプロジェクトに統合します
help-encoding = 文字コード：UTF-8、UTF-16LE、UTF-16BE、Shift_JIS、GBK、Big5、windows-1252
help-numbers = 0020のように記号のないアドレスの表記
help-column = 列（記号または見出し）の内容：C=area1_start、C=ignore など
help-sheet = ブックのこのシートだけを読み込みます
help-export = ノードを CSV に、またはノードとすべてのリストをブックに書き出します
help-watch-lists = ウォッチリストだけを書き出します
help-diff = 2つのプロジェクトを設定ごとに比較します
help-report = 試運転報告書も出力します
help-sections = 出力する章（カンマ区切り）
help-nodes = 設定シートを出力するノード（名前または番号、カンマ区切り）
settle-with = { $problem } ファイルを変更せずに指定するには、次のようなオプションを付けてください：{ $flag }
imported-signals = 信号：{ $count }。
no-such-sheet = シート「{ $name }」はありません。シート：{ $known }。
bad-column-choice = 「{ $value }」の列または内容が見つかりません。C=area1_start、C=ignoreのように指定してください。

## Printing

print-paper = 用紙
print-language = 言語
print-language-window = 画面と同じ
print-binder = 完成図書
print-report = 試運転報告書
command-report = 試運転報告書…
print-report-needs = 先にオンライン、シミュレーション、またはキャプチャの再生を開始してください。
print-report-again = 最新のデータで更新
print-sections = 章
print-nodes = ノード
print-all = すべて
print-nothing = 印刷する内容がありません。内容のある章を選んでください。
binder-title = セルネットワーク 完成図書
sheet-cover = 表紙
sheet-contents = 目次
sheet-diagram = システム構成図
sheet-lists = IPアドレス・コネクション一覧
sheet-allocations = コモンメモリ割付
sheet-nodes = 設定シート
sheet-signals = 信号一覧
sheet-checklist = 施工チェックシート
sheet-checklist-about = 現地で確認してください。配線や設定を変更したときも、再度確認します。
sheet-changed-legend = { $mark }は初期値から変更した項目です。無効な設定は省略しています。
sheet-unused = 未使用のコネクション：{ $connections }。
column-default = 初期値
column-kind = 種別
column-nodes = ノード数
column-check = 確認項目
column-done = 良
column-remarks = 備考
sign-prepared = 作成
sign-checked = 照査
sign-approved = 承認
sign-accepted = お客様承認
sign-signature = 署名・捺印
sign-name = 氏名
diagram-legend = 矢印はデータまたは要求の向き、四角はコネクションをオープンする側を示します。
inspect-group-cables = ケーブル
inspect-group-coax = 同軸セグメント
inspect-group-units = ユニット・ハブ
inspect-group-ring = FL-netの動作
inspect-group-ethernet = Ethernetの動作
inspect-plugs = どのプラグも軽く引いて抜けず、ブーツやカバーが付いている。
inspect-labels = 各ケーブルの両端に、図面と一致する表示がある。
inspect-bends = 折れ、つぶれ、扉の開閉による引張りのあるケーブルがない。
inspect-power-lines = ネットワークのケーブルは、電源やモータの配線から離して敷設している。
inspect-twisted-pair = ハブまでのツイストペアは、ストレート結線、カテゴリ5以上、100 m以下である。
inspect-coax-length = セグメント長は、10BASE5で500 m以下、10BASE2で185 m以下である。
inspect-coax-ends = 各セグメントの両端に終端抵抗があり、シールドは接地点以外で導通していない。
inspect-transceivers = トランシーバはケーブルのマーク上にあり、SQEは接続機器に合っている。AUIケーブルは固定され、50 m以下（リピータへは2 m以下）である。
inspect-earth = すべてのPLCとハブで、接地端子を配線している。
inspect-mounting = ユニット、ベース、ハブは、押してもがたつかない。
inspect-hubs = 各ハブに定格の電圧が来ており、カスケード用スイッチは配線に合っている。
inspect-cascade = どの経路も、ハブやリピータの数がメーカーの上限を超えていない。
inspect-own-network = FL-netのハブに、事務用など他のEthernet通信が流れていない。
inspect-participation = 全ノードが参加し、リフレッシュサイクルは予測値に近い。試運転報告書を添付する。
inspect-rejoin = 設備を安全な状態にしてノードの電源を入れ直すと、自動で再参加する。
inspect-addresses = 使用するアドレスは、工場のネットワーク管理者の了承を得ている。
inspect-connections = 一覧の各コネクションがオープンしてデータが届く。ケーブルの抜き差し後も同様である。
inspect-passwords = 出荷時のパスワードは残っておらず、新しいパスワードは本書とは別に引き渡した。
inspect-each-node = ノードごとの確認
inspect-node-set = シート通りの設定
inspect-node-stored = 電源OFF後も保持
inspect-node-talks = エラー表示なし

## The commissioning report

run-title = 試運転報告書：{ $network }
run-title-simulated = シミュレーション結果：{ $network }
run-simulated = これらの値はCellnetのシミュレータによるもので、実機の状態を示すものではありません。
run-loopback = ノードはループバックアドレスです。実機ではなく、1台のPC上のプログラムです。
run-item = 項目
run-source = データの取得元
run-source-simulator = シミュレータ
run-source-live = { $subnet }でのオンライン受信
run-source-capture = キャプチャ { $path }
run-period = 期間
run-from-to = { $from } ～ { $to }（{ $seconds }秒）
run-verdict = 終了時の状態
run-nodes = 受信したノード（比較する設計なし）
run-nodes-against = 受信したノードと設計の照合
run-against-design = 設計との照合
run-as-designed = 設定一致
run-never-heard = 受信なし
run-not-designed = 設計にない
run-design-unfit = 設定シートにエラーあり
run-differs = { $setting }：{ $wire }（設計は{ $design }）
run-rounds = 周回数
cycle-median = 中央値
cycle-99 = 99パーセンタイル
plot-seconds = { $value }秒
plot-legend = 棒は、各時点の最短から最長までのサイクルを示します。
plot-legend-predicted = 棒は、各時点の最短から最長までのサイクルを示します。破線は予測値です。
run-events = イベント
run-no-events = ありませんでした。
run-events-left-out = 古い{ $count }件は省略しています。
run-asked = { $time }時点の各機器の応答です。
run-not-asked = 未確認
inspect-by = 点検者
headings-counter = 番号 | №
table-counter = 列「{ $column }」がノード番号か、ただの連番かを判別できません。
headings-milliseconds = ミリ秒
headings-microseconds = マイクロ秒
headings-filler = 表示 | 数 | 単位 | 表記
table-no-node = { $row }行目にノード番号も機種もありません。合計や注記の行なら削除してください。
table-unnumbered = 次の行はノード番号がないため、ノード1になりました：{ $rows }。
workbook-no-result = 数式「={ $value }」は一度も計算されていません。表計算ソフトで開いて再計算し、保存し直してください。
workbook-styles = ブックのセル書式が、Excelの上限より多いか長すぎます。
export-differs = { $path }を保存しましたが、そのままではインポートし直せません：{ $problem }
import-into = 取込み先
import-into-any = 自動
diff-present = あり
sign-report = 本試運転報告書の承認
run-result = 結果
run-withdrawn = 領域の重複によりデータ送信なし
run-asked-at = 接続先
run-other-address = { $asked }（設計は{ $design }）
run-no-ring = プロジェクトのFL-netは観測していません。
sheet-watch-list = 信号一覧：{ $name }

## More terms that import knows

headings-bits = ビット | 点
headings-bytes = バイト
headings-words = ワード
headings-octal = 8進
headings-bit-area = ビット領域
headings-word-area = ワード領域
headings-which-area = エリア | 領域番号
headings-unit-open = 最小フレーム周期
headings-sender = 送信ノード | 送信局 | 送信側 | 出力元
headings-readers = 受信ノード | 受信局 | 受信側 | 送信先 | 参照先
headings-offset = ワードオフセット | ワード | ワード位置
headings-bit = ビット番号 | ビット位置
headings-spare = 予備 | 空き | 空 | 未使用 | 欠番 | 予約
headings-total = 合計 | 計 | 小計 | 総計 | 総合計
headings-everyone = 全ノード | 全局 | すべて | 全て
headings-yes = 受信 | 送信 | 受 | 送
headings-no = なし
