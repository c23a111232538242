// One scope's own copy of the grid, without its deferred writes.
#ifndef BOURSE_RUNTIME_GRID_STORE_SHEET_H
#define BOURSE_RUNTIME_GRID_STORE_SHEET_H

#include "runtime/grid/store/File.h"
#include "runtime/grid/store/Store.h"

namespace bourse::rt {

/// A write that may have changed more than a value, kept to explain errors.
struct Overrun {
  static constexpr size_t shownLength = 60;
  static std::string show(std::u32string_view text) {
    return abbreviate(fromCells(text.substr(0, shownLength)));
  }

  Area area;
  Site site;
  std::string name, text;
  /// Whether it covered an arrow or code, or wrote an arrow.
  bool isDestructive;
};

class Sheet {
public:
  explicit Sheet(const File &file) : file(file) {}

  Grid &getGrid() { return grid ? *grid : grid.emplace(file.grid); }
  /// The same, without making a copy.
  const Grid &peekGrid() const { return grid ? *grid : file.grid; }
  std::u32string getCells(Position start, int64_t count) const;

  void copy(Sheet &outer);
  /// A dead copy would make the outer grid copy on write.
  void release();

  /// Keeps alive what the `@N`s in a value's text stand for.
  void noteMentions(Store &store, Position first, std::u32string_view text);
  void trace(Heap &heap) const;

  /// Before `text` is written: notes it if it will do harm.
  void noteOverrun(Store &store, const Variable &variable,
                   std::u32string_view text, Site site);
  void addOverrun(Overrun overrun);

  /// The cells of which the copy lacks the text.
  std::vector<Area> uncopied;
  std::vector<Overrun> overruns;

private:
  const File &file;
  std::optional<Grid> grid;
  /// By a value's first cell: the boxes, and the cell at which each is named.
  std::unordered_map<Position, std::vector<std::pair<size_t, Box *>>,
                     Position::Hash>
      mentions;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_SHEET_H
