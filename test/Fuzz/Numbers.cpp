// Fuzzes the Marz number reader, on a path and on a string: what it reads must
// be written as text that reads back the same.

#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"
#include "bourse/MarzSyntax/Lexer.h"
#include "runtime/reals/Number.h"

using namespace bourse::rt;
using namespace bourse::syntax;

static void checkRoundTrip(const Number &number) {
  Number again = parseExact(number.spell());
  if (number.format().empty() || again.notation != number.notation ||
      (number.value.isNaN() ? !again.value.isNaN()
                            : again.value != number.value))
    __builtin_trap();
}

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  std::optional<std::string> text = decodeText(std::string(data, size));
  if (!text)
    return 0;
  checkRoundTrip(parseExact(*text));
  checkRoundTrip(parseExact(*text, 2 + static_cast<int>(size % 35)));
  Grid grid(*text);
  if (Token token = Lexer(grid, grid.getStart()).next();
      token.kind == Token::Number)
    checkRoundTrip(toNumber(*token.numeral));
  return 0;
}
