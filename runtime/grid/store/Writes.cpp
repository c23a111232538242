// Writing to a scope's grid, and what that undoes.

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "runtime/grid/store/GridOnlooker.h"
#include "runtime/grid/store/Scope.h"
#include "runtime/grid/store/Spelling.h"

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

/// Makes compiled code leave wherever it relies on `guard`'s cells.
void Scope::trip(int32_t guard) {
  isTripped = true;
  guards.extendTo(2 * body->instructions.size());
  int32_t index = guard / 2;
  guards[Body::getEntryGuard(index)] = 1;
  for (const Body::Reliance &reliance : body->reliances)
    if (reliance.first <= index && index <= reliance.last)
      guards[reliance.guard] = 1;
  if (body->instructions[index].variable != noInstruction)
    guards[guard] = 1;
}

void Scope::touch(int32_t guard) {
  std::vector<bool> &touched = getExtras().touched;
  touched.resize(2 * body->instructions.size());
  if (touched[guard])
    return;
  touched[guard] = isTouched = true;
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
  for (const Area &missing : getExtras().uncopied)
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

void Scope::addOverrun(Overrun overrun) {
  constexpr size_t maxOverruns = 64;
  std::vector<Overrun> &overruns = getExtras().overruns;
  if (overruns.size() == maxOverruns)
    overruns.erase(overruns.begin());
  overruns.push_back(std::move(overrun));
}

void Scope::noteOverrun(const Variable &variable, std::u32string_view text,
                        Site site) {
  Position first = variable.declaration->valueStart;
  int64_t oldLength = variable.isSettled ? measure(store, variable.value) + 1
                                         : variable.declaration->length -
                                               variable.declaration->headLength;
  std::u32string old =
      getCells(getOwnGrid(), first, std::max(oldLength, std::ssize(text)));
  // The old value's end, as far as it stood in this line.
  oldLength =
      std::find_if(old.begin(), old.begin() + oldLength, isArrow) - old.begin();
  int64_t length = std::max(oldLength, std::ssize(text));
  old.resize(length);
  // Covering what an earlier write left destroys nothing.
  bool isDestructive = std::ranges::any_of(text, isArrow);
  for (int64_t at = oldLength; at < length && !isDestructive; ++at)
    isDestructive = !isDigit(old[at]) && old[at] != ';' && old[at] != ' ' &&
                    old[at] == file.grid[first.advanced(at)];
  if (isDestructive ||
      !isHarmless(std::u32string_view(old).substr(text.size())))
    addOverrun({Area::between(first, first.advanced(length - 1)), site,
                variable.binder->name, Overrun::show(text), isDestructive});
}

/// What lies past the new text stays as debris, so its handles still count.
void Scope::noteMentions(Position first, std::u32string_view text) {
  auto &mentions = getExtras().mentions;
  size_t at = text.find('@');
  if (at == text.npos && !mentions.contains(first))
    return;
  auto &list = mentions[first];
  std::erase_if(list,
                [&](auto mention) { return mention.first < text.size(); });
  for (; at != text.npos; at = text.find('@', at + 1)) {
    int64_t handle = 0;
    for (size_t end = at + 1;
         end < text.size() && isDigit(text[end]) && handle <= store.lastNumber;
         ++end)
      handle = 10 * handle + (text[end] - '0');
    if (Box *box = handle > 0 ? store.findNumbered(handle) : nullptr)
      list.emplace_back(at, box);
  }
}

void Scope::write(Variable &variable, Value value, Site site,
                  const Position *resume) {
  if (!resume && writeDeferred(variable, value, site))
    return;
  bool wasSettled = variable.isSettled;
  Grid &grid = getGrid();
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
  std::u32string old = getCells(grid, first, std::max(used, std::ssize(text)));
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
  noteMentions(first, text);
  if (!isChange)
    return;

  if (!isContained)
    noteOverrun(variable, text, site);
  locate(site, [&] { grid.write(first, text); });
  store.noteChange(serial);
  if (header)
    store.heap.noteGrowth(grid.getRow(first.row).cells.size() *
                          sizeof(char32_t));
  if (!isContained)
    disturb(Area::between(first, first.advanced(std::ssize(text) - 1)));
}

} // namespace bourse::rt
