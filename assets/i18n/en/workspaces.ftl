## Tables

table-find = Find
table-show-all = Show all
table-rows-shown = Rows: { $shown } of { $all }
table-paste-rearranged = Nothing was pasted. Several cells cannot be pasted while the table is sorted or filtered.
table-own-order = Original order
table-copy = Copy
table-copy-all = Copy the table with its headings
table-ascending = Sort ascending
table-descending = Sort descending
table-fit = Fit the columns
table-sort-by = Sort by { $column }
table-width-of = Width of { $column }

## Connections

section-access = Cellnet's own connection
setting-access = Reach it by
    .help = Going online fills this in where the connection differs from the design. With no host, the sheet's address is used. Leave it blank to follow the design.
match-no-partner = First choose a node of this network as the partner.
match-impossible = { $node } has no free connection that can match this one. Check the use, the data code and the ports.
