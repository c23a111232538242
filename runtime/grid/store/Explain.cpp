#include "runtime/grid/store/Explain.h"

#include "bourse/Base/Error.h"

namespace bourse::rt {

/// The latest write under `reading`, or else, if `orAnywhere`, the latest that
/// destroyed something.
static const Overrun *findCulprit(const Scope &scope, const Reading &reading,
                                  bool orAnywhere) {
  const Overrun *under = nullptr, *destructive = nullptr;
  for (const Overrun &overrun : scope.getOverruns()) {
    if (std::ranges::any_of(reading.footprint, [&](const Area &area) {
          return area.overlaps(overrun.area);
        }))
      under = &overrun;
    if (overrun.isDestructive)
      destructive = &overrun;
  }
  return under || !orAnywhere ? under : destructive;
}

static std::string describeOverrun(Scope &scope, const Overrun &overrun,
                                   std::string_view effect) {
  Position corner{overrun.area.top, overrun.area.left};
  return concat(
      '\n', describe(overrun.site), ": note: this write of ", overrun.text,
      " to '", abbreviate(overrun.name), "' ", effect,
      overrun.isDestructive ? "; more blanks after the value would give it room"
                            : "; what it did not cover stayed as debris",
      '\n', describe(scope.file.locate(corner)), ": note: the row now reads\n",
      abbreviate(scope.getGrid().formatRow(corner.row), 400));
}

/// The names that the scope declared before anything was written.
static std::vector<std::string> listOriginalNames(const Scope &scope) {
  std::vector<std::string> names;
  Plan plan(scope.file.grid);
  for (const Body &body : plan.bodies)
    if (body.instructions.front().from == scope.start)
      for (int32_t instruction : body.declarations)
        names.push_back(
            body.instructions[instruction].statement->declared.name);
  return names;
}

static std::string describeEnd(Scope &scope) {
  std::shared_ptr<Reading> reading = scope.getReadings().findEnd();
  const Statement &last = *reading->statement;
  std::string where = describe(scope.file.locate(last.end));
  if (last.kind == Statement::Invalid)
    return concat("a syntax error at ", where, " (", last.message, ')');
  if (last.kind == Statement::DeadEnd || last.meetsDeadEnd)
    return concat("a dead end after ", where);
  if (last.kind == Statement::Close && scope.header && !reading->isSkip)
    return concat("the end of '", abbreviate(scope.header->declared.name), "'");
  return concat("a repeat: the path comes round after ", where);
}

void failToFind(Site site, std::string_view name, Scope *first,
                bool goesOutward, std::vector<std::string_view> globals) {
  std::deque<std::string> known;
  std::string message =
      concat("the variable '", abbreviate(name), "' cannot be found");
  Scope *last = nullptr;
  for (Scope *scope = first; scope;
       scope = goesOutward ? scope->outer : nullptr) {
    last = scope;
    std::vector<std::string> names = listOriginalNames(*scope);
    if (std::ranges::count(names, name)) {
      message += concat(" any more: the search ends at ", describeEnd(*scope));
      if (const Overrun *culprit =
              findCulprit(*scope, *scope->getReadings().findEnd(), true))
        message += describeOverrun(*scope, *culprit, "hid it");
      fail(site, message);
    }
    for (std::string &each : names)
      globals.push_back(known.emplace_back(std::move(each)));
  }
  std::ranges::sort(globals);
  fail(site, message,
       last ? ": the search ends at " + describeEnd(*last)
            : " in the global scope",
       suggest(name, globals));
}

void failToRead(Scope &scope, const Reading &reading, Position at,
                std::string_view message) {
  const Overrun *culprit =
      findCulprit(scope, reading, reading.instruction == noInstruction);
  fail(scope.file.locate(at), message,
       culprit ? describeOverrun(scope, *culprit, "changed what is read here")
               : "");
}

} // namespace bourse::rt
