// A scope's life, and reading its grid.

#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

Site File::locate(Position at) const {
  auto bits = static_cast<uint64_t>(origin);
  auto firstLine = static_cast<int64_t>(bits >> siteFieldBits & siteFieldMask);
  return makeSite(bits >> 2 * siteFieldBits,
                  std::max<int64_t>(firstLine + at.row, 1),
                  std::max(at.column + 1, 1));
}

Scope::Scope(Store &store, File &file, const Routine *routine)
    : store(store), file(file),
      grid(routine ? routine->outer->getGrid() : file.grid) {
  if (routine) {
    outer = routine->outer;
    header = routine->header;
    body = routine->body;
    start = header->end;
    parameters.resize(header->parameters.size());
    for (size_t i = 0; i < parameters.size(); ++i)
      parameters[i] = {.scope = this, .binder = &header->parameters[i]};
  } else {
    body = file.plan ? &file.plan->bodies.front() : nullptr;
    start = grid.getStart();
  }
  if (!body)
    return;
  guards.resize(2 * body->steps.size());
  visits.resize(body->steps.size());
  variables.reserve(body->declarations.size());
  for (int32_t index : body->declarations) {
    const Step &step = body->steps[index];
    variables.push_back({.scope = this,
                         .binder = &step.statement->declared,
                         .declaration = step.statement,
                         .step = &step});
  }
  resetVariables();
}

void Scope::resetVariables() {
  for (Variable &variable : variables) {
    std::optional<int64_t> integer = variable.step->writtenInteger;
    variable.isSettled = integer && fitsSmall(*integer);
    variable.value = variable.isSettled ? makeSmall(*integer) : Value::Unknown;
    variable.longestText = 0;
  }
}

bool Scope::retire() {
  if (isCaptured)
    return false;
  // A dead copy would make the outer grid copy on write.
  grid.forgetWrites();
  if (!body || !isPristine() || readings)
    return false;
  for (Variable *variable : deferred) {
    variable->deferredRoom = 0;
    *variable->history = {};
  }
  deferred.clear();
  resetVariables();
  for (Variable &parameter : parameters) {
    parameter.value = Value::Unknown;
    parameter.alias = nullptr;
  }
  std::ranges::fill(visits, 0);
  if (!mentions.empty())
    mentions.clear();
  return true;
}

Scope::~Scope() {
  unbind();
  if (number)
    store.numberedScopes.erase(number);
}

void Scope::trace(Heap &heap) const {
  heap.mark(outer);
  for (const std::vector<Variable> *list : {&parameters, &variables})
    for (const Variable &variable : *list) {
      mark(heap, variable.value);
      heap.mark(variable.alias);
    }
  for (const auto &[at, list] : mentions)
    for (auto [offset, scope] : list)
      heap.mark(scope);
  if (readings)
    for (const auto &[from, reading] : readings->statements)
      mark(heap, reading->variable.value);
}

size_t Scope::countOwnedBytes() const {
  return variables.size() * (sizeof(Variable) + sizeof(Variable::History)) +
         visits.size() * 16;
}

int64_t Scope::getNumber() {
  if (!number)
    store.numberedScopes[number = ++store.lastScopeNumber] = this;
  return number;
}

Scope::Readings &Scope::getReadings() {
  if (!readings)
    readings = std::make_unique<Readings>(grid.getBounds());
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
  Gap gap = readGap(getGrid(), from);
  addFootprint(footprint, grid, from, gap.length);
  expose(footprint);
  if (body && !gap.end)
    if (auto found = body->stepsByStart.find(gap.next);
        found != body->stepsByStart.end() && isTextPlanned(found->second))
      reading->step = found->second;

  if (reading->step != noStep) {
    const Step &step = body->steps[reading->step];
    reading->statement = step.statement;
    reading->after = step.after;
    reading->isPastBody = step.isClosed;
    footprint.insert(footprint.end(), step.text.begin(), step.text.end());
  } else {
    reading->statement =
        std::make_shared<const Statement>(readStatement(grid, gap));
    const Statement &statement = *reading->statement;
    reading->after = statement.end;
    reading->variable = {.scope = this,
                         .binder = &statement.declared,
                         .declaration = reading->statement};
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
  addFootprint(reading->footprint, grid, from, end->length);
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
  return reading.step == noStep
             ? &reading.variable
             : &variables[body->steps[reading.step].variable];
}

Variable *Scope::find(std::string_view name) {
  for (Variable &parameter : parameters)
    if (parameter.binder->name == name)
      return &parameter;
  if (body && isPristine()) {
    auto found = body->firstDeclarations.find(name);
    return found == body->firstDeclarations.end()
               ? nullptr
               : &variables[body->steps[found->second].variable];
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
  if (slot >= std::ssize(bindings))
    bindings.resize(slot + 1, &store.unbound);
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
  while (isCaptured && !store.boundScopes.empty())
    store.boundScopes.back()->unbind();
}

} // namespace bourse::rt
