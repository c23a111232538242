#include "runtime/grid/store/Scope.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "runtime/grid/store/GridOnlooker.h"
#include "runtime/grid/store/Spelling.h"

namespace bourse::rt {

/// A call or an instance does not copy the text of a longer value, unless the
/// grid has it already.
static constexpr int64_t maxCopiedText = 4096;

static const Body *findBody(const File &file, const Routine *routine) {
  return routine     ? routine->body
         : file.plan ? &file.plan->bodies.front()
                     : nullptr;
}

Scope &Scope::create(Store &store, File &file, const Routine *routine) {
  const Body *body = findBody(file, routine);
  size_t count = (routine ? routine->header->parameters.size() : 0) +
                 (body ? body->declarations.size() : 0);
  return *store.heap.makeWithTail<Scope>(count * sizeof(Variable), store, file,
                                         routine);
}

Scope::Scope(Store &store, File &file, const Routine *routine)
    : store(store), file(file), body(findBody(file, routine)) {
  auto *next = reinterpret_cast<Variable *>(this + 1);
  if (routine) {
    outer = routine->outer;
    header = routine->header;
    start = header->end;
    parameters = {next, header->parameters.size()};
    for (const Binder &binder : header->parameters)
      new (next++) Variable(
          {.deferredRoom = static_cast<uint8_t>(
               binder.type.kind == Type::Number && !binder.type.isReference
                   ? Backlog::maxDigits + 1
                   : 0),
           .backlog = &store.unread,
           .scope = this,
           .binder = &binder});
    copyGrid();
  } else {
    start = file.grid.getStart();
  }
  if (!body)
    return;
  if (!header || header->kind == Statement::Function) {
    guards.extendTo(2 * body->instructions.size());
    visits.extendTo(body->instructions.size());
  }
  variables = {next, body->declarations.size()};
  for (int32_t index : body->declarations) {
    const Instruction &instruction = body->instructions[index];
    new (next++)
        Variable({.scope = this,
                  .binder = &instruction.statement->declared,
                  .declaration = BorrowedStatement(instruction.statement),
                  .instruction = &instruction});
  }
  resetVariables();
}

Scope::Extras &Scope::getExtras() {
  if (!extras)
    extras = std::make_unique<Extras>(Extras{Sheet(file)});
  return *extras;
}

Grid &Scope::getGrid() {
  deferred.flush(*this);
  return getSheet().getGrid();
}

ReadingCache &Scope::getReadings() {
  if (!readings)
    readings =
        std::make_unique<ReadingCache>(*this, getSheet().getGrid().getBounds());
  return *readings;
}

void Scope::copyGrid() {
  if (body && body->isSealed)
    return;
  std::vector<Area> left;
  outer->deferred.flushShort(*outer, maxCopiedText, left);
  Sheet &sheet = getSheet();
  sheet.copy(outer->getSheet());
  sheet.uncopied.insert(sheet.uncopied.end(), left.begin(), left.end());
}

static Value getWrittenValue(const Store &store, const Expression &value) {
  switch (value.kind) {
  case Expression::Number:
    return makeSmall(value.integer);
  case Expression::Boolean:
    return toValue(value.integer != 0);
  case Expression::String:
    return store.emptyString;
  case Expression::Array:
    return store.emptyArray;
  default:
    return Value::Void;
  }
}

void Scope::resetVariables() {
  for (Variable &variable : variables) {
    variable.isSettled = variable.instruction->isAsWritten;
    variable.value = variable.isSettled
                         ? getWrittenValue(store, variable.declaration->value)
                         : Value::Unknown;
    variable.longestText = 0;
    variable.dropReliance();
  }
  deferred.reset(*this);
}

bool Scope::retire() {
  if (isCaptured)
    return false;
  if (extras)
    extras->sheet.release();
  if (!body || !holdsAllGuards() || readings)
    return false;
  resetVariables();
  for (Variable &parameter : parameters) {
    parameter.value = Value::Unknown;
    parameter.alias = nullptr;
    parameter.dropReliance();
  }
  bindings.dropFleeting(store);
  std::ranges::fill(visits, 0);
  return true;
}

void Scope::resume(Scope &newOuter) {
  if (std::exchange(outer, &newOuter) != &newOuter)
    bindings.dropOuter(store, *this);
  copyGrid();
}

Scope::~Scope() {
  bindings.clear(store);
  if (isListed)
    store.numbered.erase(number);
  for (const Variable &variable : variables)
    delete variable.backlog;
}

void Scope::trace(Heap &heap) const {
  heap.mark(outer);
  for (std::span<Variable> list : {parameters, variables})
    for (const Variable &variable : list) {
      mark(heap, variable.value);
      if (variable.alias)
        heap.mark(variable.alias);
    }
  for (const Variable &variable : variables)
    if (variable.backlog)
      for (const Backlog::Leftover &leftover : variable.backlog->leftovers)
        mark(heap, leftover.unspelt);
  if (extras)
    extras->sheet.trace(heap);
  if (readings)
    readings->trace(heap);
}

size_t Scope::countOwnedBytes() const {
  return visits.size() * size_t{16} + (extras ? sizeof(Extras) : 0);
}

int64_t Scope::getNumber() {
  if (!number)
    number = ++store.lastNumber;
  if (!std::exchange(isListed, true))
    store.numbered[number] = this;
  return number;
}

Variable &Scope::getSelf() {
  Variable &self = getExtras().self;
  self.value = toValue(this);
  self.scope = this;
  return self;
}

std::span<const Overrun> Scope::getOverruns() const {
  return extras ? std::span(extras->sheet.overruns) : std::span<Overrun>();
}

Variable *Scope::find(std::string_view name) {
  for (Variable &parameter : parameters)
    if (parameter.binder->name == name)
      return &parameter;
  if (body && isPristine()) {
    constexpr size_t few = 8;
    if (variables.size() <= few) {
      for (Variable &variable : variables)
        if (variable.binder->name == name)
          return &variable;
      return nullptr;
    }
    auto found = body->firstDeclarations.find(name);
    return found == body->firstDeclarations.end()
               ? nullptr
               : &variables[body->instructions[found->second].variable];
  }
  Reading *reading = getReadings().findDeclaration(name);
  return !reading ? nullptr
         : reading->instruction == noInstruction
             ? &reading->variable
             : &variables[body->instructions[reading->instruction].variable];
}

void Scope::dropBindings() {
  bindings.clear(store);
  if (isCaptured)
    Bindings::clearAll(store);
}

void Scope::forget(const Area &area) {
  if (readings)
    readings->forget(area);
}

/// Makes compiled code leave wherever it relies on `guard`'s cells.
void Scope::trip(int32_t guard) {
  state = std::max(state, State::Suspect);
  guards.extendTo(2 * body->instructions.size());
  int32_t index = guard / 2;
  guards[Body::getEntryGuard(index)] = 1;
  for (const Body::Reliance &reliance : body->reliances)
    if (reliance.first <= index && index <= reliance.last)
      guards[reliance.guard] = 1;
  if (body->instructions[index].variable != noInstruction)
    guards[guard] = 1;
}

void Scope::suspectRoom(int32_t instruction) {
  trip(Body::getExitGuard(instruction));
  forget(body->instructions[instruction].text.back());
}

void Scope::touch(int32_t guard) {
  std::vector<bool> &touched = getExtras().touched;
  touched.resize(2 * body->instructions.size());
  if (touched[guard])
    return;
  touched[guard] = store.hasRewrites = true;
  state = State::Rewritten;
  trip(guard);
  const Instruction &instruction = body->instructions[guard / 2];
  if (guard != Body::getExitGuard(guard / 2) ||
      instruction.variable == noInstruction)
    return;
  Variable &variable = variables[instruction.variable];
  if (auto *routine = unboxAs<Routine>(variable.value);
      routine && instruction.statement->hasBody()) {
    routine->body = nullptr;
    routine->compiledBody = -1;
  }
  variable.value = Value::Unknown;
  variable.isSettled = false;
}

void Scope::disturb(const Area &area) {
  if (body)
    body->cells.find(area, [&](int32_t guard) { touch(guard); });
  forget(area);
  dropBindings();
}

void Scope::expose(const Footprint &footprint) {
  for (const Area &missing : getSheet().uncopied)
    for (const Area &area : footprint)
      if (area.overlaps(missing))
        fail(file.locate({missing.top, missing.left}), "the path of '",
             abbreviate(header->declared.name),
             "' has strayed into this long value, which was not copied for it; "
             "--interpret copies everything");

  if (!body)
    return;
  for (const Area &area : footprint)
    body->rooms.find(area, [&](int32_t instruction) {
      if (!isTextPlanned(instruction))
        return;
      touch(Body::getExitGuard(instruction));
      forget(body->instructions[instruction].text.back());
      dropBindings();
    });
}

void Scope::write(Variable &variable, Value value, Site site,
                  const Position *resume) {
  if (!resume && deferred.add(variable, value, site))
    return;
  bool wasSettled = variable.isSettled;
  Grid &grid = getGrid();
  Sheet &sheet = getSheet();
  // Its debris has come to light, so the declaration is read anew.
  if (wasSettled && !variable.isSettled)
    return write(*find(variable.binder->name), value, site, resume);

  // The write may drop the reading that owns the variable.
  std::shared_ptr<const Statement> declaration = variable.declaration.share();
  Position first = declaration->valueStart;
  int64_t room = variable.instruction ? variable.instruction->room : 0;
  // Past these cells of the room, there is only the padding.
  int64_t used = std::min(
      room, std::max<int64_t>({declaration->length - declaration->headLength,
                               variable.longestText, Backlog::maxDigits + 1}));
  std::u32string text =
      toCells(locate(site, [&] { return spellIn(*this, value); }) + ';');
  std::u32string old = sheet.getCells(first, std::max(used, std::ssize(text)));
  bool isChange =
      !old.starts_with(text) ||
      !grid.getBounds().contains(first.advanced(std::ssize(text) - 1));
  bool isContained =
      std::ssize(text) <= room && measure(store, value) != notPlain;
  if (isContained) {
    // What the IP reads next counts as debris too.
    int64_t resumeAt = resume ? first.countCellsTo(*resume) : room;
    std::u32string_view cells = old.replace(0, text.size(), text);
    isContained =
        isHarmless(cells.substr(std::min(resumeAt, std::ssize(text))));
  }
  if (store.options.traces && !file.isMadeUp(declaration->start))
    writeError(concat("  write ", abbreviate(fromCells(text), 200), " at ",
                      describe(file.locate(first)), '\n'));
  if (gridOnlooker)
    gridOnlooker->beforeWrite(*this, *declaration, text);
  if (isContained) {
    variable.value = value;
    variable.isSettled = true;
    variable.longestText = std::max<size_t>(variable.longestText, text.size());
  }
  sheet.noteMentions(store, first, text);
  if (!isChange)
    return;

  if (!isContained)
    sheet.noteOverrun(store, variable, text, site);
  locate(site, [&] { grid.write(first, text); });
  store.noteChange(serial);
  if (header)
    store.heap.noteGrowth(grid.getRow(first.row).cells.size() *
                          sizeof(char32_t));
  if (!isContained)
    disturb(Area::between(first, first.advanced(std::ssize(text) - 1)));
}

} // namespace bourse::rt
