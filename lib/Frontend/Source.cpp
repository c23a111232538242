#include "bourse/Frontend/Source.h"

#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"

#include "mlir/IR/BuiltinAttributes.h"
#include "mlir/IR/Diagnostics.h"

using namespace mlir;
using namespace bourse;

static constexpr size_t markSpacing = 64;

static StringRef getDisplayName(StringRef path) {
  return path == "-" ? "<stdin>" : path;
}

Source::Source(MLIRContext &context, StringRef path, std::string contents)
    : path(path), name(StringAttr::get(&context, getDisplayName(path))),
      text(std::move(contents)), shebang(text.starts_with("#!")) {
  if (shebang)
    text.erase(0, text.find('\n'));
  lineStarts.push_back(0);
  for (size_t at = 0; (at = text.find('\n', at)) != text.npos;)
    lineStarts.push_back(++at);
  Offset count = 0;
  for (size_t at = 0; at <= text.size(); at += markSpacing) {
    codePointMarks.push_back(count);
    count += base::countCodePoints(getText().substr(at, markSpacing));
  }
}

size_t Source::countCodePointsBefore(Offset offset) const {
  size_t mark = offset / markSpacing;
  return codePointMarks[mark] +
         base::countCodePoints(getText().slice(mark * markSpacing, offset));
}

FileLineColLoc Source::locate(Offset offset) const {
  size_t line = llvm::upper_bound(lineStarts, offset) - lineStarts.begin();
  return FileLineColLoc::get(name, line,
                             1 + countCodePointsBefore(offset) -
                                 countCodePointsBefore(lineStarts[line - 1]));
}

StringRef Source::getLine(unsigned line) const {
  if (line == 0 || line > lineStarts.size())
    return "";
  return getText().drop_front(lineStarts[line - 1]).split('\n').first;
}

/// A location with line 0 stands for a whole file.
static Location locateFile(MLIRContext &context, StringRef path) {
  return FileLineColLoc::get(&context, getDisplayName(path), 0, 0);
}

const Source *Sources::load(StringRef path, std::optional<Location> from) {
  std::string bytes;
  std::optional<base::Error> error =
      base::attempt([&] { bytes = base::readFile(path.str(), maxSourceSize); });
  if (!error)
    return add(path, std::move(bytes));
  if (from)
    emitError(*from) << path << ": " << error->message;
  else
    emitError(locateFile(context, path), error->message);
  return nullptr;
}

const Source *Sources::add(StringRef path, std::string bytes) {
  std::optional<std::string> text = base::decodeText(std::move(bytes));
  if (!text) {
    emitError(locateFile(context, path))
        << "this is a binary file, not the text of a program"
        << (path.ends_with_insensitive(".stl")
                ? "; Bourse's .stl files are trading strategies, not 3D models"
                : "");
    return nullptr;
  }
  const Source &source = sources.emplace_back(context, path, std::move(*text));
  return byName[source.getName()] = &source;
}

std::vector<std::string> Sources::getPaths() const {
  std::vector<std::string> paths;
  for (const Source &source : sources)
    paths.push_back(source.getPath().str());
  return paths;
}
