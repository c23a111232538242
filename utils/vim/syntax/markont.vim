if exists('b:current_syntax') | finish | endif

syntax match markontSymbol '\<\u\+\>'
syntax keyword markontKeyword when BUY SELL
syntax keyword markontDisposition MARKET LIMIT
syntax match markontNumber '\d\+'
syntax match markontComment '//.*'
syntax region markontComment start='/\*' end='\*/'

highlight default link markontSymbol Identifier
highlight default link markontKeyword Statement
highlight default link markontDisposition Type
highlight default link markontNumber Number
highlight default link markontComment Comment
let b:current_syntax = 'markont'
