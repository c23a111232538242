#include "runtime/grid/store/DeferredWrites.h"

#include "runtime/grid/store/Scope.h"
#include "runtime/grid/store/Spelling.h"

namespace bourse::rt {

/// The stores of integers after which a variable gets a history.
static constexpr uint8_t storesBeforeHistory = 3;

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
    if (uint64_t time = std::exchange(backlog.history[length].time, 0);
        time > latest) {
      latest = time;
      keepUnspelt(backlog, backlog.history[length].value,
                  static_cast<int64_t>(length) + 1);
      variable.noteDeferral();
    }
}

static bool isDecimalInteger(Value value) {
  auto *box = unboxAs<NumberBox>(value);
  return isSmall(value) || (box && box->number.value.isInteger() &&
                            box->number.notation.prefix.empty());
}

/// Keeps what `value`, whose text has this length, does not cover of the
/// variable's. Gives false if that cannot wait.
static bool keepLeftover(Variable &variable, Value value, int64_t length,
                         Site site) {
  Scope &scope = *variable.scope;
  int64_t oldLength = measure(scope.store, variable.value) + 1;
  if (oldLength <= length)
    return true;
  if (isDecimalInteger(variable.value) ||
      (variable.value == Value::False && value == Value::True)) {
    if (variable.isDeferred())
      keepUnspelt(getBacklog(variable), variable.value, oldLength);
    return true;
  }
  std::u32string end = spellEnd(variable.value, oldLength - length - 1) + U';';
  if (!isHarmless(end)) {
    // Such debris declares nothing, and after the last declaration it can hide
    // nothing either.
    if (end.find_first_of(U"={") != end.npos ||
        &variable != &scope.variables.back() ||
        variable.instruction->room != maxGridCells || !scope.isPristine())
      return false;
    Backlog &backlog = getBacklog(variable);
    backlog.harmfulSite = site;
    backlog.harmfulLength = oldLength;
    backlog.harmfulStart = spellStart(value, Overrun::shownLength) + U';';
    if (variable.pending != Variable::Pending::HarmfulDebris) {
      variable.pending = Variable::Pending::HarmfulDebris;
      scope.suspectRoom(scope.body->declarations.back());
    }
  }
  Backlog &backlog = getBacklog(variable);
  cover(backlog, oldLength);
  backlog.leftovers.push_back({oldLength, Value::Unknown, std::move(end)});
  return true;
}

bool DeferredWrites::add(Variable &variable, Value value, Site site) {
  Scope &scope = *variable.scope;
  Store &store = scope.store;
  if (!variable.isSettled)
    return false;
  if (tryDefer(store, variable, value))
    return true;
  int64_t length = measure(store, value) + 1;
  Position first = variable.declaration->valueStart;
  // Growth can fail, and must do so now.
  auto fits = [&](int64_t cells) {
    return cells <= variable.instruction->room &&
           scope.canReach(first.advanced(cells - 1));
  };
  if (length == notPlain + 1 || !fits(length))
    return false;
  if (!hasSameText(variable.value, value)) {
    closeHistory(variable);
    if (!keepLeftover(variable, value, length, site))
      return false;
    if (variable.backlog)
      cover(*variable.backlog, length);
    variable.noteDeferral();
    mayHaveAny = true;
    store.noteChange(scope.serial);
  }
  variable.value = value;
  if (!isSmall(value) ||
      (variable.storesWithoutHistory < storesBeforeHistory &&
       ++variable.storesWithoutHistory < storesBeforeHistory))
    return true;
  if (int64_t room =
          std::min<int64_t>(variable.instruction->room, Backlog::maxDigits + 1);
      fits(room)) {
    keepUnspelt(getBacklog(variable), value, length);
    variable.deferredRoom = static_cast<uint8_t>(room);
    variable.noteDeferral();
    mayHaveAny = true;
  }
  return true;
}

static void writeOut(Variable &variable) {
  Scope &scope = *variable.scope;
  closeHistory(variable);
  if (!variable.isDeferred())
    return;
  bool mayHarm = variable.pending == Variable::Pending::HarmfulDebris;
  variable.pending = Variable::Pending::Nothing;
  // A variable that is flushed at each iteration gains nothing from a history.
  variable.storesWithoutHistory = 0;
  std::u32string text = toCells(spellIn(scope, variable.value) + ';');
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
  Sheet &sheet = scope.getSheet();
  sheet.getGrid().write(first, text);
  sheet.noteMentions(scope.store, first, text);
  variable.longestText = std::max<size_t>(variable.longestText, text.size());
  if (scope.header)
    scope.store.heap.noteGrowth(text.size() * sizeof(char32_t));
  if (!mayHarm || isHarmless(std::u32string_view(text).substr(ownLength)))
    return;
  const Backlog &backlog = *variable.backlog;
  sheet.addOverrun(
      {Area::between(first, first.advanced(backlog.harmfulLength - 1)),
       backlog.harmfulSite, variable.binder->name,
       Overrun::show(backlog.harmfulStart), /*isDestructive=*/false});
  scope.disturb(Area::between(first, first.advanced(std::ssize(text) - 1)));
}

void DeferredWrites::flush(Scope &scope) {
  if (std::exchange(mayHaveAny, false))
    std::ranges::for_each(scope.variables, writeOut);
}

void DeferredWrites::flushShort(Scope &scope, int64_t most,
                                std::vector<Area> &left) {
  if (!std::exchange(mayHaveAny, false))
    return;
  for (Variable &variable : scope.variables) {
    int64_t length = 0;
    if (variable.isDeferred())
      length = std::max(measure(scope.store, variable.value) + 1,
                        variable.backlog && !variable.backlog->leftovers.empty()
                            ? variable.backlog->leftovers.front().length
                            : 0);
    if (length <= most) {
      writeOut(variable);
      continue;
    }
    Position first = variable.declaration->valueStart;
    left.push_back(Area::between(first, first.advanced(length - 1)));
    mayHaveAny = true;
  }
}

void DeferredWrites::reset(Scope &scope) {
  mayHaveAny = false;
  for (Variable &variable : scope.variables) {
    variable.pending = Variable::Pending::Nothing;
    if (!variable.backlog)
      continue;
    variable.backlog->leftovers.clear();
    if (variable.deferredRoom > 0)
      variable.backlog->history = {};
    if (!isSmall(variable.value))
      variable.deferredRoom = 0;
    mayHaveAny |= variable.deferredRoom > 0;
  }
}

} // namespace bourse::rt
