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
    .help = オンラインにする際、設計と異なる接続を入力するとここに保存されます。ホストを省くとシートのアドレスを使います。空欄なら設計に従います。
match-no-partner = 先に、このネットワークのノードを相手に選んでください。
match-impossible = { $node }には、このコネクションに合わせられる空きコネクションがありません。用途、データコード、ポートを確認してください。
