// Finds out whose footprints a write has hit.
#ifndef BOURSE_MARZSYNTAX_CELLINDEX_H
#define BOURSE_MARZSYNTAX_CELLINDEX_H

#include "bourse/MarzSyntax/Path.h"

#include <algorithm>
#include <unordered_map>

namespace bourse::syntax {

template <typename Owner>
class CellIndex {
public:
  /// `bounds` are those of the grid in which the footprints were traced.
  explicit CellIndex(const Area &bounds) : bounds(bounds) {}

  void add(const Footprint &footprint, const Owner &owner) {
    for (const Area &area : footprint)
      for (int32_t row = clamp(area.top); row <= clamp(area.bottom);
           ++row, ++count)
        rows[row].push_back({area.left, area.right, owner});
  }

  /// Calls `visit` with the owner of each run that `area` overlaps.
  template <typename Visit>
  void find(const Area &area, Visit visit) const {
    for (int32_t row = clamp(area.top); row <= clamp(area.bottom); ++row)
      if (auto found = rows.find(row); found != rows.end())
        for (const Run &run : found->second)
          if (run.left <= area.right && area.left <= run.right)
            visit(run.owner);
  }

  template <typename Predicate>
  void removeIf(Predicate isUnwanted) {
    for (auto &[row, runs] : rows)
      count -= std::erase_if(
          runs, [&](const Run &run) { return isUnwanted(run.owner); });
  }

  size_t size() const { return count; }

private:
  struct Run {
    int32_t left, right;
    Owner owner;
  };

  /// All rows beyond an edge count as one.
  int32_t clamp(int32_t row) const {
    return std::clamp(row, bounds.top - 1, bounds.bottom + 1);
  }

  Area bounds;
  std::unordered_map<int32_t, std::vector<Run>> rows;
  size_t count = 0;
};

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_CELLINDEX_H
