#include "Fixes.h"

#include "bourse/Base/Text.h"

#include "llvm/Support/Regex.h"

namespace bourse::server {

using namespace llvm;

/// A message may point past the misspelt word, so this takes the word on its
/// line that is most like `right`.
static std::optional<Fix> replaceWord(const Document &document,
                                      const Problem &problem, StringRef right) {
  Stretch at = problem.at;
  Stretch line = document.getLine(at.start);
  std::optional<Fix> fix;
  size_t most = std::max<size_t>(right.size() / 2, 1);
  std::pair<unsigned, bool> least(most + 1, false);
  for (Offset offset = line.start; offset < line.end;) {
    Stretch word = document.getWord(offset);
    StringRef text = document.getText(word);
    offset = std::max(word.end, offset + 1);
    if (text.empty() || text == right)
      continue;
    // A sigil that the suggestion lacks is not the mistake.
    if (isAlnum(right.front()) && !isAlnum(text.front()))
      text = document.getText(word = {word.start + 1, word.end});
    std::pair distance(text.edit_distance_insensitive(right),
                       word.start != at.start);
    if (word.start == at.start &&
        (distance.first <= most ||
         StringRef(problem.message).contains(("'" + text + "'").str())))
      distance.first = 0;
    if (!text.empty() && text != right && distance < least) {
      least = distance;
      fix = {{word}, right.str()};
    }
  }
  return fix;
}

static std::optional<Fix> replaceQuotes(const Document &document, Stretch at) {
  Fix fix{{}, "\""};
  Offset offset = at.start;
  for (std::string_view rest =
           document.getText({at.start, document.getLine(at.start).end});
       !rest.empty();) {
    size_t before = rest.size();
    bool isQuote = base::isTypographicQuote(base::takeCodePoint(rest));
    Stretch character{offset,
                      static_cast<Offset>(offset + before - rest.size())};
    offset = character.end;
    if (isQuote)
      fix.targets.push_back(character);
  }
  return fix.targets.empty() ? std::nullopt : std::optional(fix);
}

std::optional<Fix> findFix(const Document &document, const Problem &problem) {
  static const Regex misspelt("did you mean '([^']+)'"),
      wrongSigil("; write ([$%@][A-Za-z0-9_]+)$"),
      foreign("has no '([^']+)'; write '([^']+)'");
  StringRef message = problem.message;
  SmallVector<StringRef> parts;
  if (misspelt.match(message, &parts) || wrongSigil.match(message, &parts))
    return replaceWord(document, problem, parts[1]);
  if (foreign.match(message, &parts)) {
    std::string right = parts[2].str();
    Stretch wrong{problem.at.start,
                  static_cast<Offset>(problem.at.start + parts[1].size())};
    // A word must not run into its neighbours.
    auto needsBlank = [&](Offset offset) {
      return isAlpha(parts[2].front()) && offset < document.getText().size() &&
             !isSpace(document.getText()[offset]) &&
             document.getText()[offset] != '(';
    };
    return Fix{{wrong},
               (needsBlank(wrong.start - 1) ? " " : "") + right +
                   (needsBlank(wrong.end) ? " " : "")};
  }
  if (message.contains("use the plain - instead"))
    return Fix{{problem.at}, "-"};
  return message.contains("use the plain \" instead")
             ? replaceQuotes(document, problem.at)
             : std::nullopt;
}

} // namespace bourse::server
