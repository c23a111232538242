// Finds where a plain program may use a variable before its declaration has
// run.
#ifndef BOURSE_FRONTEND_MARZ_EARLYUSES_H
#define BOURSE_FRONTEND_MARZ_EARLYUSES_H

#include "PlainText.h"

namespace bourse::marz {

/// Each such mention of a name, with the first declaration of that name.
using EarlyUses =
    llvm::DenseMap<const syntax::Expression *, const PlainStatement *>;

/// A function or a class counts as called wherever it is mentioned. Only the
/// variables whose first declarations `needsRunning` are followed.
EarlyUses
findEarlyUses(const PlainText &text,
              llvm::function_ref<bool(const PlainStatement &)> needsRunning);

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_EARLYUSES_H
