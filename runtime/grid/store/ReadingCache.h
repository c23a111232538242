// What has been read from one scope's grid, until a write touches it.
#ifndef BOURSE_RUNTIME_GRID_STORE_READINGCACHE_H
#define BOURSE_RUNTIME_GRID_STORE_READINGCACHE_H

#include "runtime/grid/store/Variable.h"

namespace bourse::rt {

/// A statement, or a skip over a block, as read from the grid as it is now.
struct Reading {
  Position from, after;
  bool isSkip = false;
  std::shared_ptr<const Statement> statement;
  /// The planned instruction that it is, if any.
  int32_t instruction = noInstruction;
  /// Whether `after` lies past the body of a function or a class.
  bool isPastBody = false;
  Footprint footprint;
  /// For an unplanned declaration.
  Variable variable;
  /// Its place in the order of look-up, or -1.
  int32_t link = -1;
  bool isStale = false;
};

class ReadingCache {
public:
  ReadingCache(Scope &scope, const Area &bounds)
      : scope(scope), cells(bounds) {}

  std::shared_ptr<Reading> read(Position from);
  std::shared_ptr<Reading> skip(Position from);

  /// The first declaration of `name` on the scope's path, or null.
  Reading *findDeclaration(std::string_view name);
  /// The reading at which the search for a missing name ends.
  std::shared_ptr<Reading> findEnd();

  /// Drops all that was read from those cells.
  void forget(const Area &area);
  void trace(Heap &heap) const;

private:
  struct Link {
    std::shared_ptr<Reading> reading;
    /// The blocks that are open after it.
    int depth;
    bool isLast;
  };

  void remember(const std::shared_ptr<Reading> &reading);
  bool extendChain();
  void cutChain(size_t length);

  Scope &scope;
  std::unordered_map<Position, std::shared_ptr<Reading>, Position::Hash>
      statements, skips;
  CellIndex<std::weak_ptr<Reading>> cells;
  size_t pruneAt = 0;
  /// The order of look-up, as far as it has been followed.
  std::vector<Link> chain;
  std::unordered_map<std::string_view, Reading *> declarations;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_READINGCACHE_H
