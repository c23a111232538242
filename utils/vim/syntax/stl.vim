if exists('b:current_syntax') | finish | endif

syntax keyword stlKeyword if elsif else while foreach break continue wait return print buy sell wma delta finally
syntax keyword stlOperator NOT AND OR not and or
syntax match stlCall '\<\h\w*\ze\s*('
syntax match stlVariable '[$%@]\h\w*'
syntax match stlFunction '[$%@]\s*function\>'
syntax match stlNumber '\<\d\+\(\.\d\+\)\?'
syntax region stlString start='"' skip='\\.' end='"'
syntax region stlComment start='/\*' end='\*/'

highlight default link stlKeyword Statement
highlight default link stlOperator Operator
highlight default link stlCall Function
highlight default link stlVariable Identifier
highlight default link stlFunction Type
highlight default link stlNumber Number
highlight default link stlString String
highlight default link stlComment Comment
let b:current_syntax = 'stl'
