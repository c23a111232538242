autocmd BufRead,BufNewFile *.stl,*.STL setlocal filetype=stl
autocmd BufRead,BufNewFile *.mlang,*.MLANG setlocal filetype=mlang
autocmd BufRead,BufNewFile *.markont,*.MARKONT setlocal filetype=markont
autocmd BufRead,BufNewFile *.mz,*.MZ,*.mzp,*.MZP setlocal filetype=marz
autocmd FileType stl,mlang,markont,marz compiler bourse
