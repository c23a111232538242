#include "GridSyntax.h"

#include "bourse/MarzSyntax/Syntax.h"

#include "mlir/IR/Builders.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace mlir;

ParseResult bourse::parseRows(OpAsmParser &parser, StringAttr &text) {
  std::string whole, row;
  if (failed(parser.parseOptionalString(&whole)) &&
      parser.parseCommaSeparatedList(AsmParser::Delimiter::Square, [&] {
        ParseResult result = parser.parseString(&row);
        whole += row + '\n';
        return result;
      }))
    return failure();
  text = parser.getBuilder().getStringAttr(whole);
  return success();
}

/// Unlike MLIR's own printer, this leaves arrows as they are.
static void printText(raw_ostream &out, StringRef text) {
  bool isUnicode = llvm::json::isUTF8(text);
  out << '"';
  for (char byte : text)
    if (byte == '"')
      out << "\\\"";
    else if (isUnicode && !llvm::isASCII(byte))
      out << byte;
    else
      llvm::printEscapedString({&byte, 1}, out);
  out << '"';
}

void bourse::printRows(OpAsmPrinter &printer, Operation *, StringAttr text) {
  StringRef rows = text;
  if (!rows.consume_back("\n"))
    return printText(printer.getStream(), rows);
  printer << '[';
  printer.increaseIndent();
  llvm::interleave(
      llvm::split(rows, '\n'), printer.getStream(),
      [&](StringRef row) {
        printer.printNewline();
        printText(printer.getStream(), row);
      },
      ",");
  printer.decreaseIndent();
  printer.printNewline();
  printer << ']';
}

ParseResult bourse::parseReach(OpAsmParser &parser, IntegerAttr &reach) {
  int32_t number = syntax::reachOutward;
  StringRef word;
  (void)parser.parseOptionalKeyword(&word, {"global", "up", "reach"});
  if (word == "global")
    number = syntax::reachGlobal;
  else if (!word.empty() && parser.parseInteger(number))
    return failure();
  reach = parser.getBuilder().getI32IntegerAttr(number);
  return success();
}

void bourse::printReach(OpAsmPrinter &printer, Operation *, IntegerAttr reach) {
  if (reach.getInt() == syntax::reachGlobal)
    printer << " global";
  else if (reach.getInt() != syntax::reachOutward)
    printer << " up " << reach.getInt();
}

ParseResult bourse::parseGuard(OpAsmParser &parser, IntegerAttr &guard) {
  StringRef word;
  (void)parser.parseOptionalKeyword(&word, {"entry", "exit"});
  SMLoc place = parser.getCurrentLocation();
  int32_t number = 0;
  if (parser.parseInteger(number))
    return failure();
  int64_t index =
      word.empty() ? number : 2 * int64_t{number} + (word == "exit");
  if (!llvm::isInt<32>(index))
    return parser.emitError(place, "no body has so many statements");
  guard = parser.getBuilder().getI32IntegerAttr(static_cast<int32_t>(index));
  return success();
}

void bourse::printGuard(OpAsmPrinter &printer, Operation *, IntegerAttr guard) {
  printer << (guard.getInt() % 2 ? "exit " : "entry ") << guard.getInt() / 2;
}
