" Colours what runs left to right; an editor cannot follow the path.
scriptencoding utf-8
if exists('b:current_syntax') | finish | endif

syntax keyword marzKeyword if else while break continue return class this
syntax keyword marzBoolean true false
syntax match marzGlobal '\$\a\w*'
syntax match marzType '\$\(Number\|String\|Boolean\|Void\|Array\)\>'
syntax match marzNumber '\<\d\w*\(\.\w\+\)\?'
syntax region marzString start='"' skip='\\.' end='"' oneline contains=marzArrow
syntax match marzArrow '[←↑→↓]'

highlight default link marzKeyword Statement
highlight default link marzBoolean Boolean
highlight default link marzGlobal Function
highlight default link marzType Type
highlight default link marzNumber Number
highlight default link marzString String
highlight default link marzArrow Special
let b:current_syntax = 'marz'
