// Files, frames and calls.

#include "runtime/grid/Machine.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Process.h"
#include "bourse/Base/Restore.h"
#include "runtime/grid/store/Builtins.h"
#include "runtime/grid/store/Operators.h"

namespace bourse::rt {

Machine::Machine(const Program &program, const GridOptions &options)
    : Store(program, options) {
  defineBuiltins(*this);
}

// Scopes sign off with the store, so they must go first.
Machine::~Machine() { heap.clear(); }

void Machine::trace(Heap &heap) const {
  Store::trace(heap);
  for (const Code &each : code)
    for (const Scope *frame : each.retired)
      heap.mark(frame);
  for (const auto *constants : {&numberConstants, &textConstants})
    for (const auto &[text, value] : *constants)
      mark(heap, value);
  for (const File &file : files)
    heap.mark(file.scope);
  for (const Scope *frame : frames)
    heap.mark(frame);
  if (keepsNumbered)
    for (auto [number, box] : numbered)
      heap.mark(box);
}

void Machine::checkStack(Site site) {
  if (isStackLow())
    fail(site, "out of stack space: calls are nested too deeply");
}

/// Whether some `@` can be followed by a digit, whichever way it is read.
static bool mayNameHandle(const Grid &grid, std::string_view text) {
  if (text.find('@') == text.npos)
    return false;
  auto getCell = [&](int32_t row, int32_t column) {
    Position at = grid.getStart();
    at.row = row;
    at.column = column;
    return grid.getBounds().contains(at) ? grid[at] : U' ';
  };
  int32_t row = 0;
  for (std::string_view line : split(text, '\n')) {
    for (auto column = static_cast<int32_t>(line.size()); column >= 0; --column)
      if (getCell(row, column) == '@')
        for (char32_t next :
             {getCell(row - 1, column), getCell(row + 1, column),
              getCell(row, column - 1), getCell(row, column + 1)})
          if (isDigit(next) || isArrow(next))
            return true;
    ++row;
  }
  return false;
}

void Machine::addFile(Site site, std::string_view path, std::string_view text) {
  File &file =
      *locate(site, [&] { return &files.emplace_back(path, text, site); });
  keepsNumbered |= mayNameHandle(file.grid, text);
  listsAll |= keepsNumbered;
  file.firstBody = static_cast<int32_t>(code.size());
  if (!options.interprets)
    for (const Body &body : file.plan.emplace(file.grid).bodies)
      code.push_back({&body});
  file.scope = &Scope::create(*this, file);
  globalScope.try_emplace(std::string(path), Variable{toValue(file.scope)});
}

void Machine::addOrigins(std::string_view bytes) {
  if (files.empty())
    return;
  std::vector<Origin> &origins = files.back().origins;
  origins.resize(bytes.size() / sizeof(Origin));
  std::copy_n(bytes.data(), origins.size() * sizeof(Origin),
              reinterpret_cast<char *>(origins.data()));
}

const Machine::Code *Machine::findCode(const Scope &scope) const {
  const Code *found =
      scope.body ? &code[scope.file.firstBody + scope.body->index] : nullptr;
  return found && found->function && !found->isFrameless ? found : nullptr;
}

void Machine::runFiles() {
  for (File &file : files)
    try {
      depth = 0;
      walk(*file.scope);
    } catch (const Finished &) {
      frames.clear();
    }
}

std::string Machine::formatGrids() {
  std::string text;
  for (File &file : files)
    if (file.scope)
      text += (files.size() > 1 ? concat("== ", file.path, " ==\n") : "") +
              file.scope->getGrid().format();
  return text;
}

void Machine::finish(Site site, Value shown) {
  if (shown != Value::Void)
    writeOutput(locate(site, [&] { return format(*this, shown); }) + '\n');
  throw Finished();
}

bool Machine::takesReference(Value callee, size_t index) {
  auto *routine = unboxAs<Routine>(callee);
  if (!routine)
    return false;
  const std::vector<Binder> &parameters = routine->header->parameters;
  if (routine->header->kind == Statement::Function)
    return index < parameters.size() && parameters[index].type.isReference;
  // An instance has its class's text, so a trial one shows what `init` takes.
  Scope &trial =
      Scope::create(routine->outer->store, routine->outer->file, routine);
  const Variable *init = trial.find("init");
  return init && index < init->declaration->parameters.size() &&
         init->declaration->parameters[index].type.isReference;
}

void Machine::checkSignature(Site site, const Statement &header,
                             int32_t parameter, Value value) {
  if (parameter >= 0)
    checkType(site, header.parameters[parameter].type, value, "the parameter",
              header.parameters[parameter].name);
  else
    checkType(site, header.declared.type, value, "the result of",
              header.declared.name);
}

/// What `action` changes only in `scope` is no change to its caller, who would
/// find everything as before.
template <typename Action>
void Machine::runInFrame(Scope &scope, Action action) {
  uint64_t changesBefore = changes;
  uint64_t oldestBefore = std::exchange(oldestChanged, UINT64_MAX);
  scope.serial = ++clock;
  frames.push_back(&scope);
  action();
  frames.pop_back();
  if (oldestChanged >= scope.serial)
    changes = changesBefore;
  oldestChanged = std::min(oldestChanged, oldestBefore);
  scope.serial = 0;
}

static void checkCount(Site site, std::string_view name, size_t least,
                       size_t most, size_t given) {
  if (given < least || given > most)
    fail(site, "'", abbreviate(name), "' takes ",
         least == most ? "" : concat(least, " to "),
         plural(static_cast<int64_t>(most), "argument"), ", but is given ",
         given);
}

Scope &Machine::makeFrame(Routine &function) {
  if (!function.body || code[function.compiledBody].retired.empty())
    return Scope::create(*this, function.outer->file, &function);
  std::vector<Scope *> &retired = code[function.compiledBody].retired;
  Scope &scope = *retired.back();
  retired.pop_back();
  scope.resume(*function.outer);
  return scope;
}

Value Machine::callFunction(Site site, Routine &function,
                            std::span<const Value> values) {
  const Statement &header = *function.header;
  size_t count = header.parameters.size();
  checkCount(site, header.declared.name, count, count, values.size());
  for (size_t i = 0; i < count; ++i) {
    const Type &type = header.parameters[i].type;
    if (isKnownToFit(type, values[i]) ||
        (type.isReference && unboxAs<Place>(values[i])))
      continue;
    if (Value settled = settleVoid(heap, type, values[i]);
        settled != values[i]) {
      std::vector<Value> items(values.begin(), values.end());
      items[i] = settled;
      auto *copy = heap.make<ArrayBox>(std::move(items));
      Value result = callFunction(site, function, copy->get());
      keepAlive(copy);
      return result;
    }
    checkSignature(site, header, static_cast<int32_t>(i), values[i]);
  }
  bourseEnter(this, site, Depth{depth});
  Restore caller(depth);
  if (function.compiledBody >= 0 && code[function.compiledBody].isFrameless) {
    Restore outer(arguments);
    arguments = values;
    return code[function.compiledBody].function(this, Depth{depth},
                                                function.outer, 0);
  }

  ++depth;
  Scope &scope = makeFrame(function);
  for (size_t i = 0; i < count; ++i)
    if (!(scope.parameters[i].alias = unboxAs<Place>(values[i])))
      scope.parameters[i].value = values[i];
  Value result = Value::Void;
  runInFrame(scope, [&] {
    collectIfDue();
    result = walk(scope);
  });
  if (scope.retire() && scope.body == function.body)
    code[function.compiledBody].retired.push_back(&scope);
  return result;
}

Value Machine::instantiate(Site site, const Routine &type,
                           std::span<const Value> values) {
  Scope &instance = Scope::create(*this, type.outer->file, &type);
  instance.number = ++lastNumber;
  if (listsAll)
    instance.getNumber();
  runInFrame(instance, [&] {
    collectIfDue();
    Variable *declared = instance.find("init");
    if (!declared)
      return checkCount(site, type.header->declared.name, 0, 0, values.size());
    if (!declared->instruction ||
        declared->declaration->kind != Statement::Function)
      return (void)call(site, read(site, *declared), values);
    // It is seldom called again, so the instance does not keep it.
    Routine init;
    define(init, *declared);
    call(site, toValue(&init), values);
  });
  return toValue(&instance);
}

Value Machine::call(Site site, Value callee, std::span<const Value> values) {
  if (auto *builtin = unboxAs<Builtin>(callee)) {
    checkCount(site, builtin->name, builtin->leastArguments,
               builtin->mostArguments, values.size());
    return locate(site, [&] { return builtin->function(*this, site, values); });
  }
  auto *routine = unboxAs<Routine>(callee);
  if (!routine)
    fail(site, "only a function or a class can be called, not ",
         describe(callee));
  checkStack(site);
  return routine->header->kind == Statement::Class
             ? instantiate(site, *routine, values)
             : callFunction(site, *routine, values);
}

} // namespace bourse::rt
