// Visits every state that some schedule can reach.

#include "runtime/book/Exchange.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Process.h"

#include <map>

namespace bourse::rt {

namespace {
/// The states in the order found, which is that of their distance from the
/// first.
struct StateGraph {
  struct Node {
    const std::string *state;
    size_t parent;
    int64_t block;
    std::vector<size_t> followers;
  };

  size_t add(std::string state, size_t parent, int64_t block) {
    auto [place, isNew] = indices.try_emplace(std::move(state), nodes.size());
    if (isNew)
      nodes.push_back({&place->first, parent, block});
    return place->second;
  }

  /// Takes away the states that nothing leads to, and sees whether some remain.
  bool hasCycle() const {
    std::vector<size_t> leaders(nodes.size()), removed;
    for (const Node &node : nodes)
      for (size_t next : node.followers)
        ++leaders[next];
    if (leaders.front() == 0)
      removed.push_back(0);
    for (size_t i = 0; i < removed.size(); ++i)
      for (size_t next : nodes[removed[i]].followers)
        if (--leaders[next] == 0)
          removed.push_back(next);
    return removed.size() < nodes.size();
  }

  std::unordered_map<std::string, size_t> indices;
  std::vector<Node> nodes;
};
} // namespace

void Exchange::explore() {
  observe(true);
  StateGraph graph;
  // A halted state is marked, since the same books may also be reached without
  // a halt.
  auto save = [&] {
    std::string state;
    for (Book &book : books)
      book.save(state);
    return std::exchange(halting, {}) ? state + '!' : state;
  };
  auto restore = [&](size_t index) {
    std::string_view state = *graph.nodes[index].state;
    for (Book &book : books)
      book.restore(state);
    updateScheduler();
  };
  std::map<std::string, size_t> outcomes;
  graph.add(save(), 0, BitTree::none);
  for (size_t index = 0; index < graph.nodes.size(); ++index) {
    if (wasInterrupted)
      throw Error{concat("interrupted after ",
                         plural(std::ssize(graph.nodes), "state")),
                  Interrupted};
    restore(index);
    int64_t block = graph.nodes[index].state->ends_with('!')
                        ? BitTree::none
                        : scheduler.findActive(0);
    if (block == BitTree::none)
      outcomes.emplace(formatBooks(), index);
    for (; block != BitTree::none; block = scheduler.findActive(block + 1)) {
      if (std::optional<Error> error =
              attempt([&] { blocks[block].body(this, depth); });
          error && !halting)
        throw *error;
      size_t next = graph.add(save(), index, block);
      graph.nodes[index].followers.push_back(next);
      restore(index);
    }
    if (std::ssize(graph.nodes) > options.maxStates)
      throw Error{concat("stopped after ", plural(options.maxStates, "state"),
                         ", the limit set by --max-states"),
                  StepLimit};
  }

  std::string notes =
      concat("states: ", graph.nodes.size(),
             graph.hasCycle() ? "\nsome schedule runs for ever\n"
                              : "\nevery schedule ends\n");
  int64_t number = 0;
  for (const auto &[text, end] : outcomes) {
    writeOutput(concat("== outcome ", ++number, " ==\n", text));
    std::vector<int64_t> path;
    for (size_t index = end; index != 0; index = graph.nodes[index].parent)
      path.push_back(graph.nodes[index].block);
    notes += concat("outcome ", number,
                    path.empty() ? ": no block runs" : ": blocks");
    for (; !path.empty(); path.pop_back())
      notes += concat(' ', path.back() + 1);
    notes += graph.nodes[end].state->ends_with('!') ? ", then a halt\n" : "\n";
  }
  writeError(notes);
}

} // namespace bourse::rt
