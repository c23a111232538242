#include "Library.h"

#include "Checker.h"
#include "Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace bourse::stl {

static constexpr char libraryText[] = {
#include "Library.inc"
    0};

Library::Library(mlir::MLIRContext &context)
    : source(context, "Library.stl", libraryText) {
  Reporter reporter(source);
  program = Parser(reporter, /*readsLibrary=*/true).parseProgram();
  for (Function &function : program.functions)
    function.isInLibrary = true;
  Checker(reporter, program, program).run();
}

std::string Library::describe(const Function &function) const {
  llvm::StringRef above =
      source.getText().take_front(function.offset).rsplit('\n').first;
  if (!above.consume_back("*/"))
    return {};
  above = above.rsplit("/*").second;
  llvm::SmallVector<llvm::StringRef> words;
  if (above.consume_front("*"))
    llvm::SplitString(above, words);
  return llvm::join(words, " ");
}

} // namespace bourse::stl
