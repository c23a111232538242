#include "runtime/grid/store/ReadingCache.h"

#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

void ReadingCache::remember(const std::shared_ptr<Reading> &reading) {
  (reading->isSkip ? skips : statements)[reading->from] = reading;
  if (cells.size() > pruneAt) {
    cells.removeIf(
        [](const std::weak_ptr<Reading> &old) { return old.expired(); });
    pruneAt = 2 * cells.size() + 16;
  }
  cells.add(reading->footprint, reading);
}

std::shared_ptr<Reading> ReadingCache::read(Position from) {
  if (auto found = statements.find(from); found != statements.end())
    return found->second;
  auto reading = std::make_shared<Reading>(Reading{from});
  Footprint &footprint = reading->footprint;
  const Grid &grid = scope.getGrid();
  const Body *body = scope.body;
  Gap gap = readGap(grid, from);
  addFootprint(footprint, grid, from, gap.length);
  scope.expose(footprint);
  if (body && !gap.end)
    if (auto found = body->instructionsByStart.find(gap.next);
        found != body->instructionsByStart.end() &&
        scope.isTextPlanned(found->second))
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
    reading->variable = {.scope = &scope,
                         .binder = &statement.declared,
                         .declaration = BorrowedStatement(reading->statement)};
    addFootprint(footprint, grid, statement.start.advanced(-1),
                 statement.length);
    scope.expose(footprint);
  }
  scope.store.heap.noteGrowth(2 * sizeof(Statement));
  remember(reading);
  return reading;
}

std::shared_ptr<Reading> ReadingCache::skip(Position from) {
  if (auto found = skips.find(from); found != skips.end())
    return found->second;
  auto end =
      std::make_shared<const Statement>(skipBlock(scope.getGrid(), from));
  auto reading =
      std::make_shared<Reading>(Reading{from, end->end, /*isSkip=*/true, end});
  addFootprint(reading->footprint, scope.getSheet().getGrid(), from,
               end->length);
  scope.expose(reading->footprint);
  remember(reading);
  return reading;
}

bool ReadingCache::extendChain() {
  size_t length = chain.size();
  if (length > 0 && chain.back().isLast)
    return false;
  const Reading *last = length ? chain.back().reading.get() : nullptr;
  int depth = length ? chain.back().depth : 0;
  bool skips = last && last->statement->hasBody() && !last->isPastBody;
  std::shared_ptr<Reading> next =
      skips ? skip(last->after) : read(last ? last->after : scope.start);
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
    declarations.emplace(statement.declared.name, next.get());
  return true;
}

void ReadingCache::cutChain(size_t length) {
  for (; chain.size() > length; chain.pop_back()) {
    Reading &reading = *chain.back().reading;
    reading.link = -1;
    auto found = declarations.find(reading.statement->declared.name);
    if (found != declarations.end() && found->second == &reading)
      declarations.erase(found);
  }
}

void ReadingCache::forget(const Area &area) {
  std::vector<std::shared_ptr<Reading>> hit;
  cells.find(area, [&](const std::weak_ptr<Reading> &owner) {
    if (std::shared_ptr<Reading> reading = owner.lock();
        reading && !std::exchange(reading->isStale, true))
      hit.push_back(reading);
  });
  for (const std::shared_ptr<Reading> &reading : hit) {
    if (reading->link >= 0)
      cutChain(reading->link);
    (reading->isSkip ? skips : statements).erase(reading->from);
  }
}

Reading *ReadingCache::findDeclaration(std::string_view name) {
  do
    if (auto found = declarations.find(name); found != declarations.end())
      return found->second;
  while (extendChain());
  return nullptr;
}

std::shared_ptr<Reading> ReadingCache::findEnd() {
  while (extendChain())
    ;
  return chain.back().reading;
}

void ReadingCache::trace(Heap &heap) const {
  for (const auto &[from, reading] : statements)
    mark(heap, reading->variable.value);
}

} // namespace bourse::rt
