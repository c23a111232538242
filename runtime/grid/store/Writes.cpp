// Writing to a scope's grid, and what that undoes.

#include "bourse/Base/Console.h"
#include "runtime/grid/store/Operators.h"
#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

static std::u32string getCells(const Grid &grid, Position start,
                               int64_t count) {
  std::u32string cells(count, ' ');
  const Grid::Row &row = grid.getRow(start.row);
  for (int64_t i = 0; i < count; ++i)
    cells[i] = start.isVertical() ? grid[start.advanced(i)]
                                  : row[start.advanced(i).column];
  return cells;
}

Grid &Scope::getGrid() {
  for (Variable *variable : deferred) {
    variable->deferredRoom = 0;
    // Replays, oldest first, the stores that no longer one has covered since.
    Variable::History &history = *variable->history;
    uint64_t latest = 0;
    for (auto store = history.rbegin(); store != history.rend(); ++store)
      if (uint64_t time = std::exchange(store->first, 0); time > latest) {
        latest = time;
        grid.write(variable->declaration->valueStart,
                   toCells(spell(store->second) + ';'));
      }
  }
  deferred.clear();
  return grid;
}

void Scope::forget(const Area &area) {
  if (!readings)
    return;
  std::vector<std::shared_ptr<Reading>> hit;
  readings->cells.find(area, [&](const std::weak_ptr<Reading> &owner) {
    if (std::shared_ptr<Reading> reading = owner.lock();
        reading && !std::exchange(reading->isStale, true))
      hit.push_back(reading);
  });
  for (const std::shared_ptr<Reading> &reading : hit) {
    if (reading->link >= 0)
      cutChain(reading->link);
    (reading->isSkip ? readings->skips : readings->statements)
        .erase(reading->from);
  }
}

void Scope::touch(int32_t guard) {
  touched.resize(guards.size());
  if (touched[guard])
    return;
  touched[guard] = true;
  int32_t index = guard / 2;
  guards[Body::getEntryGuard(index)] = 1;
  for (const Body::Reliance &reliance : body->reliances)
    if (reliance.first <= index && index <= reliance.last)
      guards[reliance.guard] = 1;
  const Step &step = body->steps[index];
  if (guard != Body::getExitGuard(index) || step.variable == noStep)
    return;
  guards[guard] = 1;
  Variable &variable = variables[step.variable];
  if (auto *routine = unboxAs<Routine>(variable.value);
      routine && step.statement->hasBody()) {
    routine->body = nullptr;
    routine->compiledBody = -1;
    routine->retired.clear();
  }
  variable.value = Value::Unknown;
  variable.isSettled = false;
}

void Scope::expose(const Footprint &footprint) {
  if (!body)
    return;
  for (const Area &area : footprint)
    body->rooms.find(area, [&](int32_t step) {
      if (!isTextPlanned(step))
        return;
      touch(Body::getExitGuard(step));
      forget(body->steps[step].text.back());
      dropBindings();
    });
}

void Scope::noteOverrun(const Statement &declaration, std::u32string_view text,
                        Site site) {
  constexpr size_t maxOverruns = 64;
  Position first = declaration.valueStart;
  int64_t oldLength = declaration.length - declaration.headLength;
  std::u32string old =
      getCells(grid, first, std::max(oldLength, std::ssize(text)));
  // The old value's end, as far as it stood in this line.
  oldLength =
      std::find_if(old.begin(), old.begin() + oldLength, isArrow) - old.begin();
  int64_t length = std::max(oldLength, std::ssize(text));
  old.resize(length);
  bool isDestructive =
      std::ranges::any_of(text, isArrow) ||
      old.find_first_not_of(U"0123456789; ", oldLength) != old.npos;
  if (!isDestructive &&
      isHarmless(std::u32string_view(old).substr(text.size())))
    return;
  if (overruns.size() == maxOverruns)
    overruns.erase(overruns.begin());
  overruns.push_back({Area::between(first, first.advanced(length - 1)), site,
                      declaration.declared.name,
                      abbreviate(fromCells(text.substr(0, 60))),
                      isDestructive});
}

/// What lies past the new text stays as debris, so its handles still count.
void Scope::noteMentions(Position first, std::u32string_view text) {
  size_t at = text.find('@');
  if (at == text.npos && !mentions.contains(first))
    return;
  Mentions &list = mentions[first];
  std::erase_if(list,
                [&](auto mention) { return mention.first < text.size(); });
  for (; at != text.npos; at = text.find('@', at + 1)) {
    int64_t handle = 0;
    for (size_t end = at + 1; end < text.size() && isDigit(text[end]) &&
                              handle <= store.lastScopeNumber;
         ++end)
      handle = 10 * handle + (text[end] - '0');
    if (auto found = store.numberedScopes.find(handle);
        found != store.numberedScopes.end())
      list.emplace_back(at, found->second);
  }
}

/// Stores a small integer over another without touching the grid yet, if there
/// is room for that. Growth can fail, so it is never put off.
bool Scope::writeDeferred(Variable &variable, Value value) {
  if (!variable.isSettled || !isSmall(variable.value) || !isSmall(value))
    return false;
  if (variable.deferredRoom == 0) {
    if (!variable.history)
      variable.history = std::make_unique<Variable::History>();
    Position first = variable.declaration->valueStart;
    variable.deferredRoom = first.countCellsTo(
        grid.getBounds().clamp(first.advanced(variable.step->room - 1)));
    deferred.push_back(&variable);
  }
  return tryDefer(store, variable, value);
}

void Scope::write(Variable &variable, Value value, Site site,
                  const Position *resume) {
  if (writeDeferred(variable, value))
    return;

  // The write may drop the reading that owns the variable.
  std::shared_ptr<const Statement> declaration = variable.declaration;
  Position first = declaration->valueStart;
  int64_t room = variable.step ? variable.step->room : 0;
  // Past these cells of the room, there is only the padding.
  int64_t used = std::min(
      room, std::max<int64_t>({declaration->length - declaration->headLength,
                               variable.longestText, Variable::maxDigits + 1}));
  std::u32string text =
      toCells(locate(site, [&] { return spellIn(*this, value); }) + ';');
  std::u32string old =
      getCells(getGrid(), first, std::max(used, std::ssize(text)));
  bool isChange =
      !old.starts_with(text) ||
      !grid.getBounds().contains(first.advanced(std::ssize(text) - 1));
  bool isContained = std::ssize(text) <= room && isSelfEvident(value);
  if (isContained) {
    // What the IP reads next counts as debris too.
    int64_t resumeAt = resume ? first.countCellsTo(*resume) : room;
    std::u32string_view cells = old.replace(0, text.size(), text);
    isContained =
        isHarmless(cells.substr(std::min(resumeAt, std::ssize(text))));
  }
  if (store.options.traces)
    writeError(concat("  write ", abbreviate(fromCells(text), 200), " at ",
                      describe(file.locate(first)), '\n'));
  if (isContained) {
    variable.value = value;
    variable.isSettled = true;
    variable.longestText = std::max<size_t>(variable.longestText, text.size());
  }
  noteMentions(first, text);
  if (!isChange)
    return;

  if (!isContained)
    noteOverrun(*declaration, text, site);
  locate(site, [&] { grid.write(first, text); });
  store.noteChange(serial);
  if (header)
    store.heap.noteGrowth(grid.getRow(first.row).cells.size() *
                          sizeof(char32_t));
  if (isContained)
    return;
  Area area = Area::between(first, first.advanced(std::ssize(text) - 1));
  if (body)
    body->cells.find(area, [&](int32_t guard) { touch(guard); });
  forget(area);
  dropBindings();
}

} // namespace bourse::rt
