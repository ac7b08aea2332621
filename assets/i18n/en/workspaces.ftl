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
