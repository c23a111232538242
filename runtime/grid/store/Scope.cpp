// A scope's life, and reading its grid.

#include "runtime/grid/store/Scope.h"
#include "runtime/grid/store/Spelling.h"

namespace bourse::rt {

Site File::locate(Position at) const {
  auto bits = static_cast<uint64_t>(origin);
  if (!origins.empty()) {
    Origin own = findOrigin(origins, at);
    return makeSite(bits >> 2 * siteFieldBits, own.sourceLine,
                    own.sourceColumn);
  }
  auto firstLine = static_cast<int64_t>(bits >> siteFieldBits & siteFieldMask);
  return makeSite(bits >> 2 * siteFieldBits,
                  std::max<int64_t>(firstLine + at.row, 1),
                  std::max(at.column + 1, 1));
}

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
    extras = std::make_unique<Extras>();
  return *extras;
}

Grid &Scope::getOwnGrid() {
  std::optional<Grid> &grid = getExtras().grid;
  return grid ? *grid : grid.emplace(file.grid);
}

void Scope::copyGrid() {
  if (body && body->isSealed)
    return;
  std::vector<Area> &uncopied = getExtras().uncopied;
  uncopied = outer->getExtras().uncopied;
  if (std::exchange(outer->hasDeferred, false))
    for (Variable &variable : outer->variables) {
      int64_t length =
          !variable.isDeferred
              ? 0
              : std::max(measure(store, variable.value) + 1,
                         variable.backlog &&
                                 !variable.backlog->leftovers.empty()
                             ? variable.backlog->leftovers.front().length
                             : 0);
      if (length <= maxCopiedText) {
        outer->flush(variable);
        continue;
      }
      Position first = variable.declaration->valueStart;
      uncopied.push_back(Area::between(first, first.advanced(length - 1)));
      outer->hasDeferred = true;
    }
  extras->grid = outer->getOwnGrid();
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
  hasDeferred = false;
  for (Variable &variable : variables) {
    variable.isSettled = variable.instruction->isAsWritten;
    variable.value = variable.isSettled
                         ? getWrittenValue(store, variable.declaration->value)
                         : Value::Unknown;
    variable.longestText = 0;
    variable.isDeferred = variable.isAnchor = false;
    if (!variable.backlog)
      continue;
    variable.backlog->leftovers.clear();
    if (variable.deferredRoom > 0)
      variable.backlog->history = {};
    if (!isSmall(variable.value))
      variable.deferredRoom = 0;
    hasDeferred |= variable.deferredRoom > 0;
  }
}

bool Scope::retire() {
  if (isCaptured)
    return false;
  // A dead copy would make the outer grid copy on write.
  if (extras) {
    extras->grid.reset();
    extras->mentions.clear();
  }
  if (!body || isTripped || readings)
    return false;
  resetVariables();
  for (Variable &parameter : parameters) {
    parameter.value = Value::Unknown;
    parameter.alias = nullptr;
    parameter.isAnchor = false;
  }
  if (std::exchange(hasFleetingBindings, false))
    std::ranges::fill(bindings, &store.unbound);
  std::ranges::fill(visits, 0);
  return true;
}

void Scope::resume(Scope &newOuter) {
  if (std::exchange(outer, &newOuter) != &newOuter)
    for (Variable *&binding : bindings)
      if (binding->scope && binding->scope != this)
        binding = &store.unbound;
  copyGrid();
}

Scope::~Scope() {
  unbind();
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
    for (const auto &[at, list] : extras->mentions)
      for (auto [offset, box] : list)
        heap.mark(box);
  if (readings)
    for (const auto &[from, reading] : readings->statements)
      mark(heap, reading->variable.value);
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
  return extras ? std::span(extras->overruns) : std::span<Overrun>();
}

Scope::Readings &Scope::getReadings() {
  if (!readings)
    readings = std::make_unique<Readings>(getOwnGrid().getBounds());
  return *readings;
}

void Scope::remember(const std::shared_ptr<Reading> &reading) {
  Readings &known = getReadings();
  (reading->isSkip ? known.skips : known.statements)[reading->from] = reading;
  if (known.cells.size() > known.pruneAt) {
    known.cells.removeIf(
        [](const std::weak_ptr<Reading> &old) { return old.expired(); });
    known.pruneAt = 2 * known.cells.size() + 16;
  }
  known.cells.add(reading->footprint, reading);
}

std::shared_ptr<Reading> Scope::read(Position from) {
  if (auto found = getReadings().statements.find(from);
      found != readings->statements.end())
    return found->second;
  auto reading = std::make_shared<Reading>(Reading{from});
  Footprint &footprint = reading->footprint;
  const Grid &grid = getGrid();
  Gap gap = readGap(grid, from);
  addFootprint(footprint, grid, from, gap.length);
  expose(footprint);
  if (body && !gap.end)
    if (auto found = body->instructionsByStart.find(gap.next);
        found != body->instructionsByStart.end() &&
        isTextPlanned(found->second))
      reading->instruction = found->second;

  if (reading->instruction != noInstruction) {
    const Instruction &instruction = body->instructions[reading->instruction];
    reading->statement = instruction.statement;
    reading->after = instruction.after;
    reading->isPastBody = instruction.isClosed;
    footprint.insert(footprint.end(), instruction.text.begin(),
                     instruction.text.end());
  } else {
    reading->statement =
        std::make_shared<const Statement>(readStatement(grid, gap));
    const Statement &statement = *reading->statement;
    reading->after = statement.end;
    reading->variable = {.scope = this,
                         .binder = &statement.declared,
                         .declaration = BorrowedStatement(reading->statement)};
    addFootprint(footprint, grid, statement.start.advanced(-1),
                 statement.length);
    expose(footprint);
  }
  store.heap.noteGrowth(2 * sizeof(Statement));
  remember(reading);
  return reading;
}

std::shared_ptr<Reading> Scope::skip(Position from) {
  if (auto found = getReadings().skips.find(from);
      found != readings->skips.end())
    return found->second;
  auto end = std::make_shared<const Statement>(skipBlock(getGrid(), from));
  auto reading =
      std::make_shared<Reading>(Reading{from, end->end, /*isSkip=*/true, end});
  addFootprint(reading->footprint, getOwnGrid(), from, end->length);
  expose(reading->footprint);
  remember(reading);
  return reading;
}

bool Scope::extendChain() {
  std::vector<Link> &chain = getReadings().chain;
  size_t length = chain.size();
  if (length > 0 && chain.back().isLast)
    return false;
  const Reading *last = length ? chain.back().reading.get() : nullptr;
  int depth = length ? chain.back().depth : 0;
  bool skips = last && last->statement->hasBody() && !last->isPastBody;
  std::shared_ptr<Reading> next =
      skips ? skip(last->after) : read(last ? last->after : start);
  // Reading may have withdrawn a room that the chain went through.
  if (chain.size() != length)
    return true;
  if (next->link >= 0)
    return false;
  const Statement &statement = *next->statement;
  if (!skips)
    depth += statement.opensBlock() - (statement.kind == Statement::Close);
  next->link = static_cast<int32_t>(length);
  chain.push_back({next, depth, depth < 0 || statement.endsPath()});
  if (statement.declares())
    readings->declarations.emplace(statement.declared.name, next.get());
  return true;
}

void Scope::cutChain(size_t length) {
  for (std::vector<Link> &chain = readings->chain; chain.size() > length;
       chain.pop_back()) {
    Reading &reading = *chain.back().reading;
    reading.link = -1;
    auto found = readings->declarations.find(reading.statement->declared.name);
    if (found != readings->declarations.end() && found->second == &reading)
      readings->declarations.erase(found);
  }
}

Variable *Scope::getVariable(Reading &reading) {
  return reading.instruction == noInstruction
             ? &reading.variable
             : &variables[body->instructions[reading.instruction].variable];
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
  do
    if (auto found = getReadings().declarations.find(name);
        found != readings->declarations.end())
      return getVariable(*found->second);
  while (extendChain());
  return nullptr;
}

std::shared_ptr<Reading> Scope::findEnd() {
  while (extendChain())
    ;
  return readings->chain.back().reading;
}

void Scope::bind(int32_t slot, Variable &variable) {
  if (boundIndex < 0) {
    boundIndex = static_cast<int32_t>(store.boundScopes.size());
    store.boundScopes.push_back(this);
  }
  bindings.extendTo(slot + 1, &store.unbound);
  bindings[slot] = &variable;
}

void Scope::unbind() {
  if (boundIndex < 0)
    return;
  std::vector<Scope *> &bound = store.boundScopes;
  bound[boundIndex] = bound.back();
  bound.back()->boundIndex = boundIndex;
  bound.pop_back();
  boundIndex = -1;
  bindings.clear();
}

void Scope::dropBindings() {
  unbind();
  if (isCaptured)
    unbindAll();
}

void Scope::unbindAll() {
  while (!store.boundScopes.empty())
    store.boundScopes.back()->unbind();
}

} // namespace bourse::rt
