#include "bourse/MarzSyntax/Syntax.h"

#include "bourse/Base/Text.h"
#include "bourse/MarzSyntax/Lexer.h"

#include <charconv>

namespace bourse::syntax {

static std::string formatHexadecimal(unsigned code) {
  char digits[8];
  return toUpper(
      {digits, std::to_chars(digits, std::end(digits), code, 16).ptr});
}

std::string quote(std::string_view text) {
  std::string literal = "\"";
  for (char c : text)
    if (c == '"' || c == '\\')
      literal += {'\\', c};
    else if (c == '\n' || c == '\t')
      literal += c == '\n' ? "\\n" : "\\t";
    else if (static_cast<unsigned char>(c) < ' ')
      literal += concat("\\u{", formatHexadecimal(c), '}');
    else
      literal += c;
  return literal + '"';
}

std::string Name::spell() const {
  bool isPlain = isPlainName(text);
  std::string prefix = reach == reachGlobal     ? "$"
                       : reach > 0              ? std::string(reach, '_')
                       : reach == 0 || !isPlain ? "#"
                                                : "";
  return prefix + (isPlain ? text : quote(text));
}

std::string Type::spell() const {
  if (kind == Array || kind == Function)
    return parts.front().spell() + (kind == Array ? "[]" : "()");
  if (kind != Compound)
    return kind == Class ? name : '$' + name;
  std::string text;
  for (const Type &part : parts)
    text += (text.empty() ? "(" : ", ") + part.spell();
  return text + ')';
}

bool Type::admits(Kind wanted) const {
  return kind == wanted ||
         (kind == Compound && std::ranges::any_of(parts, [&](const Type &part) {
            return part.admits(wanted);
          }));
}

bool Type::mentions(Kind wanted) const {
  return kind == wanted || std::ranges::any_of(parts, [&](const Type &part) {
           return part.mentions(wanted);
         });
}

bool Expression::isPlace() const {
  return kind == Variable || kind == Member ||
         (kind == Element && operands.front().isPlace());
}

bool Expression::isConstant() const {
  if (kind == Variable)
    return name.reach == reachGlobal;
  return kind != Call && kind != Member &&
         std::ranges::all_of(operands, &Expression::isConstant);
}

bool Expression::containsCall() const {
  return kind == Call ||
         std::ranges::any_of(operands, &Expression::containsCall);
}

} // namespace bourse::syntax
