scriptencoding utf-8
if exists('b:current_syntax') | finish | endif

syntax case ignore
syntax keyword mlangPaid if goto getchar readmem writemem
syntax keyword mlangFree price buy sell count wallet wait end rent release else block
syntax keyword mlangFree print nextgroup=mlangMessage
syntax match mlangMessage '.*' contained
syntax match mlangDirective '^\s*#\w\+'
syntax case match
syntax keyword mlangVariable VAR0 VAR1 VAR2
syntax match mlangNumber '\<\d\+\(\.\d*\)\?\([eE][-+]\?\d\+\)\?'
syntax region mlangString start='"' skip='\\.' end='"' oneline
syntax match mlangComment '^\s*[€$£¥₿].*'

highlight default link mlangPaid Special
highlight default link mlangFree Statement
highlight default link mlangMessage String
highlight default link mlangDirective PreProc
highlight default link mlangVariable Identifier
highlight default link mlangNumber Number
highlight default link mlangString String
highlight default link mlangComment Comment
let b:current_syntax = 'mlang'
