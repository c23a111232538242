// Reads a Marz program's variables in a copy of the process, since a read can
// run code, number an instance or take for ever.

#include "GridView.h"

#include "bourse/Base/Console.h"
#include "bourse/MarzSyntax/Reader.h"
#include "runtime/grid/Machine.h"
#include "runtime/grid/store/Spelling.h"

#include <csignal>
#include <sys/wait.h>
#include <unistd.h>

namespace bourse::stepper {

using namespace syntax;

namespace {
/// Stops a declaration's expression at its first call.
struct CallStopper final : rt::GridOnlooker {
  void beforeStatement(rt::Machine &, rt::Scope &scope,
                       const Statement &statement) override {
    if (!scope.file.isMadeUp(statement.start))
      fail({}, "it needs a call");
  }
  void beforeWrite(rt::Scope &, const Statement &,
                   std::u32string_view) override {}
  void atEnd(rt::Machine &, const std::optional<Error> &) override {}
};
} // namespace

/// A layout declares the program's variables anew, and gives its own helpers
/// names that end in a number.
static bool isHelper(const rt::File &file, const Statement &declaration) {
  std::string_view name = declaration.declared.name,
                   stem =
                       name.substr(0, name.find_last_not_of("0123456789") + 1);
  return file.isMadeUp(declaration.start) && stem != name &&
         std::ranges::count(
             std::array{"values", "started", "isSet", "initial", "early"},
             stem);
}

static std::vector<std::string> listNames(rt::Scope &scope) {
  std::vector<std::string> names;
  if (scope.header)
    for (const Binder &parameter : scope.header->parameters)
      names.push_back(parameter.name);
  const Grid &grid = scope.getGrid();
  CycleGuard guard;
  int open = 0;
  for (Position at = scope.start; open >= 0 && !guard.hasRepeated(at);) {
    Statement statement = readStatement(grid, readGap(grid, at));
    if (statement.kind == Statement::Declare &&
        !isHelper(scope.file, statement) &&
        !std::ranges::count(names, statement.declared.name))
      names.push_back(statement.declared.name);
    open += statement.opensBlock() - (statement.kind == Statement::Close);
    if (statement.hasBody())
      statement = skipBlock(grid, statement.end);
    if (statement.endsPath())
      break;
    at = statement.end;
  }
  return names;
}

/// Headings start with a blank.
static void writeVariables(int descriptor, rt::Machine &machine,
                           rt::Scope &innermost) {
  for (rt::Scope *scope = &innermost; scope; scope = scope->outer) {
    writeAll(descriptor, concat(' ',
                                scope->header ? scope->header->declared.name
                                              : scope->file.path,
                                '\n'));
    for (const std::string &name : listNames(*scope)) {
      std::string text = "?";
      attempt([&] {
        rt::Variable *variable = scope->find(name);
        if (!variable)
          return;
        rt::Value value = machine.read({}, *variable);
        text = abbreviate(format(machine, value), 200);
        text = rt::unboxAs<rt::StringBox>(value) ? quote(text) : text;
      });
      writeAll(descriptor, concat(Name{name}.spell(), " = ", text, '\n'));
    }
  }
}

std::vector<Line> listVariables(rt::Machine &machine, rt::Scope &scope) {
  int ends[2];
  if (pipe(ends) != 0)
    return {};
  pid_t child = fork();
  if (child == 0) {
    static CallStopper stopper;
    rt::gridOnlooker = &stopper;
    close(STDOUT_FILENO);
    close(STDERR_FILENO);
    stdin = std::fopen("/dev/null", "r");
    alarm(1);
    attempt([&] { writeVariables(ends[1], machine, scope); });
    _exit(0);
  }
  close(ends[1]);
  std::string text;
  char buffer[4096];
  for (ssize_t count = 0; (count = read(ends[0], buffer, sizeof buffer)) > 0;)
    text.append(buffer, count);
  close(ends[0]);
  if (child > 0)
    waitpid(child, nullptr, 0);
  std::vector<Line> lines;
  for (std::string_view line : split(text, '\n'))
    lines.push_back(line.starts_with(' ')
                        ? makeLine(line.substr(1), Style::Heading)
                        : makeLine(line));
  return lines;
}

} // namespace bourse::stepper
