// The Marz front-end's phases, in order.

#include "Emitter.h"

#include "bourse/Base/Error.h"
#include "bourse/Frontend/Languages.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::marz;

/// A site has this many numbers for files, and the index takes one.
static constexpr size_t maxFiles = 4095;

bool marz::isPlainText(const Source &source) {
  return source.getPath().ends_with_insensitive(".mzp");
}

File::File(const Source &source, std::string path, std::optional<Layout> drawn)
    : source(source), path(std::move(path)), layout(std::move(drawn)),
      text(layout ? StringRef(layout->grid)
                  : source.getText().substr(source.hadShebang())),
      plan(syntax::Grid(text)) {}

Location File::locate(syntax::Position at) const {
  if (layout) {
    syntax::Origin origin = findOrigin(layout->origins, at);
    return FileLineColLoc::get(source.getName(), origin.sourceLine,
                               origin.sourceColumn);
  }
  return FileLineColLoc::get(source.getName(), at.row + 1 + source.hadShebang(),
                             std::max(at.column + 1, 1));
}

static bool addFile(Program &program, const Source &source, StringRef path) {
  std::optional<Layout> layout;
  if (isPlainText(source)) {
    layout = layOutPlainText(source);
    if (!layout)
      return false;
  }
  int32_t firstBody = 0;
  if (!program.empty())
    firstBody = program.back().firstBody +
                static_cast<int32_t>(program.back().plan.bodies.size());
  std::optional<base::Error> error = base::attempt([&] {
    program.emplace_back(source, path.str(), std::move(layout)).firstBody =
        firstBody;
  });
  if (error)
    emitError(source.locate(0), error->message);
  return !error;
}

static bool addListedFiles(Program &program, const ImportRequest &request) {
  const Source &index = request.source;
  Reporter reporter(index);
  llvm::StringSet<> listed;
  bool isSound = true;
  for (StringRef line : llvm::split(index.getText(), '\n')) {
    StringRef entry = base::trim(line.split("//").first);
    if (entry.empty())
      continue;
    Location loc = index.locate(entry.data() - index.getText().data());
    std::string name = llvm::sys::path::convert_to_slash(
        entry, llvm::sys::path::Style::windows);
    SmallString<128> path = llvm::sys::path::parent_path(index.getPath());
    llvm::sys::path::append(path, name);
    if (llvm::sys::path::is_absolute(name) || name == "-")
      reporter.error(loc, "a path in an index must be relative to the index");
    else if (!listed.insert(name).second)
      reporter.error(loc, "'" + name + "' is listed twice");
    else if (listed.size() > maxFiles)
      reporter.error(loc,
                     "an index can list at most " + Twine(maxFiles) + " files");
    else if (const Source *source =
                 isSound ? request.sources.load(path, loc) : nullptr)
      isSound = addFile(program, *source, name);
    else
      isSound = false;
  }
  return isSound && !reporter.hasErrors();
}

OwningOpRef<ModuleOp> bourse::importMarz(const ImportRequest &request) {
  Program program;
  StringRef path = request.source.getPath();
  if (path.ends_with_insensitive(".mzi")
          ? !addListedFiles(program, request)
          : !addFile(program, request.source, llvm::sys::path::filename(path)))
    return nullptr;
  if (request.astOutput)
    print(program, *request.astOutput);
  if (!check(program))
    return nullptr;

  OwningOpRef<ModuleOp> module =
      createModule(request.source, RuntimeKind::Grid);
  ImplicitLocOpBuilder main(module->getLoc(), module->getContext());
  startFunction(main, *module, entryFunctionName);
  Analysis analysis(program);
  for (const File &file : program) {
    GridAddFileOp::create(main, file.locate({}), file.path, file.text);
    if (file.layout) {
      SmallVector<int32_t> numbers;
      for (const syntax::Origin &each : file.layout->origins)
        numbers.append({each.row, each.column, each.length, each.sourceLine,
                        each.sourceColumn});
      GridAddOriginsOp::create(main, numbers);
    }
    // A class's body is only ever searched, never run.
    for (const syntax::Body &body : file.plan.bodies)
      if (!body.header || body.header->kind == syntax::Statement::Function)
        GridAddBodyOp::create(
            main, file.firstBody + body.index, analysis.isFrameless(body),
            Emitter(file, body, analysis, *module).emit().getName());
  }
  GridRunOp::create(main);
  func::ReturnOp::create(main);
  return module;
}
