#include "bourse/Dialect/Statistic.h"

#include <map>
#include <mutex>

using namespace bourse;
using llvm::StringRef;

static std::mutex mutex;
static std::map<std::tuple<StringRef, StringRef, StringRef>, size_t> counts;

void Statistic::operator+=(size_t count) const {
  if (count == 0)
    return;
  std::scoped_lock lock(mutex);
  counts[{pass->getArgument(), name, description}] += count;
}

void Statistic::printAll(llvm::raw_ostream &out) {
  std::scoped_lock lock(mutex);
  for (const auto &[key, count] : counts) {
    auto [pass, name, description] = key;
    out << pass << ": " << count << ' ' << name << " - " << description << '\n';
  }
}
