// Writes that wait until somebody looks at the grid. A backlog keeps just
// enough to give the debris that they would have left.

#include "runtime/grid/store/Scope.h"
#include "runtime/grid/store/Spelling.h"

namespace bourse::rt {

/// The stores of integers after which a variable gets a history.
static constexpr uint8_t warm = 3;

static Backlog &getBacklog(Variable &variable) {
  return variable.backlog ? *variable.backlog
                          : *(variable.backlog = new Backlog);
}

/// Drops the leftovers that a text of this length covers.
static void cover(Backlog &backlog, int64_t length) {
  while (!backlog.leftovers.empty() &&
         backlog.leftovers.back().length <= length)
    backlog.leftovers.pop_back();
}

static void keepUnspelt(Backlog &backlog, Value unspelt, int64_t length) {
  cover(backlog, length);
  backlog.leftovers.push_back({length, unspelt});
}

/// Turns the stores that no longer one has covered since into leftovers.
static void closeHistory(Variable &variable) {
  if (std::exchange(variable.deferredRoom, 0) == 0)
    return;
  Backlog &backlog = *variable.backlog;
  uint64_t latest = 0;
  for (size_t length = backlog.history.size(); length-- > 0;)
    if (uint64_t time = std::exchange(backlog.history[length].first, 0);
        time > latest) {
      latest = time;
      keepUnspelt(backlog, backlog.history[length].second,
                  static_cast<int64_t>(length) + 1);
      variable.isDeferred = true;
    }
}

static bool isDecimalInteger(Value value) {
  auto *box = unboxAs<NumberBox>(value);
  return isSmall(value) || (box && box->number.value.isInteger() &&
                            box->number.notation.prefix.empty());
}

/// Keeps what `value`, whose text has this length, does not cover of the
/// variable's. Gives false if that cannot wait.
bool Scope::keepLeftover(Variable &variable, Value value, int64_t length,
                         Site site) {
  int64_t oldLength = measure(store, variable.value) + 1;
  if (oldLength <= length)
    return true;
  if (isDecimalInteger(variable.value) ||
      (variable.value == Value::False && value == Value::True)) {
    if (variable.isDeferred)
      keepUnspelt(getBacklog(variable), variable.value, oldLength);
    return true;
  }
  std::u32string end = spellEnd(variable.value, oldLength - length - 1) + U';';
  if (!isHarmless(end)) {
    // Such debris declares nothing, and after the last declaration it can hide
    // nothing either.
    if (end.find_first_of(U"={") != end.npos ||
        &variable != &variables.back() ||
        variable.instruction->room != maxGridCells || !isPristine())
      return false;
    Backlog &backlog = getBacklog(variable);
    backlog.harmfulSite = site;
    backlog.harmfulLength = oldLength;
    backlog.harmfulStart = spellStart(value, Overrun::shownLength) + U';';
    if (!variable.isTainted) {
      variable.isTainted = true;
      trip(Body::getExitGuard(body->declarations.back()));
      forget(variable.instruction->text.back());
    }
  }
  Backlog &backlog = getBacklog(variable);
  cover(backlog, oldLength);
  backlog.leftovers.push_back({oldLength, Value::Unknown, std::move(end)});
  return true;
}

bool Scope::writeDeferred(Variable &variable, Value value, Site site) {
  if (!variable.isSettled)
    return false;
  if (tryDefer(store, variable, value))
    return true;
  int64_t length = measure(store, value) + 1;
  Position first = variable.declaration->valueStart;
  // Growth can fail, and must do so now.
  auto fits = [&](int64_t cells) {
    return cells <= variable.instruction->room &&
           (extras && extras->grid ? *extras->grid : file.grid)
               .canReach(first.advanced(cells - 1));
  };
  if (length == notPlain + 1 || !fits(length))
    return false;
  if (!hasSameText(variable.value, value)) {
    closeHistory(variable);
    if (!keepLeftover(variable, value, length, site))
      return false;
    if (variable.backlog)
      cover(*variable.backlog, length);
    variable.isDeferred = hasDeferred = true;
    store.noteChange(serial);
  }
  variable.value = value;
  if (!isSmall(value) || (variable.warmth < warm && ++variable.warmth < warm))
    return true;
  if (int64_t room =
          std::min<int64_t>(variable.instruction->room, Backlog::maxDigits + 1);
      fits(room)) {
    keepUnspelt(getBacklog(variable), value, length);
    variable.deferredRoom = static_cast<uint8_t>(room);
    variable.isDeferred = hasDeferred = true;
  }
  return true;
}

void Scope::flush(Variable &variable) {
  closeHistory(variable);
  if (!variable.isDeferred)
    return;
  variable.isDeferred = false;
  // A variable that is flushed at each iteration gains nothing from a history.
  variable.warmth = 0;
  std::u32string text = toCells(spellIn(*this, variable.value) + ';');
  size_t ownLength = text.size();
  for (Backlog *backlog = variable.backlog;
       backlog && !backlog->leftovers.empty(); backlog->leftovers.pop_back()) {
    auto &[length, unspelt, end] = backlog->leftovers.back();
    if (length <= std::ssize(text))
      continue;
    if (unspelt != Value::Unknown)
      end = toCells(spell(unspelt) + ';');
    text +=
        std::u32string_view(end).substr(end.size() - (length - text.size()));
  }
  Position first = variable.declaration->valueStart;
  getOwnGrid().write(first, text);
  noteMentions(first, text);
  variable.longestText = std::max<size_t>(variable.longestText, text.size());
  if (header)
    store.heap.noteGrowth(text.size() * sizeof(char32_t));
  if (!variable.isTainted)
    return;
  variable.isTainted = false;
  if (isHarmless(std::u32string_view(text).substr(ownLength)))
    return;
  const Backlog &backlog = *variable.backlog;
  addOverrun({Area::between(first, first.advanced(backlog.harmfulLength - 1)),
              backlog.harmfulSite, variable.binder->name,
              Overrun::show(backlog.harmfulStart), /*isDestructive=*/false});
  disturb(Area::between(first, first.advanced(std::ssize(text) - 1)));
}

Grid &Scope::getGrid() {
  if (std::exchange(hasDeferred, false))
    for (Variable &variable : variables)
      flush(variable);
  return getOwnGrid();
}

} // namespace bourse::rt
