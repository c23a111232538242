// Shows a Marz grid with its path, and the last write.
#ifndef BOURSE_STEPPER_GRIDVIEW_H
#define BOURSE_STEPPER_GRIDVIEW_H

#include "Pacer.h"

#include "runtime/grid/store/GridOnlooker.h"

#include <map>
#include <set>

namespace bourse::stepper {

class GridView final : public View, public rt::GridOnlooker {
public:
  explicit GridView(Pacer &pacer) : pacer(pacer) {}

  void beforeStatement(rt::Machine &running, rt::Scope &current,
                       const syntax::Statement &next) override;
  void beforeWrite(rt::Scope &written, const syntax::Statement &declaration,
                   std::u32string_view text) override;
  void atEnd(rt::Machine &ended,
             const std::optional<base::Error> &error) override;

  Picture draw(Extent room) override;
  void follow() override;
  void moveCursor(int down, int right) override;
  void toggleBreakpoint() override;

private:
  /// A row and a column.
  using Cell = std::pair<int32_t, int32_t>;

  std::map<Cell, Style> findStyles(const syntax::Area &shown) const;
  /// Brings the cursor into sight, and gives the width of each column shown.
  std::vector<int> scroll(Extent room);

  Pacer &pacer;
  rt::Machine *machine = nullptr;
  rt::Scope *scope = nullptr;
  /// Null at the end.
  const syntax::Statement *statement = nullptr;
  syntax::Position cursor, corner;
  /// By the file's path.
  std::map<std::string, std::set<Cell>, std::less<>> breakpoints;
  struct {
    /// It may be gone, and is only compared.
    const rt::Scope *scope = nullptr;
    uint64_t serial = 0;
    std::vector<Cell> covered, debris;
    std::string summary;
  } lastWrite;
};

/// A line for each variable that can be seen from `scope`. The program cannot
/// tell that they have been read.
std::vector<Line> listVariables(rt::Machine &machine, rt::Scope &scope);

} // namespace bourse::stepper

#endif // BOURSE_STEPPER_GRIDVIEW_H
