// What all of a run's scopes share. It knows nothing of how code is executed.
#ifndef BOURSE_RUNTIME_GRID_STORE_STORE_H
#define BOURSE_RUNTIME_GRID_STORE_STORE_H

#include "runtime/core/Run.h"
#include "runtime/grid/store/Variable.h"

namespace bourse::rt {

struct GridOptions {
  int64_t maxSteps = noLimit;
  int64_t digits = defaultDigits;
  bool interprets = false;
  bool traces = false;
};

class Store : public Run {
public:
  Store(const Program &program, const GridOptions &options)
      : Run(program, options.maxSteps), options(options) {}

  /// Notes a change to the scope with this serial; input and output use 0.
  void noteChange(uint64_t serial) {
    changes = ++clock;
    oldestChanged = std::min(oldestChanged, serial);
  }

  /// Identifies the state of everything that matters to the current call.
  uint64_t changes = 1;
  uint64_t clock = 1;
  uint64_t oldestChanged = UINT64_MAX;

  const GridOptions options;
  std::unordered_map<std::string, Variable> globalScope;
  std::unordered_map<int64_t, Scope *> numberedScopes;
  int64_t lastScopeNumber = 0;
  /// The scopes in which compiled code has kept look-ups.
  std::vector<Scope *> boundScopes;
  /// What an empty slot points to, so that it needs no test of its own.
  Variable unbound;
  std::deque<char32_t> pendingInput;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_STORE_H
