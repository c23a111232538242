// One source file of a running program.
#ifndef BOURSE_RUNTIME_GRID_STORE_FILE_H
#define BOURSE_RUNTIME_GRID_STORE_FILE_H

#include "bourse/MarzSyntax/Origins.h"
#include "bourse/MarzSyntax/Plan.h"
#include "runtime/Abi.h"

namespace bourse::rt {

using namespace syntax;

struct File {
  File(std::string_view path, std::string_view text, Site origin)
      : path(path), grid(text), origin(origin) {}

  Site locate(Position at) const;
  /// Whether the layout of plain statements has added that cell.
  bool isMadeUp(Position at) const {
    return !origins.empty() && findOrigin(origins, at).length == 0;
  }

  std::string_view path;
  /// As it was before the run.
  Grid grid;
  /// The site of its top left cell.
  Site origin;
  /// Empty unless it was laid out from plain statements.
  std::vector<Origin> origins;
  /// Missing if the walker does everything.
  std::optional<Plan> plan;
  /// The number of its own body, among all files' bodies.
  int32_t firstBody = 0;
  Scope *scope = nullptr;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_FILE_H
