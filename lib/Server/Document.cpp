#include "Document.h"

#include "bourse/Base/Error.h"

#include "mlir/IR/Diagnostics.h"

namespace bourse::server {

using namespace mlir;

Document::Document(const Compiler &compiler, const Language &language,
                   StringRef path, std::string text)
    : language(language),
      context(compiler.dialects, MLIRContext::Threading::DISABLED),
      sources(context) {
  context.printOpOnDiagnostic(false);
  bool isListening = true;
  ScopedDiagnosticHandler handler(&context, [&](Diagnostic &diagnostic) {
    if (isListening)
      note(diagnostic);
  });
  if (!(source = sources.add(path, std::move(text)))) {
    source = sources.add(path, "");
    return;
  }
  for (auto [offset, byte] : llvm::enumerate(getText()))
    if (static_cast<unsigned char>(byte) >= 0xF0)
      wideCharacters.push_back(offset);
  isListening = false;
  survey = language.survey(*source);
  isListening = true;
  std::optional<base::Error> error = base::attempt([&] {
    if (OwningOpRef<ModuleOp> module = language.import({sources, *source}))
      compiler.check(*module);
  });
  if (error)
    problems.push_back({{}, lsp::DiagnosticSeverity::Error, error->message});
}

Offset Document::findColumn(unsigned line, unsigned column) const {
  std::string_view rest = source->getLine(line);
  for (; column > 1 && !rest.empty(); --column)
    do
      base::takeCodePoint(rest);
    while (!rest.empty() &&
           llvm::binary_search(survey.uncounted, source->getOffset(rest)));
  return source->getOffset(rest);
}

void Document::note(Diagnostic &diagnostic) {
  DiagnosticSeverity level = diagnostic.getSeverity();
  Problem problem{{},
                  level == DiagnosticSeverity::Error
                      ? lsp::DiagnosticSeverity::Error
                  : level == DiagnosticSeverity::Warning
                      ? lsp::DiagnosticSeverity::Warning
                      : lsp::DiagnosticSeverity::Information,
                  diagnostic.str()};
  for (const Diagnostic &note : diagnostic.getNotes())
    problem.message += '\n' + note.str();
  auto place = diagnostic.getLocation()->findInstanceOf<FileLineColLoc>();
  if (source && place && place.getFilename() != source->getName()) {
    problem.message = base::concat(place.getFilename().str(), ':',
                                   place.getLine(), ": ", problem.message);
  } else if (source && place && place.getLine() > 0 &&
             place.getLine() <= source->countLines()) {
    problem.at.start = findColumn(place.getLine(), place.getColumn());
    problem.at.end =
        std::max(findColumn(place.getLine(), place.getColumn() + 1),
                 getWord(problem.at.start).end);
    for (const auto &[range, text] : getFix(diagnostic))
      problem.fix.push_back(
          {toRange({findColumn(range.getStartLine(), range.getStartColumn()),
                    findColumn(range.getStartLine(), range.getEndColumn())}),
           text});
  }
  problems.push_back(std::move(problem));
}

Stretch Document::getLine(Offset offset) const {
  StringRef line = source->getLine(source->locate(offset).getLine());
  Offset start = source->getOffset(line);
  return {start, static_cast<Offset>(start + line.size())};
}

Stretch Document::getWord(Offset offset) const {
  StringRef text = getText();
  auto isInName = [](char c) { return llvm::isAlnum(c) || c == '_'; };
  auto isSigil = [](char c) { return StringRef("$%@#").contains(c); };
  Stretch word{offset, offset};
  if (offset < text.size() && isSigil(text[offset]))
    ++word.end;
  while (word.end < text.size() && isInName(text[word.end]))
    ++word.end;
  if (offset < text.size() && isSigil(text[offset]))
    return word;
  while (word.start > 0 && isInName(text[word.start - 1]))
    --word.start;
  word.start -= word.start > 0 && isSigil(text[word.start - 1]);
  return word;
}

static int takeUnits(std::string_view &text) {
  return base::takeCodePoint(text) > 0xFFFF ? 2 : 1;
}

Offset Document::toOffset(lsp::Position position) const {
  if (position.line < 0 ||
      static_cast<size_t>(position.line) >= source->countLines())
    return getText().size();
  std::string_view rest = source->getLine(position.line + 1);
  for (int units = 0; units < position.character && !rest.empty();)
    units += takeUnits(rest);
  return source->getOffset(rest);
}

lsp::Position Document::toPosition(Offset offset) const {
  FileLineColLoc place = source->locate(offset);
  lsp::Position position(static_cast<int>(place.getLine()) - 1,
                         static_cast<int>(place.getColumn()) - 1);
  position.character += static_cast<int>(
      wideCharacters.empty()
          ? 0
          : llvm::lower_bound(wideCharacters, offset) -
                llvm::lower_bound(wideCharacters, getLine(offset).start));
  return position;
}

} // namespace bourse::server
