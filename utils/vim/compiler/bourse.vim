" :make runs `bourse check` on the file and fills the quickfix list.
if exists('current_compiler') | finish | endif
let current_compiler = 'bourse'

CompilerSet makeprg=bourse\ check\ %:S
" Columns count characters, so they are screen columns (%v), not bytes.
CompilerSet errorformat=%f:%l:%v:\ %trror:\ %m,%f:%l:%v:\ %tarning:\ %m,
      \%f:%l:%v:\ %tote:\ %m,%f:\ %trror:\ %m,%-G%.%#
