## Node status

status-run = RUN
status-stop = STOP
status-warning = WARNING
status-alarm = ALARM
status-absent = 未参加
column-state = 状態
column-missed = トークン抜け

## Events. Each has what happened, its likely cause, and what to try.

likely-cause = 推定原因
what-to-try = 処置
event-repeats = { $since } 以降に{ $count }回
event-joined = { $node }がリングに加入しました。
    .cause = 電源投入、ケーブル接続、または再起動が行われました。
    .try = 意図した操作であれば処置は不要です。加入と離脱を繰り返す場合は、離脱の原因を調べてください。
event-left-silent = { $node }がリングから離脱しました。3周続けて応答がありませんでした。
    .cause = 電源断、リセット、またはケーブルやハブのポートの故障です。
    .try = 電源とリンクLED、次にケーブルとハブのポートを確認してください。他ノードには最後のデータが保持されます。
event-left-late = { $node }がリングから離脱しました。3回続けて時間内に送信を完了できませんでした。
    .cause = データ量とリングのフレーム間隔に対してトークン監視時間が短すぎるか、機器が過負荷です。
    .try = トークン監視時間を延ばすか、データ量を減らしてください。D2-265ではE774が記録され、QJ71FL71では9C8Hが4になります。
event-left-skipped = { $node }がリングから離脱しました。トークンがこのノードを3回飛ばしました。
    .cause = 1つ前のノードが、このノードのフレームを受信できなくなっています。
    .try = このノードと1つ前のノードについて、ケーブルとハブのポートを確認してください。
event-reissued = { $node }でトークンが途切れ、{ $ms } ms後に{ $by }が再発行しました。
    .cause = 電源OFFか再起動中、またはケーブルの損傷、ノイズ、全二重／半二重の不一致によって送受信フレームが失われました。
    .try = リングに参加したままであれば、ケーブルとハブのポートを交換し、両端の伝送速度と全二重／半二重が一致しているか確認してください。
event-overran = { $node } は送信を始めましたがトークンを渡さず、{ $ms } ms 後に { $by } が再発行しました。
    .cause = データ量とリングのフレーム間隔に対してトークン監視時間が短すぎるか、トークンフレームが失われました。
    .try = 毎周回起きる場合は、トークン監視時間を延ばすかデータを減らしてください。それ以外はケーブルとハブのポートを確認してください。
event-double-token = トークン多重化：{ $other }がトークンを保持している間に、{ $node }が別のトークンを送信しました。
    .cause = 遅れていただけのトークンが再発行されたか、稼働中のネットワーク同士が接続されました。
    .try = リングは自動的に復旧します。繰り返す場合は、最も遅いノードのトークン監視時間を延ばし、ハブ間にループがないか確認してください。
event-duplicate = 別の機器が{ $node }と同じ番号を使っています。送信元は { $address } です。
    .cause = 新しい機器または予備機のノード番号が重複しています。後から起動した機器はリングに加入できません。
    .try = 最後に接続した機器を探し、空き番号を設定してください。D2-265ではE771が記録され、QJ71FL71では9C8Hが5になります。
event-overlap-unknown = { $node }はコモンメモリ領域の重複を検知したため、データを送信していません。
    .cause = 領域1または領域2が、先に加入したノードの領域と重複しています。
    .try = 機器側で領域の設定を読み出し、メモリマップと照合してください。D2-265ではE773、QJ71FL71ではC02CHが記録されます。
event-overlap-withdrew = { $node }はデータを送信していません。領域{ $area }のワード{ $words }は、すでに{ $other }が使用しています。
    .cause = 2つの領域が重複しており、後から加入したノードは自分の領域をすべて放棄します。
    .try = 一方の領域を移動し、そのノードを再起動してください。D2-265ではE773、QJ71FL71ではC02CHが記録されます。
event-overlap-both = { $node }と{ $other }が、どちらも領域{ $area }のワード{ $words }を送信しています。
    .cause = ハブ同士を接続する前など、互いのフレームを受信できない状態で加入しました。互いのデータを上書きしています。
    .try = 一方の領域を移動し、そのノードを再起動してください。
event-version = { $node }はFL-net Version { $own }ですが、リングはVersion { $ring }です。
    .cause = 2つのバージョンは同じリングに混在できません。-F01の付かないQJ71FL71はVersion 1です。
    .try = 機器を交換するか、リングと同じバージョンに設定してください。D2-265ではE772が記録されます。
event-status-alarm = { $node }が{ $from }から{ $to }になりました。
    .cause = PLCで重度のエラーが発生しています。ネットワークの異常ではありません。
    .try = そのPLCのプログラミングツールでエラー内容を確認してください。
event-status-stop = { $node }が{ $from }から{ $to }になりました。
    .cause = スイッチまたはプログラミングツールでPLCが停止されました。ネットワークの異常ではありません。
    .try = 運転を再開する前に、誰が停止したのかを確認してください。
event-status-warning = { $node }が{ $from }から{ $to }になりました。
    .cause = PLCでバッテリ低下などの軽度のエラーが発生しています。運転は継続しています。
    .try = そのPLCのプログラミングツールでエラー内容を確認してください。
event-status-run = { $node }が{ $from }から{ $to }になりました。
    .cause = PLCが運転を開始したか、エラーが解除されました。
    .try = 意図した操作であれば処置は不要です。
event-stopped = リングが停止しました。最後のトークンの宛先は{ $holder }です。
    .cause = ハブまたはセルの電源が切れたか、ノードが2台未満になったか、このPCのケーブルが抜けています。
    .try = まずこのPCのリンク状態を、次にハブの電源を確認してください。
event-foreign-ports = { $source } から、FL-netのポートにFL-net以外のデータが送信されています。
    .cause = このネットワークで、別のプログラムまたは機器がUDPポート55000～55002を使用しています。
    .try = そのアドレスの機器を探し、FL-netのネットワークから切り離してください。D2-265ではE733が記録されます。
event-foreign-subnet = 別のサブネットの { $source } からFL-netのフレームが届いています。
    .cause = ノードのIPアドレスが誤っているか、2つのリングが1台のハブを共用しています。
    .try = 全ノードでIPアドレスの上位3オクテットをそろえ、ハブはリングごとに分けてください。
event-foreign-heavy = このネットワークにFL-net以外の通信が大量に流れています。送信元の1つは { $source } です。
    .cause = 社内LAN、カメラ、ファイル転送などが同じハブを使っています。
    .try = FL-netは専用のネットワークにしてください。
event-missing = { $node }は設計にありますが、リングに参加していません。
    .cause = 電源OFFかケーブル未接続、または番号の重複、バージョン違い、設定エラーのために加入を中止しています。
    .try = 電源とリンクLEDを確認し、次に機器側でエラーコードを確認してください。
event-unexpected = { $node }はリングに参加していますが、設計にありません。
    .cause = 後から追加された機器、ノード番号の誤り、またはメンテナンスツールです。
    .try = 設計にあるのに不在のノードがあれば、その番号を確認してください。なければ、このノードをプロジェクトに追加してください。
event-differs = { $node }の設定が設計と異なります：{ $what }。
    .cause = 機器に別の値が設定されたか、プロジェクトが古くなっています。
    .try = 設定シートどおりに機器を設定するか、実機の値をプロジェクトに反映してください。
event-slow = { $node }の応答が遅くなっています。トークン監視時間{ $watchdog } msに対して、トークン保持時間が{ $ms } msです。
    .cause = 機器が過負荷です。毎周、全ノードがこのノードを待っています。
    .try = その機器の他の通信やスキャンの負荷を減らしてください。トークン監視時間に達すると離脱します。
differs-area-1 = 領域1が{ $wire }（設計：{ $design }）
differs-area-2 = 領域2が{ $wire }（設計：{ $design }）
differs-watchdog = トークン監視時間が{ $wire } ms（設計：{ $design }）
differs-interval = フレーム間隔が{ $wire } ms（設計：{ $design }）

## The ring's health in one line

verdict-silent = FL-netのフレームを受信していません。
verdict-forming = トークンはまだありません。参加要求中：{ $nodes }。
verdict-stopped = リングが{ $seconds }秒間停止しています。最後のトークンの宛先は{ $holder }です。
verdict-version = FL-netのバージョン違い：{ $nodes }。
verdict-left = リングから離脱：{ $nodes }。
verdict-missing = リングに不在：{ $nodes }。
verdict-duplicate = 別の機器が{ $nodes }と同じ番号を使っています。
verdict-overlap = コモンメモリの重複：{ $nodes }。
verdict-status = ネットワークは正常ですが、PLCが正常ではありません：{ $nodes }。
verdict-slow = { $nodes }が原因でリングが遅くなっています。
verdict-losing = { $nodes }でトークンが失われています。
verdict-double = { $nodes }から2つ目のトークンが送信されました。
verdict-differs = 設定が設計と不一致：{ $nodes }。
verdict-unexpected = 設計にないノードが参加中：{ $nodes }。
verdict-foreign = リングは動作していますが、同じネットワークに他の通信が流れています。
verdict-healthy = リングは正常です：ノード{ $nodes }台、1サイクル{ $ms } ms。
verdict-recovered = リングは現在正常です：ノード{ $nodes }台、1サイクル{ $ms } ms。過去の異常：{ $events }件。
frame-counts = フレーム数：{ $frames } · 不正：{ $malformed } · このPCでの取りこぼし：{ $lost }
cycle-line = リフレッシュサイクル時間：最小{ $min } ms、中央値{ $median } ms、最大{ $max } ms
memory-of = { $node }、領域{ $area }

## Sockets

bad-subnet = 「{ $value }」はFL-netのサブネットではありません。192.168.250.0/24のように入力してください。リングは常に/24です。
not-on-subnet = このPCには { $subnet } のアドレスがありません。ネットワークアダプタに空きアドレス（例：{ $advised }、マスク255.255.255.0）を設定し、ケーブルの接続を確認してください。
port-in-use = { $address } は使用中です。他のシミュレータやFL-netプログラムを終了するか、別のサブネットを選んでください。（{ $cause }）
cannot-bind = { $address } を開けません：{ $cause }
network-failed = ネットワーク接続でエラーが発生しました：{ $cause }
listener-ended = 受信が予期せず終了しました。
heard-nothing = 何も受信していません。このサブネットでノードが動作しているなら、PCのファイアウォールが遮断している可能性があります。UDPポート{ $port }～55002の受信を許可してください。Windowsはルータのない接続をパブリックネットワークとして扱うため、パブリックでもCellnetを許可してください。

## Simulator

sim-left-out-offline = シミュレーション対象外：{ $node }はオンラインのモードに設定されていません。
sim-left-out-settings = シミュレーション対象外：{ $node }には機器が受け付けない設定があります。
sim-nothing = シミュレーションの対象がありません。設定が有効で、このPC上にアドレスを持つノードがありません。
sim-alone = ノード1台ではリングを構成できません。他ノードの加入を待ちます。
fault-power = 電源OFF
    .help = ノードが応答しなくなります。電源をONに戻すと再加入します。
fault-slow = 応答遅延
    .help = ノードがトークン監視時間の近くまでトークンを保持します。
fault-loss = フレーム欠落
    .help = ケーブルが損傷したときのように、ノードの1回分の送信がときどきすべて失われます。
fault-token = 2つ目のトークンを送信
    .help = ノードが余分なトークンを1回だけ送信します。
fault-duplicate = ノード番号重複
    .help = このノードと同じ番号の機器がもう1台接続されます。
fault-overlap = 領域重複
    .help = 他ノードが使用中の領域を設定した状態で、ノードが再起動します。
fault-version = バージョン違い
    .help = ノードが、FL-netのバージョンが異なる機器に置き換わります。
fault-stop = PLC STOP
    .help = ノードはリングに参加したままで、データが変化しなくなります。
fault-warning = PLC WARNING
    .help = PLCで軽度のエラーが発生しますが、運転は継続します。
fault-alarm = PLC ALARM
    .help = PLCで重度のエラーが発生し、停止します。

## Captures and diagnosis

not-a-capture = { $path } は pcap または pcapng のキャプチャではありません。
capture-link = { $path } のリンクタイプ { $link } は読めません。Ethernet アダプタでキャプチャしてください。
capture-cut = { $path } はパケット { $packets } の後で途切れているか壊れています。そこまでは読み込みました。
capture-clipped = 先頭しか記録されていないフレーム: { $count }。取りこぼしとして数えます。長さを制限せずにキャプチャし直してください。
adopt-nothing = トークンを渡すノードが見つからないため、取り込むものがありません。

## Tapping an adapter

tap-no-adapter = アダプタ「{ $name }」はありません。この PC のアダプタ: { $known }。
tap-no-privilege = キャプチャには root 権限か CAP_NET_RAW（プログラムに setcap cap_net_raw+ep）が必要です。通常のソケットでの受信なら、リングのサブネットのアドレスだけで済みます。
tap-unavailable = ここではキャプチャを使えません。通常のソケットで受信するか、Wireshark と Npcap で記録したファイルを開いてください。
verdict-no-link = このPCのリンクが切れているため、リングの状態は不明です。PCのケーブル、アダプタ、ハブのポートを確認してください。
