// Lays plain Marz statements out as a grid, and lists those of a grid.
#ifndef BOURSE_FRONTEND_MARZFORMAT_H
#define BOURSE_FRONTEND_MARZFORMAT_H

#include "bourse/Frontend/Source.h"

namespace bourse {

/// Gives nothing after emitting an error.
std::optional<std::string> formatMarz(const Source &source);
/// A line for each statement on the path, with its place, and one for its end.
std::optional<std::string> listMarzPath(const Source &source);

} // namespace bourse

#endif // BOURSE_FRONTEND_MARZFORMAT_H
