// Reads statements along the path. The compiler and the walker both use it.
#ifndef BOURSE_MARZSYNTAX_READER_H
#define BOURSE_MARZSYNTAX_READER_H

#include "bourse/MarzSyntax/Path.h"
#include "bourse/MarzSyntax/Syntax.h"

namespace bourse::syntax {

/// What lies between two statements: blanks, arrows and harmless debris, which
/// is `;` with or without decimal digits before it.
struct Gap {
  /// The next statement's first cell, or where the path ends.
  Position next;
  /// The cells read, that first one included.
  int64_t length = 0;
  /// `DeadEnd` or `Repeat`, if no statement follows.
  std::optional<Statement::Kind> end;
};

Gap readGap(const Grid &grid, Position from);

/// Reads the statement after `gap`. A syntax error gives an `Invalid` one.
Statement readStatement(const Grid &grid, const Gap &gap);

/// Passes over tokens from after a `{`. Gives a `Close` for the matching `}`,
/// or else what ended the path; its length counts from `from`.
Statement skipBlock(const Grid &grid, Position from);

/// Whether `cells`, standing between statements, would all be part of a gap.
bool isHarmless(std::u32string_view cells);

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_READER_H
